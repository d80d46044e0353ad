/* The experiments. Each prints CSV rows for a queue of `size` items. */
#ifndef ANALYSIS_EXPERIMENTS_H
#define ANALYSIS_EXPERIMENTS_H

#include <stddef.h>

/* The four operations under the paper's assumption: in the library, and in the paper's geometry. */
void counts_run(size_t size, unsigned depth);
void paper_run(size_t size, unsigned depth);

/* Inputs that break the assumption. */
void breakers_run(size_t size, unsigned depth);

/* Nanoseconds for a cache line to pass from one core to another; 0 without a second core. */
double transfer_measure(void);

/* Nanoseconds for the processor's pause instruction. */
double pause_measure(void);

#endif
