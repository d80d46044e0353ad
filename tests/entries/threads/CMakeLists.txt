# These start threads, so they are built like the tests of waiting. A missed wake-up is a hang.
add_library(entries_threads_objects OBJECT
  ../rig.c crew.c eviction_test.c modify_test.c on_drop_test.c push_test.c ready_fd_test.c
  room_test.c take_test.c wait_empty_test.c ways_out.c)
target_link_libraries(entries_threads_objects PUBLIC waiting_support)
logfunnel_strict(entries_threads_objects)

foreach(variant static tiny)
  set(name unit_entries_threads_${variant})
  logfunnel_plain_test(${name} work_test.c
    entries_threads_objects waiting_support test_support logfunnel_${variant})
endforeach()
