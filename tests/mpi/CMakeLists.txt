# Only the release and debug presets have MPI. Open MPI's own leaks would fail LeakSanitizer, so the
# counting allocator checks for ours.
add_library(mpi_objects OBJECT
  entries_test.c failure_test.c order_test.c refusal_test.c threads_test.c world.c
  ../old_programs/mpi_0_1_test.c ../old_programs/mpi_0_2_test.c)
target_link_libraries(mpi_objects PUBLIC old_programs_fence test_runner test_support MPI::MPI_C)
logfunnel_strict(mpi_objects)

add_executable(mpi_shared)
target_link_libraries(mpi_shared PRIVATE mpi_objects logfunnel-mpi)
foreach(ranks 1 3 4 5)
  logfunnel_mpi_test(mpi_ranks_${ranks} ${ranks} $<TARGET_FILE:mpi_shared>)
endforeach()

add_executable(mpi_static)
target_link_libraries(mpi_static PRIVATE mpi_objects logfunnel-mpi_static)
logfunnel_mpi_test(mpi_ranks_2 2 $<TARGET_FILE:mpi_static>)

# The install test runs this program. Here it gets the warnings and the lint.
add_library(mpi_user OBJECT ../install/mpi/ranks.c)
target_link_libraries(mpi_user PRIVATE logfunnel-mpi)
logfunnel_strict(mpi_user)
