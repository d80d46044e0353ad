cmake_minimum_required(VERSION 3.21)

# The header is the one place that states the version.
file(STRINGS include/logfunnel.h version_lines REGEX "^#define LOGFUNNEL_VERSION_")
string(REGEX MATCHALL "[0-9]+" version_parts "${version_lines}")
list(JOIN version_parts . version)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS include/logfunnel.h)

project(logfunnel VERSION ${version} LANGUAGES C
        DESCRIPTION "A concurrent indexed priority queue")

include(cmake/Dependencies.cmake)
include(cmake/Warnings.cmake)

add_subdirectory(src)

if(NOT PROJECT_IS_TOP_LEVEL)
  include(cmake/Subproject.cmake)
  return()
endif()

option(BUILD_TESTING "Build the tests and stress programs (needs Criterion)" OFF)
option(LOGFUNNEL_BENCH "Build the benchmarks" OFF)
option(LOGFUNNEL_BUILD_EXAMPLES "Build and install the programs of apps/ (needs zlib)" ON)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

# -DCMAKE_DISABLE_FIND_PACKAGE_MPI=ON leaves out everything that needs MPI.
if(NOT CMAKE_CROSSCOMPILING)
  find_package(MPI COMPONENTS C)
endif()
if(MPI_C_FOUND)
  include(cmake/Mpirun.cmake)
  add_subdirectory(src/mpi)
endif()

include(cmake/Install.cmake)

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(stress)
  if(MPI_C_FOUND)
    add_subdirectory(tests/mpi)
  endif()
endif()
if(LOGFUNNEL_BUILD_EXAMPLES OR LOGFUNNEL_BENCH)
  add_subdirectory(apps)
endif()
if(LOGFUNNEL_BENCH)
  add_subdirectory(bench)
endif()

include(cmake/Package.cmake)
