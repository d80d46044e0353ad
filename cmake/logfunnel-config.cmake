# find_package(logfunnel) gives the targets logfunnel::logfunnel and logfunnel::logfunnel_static.
# COMPONENTS mpi adds logfunnel::logfunnel-mpi and logfunnel::logfunnel-mpi_static.

include(CMakeFindDependencyMacro)
find_dependency(Threads)
include(${CMAKE_CURRENT_LIST_DIR}/logfunnel-targets.cmake)

if(mpi IN_LIST logfunnel_FIND_COMPONENTS
   AND EXISTS ${CMAKE_CURRENT_LIST_DIR}/logfunnel-mpi-targets.cmake)
  # Not find_dependency, which would fail the whole package for an optional component.
  find_package(MPI QUIET COMPONENTS C)
  if(MPI_C_FOUND)
    include(${CMAKE_CURRENT_LIST_DIR}/logfunnel-mpi-targets.cmake)
    set(logfunnel_mpi_FOUND TRUE)
  endif()
endif()

foreach(component IN LISTS logfunnel_FIND_COMPONENTS)
  if(NOT logfunnel_${component}_FOUND AND logfunnel_FIND_REQUIRED_${component})
    set(logfunnel_FOUND FALSE)
    set(logfunnel_NOT_FOUND_MESSAGE
        "the component '${component}', or a library that it needs, is not installed")
  endif()
endforeach()
