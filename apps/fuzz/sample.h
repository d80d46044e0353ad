/* What the libFuzzer targets share. */
#ifndef FUZZ_SAMPLE_H
#define FUZZ_SAMPLE_H

#include <stddef.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Gives the path of a file in memory that holds `data` until the next call. */
const char *sample_store(const uint8_t *data, size_t size);

#endif
