# Free of Criterion, so that the stress programs can use it. Each program links its own variant of
# the library.
add_library(test_support STATIC
  call.c counting_allocator.c meaning.c model.c player.c ranking.c record.c record_take.c
  rules_take.c rules_write.c step.c transcript.c watch.c word.c)
target_include_directories(test_support PUBLIC
  ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/tests ${PROJECT_SOURCE_DIR}/tests/twin)
logfunnel_strict(test_support)
