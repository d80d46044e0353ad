# The RELEASE libraries hold no forced delay, assertion or trace. The INSTRUMENTED ones must show all
# three, or the search would prove nothing.
function(list_symbols)
  execute_process(COMMAND ${NM} ${ARGN} OUTPUT_VARIABLE output COMMAND_ERROR_IS_FATAL ANY)
  set(symbols "${output}" PARENT_SCOPE)
endfunction()

foreach(probe lf_race_window __assert_fail lf_trace)
  list_symbols(${INSTRUMENTED})
  if(NOT symbols MATCHES ${probe})
    message(FATAL_ERROR "None of ${INSTRUMENTED} has ${probe}")
  endif()
  foreach(library ${RELEASE})
    list_symbols(${library})
    if(symbols MATCHES ${probe})
      message(FATAL_ERROR "${library} has ${probe}")
    endif()
  endforeach()
endforeach()
