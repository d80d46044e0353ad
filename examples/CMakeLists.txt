add_library(examples_common STATIC
  common/error.c common/lines.c common/memory.c common/number.c common/output.c common/team.c)
target_include_directories(examples_common PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(examples_common PUBLIC Threads::Threads)
logfunnel_strict(examples_common)

# All that does not use the queue: input, options, verification and output.
add_library(sssp_parts STATIC
  sssp/dimacs.c sssp/generate.c sssp/graph.c sssp/options.c sssp/report.c sssp/slack.c
  sssp/verify.c)
target_link_libraries(sssp_parts PUBLIC examples_common)
logfunnel_strict(sssp_parts)

add_executable(logfunnel-sssp sssp/main.c sssp/search.c)
target_link_libraries(logfunnel-sssp PRIVATE sssp_parts logfunnel_static)
logfunnel_strict(logfunnel-sssp)
install(TARGETS logfunnel-sssp)

if(BUILD_TESTING)
  add_subdirectory(tests)
endif()
