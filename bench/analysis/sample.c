#include "sample.h"

#include "heaps/hash.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    MOST_CALLS = 200000,
    /* Inserts stay, so this keeps the queue within 2% of its size. */
    ITEMS_PER_CALL = 50,
    LEAST_ITEMS = 1000000,
};

const char *const operation_names[OPERATIONS] = {"delete", "decrease", "increase", "insert"};

sample_plan sample_plan_for(size_t size)
{
    return (sample_plan){.queues = lf_max(LEAST_ITEMS / size, 1),
                         .calls = lf_min(size / ITEMS_PER_CALL, MOST_CALLS)};
}

uint64_t sample_draw(void)
{
    static uint64_t drawn;
    return lf_mix(lf_mix(++drawn ^ 2, UINT64_MAX) ^ 1, UINT64_MAX);
}

uint64_t sample_new_priority(operation op, uint64_t old)
{
    /* A fraction of 53 bits, because a remainder would favour the low end of so wide a range. */
    double fraction = (double)(sample_draw() >> 11) * 0x1p-53;
    switch (op) {
    case DECREASE:
        return (uint64_t)(fraction * (double)old);
    case INCREASE:
        return UINT64_MAX - (uint64_t)(fraction * (double)(UINT64_MAX - old));
    case INSERT:
        return sample_draw();
    default:
        return 0;
    }
}

static double harmonic(size_t m)
{
    double sum = 0;
    for (; m > 0; m--) {
        sum += 1 / (double)m;
    }
    return sum;
}

void sample_note(level_sums *sums, operation op, size_t items, bool updated)
{
    size_t rivals = op == INSERT ? items + 1 : items;
    sums->predicted += (op == INCREASE ? harmonic(items) : 1) / (double)rivals;
    sums->child_items += (double)items;
    sums->updates += updated;
}

void sample_header(void)
{
    puts("operation,size,depth,level,calls,child_items,measured,predicted,comparisons");
}

void sample_print(const sample *sums, const char *name, size_t size, unsigned depth)
{
    double calls = sums->plain_calls;
    for (unsigned level = 1; level <= depth; level++) {
        const level_sums *at = &sums->level[level];
        printf("%s,%zu,%u,%u,%.0f,%.4g,%.4g,%.4g,%.4g\n", name, size, depth, level, calls,
               at->child_items / calls, at->updates / calls, at->predicted / calls,
               sums->comparisons / sums->calls);
    }
}

void sample_fail(const char *what)
{
    fprintf(stderr, "logfunnel-analysis: %s\n", what);
    exit(EXIT_FAILURE);
}
