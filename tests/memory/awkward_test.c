/* Patterns in ids and priorities cost about as much memory as random ones, and every call works. */
#include "twin.h"

#include "internals/unhash.h"

#include <stdlib.h>
#include <string.h>

enum {
    ITEMS = 4000,
    SEED = 42,
    /* For random items. An item is 16 bytes, and the 4-slot test build has the most overhead. */
    MAX_BYTES_PER_ITEM = 128,
    /* Of the bytes for random items. */
    PATTERN_PERCENT = 125,
    /* Idle stripes keep their first group, and hashes in order split base heaps unevenly. */
    CROWDED_PERCENT = 200,
};

typedef logfunnel_item (*pattern)(uint64_t n);

static uint64_t scramble(uint64_t n)
{
    return generator_next(&(struct generator){n});
}

static logfunnel_item item_with_hash(uint64_t hash)
{
    uint64_t id = unhash(SEED, hash);
    if (lf_hash(SEED, id) != hash) {
        cr_assert_fail("this no longer inverts lf_hash");
    }
    return (logfunnel_item){id, scramble(id)};
}

static logfunnel_item random_items(uint64_t n)
{
    return (logfunnel_item){scramble(n), scramble(~n)};
}

static logfunnel_item sequential_ids(uint64_t n)
{
    return (logfunnel_item){n, scramble(n)};
}

static logfunnel_item aligned_pointers(uint64_t n)
{
    return (logfunnel_item){UINT64_C(0x7f0000000000) + n * 4096, scramble(n)};
}

static logfunnel_item high_bits_only(uint64_t n)
{
    return (logfunnel_item){n << 52, scramble(n)};
}

static logfunnel_item equal_priorities(uint64_t n)
{
    return (logfunnel_item){scramble(n), 0};
}

static logfunnel_item ascending(uint64_t n)
{
    return (logfunnel_item){n, n};
}

static logfunnel_item descending(uint64_t n)
{
    return (logfunnel_item){~n, ~n};
}

static logfunnel_item lowest_hashes(uint64_t n)
{
    return item_with_hash(n);
}

static logfunnel_item highest_hashes(uint64_t n)
{
    return item_with_hash(~n);
}

/* The highest bits of a hash choose the stripe, and bits 24 to 39 the tag and the slot. */
static logfunnel_item same_stripe_and_tag(uint64_t n)
{
    return item_with_hash(UINT64_C(0x500000abcd000000) | scramble(n) >> 44 << 40 | n);
}

static logfunnel_item same_top_stripe_and_tag(uint64_t n)
{
    return item_with_hash(UINT64_C(0x555555abcd000000) | n << 12);
}

/* Turns each priority round, and removes every other item. */
static void update_and_remove(logfunnel *queue, pattern make)
{
    for (uint64_t n = 0; n < ITEMS; n++) {
        assert_status(logfunnel_update(queue, make(n).id, ~make(n).priority), LOGFUNNEL_OK);
    }
    for (uint64_t n = 0; n < ITEMS; n += 2) {
        assert_status(logfunnel_remove(queue, make(n).id, NULL), LOGFUNNEL_OK);
    }
    assert_status(logfunnel_validate(queue), LOGFUNNEL_OK);
}

static int compare_items(const void *left, const void *right)
{
    const logfunnel_item *a = left;
    const logfunnel_item *b = right;
    if (a->priority != b->priority) {
        return a->priority > b->priority ? -1 : 1;
    }
    return (a->id > b->id) - (a->id < b->id);
}

static void pop_the_rest(logfunnel *queue, pattern make)
{
    static logfunnel_item expected[ITEMS / 2];
    static logfunnel_item popped[ITEMS / 2];
    for (uint64_t i = 0; i < ITEMS / 2; i++) {
        expected[i] = make(2 * i + 1);
        expected[i].priority = ~expected[i].priority;
        assert_status(logfunnel_pop(queue, &popped[i]), LOGFUNNEL_OK);
    }
    qsort(expected, ITEMS / 2, sizeof *expected, compare_items);
    cr_assert_eq(memcmp(popped, expected, sizeof popped), 0);
    assert_status(logfunnel_pop(queue, popped), LOGFUNNEL_EMPTY);
    assert_status(logfunnel_validate(queue), LOGFUNNEL_OK);
}

/* Takes the items through their whole life, and returns the bytes held when all were in. */
static size_t bytes_for(pattern make, unsigned levels, unsigned locality_bits)
{
    logfunnel_config config = twin_shape(2 * levels);
    config.seed = SEED;
    config.threads = 2;
    config.locality_bits = locality_bits;
    struct twin twin;
    twin_open(&twin, config);
    for (uint64_t n = 0; n < ITEMS; n++) {
        assert_status(logfunnel_insert(twin.queue, make(n).id, make(n).priority), LOGFUNNEL_OK);
    }
    assert_status(logfunnel_validate(twin.queue), LOGFUNNEL_OK);
    size_t bytes = twin.memory.bytes;
    update_and_remove(twin.queue, make);
    pop_the_rest(twin.queue, make);
    twin_close(&twin);
    return bytes;
}

static void check_patterns(const pattern *patterns, unsigned locality_bits, size_t percent)
{
    for (unsigned levels = 1; levels <= 3; levels += 2) {
        size_t normal = bytes_for(random_items, levels, 0);
        cr_assert_lt(normal / ITEMS, MAX_BYTES_PER_ITEM, "%zu bytes", normal);
        for (size_t i = 0; patterns[i] != NULL; i++) {
            size_t bytes = bytes_for(patterns[i], levels, locality_bits);
            cr_assert_lt(100 * bytes, percent * normal, "pattern %zu, depth %u: %zu bytes, not %zu",
                         i, levels, bytes, normal);
        }
    }
}

Test(awkward, ids)
{
    const pattern patterns[] = {sequential_ids, aligned_pointers, high_bits_only, NULL};
    check_patterns(patterns, 0, PATTERN_PERCENT);
}

Test(awkward, priorities)
{
    const pattern patterns[] = {equal_priorities, ascending, descending, NULL};
    check_patterns(patterns, 0, PATTERN_PERCENT);
}

Test(awkward, every_id_on_one_stripe)
{
    const pattern patterns[] = {sequential_ids, random_items, NULL};
    check_patterns(patterns, 64, CROWDED_PERCENT);
}

Test(awkward, ids_built_to_collide)
{
    const pattern patterns[] = {lowest_hashes, highest_hashes, same_stripe_and_tag,
                                same_top_stripe_and_tag, NULL};
    check_patterns(patterns, 0, CROWDED_PERCENT);
}
