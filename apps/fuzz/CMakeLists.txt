# Compiled here so that they stay sound and linted. scripts/fuzz links them with libFuzzer.
add_library(fuzz_targets OBJECT graph.c model.c sample.c)
target_link_libraries(fuzz_targets PRIVATE examples_common)
logfunnel_strict(fuzz_targets)
