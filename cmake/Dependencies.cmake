# Finds liburcu and Concurrency Kit, or names the package that is missing.

find_package(Threads REQUIRED)

find_path(LOGFUNNEL_URCU_INCLUDE_DIR urcu/urcu-bp.h)
find_library(LOGFUNNEL_URCU_LIBRARY urcu-bp)
if(NOT LOGFUNNEL_URCU_INCLUDE_DIR OR NOT LOGFUNNEL_URCU_LIBRARY)
  message(FATAL_ERROR "logfunnel needs liburcu 0.11 or later. "
                      "On Debian or Ubuntu: apt-get install liburcu-dev")
endif()

# Links a build of the library to liburcu. That runs code when a thread exits, so dlclose must leave
# mapped whichever shared object holds the library.
function(logfunnel_link_urcu target)
  get_target_property(type ${target} TYPE)
  if(type STREQUAL "SHARED_LIBRARY")
    target_link_libraries(${target} PRIVATE ${LOGFUNNEL_URCU_LIBRARY})
    target_link_options(${target} PRIVATE LINKER:-z,nodelete)
    return()
  endif()
  # By name, so that the user's linker finds liburcu, and picks its archives under -static.
  cmake_path(GET LOGFUNNEL_URCU_LIBRARY PARENT_PATH folder)
  target_link_libraries(${target} PRIVATE urcu-bp urcu-common)
  target_link_directories(${target} INTERFACE $<BUILD_INTERFACE:${folder}>)
  target_link_options(${target} INTERFACE
    "$<$<NOT:$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>>:LINKER:-z,nodelete>")
endfunction()

option(LOGFUNNEL_VALGRIND "Tell Helgrind and DRD how the library orders threads" OFF)
if(LOGFUNNEL_VALGRIND)
  find_path(LOGFUNNEL_VALGRIND_INCLUDE_DIR valgrind/helgrind.h)
  if(NOT LOGFUNNEL_VALGRIND_INCLUDE_DIR)
    message(FATAL_ERROR "LOGFUNNEL_VALGRIND needs Valgrind's headers. "
                        "On Debian or Ubuntu: apt-get install valgrind")
  endif()
endif()

# Only inline functions of Concurrency Kit are used, so there is nothing to link.
find_path(LOGFUNNEL_CK_INCLUDE_DIR ck_spinlock.h)
if(NOT LOGFUNNEL_CK_INCLUDE_DIR)
  message(FATAL_ERROR "logfunnel needs Concurrency Kit. "
                      "On Debian or Ubuntu: apt-get install libck-dev")
endif()
