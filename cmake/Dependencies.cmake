# Finds liburcu and Concurrency Kit, or names the package that is missing.

find_package(Threads REQUIRED)

find_path(LOGFUNNEL_URCU_INCLUDE_DIR urcu/urcu-bp.h)
find_library(LOGFUNNEL_URCU_LIBRARY urcu-bp)
if(NOT LOGFUNNEL_URCU_INCLUDE_DIR OR NOT LOGFUNNEL_URCU_LIBRARY)
  message(FATAL_ERROR "logfunnel needs liburcu 0.11 or later. "
                      "On Debian or Ubuntu: apt-get install liburcu-dev")
endif()

# Only inline functions of Concurrency Kit are used, so there is nothing to link.
find_path(LOGFUNNEL_CK_INCLUDE_DIR ck_spinlock.h)
if(NOT LOGFUNNEL_CK_INCLUDE_DIR)
  message(FATAL_ERROR "logfunnel needs Concurrency Kit. "
                      "On Debian or Ubuntu: apt-get install libck-dev")
endif()
