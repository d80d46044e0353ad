# The RELEASE libraries hold no forced delay and no assertion. The INSTRUMENTED one must show both,
# or the search would prove nothing.
function(list_symbols library)
  execute_process(COMMAND ${NM} ${library} OUTPUT_VARIABLE output COMMAND_ERROR_IS_FATAL ANY)
  set(symbols "${output}" PARENT_SCOPE)
endfunction()

foreach(probe lf_race_window __assert_fail)
  list_symbols(${INSTRUMENTED})
  if(NOT symbols MATCHES ${probe})
    message(FATAL_ERROR "${INSTRUMENTED} lacks ${probe}")
  endif()
  foreach(library ${RELEASE})
    list_symbols(${library})
    if(symbols MATCHES ${probe})
      message(FATAL_ERROR "${library} has ${probe}")
    endif()
  endforeach()
endforeach()
