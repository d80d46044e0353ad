# These count bytes and locks, which are the same in every kind of build.
logfunnel_plain_test(unit_cost_churn churn_test.c host_support logfunnel)
target_compile_definitions(unit_cost_churn PRIVATE STEPS=300000)
logfunnel_plain_test(unit_cost_churn_long churn_test.c host_support logfunnel)
target_compile_definitions(unit_cost_churn_long PRIVATE STEPS=40000000)
set_tests_properties(unit_cost_churn_long PROPERTIES LABELS long TIMEOUT 300)

logfunnel_plain_test(unit_cost_locks locks.c host_support logfunnel_traced)
target_sources(unit_cost_locks PRIVATE large_machine_test.c reserve_test.c)
