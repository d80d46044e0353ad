add_library(stress_harness STATIC harness.c)
target_link_libraries(stress_harness PUBLIC test_support Threads::Threads)
logfunnel_strict(stress_harness)

# Builds PROGRAM.c against the real library and the one with tiny base heaps.
# Further arguments are its options under CTest.
function(logfunnel_stress_test program)
  add_library(stress_${program} OBJECT ${program}.c)
  target_link_libraries(stress_${program} PRIVATE stress_harness)
  logfunnel_strict(stress_${program})
  foreach(variant static tiny)
    set(name stress_${program}_${variant})
    add_executable(${name})
    target_link_libraries(${name} PRIVATE
      stress_${program} stress_harness test_support logfunnel_${variant})
    add_test(NAME ${name} COMMAND ${name} ${ARGN})
    set_tests_properties(${name} PROPERTIES TIMEOUT 120 LABELS stress RUN_SERIAL ON)
  endforeach()
endfunction()

logfunnel_stress_test(all_calls --threads 4 --seconds 2)

add_subdirectory(history)
add_subdirectory(model)
