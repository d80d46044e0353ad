/* Today's guide loads the checkpoints of earlier guides, with every entry and its meaning. */
#define RECIPE "checkpoint.c"
#include "docs/recipe.h"

/* The 64-bit words of files that each release wrote with its guide's `save`. They never change. */
static const uint64_t DOUBLES_0_1[][2] = {
    {40, 0x403fffffffffffff}, {30, 0xfe37e43c8800759c}, {10, 0x8000000000000000},
    {50, 0xc004000000000000}, {20, 0xc004000000000000},
};
static const uint64_t INTEGERS_0_1[][2] = {
    {0xffffffffffffffff, 0xffffffffffffffff},
    {3, 0x8000000000000007},
    {0, 0x7ffffffffffffffd},
    {2, 0},
};
static const char HEADER_0_2[16] = "logfunnel saved";
static const uint64_t DOUBLES_OLDEST_FIRST_0_2[][4] = {
    {10, 0xc004000000000000, 2, 11}, {30, 0xc004000000000000, 1, 31},
    {40, 0x403fffffffffffff, 3, 41}, {50, 0xfe37e43c8800759c, 5, 51},
    {20, 0xc004000000000000, 4, 21},
};
static const uint64_t INTEGERS_BY_SECOND_0_2[][4] = {
    {3, 0x8000000000000007, 0, 103},
    {2, 0, 0xffffffffffffffff, 102},
    {0, 0x7ffffffffffffffd, 9, 100},
    {1, 0x7ffffffffffffffd, 4, 101},
};

static void load(logfunnel *queue, const char *header, const void *words, size_t size)
{
    FILE *file = tmpfile();
    cr_assert(file != NULL);
    cr_assert(header == NULL || fwrite(header, sizeof HEADER_0_2, 1, file) == 1);
    cr_assert_eq(fwrite(words, size, 1, file), 1);
    rewind(file);
    cr_assert(restore(queue, file));
    fclose(file);
}

static logfunnel_entry pop(logfunnel *queue, uint64_t id, uint64_t value)
{
    logfunnel_entry entry;
    cr_assert_eq(logfunnel_pop_entry(queue, 0, &entry), LOGFUNNEL_OK);
    cr_assert(entry.id == id && entry.value == value);
    return entry;
}

static void pop_double(logfunnel *queue, uint64_t id, double priority, uint64_t value)
{
    uint64_t code = pop(queue, id, value).priority;
    cr_assert(logfunnel_to_double(code) == priority && logfunnel_from_double(priority) == code);
}

static void pop_integer(logfunnel *queue, uint64_t id, int64_t priority, uint64_t second,
                        uint64_t value)
{
    logfunnel_entry entry = pop(queue, id, value);
    cr_assert_eq(logfunnel_to_int64(entry.priority), priority);
    cr_assert(logfunnel_from_int64(priority) == entry.priority && entry.second == second);
}

static void destroy_empty(logfunnel *queue)
{
    cr_assert_eq(logfunnel_size(queue), 0);
    logfunnel_destroy(queue);
}

Test(old_checkpoint, of_0_1)
{
    logfunnel *queue = queue_create(LOGFUNNEL_MAX_FIRST, LOGFUNNEL_TIES_BY_ID, 0);
    load(queue, NULL, DOUBLES_0_1, sizeof DOUBLES_0_1);
    pop_double(queue, 30, 1e300, 0);
    pop_double(queue, 20, 2.5, 0);
    pop_double(queue, 50, 2.5, 0);
    pop_double(queue, 10, 0.0, 0);
    pop_double(queue, 40, -0.125, 0);
    load(queue, NULL, INTEGERS_0_1, sizeof INTEGERS_0_1);
    pop_integer(queue, UINT64_MAX, INT64_MAX, 0, 0);
    pop_integer(queue, 3, 7, 0, 0);
    pop_integer(queue, 0, -3, 0, 0);
    pop_integer(queue, 2, INT64_MIN, 0, 0);
    destroy_empty(queue);
}

Test(old_checkpoint, of_0_2_with_ties_by_arrival)
{
    logfunnel *queue =
        queue_create(LOGFUNNEL_MAX_FIRST, LOGFUNNEL_TIES_OLDEST_FIRST, LOGFUNNEL_WITH_VALUES);
    load(queue, HEADER_0_2, DOUBLES_OLDEST_FIRST_0_2, sizeof DOUBLES_OLDEST_FIRST_0_2);
    pop_double(queue, 50, 1e300, 51);
    pop_double(queue, 30, 2.5, 31);
    pop_double(queue, 10, 2.5, 11);
    pop_double(queue, 20, 2.5, 21);
    pop_double(queue, 40, -0.125, 41);
    destroy_empty(queue);
}

Test(old_checkpoint, of_0_2_with_second_keys)
{
    logfunnel *queue =
        queue_create(LOGFUNNEL_MIN_FIRST, LOGFUNNEL_TIES_BY_SECOND, LOGFUNNEL_WITH_VALUES);
    load(queue, HEADER_0_2, INTEGERS_BY_SECOND_0_2, sizeof INTEGERS_BY_SECOND_0_2);
    pop_integer(queue, 2, INT64_MIN, UINT64_MAX, 102);
    pop_integer(queue, 1, -3, 4, 101);
    pop_integer(queue, 0, -3, 9, 100);
    pop_integer(queue, 3, 7, 0, 103);
    destroy_empty(queue);
}
