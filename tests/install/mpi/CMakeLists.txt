# A user's project that finds an installed logfunnel-mpi. Its program is in the last of LANGUAGES.
cmake_minimum_required(VERSION 3.21)
set(LANGUAGES C CACHE STRING "The languages of the project")
project(user ${LANGUAGES})
list(GET LANGUAGES -1 language)
set_source_files_properties(ranks.c PROPERTIES LANGUAGE ${language})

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
