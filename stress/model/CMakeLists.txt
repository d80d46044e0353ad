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

# Each search is named in check_model.py. One that ends in _bugs plants its bugs.
function(logfunnel_model_tests label)
  foreach(name IN LISTS ARGN)
    string(REGEX REPLACE "_bugs$" ";--bugs" arguments ${name})
    add_test(NAME model_${name}
             COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/check_model.py
                     --spin ${LOGFUNNEL_SPIN} --compiler ${CMAKE_C_COMPILER} ${arguments})
    set_tests_properties(model_${name} PROPERTIES TIMEOUT 600 LABELS "${label}")
  endforeach()
endfunction()

logfunnel_model_tests("" funnel funnel_pair_bugs wide wide_bugs ceiling ceiling_bugs destroy
                      destroy_bugs lock lock_bugs pop_wait pop_wait_bugs wait_due wait_due_bugs
                      work work_bugs room room_bugs evict)
logfunnel_model_tests(long funnel_deep funnel_deep_bugs funnel_large wide_large wide_priorities
                      ceiling_large stop stop_bugs wait_due_large wait_due_large_bugs work_large
                      evict_bugs evict_siblings evict_siblings_bugs evict_large)

# Nor does this, which says at once when the source has left the mutants' edits behind.
add_test(NAME mutant_patterns COMMAND Python3::Interpreter -B
         ${PROJECT_SOURCE_DIR}/stress/mutants/run_mutants.py --patterns-only)
set_tests_properties(mutant_patterns PROPERTIES TIMEOUT 60)
