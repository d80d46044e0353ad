/* A progress line on standard error, if that is a terminal and the work lasts. */
#ifndef REACTIONS_PROGRESS_H
#define REACTIONS_PROGRESS_H

#include <stdbool.h>
#include <stdint.h>

/* One thread at a time may use it. */
typedef struct progress_line {
    uint64_t due_ns;
    bool shown;
} progress_line;

progress_line progress_start(void);

/* Shows the run under way, counted from 0, and its simulated time, unless it is too soon. */
void progress_show(progress_line *progress, uint64_t run, uint64_t runs, double time);

void progress_erase(progress_line *progress);

#endif
