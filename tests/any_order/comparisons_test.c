/* How often `compare` runs, with base heaps of the real size. */
#include <stdio.h>

#include "shelf.h"

enum { ENTRIES = 100000, PAIRS = 5000, MOST_CALLS_PER_PAIR = 80 };

static int count_call(void *context, uint64_t a, uint64_t b)
{
    ++*(size_t *)context;
    return (a > b) - (a < b);
}

/* Each pushed value is a random distance after the popped one, so the values keep their spread. */
static size_t calls_per_pair(unsigned threads, bool has_prefix)
{
    size_t calls = 0;
    struct generator generator = {1};
    struct rig rig;
    rig_open(&rig, CONFIG(.order = LOGFUNNEL_MIN_FIRST, .ties = LOGFUNNEL_TIES_BY_COMPARE,
                          .flags = LOGFUNNEL_WITH_VALUES, .threads = threads, .compare = count_call,
                          .value_context = &calls));
    logfunnel_entry popped = {0};
    for (size_t i = 0; i < ENTRIES + PAIRS; i++) {
        calls = i == ENTRIES ? 0 : calls;
        uint64_t value = popped.value + generator_below(&generator, UINT32_MAX);
        assert_status(logfunnel_push_value(rig.queue, has_prefix ? value >> 8 : 0, value, NULL),
                      LOGFUNNEL_OK);
        if (i >= ENTRIES) {
            uint64_t before = popped.value;
            popped = rig_take_one(&rig, 0);
            assert_that(popped.value >= before);
        }
    }
    size_t per_pair = calls / PAIRS;
    printf("threads = %u, %s: %.2f calls\n", threads, has_prefix ? "a prefix" : "equal priorities",
           (double)calls / PAIRS);
    rig_close(&rig);
    return per_pair;
}

Test(comparisons, a_push_and_a_pop_need_few)
{
    cr_assert_lt(calls_per_pair(1, false), MOST_CALLS_PER_PAIR);
    cr_assert_lt(calls_per_pair(64, false), MOST_CALLS_PER_PAIR);
}

Test(comparisons, a_prefix_in_the_priority_saves_nearly_all)
{
    cr_assert_eq(calls_per_pair(1, true), 0);
}
