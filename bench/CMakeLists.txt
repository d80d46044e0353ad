enable_language(CXX)

# `scripts/install-packages bench` installs the peers.
find_package(TBB REQUIRED)
find_package(Boost REQUIRED COMPONENTS thread)
find_library(LIBCDS_LIBRARY cds REQUIRED)

add_executable(logfunnel-bench
  arena.cpp contestant.cpp limit.cpp main.cpp options.cpp report.cpp resident.cpp team.cpp
  workloads.cpp workloads/events.cpp workloads/fill.cpp workloads/jobs.cpp workloads/steady.cpp
  contestants/build.cpp contestants/funnel.cpp contestants/libcds.cpp contestants/locked_heap.cpp
  contestants/locked_set.cpp contestants/locked_std.cpp contestants/multiqueue.cpp
  contestants/onetbb.cpp contestants/paper.cpp
  parts/rank.cpp parts/transfer.cpp analysis/sample.c analysis/transfer.c
  parts/growth.cpp parts/paths.cpp parts/paths_search.c parts/speed.cpp parts/woken.cpp
  ${PROJECT_SOURCE_DIR}/apps/sssp/search.c)
target_include_directories(logfunnel-bench PRIVATE . ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(logfunnel-bench PRIVATE
  logfunnel_static sssp_parts Threads::Threads TBB::tbb Boost::thread ${LIBCDS_LIBRARY}
  ${CMAKE_DL_LIBS})
logfunnel_strict(logfunnel-bench)

# It shows that every workload runs and verifies. It sets no target for speed.
if(BUILD_TESTING)
  add_test(NAME bench_smoke
           COMMAND logfunnel-bench --sizes 1001 --threads 1,2 --rounds 2 --seconds 0.002)
  set_tests_properties(bench_smoke PROPERTIES TIMEOUT 60)
endif()

add_subdirectory(analysis)
