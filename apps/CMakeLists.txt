find_package(ZLIB)
if(NOT ZLIB_FOUND)
  message(FATAL_ERROR "The programs of apps/ need zlib. On Debian or Ubuntu, install zlib1g-dev. "
                      "Or leave them out with -DLOGFUNNEL_BUILD_EXAMPLES=OFF.")
endif()

add_library(examples_common STATIC
  common/arguments.c common/bytes.c common/cgroup.c common/decode.c common/error.c common/index.c
  common/lines.c common/memory.c common/number.c common/output.c common/team.c common/text.c)
target_include_directories(examples_common PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(examples_common PUBLIC Threads::Threads PRIVATE ZLIB::ZLIB)
logfunnel_strict(examples_common)

if(BUILD_TESTING)
  find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)
endif()

# An installed program, from the given sources. Users' scripts look for it in examples/ of the
# build, so it is put there.
function(logfunnel_example name)
  add_executable(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE examples_common logfunnel_static)
  set_target_properties(${name} PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/examples)
  logfunnel_strict(${name})
  install(TARGETS ${name})
  if(BUILD_TESTING)
    add_test(NAME ${name}_place COMMAND ${CMAKE_COMMAND} -E compare_files
             $<TARGET_FILE:${name}> ${PROJECT_BINARY_DIR}/examples/${name})
  endif()
endfunction()

# The end-to-end test tests/test_NAME.py. Further arguments are its labels.
function(logfunnel_example_test name)
  if(BUILD_TESTING)
    add_test(NAME ${name}
             COMMAND Python3::Interpreter -B ${PROJECT_SOURCE_DIR}/apps/tests/test_${name}.py)
    set_tests_properties(${name} PROPERTIES
      ENVIRONMENT LOGFUNNEL_EXAMPLES=${PROJECT_BINARY_DIR}/examples
      LABELS "${ARGN}" SKIP_RETURN_CODE 77 TIMEOUT 300)
  endif()
endfunction()

add_subdirectory(epidemic)
add_subdirectory(graph_files)
add_subdirectory(leases)
add_subdirectory(reactions)
add_subdirectory(sssp)
if(MPI_C_FOUND)
  add_subdirectory(sssp_mpi)
endif()
if(BUILD_TESTING)
  add_subdirectory(fuzz)
endif()
