# A user's project that builds logfunnel as a part of itself, and checks that it does no harm.
cmake_minimum_required(VERSION 3.21)
project(user C)

include(FetchContent)
FetchContent_Declare(logfunnel GIT_REPOSITORY ${REPOSITORY} GIT_TAG main)

set(BUILD_TESTING ON)
function(describe_settings result)
  get_directory_property(options COMPILE_OPTIONS)
  get_directory_property(definitions COMPILE_DEFINITIONS)
  get_property(languages GLOBAL PROPERTY ENABLED_LANGUAGES)
  list(REMOVE_ITEM languages NONE)
  string(JOIN "|" settings "${CMAKE_C_FLAGS}" "${CMAKE_BUILD_TYPE}" "${CMAKE_C_STANDARD}"
         "${BUILD_SHARED_LIBS}" "${options}" "${definitions}" "${languages}")
  set(${result} "${settings}" PARENT_SCOPE)
endfunction()

describe_settings(before)
FetchContent_MakeAvailable(logfunnel)
describe_settings(after)
if(NOT before STREQUAL after)
  message(FATAL_ERROR "logfunnel changed its parent's settings from '${before}' to '${after}'")
endif()

add_executable(shared example.c)
target_link_libraries(shared PRIVATE logfunnel::logfunnel)
