add_library(lifetime_objects OBJECT actions.c signs.c trap.c)
target_link_libraries(lifetime_objects PUBLIC host_support)
logfunnel_strict(lifetime_objects)

# Only the tiny build has race windows to stall in.
logfunnel_plain_test(unit_destroy destroy_test.c lifetime_objects host_support logfunnel_tiny)
target_link_options(unit_destroy PRIVATE LINKER:--wrap=syscall)

# A sanitizer cannot follow a fiber unaided, and is done with a thread before its last destructors.
if(NOT CMAKE_C_FLAGS MATCHES "-fsanitize=")
  logfunnel_plain_test(unit_fiber fiber_test.c host_support logfunnel_tiny)
  logfunnel_plain_test(unit_thread_exit thread_exit_test.c host_support logfunnel_static)
  logfunnel_see_internals(unit_thread_exit logfunnel_static)
endif()
