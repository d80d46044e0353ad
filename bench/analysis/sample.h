/* What the counting experiments share: random draws, the theory, and the sums they print. */
#ifndef ANALYSIS_SAMPLE_H
#define ANALYSIS_SAMPLE_H

#include <logfunnel.h>

/* Inserts come last, because they alone are not undone. */
typedef enum operation { DELETE, DECREASE, INCREASE, INSERT, OPERATIONS } operation;

extern const char *const operation_names[OPERATIONS];

typedef struct level_sums {
    double updates;
    double predicted;
    double child_items;
} level_sums;

typedef struct sample {
    double calls;
    double comparisons;
    double plain_calls; /* those without a split or merge; `level` covers only these */
    level_sums level[LOGFUNNEL_MAX_LEVELS + 1];
} sample;

/* A small queue is built many times over, so that no one draw of its priorities shows. */
typedef struct sample_plan {
    size_t queues;
    size_t calls; /* of each operation on each queue */
} sample_plan;

sample_plan sample_plan_for(size_t size);

/* The next of a fixed sequence of uniform numbers. */
uint64_t sample_draw(void);

/* Uniform below `old` for a decrease, above it for an increase, and 0 for a delete. */
uint64_t sample_new_priority(operation op, uint64_t old);

/* Notes a call that went to a child of `items` items, and whether it updated the metaheap. */
void sample_note(level_sums *sums, operation op, size_t items, bool updated);

void sample_header(void);
void sample_print(const sample *sums, const char *name, size_t size, unsigned depth);

_Noreturn void sample_fail(const char *what);

/* Ends the program with a message unless `holds`. */
static inline void sample_require(bool holds, const char *what)
{
    if (!holds) {
        sample_fail(what);
    }
}

#endif
