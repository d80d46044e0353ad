enable_language(CXX)
add_subdirectory(support)

function(logfunnel_plain_test name source)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE logfunnel)
  logfunnel_strict(${name})
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES TIMEOUT 60)
endfunction()

logfunnel_plain_test(header_c11 header_check.c)
logfunnel_plain_test(header_cxx11 header_check.cpp)
set_target_properties(header_cxx11 PROPERTIES CXX_STANDARD 11)

add_custom_command(OUTPUT readme_example.c
  COMMAND ${CMAKE_COMMAND} -DINPUT=${PROJECT_SOURCE_DIR}/README.md -DOUTPUT=readme_example.c
          -P ${CMAKE_CURRENT_SOURCE_DIR}/extract_example.cmake
  DEPENDS ${PROJECT_SOURCE_DIR}/README.md extract_example.cmake
  VERBATIM)
logfunnel_plain_test(readme_example ${CMAKE_CURRENT_BINARY_DIR}/readme_example.c)

# Criterion aborts under ThreadSanitizer, and these tests use one thread anyway.
if(CMAKE_C_FLAGS MATCHES "-fsanitize=thread")
  return()
endif()

find_path(LOGFUNNEL_CRITERION_INCLUDE_DIR criterion/criterion.h)
find_library(LOGFUNNEL_CRITERION_LIBRARY criterion)
if(NOT LOGFUNNEL_CRITERION_INCLUDE_DIR OR NOT LOGFUNNEL_CRITERION_LIBRARY)
  message(FATAL_ERROR "The tests need Criterion. "
                      "On Debian or Ubuntu: apt-get install libcriterion-dev")
endif()

add_library(unit_objects OBJECT
  apply_test.c by_id_test.c growth_test.c invalid_test.c max_size_test.c memory_test.c pop_test.c
  sequence_test.c strings_test.c struct_size_test.c twin.c work_test.c)
target_include_directories(unit_objects SYSTEM PRIVATE ${LOGFUNNEL_CRITERION_INCLUDE_DIR})
target_link_libraries(unit_objects PUBLIC test_support ${LOGFUNNEL_CRITERION_LIBRARY})
logfunnel_strict(unit_objects)

function(logfunnel_unit_test name library)
  add_executable(${name})
  target_link_libraries(${name} PRIVATE unit_objects test_support ${library})
  add_test(NAME ${name} COMMAND ${name} --jobs 1)
  # Criterion exits with 0 after a leak, so the report itself must fail the test.
  set_tests_properties(${name} PROPERTIES TIMEOUT 120 FAIL_REGULAR_EXPRESSION "Sanitizer")
endfunction()

logfunnel_unit_test(unit_shared logfunnel)
logfunnel_unit_test(unit_tiny logfunnel_tiny)
logfunnel_unit_test(unit_portable logfunnel_portable)
