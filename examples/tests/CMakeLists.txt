find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)

add_executable(sssp_verify_test sssp_verify_test.c)
target_link_libraries(sssp_verify_test PRIVATE sssp_parts)
logfunnel_strict(sssp_verify_test)
add_test(NAME sssp_verify COMMAND sssp_verify_test)

foreach(name sssp_answers sssp_errors sssp_roads)
  add_test(NAME ${name}
           COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py)
  set_tests_properties(${name} PROPERTIES
    ENVIRONMENT LOGFUNNEL_EXAMPLES=$<TARGET_FILE_DIR:logfunnel-sssp>
    SKIP_RETURN_CODE 77
    TIMEOUT 300)
endforeach()
set_tests_properties(sssp_roads PROPERTIES LABELS data)
