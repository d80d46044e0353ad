enable_language(CXX)

add_executable(logfunnel-bench
  contestant.cpp main.cpp options.cpp report.cpp resident.cpp team.cpp
  contestants/funnel.cpp contestants/locked_heap.cpp)
target_include_directories(logfunnel-bench PRIVATE .)
target_link_libraries(logfunnel-bench PRIVATE logfunnel_static Threads::Threads)
logfunnel_strict(logfunnel-bench)

add_subdirectory(analysis)

# It shows that every workload runs and verifies. It sets no target for speed.
if(BUILD_TESTING)
  add_test(NAME bench_smoke
           COMMAND logfunnel-bench --sizes 1001 --threads 1,2 --rounds 1 --seconds 0.002)
  set_tests_properties(bench_smoke PROPERTIES TIMEOUT 60)
endif()
