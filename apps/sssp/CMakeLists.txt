# All that does not use the queue: input, options, verification and output.
add_library(sssp_parts STATIC
  generate.c graph.c input.c options.c report.c scale.c slack.c verify.c)
target_link_libraries(sssp_parts PUBLIC graph_files)
logfunnel_strict(sssp_parts)

logfunnel_example(logfunnel-sssp main.c search.c)
target_link_libraries(logfunnel-sssp PRIVATE sssp_parts)

logfunnel_example_test(sssp_advice)
logfunnel_example_test(sssp_answers)
logfunnel_example_test(sssp_errors)
logfunnel_example_test(sssp_formats)
logfunnel_example_test(sssp_meanings)
logfunnel_example_test(sssp_networks)
logfunnel_example_test(sssp_tables)
logfunnel_example_test(sssp_roads data)

if(BUILD_TESTING)
  foreach(name sssp_cgroup sssp_verify)
    add_executable(${name}_test ../tests/${name}_test.c)
    target_link_libraries(${name}_test PRIVATE sssp_parts)
    logfunnel_strict(${name}_test)
    add_test(NAME ${name} COMMAND ${name}_test
             WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}/apps/tests)
  endforeach()
endif()
