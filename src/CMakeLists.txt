set(sources
  calls/batch.c calls/best_k.c calls/create.c calls/encode.c calls/limit.c calls/modify.c
  calls/pop.c calls/push.c calls/relaxed.c calls/reserve.c calls/store.c calls/take.c
  calls/taker.c calls/text.c calls/trim.c calls/wait.c calls/walk.c calls/work.c calls/write.c
  funnel/call.c funnel/climb.c funnel/compact.c funnel/descent.c funnel/effects.c funnel/evict.c
  funnel/funnel.c funnel/item_count.c funnel/keys.c funnel/lookup.c funnel/prefetch.c
  funnel/resize.c funnel/sweep.c funnel/thread_slots.c funnel/top.c funnel/validate.c
  waiting/event_count.c waiting/poll_fd.c waiting/starvation_gate.c waiting/turns.c
  waiting/wait_queue.c waiting/waiters.c
  stripe/arena.c stripe/directory.c stripe/location_table.c stripe/pool.c stripe/stripe.c
  heaps/base_heap.c heaps/geometry.c heaps/siphash.c heaps/sorted.c heaps/tournament.c
  platform/clock.c platform/descriptor.c platform/lock.c platform/memory.c platform/rcu.c
  platform/system.c platform/thread.c)

# See lf_thread_run_and_finish.
set_source_files_properties(platform/thread.c PROPERTIES COMPILE_OPTIONS -fexceptions)

# Every build of the library, the test builds included, comes from the same sources and flags.
function(logfunnel_library name)
  add_library(${name} ${ARGN} ${sources})
  logfunnel_strict(${name})
  set_target_properties(${name} PROPERTIES
    C_VISIBILITY_PRESET hidden POSITION_INDEPENDENT_CODE ON)
  target_include_directories(${name} PRIVATE .
    PUBLIC $<BUILD_INTERFACE:${logfunnel_SOURCE_DIR}/include>)
  target_include_directories(${name} SYSTEM PRIVATE
    ${LOGFUNNEL_URCU_INCLUDE_DIR} ${LOGFUNNEL_CK_INCLUDE_DIR})
  logfunnel_link_urcu(${name})
  target_link_libraries(${name} PUBLIC Threads::Threads)
  # Each call asks the loader for its thread-local data; this saves a jump on the way.
  target_compile_options(${name} PRIVATE -fno-plt)
  # A key moved as one vector waits for the two stores that wrote its halves.
  target_compile_options(${name} PRIVATE -fno-tree-slp-vectorize)
  target_compile_definitions(${name} PRIVATE $<$<CONFIG:Debug>:LF_CHECKED>)
  if(LOGFUNNEL_VALGRIND)
    target_compile_definitions(${name} PRIVATE LF_VALGRIND)
    target_include_directories(${name} SYSTEM PRIVATE ${LOGFUNNEL_VALGRIND_INCLUDE_DIR})
  endif()
  if(CMAKE_C_FLAGS MATCHES "-fsanitize=")
    target_compile_definitions(${name} PRIVATE LF_SANITIZED)
  endif()
endfunction()

if(PROJECT_IS_TOP_LEVEL OR BUILD_SHARED_LIBS)
  logfunnel_library(logfunnel SHARED)
  set(exports ${CMAKE_CURRENT_SOURCE_DIR}/logfunnel.map)
  target_link_options(logfunnel PRIVATE LINKER:--version-script=${exports})
  set_target_properties(logfunnel PROPERTIES
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR} LINK_DEPENDS ${exports})
else()
  # A parent project's programs then run wherever it installs them.
  logfunnel_library(logfunnel STATIC EXCLUDE_FROM_ALL)
endif()
add_library(logfunnel::logfunnel ALIAS logfunnel)

# A function, so that `sources` changes for this library alone.
function(logfunnel_archive_same_objects name)
  set(sources $<TARGET_OBJECTS:logfunnel>)
  logfunnel_library(${name} STATIC)
  set_target_properties(${name} PROPERTIES LINKER_LANGUAGE C)
  add_dependencies(${name} logfunnel)
endfunction()

logfunnel_archive_same_objects(logfunnel_static)
add_library(logfunnel::logfunnel_static ALIAS logfunnel_static)
if(PROJECT_IS_TOP_LEVEL OR BUILD_SHARED_LIBS)
  set_target_properties(logfunnel_static PROPERTIES OUTPUT_NAME logfunnel)
endif()

if(PROJECT_IS_TOP_LEVEL AND BUILD_TESTING)
  # Base heaps so small that splits and merges never stop, and delays in the protocol's windows.
  logfunnel_library(logfunnel_tiny STATIC EXCLUDE_FROM_ALL)
  target_compile_definitions(logfunnel_tiny PRIVATE LF_CHECKED LF_TINY LF_RACE_WINDOWS)
  target_sources(logfunnel_tiny PRIVATE platform/probe.c)

  # No SIMD and no assembly: what a processor without a tuned path runs.
  logfunnel_library(logfunnel_portable STATIC EXCLUDE_FROM_ALL)
  target_compile_definitions(logfunnel_portable PRIVATE LF_CHECKED LF_PORTABLE)
endif()

if(PROJECT_IS_TOP_LEVEL)
  # Reports each step to lf_trace, which the program defines. Such a program sees the internals.
  logfunnel_library(logfunnel_traced STATIC EXCLUDE_FROM_ALL)
  target_compile_definitions(logfunnel_traced PUBLIC LF_TRACED)
  target_include_directories(logfunnel_traced INTERFACE .)
  target_include_directories(logfunnel_traced SYSTEM INTERFACE ${LOGFUNNEL_CK_INCLUDE_DIR})
endif()

if(PROJECT_IS_TOP_LEVEL AND LOGFUNNEL_BENCH)
  # Reports each load and store. bench/simulator adds the flags for that, and takes the reports.
  logfunnel_library(logfunnel_simulated STATIC EXCLUDE_FROM_ALL)
endif()
