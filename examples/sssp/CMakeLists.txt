# All that does not use the queue: input, options, verification and output.
add_library(sssp_parts STATIC
  arcs.c claims.c dimacs.c edges.c generate.c graph.c header.c input.c marks.c matrix_market.c
  options.c report.c row.c scale.c slack.c verify.c)
target_link_libraries(sssp_parts PUBLIC examples_common)
logfunnel_strict(sssp_parts)

logfunnel_example(logfunnel-sssp main.c search.c)
target_link_libraries(logfunnel-sssp PRIVATE sssp_parts)

logfunnel_example_test(sssp_answers)
logfunnel_example_test(sssp_errors)
logfunnel_example_test(sssp_formats)
logfunnel_example_test(sssp_roads data)

if(BUILD_TESTING)
  add_executable(sssp_verify_test ../tests/sssp_verify_test.c)
  target_link_libraries(sssp_verify_test PRIVATE sssp_parts)
  logfunnel_strict(sssp_verify_test)
  add_test(NAME sssp_verify COMMAND sssp_verify_test)
endif()
