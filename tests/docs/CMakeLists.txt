# Compiles every C and C++ block of the pages, and runs those that are whole programs. If the next
# block after a program is marked `text`, the program must print just that.
#
# A block that begins with a file name, such as /* jobs.c */, must be identical to that file of
# examples/, and is the test recipe_jobs. The others are readme_example_1, cxx_example_1 and so on.
find_package(OpenMP COMPONENTS C)
set(examples ${PROJECT_SOURCE_DIR}/examples)

# Leaves an unchanged file alone, so that it is not compiled again.
function(write_if_different path text)
  file(WRITE ${path}.new "${text}")
  file(COPY_FILE ${path}.new ${path} ONLY_IF_DIFFERENT)
endfunction()

function(build_block name source code)
  if(code MATCHES "int main\\(")
    add_executable(${name} ${source})
  else()
    add_library(${name} OBJECT ${source})
  endif()
  target_link_libraries(${name} PRIVATE logfunnel Threads::Threads)
  logfunnel_strict(${name})
  if(code MATCHES "std::jthread")
    set_target_properties(${name} PROPERTIES CXX_STANDARD 20)
  endif()
  if(NOT code MATCHES "int main\\(")
    target_compile_options(${name} PRIVATE $<$<COMPILE_LANGUAGE:C>:-Wno-missing-prototypes>)
  endif()
  if(code MATCHES "#pragma omp" AND OpenMP_C_FOUND)
    target_link_libraries(${name} PRIVATE OpenMP::OpenMP_C)
  elseif(code MATCHES "#pragma omp")
    target_compile_options(${name} PRIVATE -Wno-unknown-pragmas)
  endif()
endfunction()

function(test_block page name language code text_before text_after)
  if(code MATCHES "^/[*/] ([a-z0-9_]+)\\.${language}")
    set(example ${CMAKE_MATCH_1})
    set(source ${examples}/${example}.${language})
    if(NOT TARGET recipe_${example}) # a second page may show it too
      set(name recipe_${example})
    endif()
  else()
    # Under a #line, so that a compiler's message points into the page.
    string(REGEX MATCHALL "\n" newlines "\n${text_before}")
    list(LENGTH newlines line)
    set(code "#line ${line} \"${page}\"\n${code}")
    set(source ${CMAKE_CURRENT_BINARY_DIR}/${name}.${language})
    write_if_different(${source} "${code}")
  endif()
  build_block(${name} ${source} "${code}")

  if(code MATCHES "int main\\(" AND text_after MATCHES "^[^`]*(`[^`]+`[^`]+)*```text\n([^`]*)```")
    set(shown ${CMAKE_CURRENT_BINARY_DIR}/${name})
    file(WRITE ${shown}.output "${CMAKE_MATCH_2}")
    file(WRITE ${shown}.source "${code}")
    add_test(NAME ${name} COMMAND ${CMAKE_COMMAND} -DPAGE=${page} -DSHOWN=${shown}
      -DSOURCE=${source} "-DEMULATOR=${CMAKE_CROSSCOMPILING_EMULATOR}"
      -DPROGRAM=$<TARGET_FILE:${name}> -P ${CMAKE_CURRENT_SOURCE_DIR}/check_program.cmake)
  elseif(DEFINED example)
    message(SEND_ERROR "${page}: ${example} must be a whole program, and then its output as `text`")
  elseif(code MATCHES "int main\\(")
    add_test(NAME ${name} COMMAND ${name})
    set_tests_properties(${name} PROPERTIES TIMEOUT 60)
  endif()
endfunction()

function(test_page page)
  cmake_path(GET page STEM stem)
  string(TOLOWER ${stem} stem)
  file(READ ${page} text)
  set(fence "```(c|cpp)\n")
  # The first group is greedy, so each round takes the last block. Counting gives it its number.
  while(text MATCHES "^(.*${fence})(.*)$")
    set(before "${CMAKE_MATCH_1}")
    set(language ${CMAKE_MATCH_2})
    set(rest "${CMAKE_MATCH_3}")
    string(REGEX REPLACE "\n *```.*" "\n" code "${rest}")
    string(REGEX MATCH "\n *```(.*)" end "${rest}")
    set(after "${CMAKE_MATCH_1}")
    string(REGEX MATCHALL "${fence}" fences "${before}")
    list(LENGTH fences number)
    test_block(${page} ${stem}_example_${number} ${language} "${code}" "${before}" "${after}")
    string(REGEX REPLACE "${fence}$" "" text "${before}")
  endwhile()
endfunction()

file(GLOB_RECURSE pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*.md)
foreach(page ${pages} ${PROJECT_SOURCE_DIR}/README.md)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page})
  test_page(${page})
endforeach()

file(GLOB sources CONFIGURE_DEPENDS ${examples}/*.c ${examples}/*.cpp)
foreach(source ${sources})
  cmake_path(GET source STEM example)
  if(NOT TARGET recipe_${example})
    message(SEND_ERROR "No page shows ${source}, in a block whose first line names the file")
  endif()
endforeach()

# These include a file of examples/, and try what its own main does not show.
foreach(recipe cache checkpoint crawler knapsack loop periodic retry)
  logfunnel_plain_test(recipe_${recipe}_test ${recipe}_test.c
                       logfunnel test_runner Threads::Threads)
  target_include_directories(recipe_${recipe}_test SYSTEM PRIVATE ${examples})
endforeach()

if(CMAKE_CROSSCOMPILING)
  return()
endif()
find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)
add_test(NAME recipe_merge_test COMMAND Python3::Interpreter -B
         ${CMAKE_CURRENT_SOURCE_DIR}/merge_test.py $<TARGET_FILE:recipe_merge>)
set_tests_properties(recipe_merge_test PROPERTIES TIMEOUT 60)

# The Python program. An ordinary interpreter cannot load a library that has a sanitizer in it.
if(NOT CMAKE_C_FLAGS MATCHES "-fsanitize")
  set(page ${PROJECT_SOURCE_DIR}/docs/languages.md)
  file(READ ${page} text)
  if(NOT text MATCHES "```python\n([^`]*)```\n+```text\n([^`]*)```")
    message(SEND_ERROR "${page} must show binding.py, and then its output as `text`")
  endif()
  set(shown ${CMAKE_CURRENT_BINARY_DIR}/recipe_binding)
  file(WRITE ${shown}.source "${CMAKE_MATCH_1}")
  file(WRITE ${shown}.output "${CMAKE_MATCH_2}")
  add_test(NAME recipe_binding COMMAND ${CMAKE_COMMAND} -DPAGE=${page} -DSHOWN=${shown}
    -DSOURCE=${examples}/binding.py -DPROGRAM=${examples}/binding.py
    -DEMULATOR=${Python3_EXECUTABLE} -P ${CMAKE_CURRENT_SOURCE_DIR}/check_program.cmake)
  set_tests_properties(recipe_binding PROPERTIES
    ENVIRONMENT LD_LIBRARY_PATH=$<TARGET_FILE_DIR:logfunnel>)
endif()
