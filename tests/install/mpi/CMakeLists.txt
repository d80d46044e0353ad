# A user's project that finds an installed logfunnel-mpi.
cmake_minimum_required(VERSION 3.21)
project(user C)

find_package(logfunnel 0.1 REQUIRED COMPONENTS mpi)

add_executable(shared ranks.c)
target_link_libraries(shared PRIVATE logfunnel::logfunnel-mpi)

add_executable(static ranks.c)
target_link_libraries(static PRIVATE logfunnel::logfunnel-mpi_static)

enable_testing()
include(${MPIRUN_FILE})
foreach(program shared static by_pkg_config)
  logfunnel_mpi_test(${program} 2 ${PROJECT_BINARY_DIR}/${program})
endforeach()
