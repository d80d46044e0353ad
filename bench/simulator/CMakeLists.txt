# The simulator stands in for a sanitizer's runtime, so it cannot be linked with one.
if(CMAKE_C_FLAGS MATCHES "-fsanitize=")
  return()
endif()

# Concurrency Kit's assembly, and copies that the compiler expands, would go unreported.
target_compile_definitions(logfunnel_simulated PRIVATE CK_USE_CC_BUILTINS=1)
target_compile_options(logfunnel_simulated PRIVATE
  -g -fsanitize=thread -fno-builtin
  -include ${CMAKE_CURRENT_SOURCE_DIR}/hints.h)

add_library(simulator_machine OBJECT cores.cpp hooks.cpp lines.cpp)
target_include_directories(simulator_machine PUBLIC ..)
target_link_libraries(simulator_machine PUBLIC logfunnel_simulated)
# A fortified longjmp refuses to change stacks.
target_compile_options(simulator_machine PRIVATE -U_FORTIFY_SOURCE)
foreach(call memcpy memmove memset clock_gettime lf_futex_wait lf_futex_wake lf_system_sleep)
  target_link_options(simulator_machine INTERFACE LINKER:--wrap=${call})
endforeach()
logfunnel_strict(simulator_machine)

add_executable(logfunnel-simulator main.cpp
  ../analysis/pause.c ../analysis/sample.c ../analysis/transfer.c)
target_include_directories(logfunnel-simulator PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_include_directories(logfunnel-simulator SYSTEM PRIVATE ${LOGFUNNEL_CK_INCLUDE_DIR})
target_link_libraries(logfunnel-simulator PRIVATE simulator_machine)
# The addresses that it prints are then those that addr2line knows.
target_link_options(logfunnel-simulator PRIVATE -no-pie)
logfunnel_strict(logfunnel-simulator)

if(BUILD_TESTING)
  add_executable(simulator_test machine_test.cpp)
  target_link_libraries(simulator_test PRIVATE simulator_machine)
  logfunnel_strict(simulator_test)
  add_test(NAME simulator_machine COMMAND simulator_test)

  find_package(Python3 REQUIRED COMPONENTS Interpreter)
  add_test(NAME simulator_smoke COMMAND Python3::Interpreter -B
           ${PROJECT_SOURCE_DIR}/bench/analysis/scaling_smoke.py $<TARGET_FILE:logfunnel-simulator>)
  set_tests_properties(simulator_machine simulator_smoke PROPERTIES TIMEOUT 120)
endif()
