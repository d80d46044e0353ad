add_library(stress_harness STATIC
  harness/harness.c harness/ledger.c harness/takes.c harness/trial.c)
target_include_directories(stress_harness PUBLIC harness)
target_link_libraries(stress_harness PUBLIC test_support Threads::Threads)
logfunnel_strict(stress_harness)

# Builds scenarios/PROGRAM.c against the real library and the one with tiny base heaps.
# Further arguments are its options under CTest.
function(logfunnel_stress_test program)
  add_library(stress_${program} OBJECT scenarios/${program}.c)
  target_link_libraries(stress_${program} PRIVATE stress_harness)
  logfunnel_strict(stress_${program})
  foreach(variant static tiny)
    set(name stress_${program}_${variant})
    add_executable(${name})
    target_link_libraries(${name} PRIVATE
      stress_${program} stress_harness test_support logfunnel_${variant})
    add_test(NAME ${name} COMMAND ${name} ${ARGN})
    set_tests_properties(${name} PROPERTIES TIMEOUT 120 LABELS stress RUN_SERIAL ON)
  endforeach()
endfunction()

# Runs both builds of PROGRAM in the long tier too, with a seed that the short tier does not use.
function(logfunnel_stress_long program threads seconds)
  foreach(variant static tiny)
    set(name stress_${program}_${variant}_long_${threads})
    add_test(NAME ${name} COMMAND stress_${program}_${variant}
      --seed ${threads} --threads ${threads} --seconds ${seconds})
    set_tests_properties(${name} PROPERTIES TIMEOUT 300 LABELS "stress;long" RUN_SERIAL ON)
  endforeach()
endfunction()

# The short tier runs each of these in three builds. The long tier gives the sanitizers their time.
set(seconds 1)
if(CMAKE_C_FLAGS MATCHES "-fsanitize=")
  set(seconds 0.5)
endif()

foreach(program all_calls never_empty slack starvation user_data work)
  logfunnel_stress_test(${program} --threads 4 --seconds ${seconds})
  logfunnel_stress_long(${program} 8 10)
endforeach()

foreach(program for_each late_readers max_size shutdown timers wakeups)
  logfunnel_stress_test(${program} --threads 6 --seconds ${seconds})
  logfunnel_stress_long(${program} 8 8)
endforeach()

foreach(program arrivals best_k emptiness eviction modify pipeline pushed_ids room routes values)
  logfunnel_stress_test(${program} --threads 5 --seconds 0.1)
  logfunnel_stress_long(${program} 8 3)
endforeach()

foreach(program lifetimes moving_limit stops)
  logfunnel_stress_test(${program} --threads 4 --seconds 0.05)
  logfunnel_stress_long(${program} 8 3)
endforeach()

logfunnel_stress_test(conservation --threads 4 --seconds ${seconds})
foreach(threads 2 8 64)
  logfunnel_stress_long(conservation ${threads} 15)
endforeach()

# Far more threads than cores, so that many are stopped in the middle of moving the ceiling.
foreach(program never_empty slack)
  logfunnel_stress_long(${program} 64 5)
  add_test(NAME stress_${program}_crowd COMMAND stress_${program}_static --threads 32 --seconds 0.1)
  set_tests_properties(stress_${program}_crowd PROPERTIES TIMEOUT 120 LABELS stress RUN_SERIAL ON)
endforeach()

add_subdirectory(history)
add_subdirectory(model)
