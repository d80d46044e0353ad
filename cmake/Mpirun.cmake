# How tests start ranks: on this machine alone, over shared memory and loopback, as any user, and
# on fewer cores than ranks. The options are Open MPI's. `-n RANKS PROGRAM` follows them.
set(LOGFUNNEL_MPIRUN ${MPIEXEC_EXECUTABLE}
  --allow-run-as-root --oversubscribe --bind-to none
  --mca mpi_yield_when_idle 1
  --mca plm isolated
  --mca pml ob1
  --mca btl self,vader
  --mca osc sm
  # Containers often forbid one process to read another's memory.
  --mca btl_vader_single_copy_mechanism none
  --mca oob_tcp_if_include lo
  --mca btl_tcp_if_include lo)

# A test that runs the remaining arguments, a program's path first, on so many ranks.
function(logfunnel_mpi_test name ranks)
  add_test(NAME ${name} COMMAND ${LOGFUNNEL_MPIRUN} -n ${ranks} ${ARGN})
  # Two launchers that start together can race for Open MPI's session folder.
  set_tests_properties(${name} PROPERTIES TIMEOUT 120 RESOURCE_LOCK mpirun)
endfunction()
