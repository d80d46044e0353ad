logfunnel_example(logfunnel-leases
  command.c connection.c listener.c mailbox.c main.c options.c pool.c table.c)

logfunnel_example_test(leases)
