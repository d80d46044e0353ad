enable_language(CXX)
add_subdirectory(support)

# Further arguments are the libraries to link.
function(logfunnel_plain_test name source)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE ${ARGN})
  logfunnel_strict(${name})
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES TIMEOUT 60)
endfunction()

# A test that reads the library's own headers is compiled with the settings of its variant.
function(logfunnel_see_internals name library)
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  target_include_directories(${name} SYSTEM PRIVATE
    ${LOGFUNNEL_URCU_INCLUDE_DIR} ${LOGFUNNEL_CK_INCLUDE_DIR})
  target_compile_definitions(${name} PRIVATE $<TARGET_PROPERTY:${library},COMPILE_DEFINITIONS>)
endfunction()

logfunnel_plain_test(header_c11 interface/header_check.c logfunnel)
logfunnel_plain_test(header_cxx11 interface/header_check.cpp logfunnel)
set_target_properties(header_cxx11 PROPERTIES CXX_STANDARD 11)

if(CMAKE_BUILD_TYPE STREQUAL Release)
  add_test(NAME release_has_no_probes COMMAND ${CMAKE_COMMAND} -DNM=${CMAKE_NM}
    "-DRELEASE=$<TARGET_FILE:logfunnel>;$<TARGET_FILE:logfunnel_static>"
    "-DINSTRUMENTED=$<TARGET_FILE:logfunnel_tiny>;$<TARGET_FILE:logfunnel_traced>"
    -P ${CMAKE_CURRENT_SOURCE_DIR}/internals/check_probes.cmake)
  add_test(NAME release_spins_pause COMMAND ${CMAKE_COMMAND} -DOBJDUMP=${CMAKE_OBJDUMP}
    -DLIBRARY=$<TARGET_FILE:logfunnel> -DPROCESSOR=${CMAKE_SYSTEM_PROCESSOR}
    -P ${CMAKE_CURRENT_SOURCE_DIR}/internals/check_spin.cmake)
  set_tests_properties(release_spins_pause PROPERTIES SKIP_REGULAR_EXPRESSION Skipped)
  set_target_properties(logfunnel_traced PROPERTIES EXCLUDE_FROM_ALL OFF)
endif()

add_subdirectory(cxx)
add_subdirectory(docs)
add_subdirectory(runner)
add_subdirectory(process)
add_subdirectory(lifetime)
add_subdirectory(fairness)
if(CMAKE_BUILD_TYPE STREQUAL Release)
  add_subdirectory(cost)
endif()
add_subdirectory(waiting)
add_subdirectory(entries/threads)
add_subdirectory(any_order)
add_subdirectory(old_programs)

# Criterion aborts under ThreadSanitizer, and these tests use one thread anyway.
if(CMAKE_C_FLAGS MATCHES "-fsanitize=thread")
  return()
endif()

add_library(unit_framework INTERFACE)
if(CMAKE_CROSSCOMPILING)
  # Criterion executes itself for each test, which fails under an emulator.
  target_link_libraries(unit_framework INTERFACE test_runner)
else()
  find_path(LOGFUNNEL_CRITERION_INCLUDE_DIR criterion/criterion.h)
  find_library(LOGFUNNEL_CRITERION_LIBRARY criterion)
  if(NOT LOGFUNNEL_CRITERION_INCLUDE_DIR OR NOT LOGFUNNEL_CRITERION_LIBRARY)
    message(FATAL_ERROR "The tests need Criterion. "
                        "On Debian or Ubuntu: apt-get install libcriterion-dev")
  endif()
  target_include_directories(unit_framework SYSTEM INTERFACE ${LOGFUNNEL_CRITERION_INCLUDE_DIR})
  target_link_libraries(unit_framework INTERFACE ${LOGFUNNEL_CRITERION_LIBRARY})
endif()

add_library(unit_twin STATIC twin/twin.c)
target_link_libraries(unit_twin PUBLIC test_support unit_framework)
logfunnel_strict(unit_twin)

add_library(unit_objects OBJECT
  calls/apply_test.c calls/by_id_test.c calls/clear_test.c calls/for_each_test.c
  calls/max_size_test.c calls/middle_test.c calls/pop_test.c calls/sequence_test.c
  calls/wide_test.c calls/work_test.c
  interface/encode_test.c interface/invalid_test.c interface/strings_test.c
  interface/struct_size_test.c
  memory/awkward_test.c memory/fault_test.c memory/growth_test.c memory/memory_test.c
  memory/trim_test.c)
target_include_directories(unit_objects PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(unit_objects PUBLIC unit_twin)
logfunnel_strict(unit_objects)

# Further arguments are the libraries to link.
function(logfunnel_unit_test name)
  add_executable(${name})
  target_link_libraries(${name} PRIVATE ${ARGN})
  add_test(NAME ${name} COMMAND ${name} --jobs 1)
  # Criterion exits with 0 after a leak, so the report itself must fail the test.
  set_tests_properties(${name} PROPERTIES TIMEOUT 120 FAIL_REGULAR_EXPRESSION "Sanitizer")
endfunction()

# A test of the given sources with the macro `size` set to `short`. A release build also gets
# NAME_long, with it set to `long`.
function(logfunnel_sized_test name size short long)
  set(names ${name})
  set(values ${short})
  if(CMAKE_BUILD_TYPE STREQUAL Release)
    list(APPEND names ${name}_long)
    list(APPEND values ${long})
  endif()
  foreach(each value IN ZIP_LISTS names values)
    logfunnel_unit_test(${each} unit_twin test_support logfunnel)
    target_sources(${each} PRIVATE ${ARGN})
    target_compile_definitions(${each} PRIVATE ${size}=${value})
    logfunnel_strict(${each})
  endforeach()
  if(TEST ${name}_long)
    set_tests_properties(${name}_long PROPERTIES LABELS long TIMEOUT 300)
  endif()
endfunction()

logfunnel_unit_test(unit_shared unit_objects unit_twin test_support logfunnel)
logfunnel_unit_test(unit_tiny unit_objects unit_twin test_support logfunnel_tiny)
logfunnel_unit_test(unit_portable unit_objects unit_twin test_support logfunnel_portable)
add_subdirectory(entries)

foreach(variant static tiny portable)
  set(name unit_internals_${variant})
  logfunnel_unit_test(${name} unit_twin test_support logfunnel_${variant})
  target_sources(${name} PRIVATE
    internals/placement_test.c internals/simd_test.c internals/validate_test.c)
  logfunnel_see_internals(${name} logfunnel_${variant})
  logfunnel_strict(${name})
endforeach()

# These are the same in every build, so one is enough: one with assertions and, if it can, vectors.
target_sources(unit_internals_tiny PRIVATE
  internals/arena_test.c internals/hash_test.c internals/rank_test.c internals/tournament_test.c)
target_sources(unit_internals_static PRIVATE internals/untuned_test.c)

# The bounds on memory hold for base heaps of the real size only.
logfunnel_sized_test(unit_footprint PEAK_ITEMS 200000 10000000 memory/footprint_test.c)
