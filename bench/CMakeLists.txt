enable_language(CXX)

# `scripts/install-packages bench` installs the peers.
find_package(TBB REQUIRED)
find_package(Boost REQUIRED COMPONENTS thread)
find_library(LIBCDS_LIBRARY cds REQUIRED)
find_library(LIBEVENT_LIBRARY event_core REQUIRED)
find_library(LIBUV_LIBRARY uv REQUIRED)

add_executable(logfunnel-bench
  arena.cpp busy.cpp contestant.cpp limit.cpp main.cpp options.cpp report.cpp resident.cpp team.cpp
  workloads.cpp workloads/events.cpp workloads/fill.cpp workloads/handover.cpp workloads/jobs.cpp
  workloads/steady.cpp workloads/texts.cpp workloads/timers.cpp
  contestants/build.cpp contestants/funnel.cpp contestants/funnel_texts.cpp contestants/libcds.cpp
  contestants/libevent.cpp contestants/libuv.cpp contestants/locked_heap.cpp
  contestants/locked_set.cpp contestants/locked_std_o2.cpp contestants/locked_std_o3.cpp
  contestants/multiqueue.cpp contestants/onetbb.cpp contestants/paper.cpp contestants/wheel.cpp
  parts/rank.cpp parts/transfer.cpp analysis/sample.c analysis/transfer.c
  parts/growth.cpp parts/instructions.cpp parts/paths.cpp parts/paths_search.c parts/reserve.cpp
  parts/scaling.cpp parts/speed.cpp parts/stripes.cpp parts/woken.cpp
  ${PROJECT_SOURCE_DIR}/apps/sssp/search.c)
target_include_directories(logfunnel-bench PRIVATE . ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(logfunnel-bench PRIVATE
  logfunnel sssp_parts Threads::Threads TBB::tbb Boost::thread ${LIBCDS_LIBRARY}
  ${LIBEVENT_LIBRARY} ${LIBUV_LIBRARY} ${CMAKE_DL_LIBS})
logfunnel_strict(logfunnel-bench)
set_source_files_properties(contestants/locked_std_o2.cpp PROPERTIES COMPILE_OPTIONS -O2)
set_source_files_properties(contestants/locked_std_o3.cpp PROPERTIES COMPILE_OPTIONS -O3)
# An entry copied as one vector waits for the library's separate stores to its fields.
set_source_files_properties(contestants/funnel.cpp contestants/funnel_texts.cpp PROPERTIES
  COMPILE_OPTIONS -fno-tree-slp-vectorize)

# It shows that every workload runs and verifies. It sets no target for speed.
if(BUILD_TESTING)
  add_test(NAME bench_smoke
           COMMAND logfunnel-bench --sizes 1001 --threads 1,2 --rounds 2 --seconds 0.002)
  set_tests_properties(bench_smoke PROPERTIES TIMEOUT 60)
endif()

add_subdirectory(analysis)
add_subdirectory(simulator)
