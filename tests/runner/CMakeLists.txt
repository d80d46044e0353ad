add_library(test_runner STATIC runner.c)
target_include_directories(test_runner PUBLIC .)
logfunnel_strict(test_runner)

logfunnel_plain_test(runner_reports_failure failing_test.c test_runner)
set_tests_properties(runner_reports_failure PROPERTIES WILL_FAIL ON)
