logfunnel_plain_test(cxx_queue queue_test.cpp logfunnel)
