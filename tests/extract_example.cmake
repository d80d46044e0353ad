# Copies the first C block of the Markdown file INPUT to OUTPUT.
file(READ "${INPUT}" text)
if(NOT text MATCHES "```c\n([^`]+)```")
  message(FATAL_ERROR "${INPUT} has no C example")
endif()
file(WRITE "${OUTPUT}" "${CMAKE_MATCH_1}")
