set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME mpi)

# All that does not use the queue.
add_library(sssp_mpi_parts STATIC certify.c gather.c part.c partition.c world.c)
target_link_libraries(sssp_mpi_parts PUBLIC sssp_parts MPI::MPI_C)
logfunnel_strict(sssp_mpi_parts)

logfunnel_example(logfunnel-sssp-mpi expand.c main.c rounds.c)
target_link_libraries(logfunnel-sssp-mpi PRIVATE sssp_mpi_parts logfunnel-mpi_static)

# The launcher, a word a line, for the Python tests and scripts/bench-mpi.
list(JOIN LOGFUNNEL_MPIRUN "\n" launcher)
file(WRITE ${PROJECT_BINARY_DIR}/examples/mpirun.txt "${launcher}\n")

if(BUILD_TESTING)
  logfunnel_example_test(sssp_mpi)
  logfunnel_example_test(sssp_mpi_roads data)
  set_tests_properties(sssp_mpi sssp_mpi_roads PROPERTIES RESOURCE_LOCK mpirun)
  # Where and after sssp_roads has unpacked the graphs.
  set_tests_properties(sssp_mpi_roads PROPERTIES
    WORKING_DIRECTORY ${PROJECT_BINARY_DIR}/apps/sssp DEPENDS sssp_roads)

  add_executable(sssp_mpi_certify_test ../tests/sssp_mpi_certify_test.c)
  target_link_libraries(sssp_mpi_certify_test PRIVATE sssp_mpi_parts)
  logfunnel_strict(sssp_mpi_certify_test)
  logfunnel_mpi_test(sssp_mpi_certify 3 $<TARGET_FILE:sssp_mpi_certify_test>)
endif()
