logfunnel_example(logfunnel-epidemic main.c outbreak.c windows.c)

logfunnel_example_test(epidemic)
logfunnel_example_test(epidemic_million data)
