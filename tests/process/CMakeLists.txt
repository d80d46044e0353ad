# These use the in-process runner, so that they run under ThreadSanitizer too.
logfunnel_plain_test(process_fork fork_test.c test_runner logfunnel)
target_include_directories(process_fork PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_compile_definitions(process_fork PRIVATE $<$<BOOL:${CMAKE_CROSSCOMPILING}>:EMULATED>)

logfunnel_plain_test(process_dlopen dlopen_test.c test_runner Threads::Threads ${CMAKE_DL_LIBS})
target_include_directories(process_dlopen PRIVATE ${PROJECT_SOURCE_DIR}/include)
target_compile_definitions(process_dlopen PRIVATE LOGFUNNEL_LIBRARY="$<TARGET_FILE:logfunnel>")
add_dependencies(process_dlopen logfunnel)

add_test(NAME process_dynamic_tls COMMAND ${CMAKE_COMMAND} -DREADELF=${CMAKE_READELF}
  -DLIBRARY=$<TARGET_FILE:logfunnel> -P ${CMAKE_CURRENT_SOURCE_DIR}/check_tls.cmake)

set(skip_code 77)
# Each program that uses this links its own variant of the library.
add_library(host_support STATIC host.c)
target_link_libraries(host_support PUBLIC test_support test_runner Threads::Threads)
target_compile_definitions(host_support PRIVATE SKIP_CODE=${skip_code}
  PUBLIC $<$<BOOL:${CMAKE_CROSSCOMPILING}>:EMULATED>)
if(CMAKE_C_FLAGS MATCHES "-fsanitize=")
  target_compile_definitions(host_support PUBLIC SANITIZED)
endif()
logfunnel_strict(host_support)

add_library(process_support STATIC tour.c)
target_link_libraries(process_support PUBLIC host_support logfunnel)
logfunnel_strict(process_support)

# Each is a program of its own, because most change their process for good.
foreach(name cancel_callback cancel_pending daemon empty_queue errno fork_allocator fork_timer
             mappings namespace pinned quota read_section sandbox suspension)
  logfunnel_plain_test(process_${name} ${name}_test.c process_support)
  set_tests_properties(process_${name} PROPERTIES SKIP_RETURN_CODE ${skip_code})
endforeach()
target_include_directories(process_read_section SYSTEM PRIVATE ${LOGFUNNEL_URCU_INCLUDE_DIR})
target_link_libraries(process_read_section PRIVATE ${LOGFUNNEL_URCU_LIBRARY})

# These need a library without a sanitizer, and ThreadSanitizer does not run under qemu.
if(NOT CMAKE_C_FLAGS MATCHES "-fsanitize=" AND NOT CMAKE_CROSSCOMPILING)
  foreach(name false_race true_race)
    logfunnel_plain_test(process_${name} ${name}_test.c process_support)
    target_compile_options(process_${name} PRIVATE -g -fsanitize=thread)
    target_link_options(process_${name} PRIVATE -fsanitize=thread)
  endforeach()
  set_tests_properties(process_true_race PROPERTIES
    PASS_REGULAR_EXPRESSION "data race.*written_too_late")
endif()

if(LOGFUNNEL_VALGRIND)
  find_program(LOGFUNNEL_VALGRIND_PROGRAM valgrind REQUIRED)
  foreach(name false_race true_race)
    add_executable(valgrind_${name} ${name}_test.c)
    target_link_libraries(valgrind_${name} PRIVATE process_support)
    logfunnel_strict(valgrind_${name})
  endforeach()
  foreach(tool helgrind drd)
    set(run ${LOGFUNNEL_VALGRIND_PROGRAM} --tool=${tool} --fair-sched=yes --error-exitcode=1)
    add_test(NAME valgrind_${tool}_false_race COMMAND ${run} $<TARGET_FILE:valgrind_false_race>)
    add_test(NAME valgrind_${tool}_true_race
      COMMAND ${run} --read-var-info=yes $<TARGET_FILE:valgrind_true_race>)
    set_tests_properties(valgrind_${tool}_false_race PROPERTIES TIMEOUT 600)
    set_tests_properties(valgrind_${tool}_true_race PROPERTIES
      TIMEOUT 120 PASS_REGULAR_EXPRESSION "inside [a-z ]+ \"written_too_late\"")
  endforeach()
endif()
