# Linked ahead of a static library, this takes the place of its own keys.c.
foreach(variant static tiny)
  set(name colliding_keys_${variant})
  add_library(${name} OBJECT EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/src/funnel/keys.c)
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/include)
  target_compile_definitions(${name} PRIVATE LF_COLLIDING_KEYS)
  logfunnel_see_internals(${name} logfunnel_${variant})
  logfunnel_strict(${name})
endforeach()

# Under ThreadSanitizer, the stress programs cover these calls.
if(CMAKE_C_FLAGS MATCHES "-fsanitize=thread")
  return()
endif()

add_library(any_order_support STATIC ../entries/rig.c shelf.c)
target_link_libraries(any_order_support PUBLIC waiting_support)
logfunnel_strict(any_order_support)

add_library(any_order_objects OBJECT
  compare_test.c config_test.c keys_test.c limits_test.c waits_test.c)
target_link_libraries(any_order_objects PUBLIC any_order_support)
logfunnel_strict(any_order_objects)

set(support any_order_support waiting_support test_support)
logfunnel_plain_test(unit_any_order_static comparisons_test.c
  any_order_objects ${support} logfunnel_static)
logfunnel_plain_test(unit_any_order_tiny siphash_test.c any_order_objects ${support} logfunnel_tiny)
logfunnel_see_internals(unit_any_order_tiny logfunnel_tiny)

foreach(variant static tiny)
  set(name unit_collisions_${variant})
  logfunnel_plain_test(${name} collisions_test.c
    colliding_keys_${variant} ${support} logfunnel_${variant})
  logfunnel_see_internals(${name} logfunnel_${variant})
endforeach()
