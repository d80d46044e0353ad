# A spin is counted in pauses. With no instruction that takes time, it would be far too short.
set(pause_x86_64 pause)
set(pause_aarch64 isb)
set(pause ${pause_${PROCESSOR}})
if(NOT pause)
  message("Skipped: no pause instruction is known for ${PROCESSOR}")
  return()
endif()

execute_process(COMMAND ${OBJDUMP} --disassemble ${LIBRARY}
  OUTPUT_VARIABLE code COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCH "<lf_spin>:\n([^\n]+\n)+" spin "${code}")
if(NOT spin MATCHES "\t${pause}")
  message(FATAL_ERROR "lf_spin has no ${pause} instruction:\n${spin}")
endif()
