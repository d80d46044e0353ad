# Installing. Every path that is written out is relative, so the installed tree can be moved.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME core)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/logfunnel)

# Installs the library NAME: its targets and their export, and NAME.pc from the variables
# pc_description, pc_requires and pc_private_libs.
function(logfunnel_install_library name)
  install(TARGETS ${ARGN} EXPORT ${name} INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(EXPORT ${name} NAMESPACE logfunnel:: FILE ${name}-targets.cmake
          DESTINATION ${package_dir})
  file(RELATIVE_PATH pc_includedir ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
  configure_file(${PROJECT_SOURCE_DIR}/cmake/library.pc.in ${PROJECT_BINARY_DIR}/${name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

cmake_path(GET LOGFUNNEL_URCU_LIBRARY PARENT_PATH urcu_dir)
set(pc_description ${PROJECT_DESCRIPTION})
set(pc_private_libs "-L${urcu_dir} -lurcu-bp -lurcu-common -pthread")
logfunnel_install_library(logfunnel logfunnel logfunnel_static)

install(FILES include/logfunnel.h include/logfunnel.hpp TYPE INCLUDE)
install(FILES docs/logfunnel.3 DESTINATION ${CMAKE_INSTALL_MANDIR}/man3)

# Concurrency Kit's lock is compiled in, and its licence asks that binaries carry its notice.
install(FILES ${LOGFUNNEL_CK_INCLUDE_DIR}/../share/doc/libck-dev/copyright TYPE DOC
        RENAME copyright.concurrency-kit OPTIONAL)

# A program built for one version works with every later one.
write_basic_package_version_file(logfunnel-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/logfunnel-config.cmake ${PROJECT_BINARY_DIR}/logfunnel-config-version.cmake
        DESTINATION ${package_dir})

# A component of its own, so that the core package never depends on MPI. The pkg-config file leaves
# MPI's own flags to mpicc.
function(logfunnel_install_mpi)
  set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME mpi)
  set(pc_description "One logfunnel across the ranks of an MPI communicator")
  set(pc_requires logfunnel)
  set(pc_private_libs "")
  logfunnel_install_library(logfunnel-mpi logfunnel-mpi logfunnel-mpi_static)
  install(FILES include/logfunnel_mpi.h TYPE INCLUDE)
endfunction()

if(MPI_C_FOUND)
  logfunnel_install_mpi()
endif()
