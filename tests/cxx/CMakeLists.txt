function(logfunnel_cxx_test name)
  logfunnel_plain_test(cxx_${name} ${name}_test.cpp logfunnel)
  # Optimising templates under a sanitizer is most of what these tests would cost.
  target_compile_options(cxx_${name} PRIVATE "$<$<CONFIG:Debug>:-O0;-g1>")
endfunction()

foreach(name any_priority calls destructors estimate keyed priority queue shared_boxes threads values)
  logfunnel_cxx_test(${name})
endforeach()
# Later standards change what an aggregate is, and how optionals compare, and bring stop tokens.
set_target_properties(cxx_values cxx_shared_boxes PROPERTIES CXX_STANDARD 20)

# The rest have one thread, and replace an operator new, which Clang's ThreadSanitizer forbids.
if(CMAKE_CXX_COMPILER_ID STREQUAL Clang AND CMAKE_CXX_FLAGS MATCHES "-fsanitize=thread")
  return()
endif()

logfunnel_cxx_test(failed_take)
logfunnel_cxx_test(ownership)
logfunnel_cxx_test(no_exceptions)
set_source_files_properties(no_exceptions_test.cpp PROPERTIES
  COMPILE_OPTIONS "-fno-exceptions;-fno-rtti")
target_sources(cxx_no_exceptions PRIVATE with_exceptions.cpp)

if(CMAKE_BUILD_TYPE STREQUAL Release)
  # Then the linker reports a type that differs between files with exceptions and without.
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND LOGFUNNEL_WERROR)
    target_compile_options(cxx_no_exceptions PRIVATE -flto)
    target_link_options(cxx_no_exceptions PRIVATE -flto -Werror=odr)
  endif()
  add_test(NAME cxx_diagnostics COMMAND ${CMAKE_COMMAND} -DCXX=${CMAKE_CXX_COMPILER}
    -DINCLUDE=${PROJECT_SOURCE_DIR}/include -P ${CMAKE_CURRENT_SOURCE_DIR}/diagnostics.cmake)
endif()
