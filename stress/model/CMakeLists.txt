# The model does not depend on how the library is built, so one preset checks it.
option(LOGFUNNEL_MODEL "Check the model of the protocol (needs SPIN)" OFF)
if(NOT LOGFUNNEL_MODEL)
  return()
endif()

find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
find_program(LOGFUNNEL_SPIN spin)
if(NOT LOGFUNNEL_SPIN)
  message(FATAL_ERROR "The model needs SPIN. On Debian or Ubuntu: apt-get install spin")
endif()

function(logfunnel_model_test name)
  add_test(NAME ${name} COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/check_model.py
           --spin ${LOGFUNNEL_SPIN} --compiler ${CMAKE_C_COMPILER} ${ARGN})
  set_tests_properties(${name} PROPERTIES TIMEOUT 600)
endfunction()

logfunnel_model_test(model_small small)
logfunnel_model_test(model_bugs small --bugs)
logfunnel_model_test(model_large large)
set_tests_properties(model_large PROPERTIES LABELS long)

# Nor does this, which says at once when the source has left the mutants' edits behind.
add_test(NAME mutant_patterns COMMAND Python3::Interpreter -B
         ${PROJECT_SOURCE_DIR}/stress/mutants/run_mutants.py --patterns-only)
set_tests_properties(mutant_patterns PROPERTIES TIMEOUT 60)
