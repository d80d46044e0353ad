logfunnel_example(logfunnel-leases
  command.c connection.c listener.c mailbox.c main.c options.c pool.c table.c)

logfunnel_example_test(leases)

if(BUILD_TESTING)
  logfunnel_plain_test(leases_table "../tests/leases_table_test.c;mailbox.c;table.c"
                       examples_common logfunnel_static test_runner)
  # It takes the place of the library's own keys.c.
  target_sources(leases_table PRIVATE ${PROJECT_SOURCE_DIR}/src/funnel/keys.c)
  target_compile_definitions(leases_table PRIVATE LF_COLLIDING_KEYS)
  logfunnel_see_internals(leases_table logfunnel_static)
endif()
