# These start threads, so they use the in-process runner, which works under ThreadSanitizer too.
# A missed wake-up is a hang: the test's timeout ends it, and the last name printed is the culprit.
add_library(waiting_support STATIC sleeper.c ../twin/twin.c)
target_link_libraries(waiting_support PUBLIC test_support test_runner Threads::Threads)
logfunnel_strict(waiting_support)

add_library(waiting_objects OBJECT
  clock_test.c close_test.c earlier_test.c idle_test.c relay_test.c signal_test.c timeout_test.c
  timer_fd_test.c wake_test.c)
target_link_libraries(waiting_objects PUBLIC waiting_support)
logfunnel_strict(waiting_objects)

foreach(variant static tiny)
  set(name unit_waiting_${variant})
  logfunnel_plain_test(${name} gate_test.c waiting_objects waiting_support test_support
                       logfunnel_${variant})
  logfunnel_see_internals(${name} logfunnel_${variant})
endforeach()

# These count sleeps and shares, which the tiny build's injected delays would add to.
foreach(name herd idle_worker lock sharing)
  logfunnel_plain_test(unit_waiting_${name} ${name}_test.c waiting_support test_support
                       logfunnel_static)
endforeach()
logfunnel_see_internals(unit_waiting_lock logfunnel_static)
