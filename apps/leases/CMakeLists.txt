logfunnel_example(logfunnel-leases
  command.c connection.c listener.c mailbox.c main.c options.c pool.c table.c)

logfunnel_example_test(leases)

if(BUILD_TESTING)
  logfunnel_plain_test(leases_table "../tests/leases_table_test.c;mailbox.c;table.c"
                       examples_common logfunnel_static test_runner)
endif()
