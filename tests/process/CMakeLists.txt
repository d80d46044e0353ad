# These use the in-process runner, so that they run under ThreadSanitizer too.
logfunnel_plain_test(process_fork fork_test.c test_runner logfunnel)
target_include_directories(process_fork PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_compile_definitions(process_fork PRIVATE $<$<BOOL:${CMAKE_CROSSCOMPILING}>:EMULATED>)

logfunnel_plain_test(process_dlopen dlopen_test.c test_runner Threads::Threads ${CMAKE_DL_LIBS})
target_include_directories(process_dlopen PRIVATE ${PROJECT_SOURCE_DIR}/include)
target_compile_definitions(process_dlopen PRIVATE LOGFUNNEL_LIBRARY="$<TARGET_FILE:logfunnel>")
add_dependencies(process_dlopen logfunnel)
