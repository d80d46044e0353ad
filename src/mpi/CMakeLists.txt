# `core` is the build of logfunnel to link. Only its public header is in reach.
function(logfunnel_mpi_library name kind core)
  add_library(${name} ${kind} best.c queue.c route.c vote.c)
  add_library(logfunnel::${name} ALIAS ${name})
  logfunnel_strict(${name})
  set_target_properties(${name} PROPERTIES
    OUTPUT_NAME logfunnel-mpi C_VISIBILITY_PRESET hidden POSITION_INDEPENDENT_CODE ON)
  # Once installed, the package adds MPI for whichever languages the user's project has.
  target_link_libraries(${name} PUBLIC ${core} $<BUILD_INTERFACE:MPI::MPI_C>)
endfunction()

logfunnel_mpi_library(logfunnel-mpi_static STATIC logfunnel_static)

logfunnel_mpi_library(logfunnel-mpi SHARED logfunnel)
set(exports ${CMAKE_CURRENT_SOURCE_DIR}/logfunnel-mpi.map)
target_link_options(logfunnel-mpi PRIVATE LINKER:--version-script=${exports})
set_target_properties(logfunnel-mpi PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
  LINK_DEPENDS ${exports} INSTALL_RPATH $ORIGIN)
