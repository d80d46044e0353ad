# Holds a program to what a page shows: its SOURCE must be the file SHOWN.source, and PROGRAM must
# exit with 0 and print the file SHOWN.output. It runs under EMULATOR if there is one.
execute_process(COMMAND diff -u ${SHOWN}.source ${SOURCE} RESULT_VARIABLE differs)
if(differs)
  message(FATAL_ERROR "${SOURCE} differs from its block in ${PAGE}")
endif()

execute_process(COMMAND ${EMULATOR} ${PROGRAM} TIMEOUT 60
                OUTPUT_VARIABLE printed RESULT_VARIABLE result)
file(READ ${SHOWN}.output expected)
if(NOT result EQUAL 0)
  message(FATAL_ERROR "The program failed (${result}) after it printed:\n${printed}")
elseif(NOT printed STREQUAL expected)
  message(FATAL_ERROR "${PAGE} shows:\n${expected}But the program printed:\n${printed}")
endif()
