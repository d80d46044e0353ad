function(logfunnel_cxx_test name)
  logfunnel_plain_test(cxx_${name} ${name}_test.cpp logfunnel)
  # Optimising templates under a sanitizer is most of what these tests would cost.
  target_compile_options(cxx_${name} PRIVATE "$<$<CONFIG:Debug>:-O0;-g1>")
endfunction()

foreach(name calls queue shared_boxes threads)
  logfunnel_cxx_test(${name})
endforeach()
set_target_properties(cxx_shared_boxes PROPERTIES CXX_STANDARD 20) # for stop tokens

# The rest have one thread.
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=thread")
  return()
endif()

logfunnel_cxx_test(keyed)
logfunnel_cxx_test(values)
# These make many kinds of queue, and the others show what the optimiser does to the header.
foreach(name any_priority destructors estimate failed_take ownership priority)
  logfunnel_cxx_test(${name})
  target_compile_options(cxx_${name} PRIVATE -O0)
endforeach()
# Later standards change what an aggregate is, and how optionals compare.
set_target_properties(cxx_values PROPERTIES CXX_STANDARD 20)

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
