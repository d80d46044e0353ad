# Holds a program to what a page shows: its SOURCE must be the file SHOWN.source, and PROGRAM must
# exit with 0 and print the file SHOWN.output. It runs under EMULATOR if there is one.
#
# The output may begin with a command, such as `$ ./a.out fruit.txt`, whose files lie beside SOURCE.
cmake_minimum_required(VERSION 3.21)
execute_process(COMMAND diff -u ${SHOWN}.source ${SOURCE} RESULT_VARIABLE differs)
if(differs)
  message(FATAL_ERROR "${SOURCE} differs from its block in ${PAGE}")
endif()

file(READ ${SHOWN}.output expected)
if(expected MATCHES "^[$] [^ ]+ ([^\n]*)\n(.*)$")
  set(expected "${CMAKE_MATCH_2}")
  separate_arguments(arguments UNIX_COMMAND "${CMAKE_MATCH_1}")
endif()
cmake_path(GET SOURCE PARENT_PATH folder)
execute_process(COMMAND ${EMULATOR} ${PROGRAM} ${arguments} WORKING_DIRECTORY ${folder} TIMEOUT 60
                OUTPUT_VARIABLE printed RESULT_VARIABLE result)
if(NOT result EQUAL 0)
  message(FATAL_ERROR "The program failed (${result}) after it printed:\n${printed}")
elseif(NOT printed STREQUAL expected)
  message(FATAL_ERROR "${PAGE} shows:\n${expected}But the program printed:\n${printed}")
endif()
