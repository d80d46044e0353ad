add_executable(logfunnel-analysis
  breakers.c counts.c main.c paper.c sample.c subject.c trace.c)
target_link_libraries(logfunnel-analysis PRIVATE logfunnel_traced m)
logfunnel_strict(logfunnel-analysis)

if(BUILD_TESTING AND CMAKE_BUILD_TYPE STREQUAL Release)
  find_package(Python3 REQUIRED COMPONENTS Interpreter)
  add_test(NAME analysis_smoke COMMAND Python3::Interpreter -B
           ${CMAKE_CURRENT_SOURCE_DIR}/smoke.py $<TARGET_FILE:logfunnel-analysis>)
  set_tests_properties(analysis_smoke PROPERTIES TIMEOUT 120)
endif()
