# The folders 0.1 and 0.2 hold the headers of those releases, without their comments.
# The MPI programs are built with the other MPI tests.
add_library(old_programs_fence STATIC fence.c)
target_link_libraries(old_programs_fence PUBLIC test_runner)
logfunnel_strict(old_programs_fence)

# Makes a test of today's library that finds the headers of `release` before today's.
function(old_program name release source)
  logfunnel_plain_test(${name} ${source} logfunnel ${ARGN})
  target_include_directories(${name} BEFORE PRIVATE ${release})
  # What is tested is the calls that it makes, and optimising templates is slow.
  target_compile_options(${name} PRIVATE $<$<COMPILE_LANGUAGE:CXX>:-O0>)
endfunction()

old_program(old_program_0_1 0.1 core_0_1_test.c old_programs_fence)
old_program(old_program_0_2 0.2 core_0_2_test.c old_programs_fence)
target_sources(old_program_0_2 PRIVATE core_0_1_test.c)

# The C++ headers are compiled into users' binaries, so each program is built with the headers of
# its own release. It must also still compile with today's.
foreach(minor 1 2)
  old_program(old_cxx_0_${minor} 0.${minor} cxx_0_${minor}_test.cpp)
  old_program(old_cxx_0_${minor}_rebuilt ${PROJECT_SOURCE_DIR}/include cxx_0_${minor}_test.cpp)
endforeach()

logfunnel_plain_test(old_checkpoints checkpoint_test.c logfunnel test_runner)
target_include_directories(old_checkpoints PRIVATE ..)
target_include_directories(old_checkpoints SYSTEM PRIVATE ${PROJECT_SOURCE_DIR}/examples)
