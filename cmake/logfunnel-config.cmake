# find_package(logfunnel) gives the targets logfunnel::logfunnel and logfunnel::logfunnel_static.
# COMPONENTS mpi adds logfunnel::logfunnel-mpi and logfunnel::logfunnel-mpi_static.

include(CMakeFindDependencyMacro)
find_dependency(Threads)
include(${CMAKE_CURRENT_LIST_DIR}/logfunnel-targets.cmake)

# Only the project's own languages can find MPI, and from C++ <mpi.h> needs a library of its own.
function(_logfunnel_import_mpi)
  get_property(languages GLOBAL PROPERTY ENABLED_LANGUAGES)
  list(FILTER languages INCLUDE REGEX "^(C|CXX)$")
  # Not find_dependency, which would fail the whole package for an optional component.
  find_package(MPI QUIET COMPONENTS ${languages})
  if(MPI_FOUND)
    include(${CMAKE_CURRENT_LIST_DIR}/logfunnel-mpi-targets.cmake)
    list(TRANSFORM languages PREPEND MPI::MPI_)
    set_property(TARGET logfunnel::logfunnel-mpi logfunnel::logfunnel-mpi_static
                 APPEND PROPERTY INTERFACE_LINK_LIBRARIES ${languages})
    set(logfunnel_mpi_FOUND TRUE PARENT_SCOPE)
  endif()
endfunction()

if(mpi IN_LIST logfunnel_FIND_COMPONENTS
   AND EXISTS ${CMAKE_CURRENT_LIST_DIR}/logfunnel-mpi-targets.cmake)
  _logfunnel_import_mpi()
endif()

foreach(component IN LISTS logfunnel_FIND_COMPONENTS)
  if(NOT logfunnel_${component}_FOUND AND logfunnel_FIND_REQUIRED_${component})
    set(logfunnel_FOUND FALSE)
    set(logfunnel_NOT_FOUND_MESSAGE
        "the component '${component}', or a library that it needs, is not installed")
  endif()
endforeach()
