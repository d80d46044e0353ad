add_library(history_checker STATIC checker.c coverage.c history.c memo.c mixes.c scenario.c)
target_link_libraries(history_checker PUBLIC stress_harness)
logfunnel_strict(history_checker)

add_executable(stress_history_checker
  checker_test.c entries_test.c keys_and_limits_test.c sketch.c takes_test.c)
target_link_libraries(stress_history_checker PRIVATE
  history_checker stress_harness test_support logfunnel_static)
logfunnel_strict(stress_history_checker)
add_test(NAME stress_history_checker COMMAND stress_history_checker)
set_tests_properties(stress_history_checker PROPERTIES TIMEOUT 120 LABELS stress)

add_library(stress_history OBJECT rounds.c)
target_link_libraries(stress_history PRIVATE history_checker)
logfunnel_strict(stress_history)

foreach(variant static tiny)
  set(name stress_history_${variant})
  add_executable(${name})
  target_link_libraries(${name} PRIVATE
    stress_history history_checker stress_harness test_support logfunnel_${variant})
  add_test(NAME ${name} COMMAND ${name} --threads 5 --seconds 4)
  add_test(NAME ${name}_long COMMAND ${name} --threads 5 --seconds 30 --seed 2)
  set_tests_properties(${name} ${name}_long PROPERTIES
    TIMEOUT 120 LABELS stress RUN_SERIAL ON SKIP_RETURN_CODE 77)
  set_property(TEST ${name}_long APPEND PROPERTY LABELS long)
endforeach()

# The same with keys whose hashes collide.
add_executable(stress_history_colliding)
target_link_libraries(stress_history_colliding PRIVATE
  colliding_keys_tiny stress_history history_checker stress_harness test_support logfunnel_tiny)
add_test(NAME stress_history_colliding_long
  COMMAND stress_history_colliding --threads 5 --seconds 10 --seed 3)
set_tests_properties(stress_history_colliding_long PROPERTIES
  TIMEOUT 120 LABELS "stress;long" RUN_SERIAL ON SKIP_RETURN_CODE 77)
