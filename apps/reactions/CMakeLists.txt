logfunnel_example(logfunnel-reactions ensemble.c main.c model.c parse.c progress.c trajectory.c)
target_link_libraries(logfunnel-reactions PRIVATE m)

logfunnel_example_test(reactions)
logfunnel_example_test(reactions_suite data)
