/* The arena uses blocks again at once, and frees them only when asked, and huge pages only whole.
 */
#include "twin.h"

#include "stripe/arena.h"

enum {
    SMALL = 2 * LF_CACHE_LINE,
    ROWS_PER_PAGE = 3,
    ROW = LF_HUGE_PAGE / (ROWS_PER_PAGE + 1),
    /* A queue that holds this much cuts its rows from huge pages. */
    BALLAST = 4 * LF_HUGE_PAGE,
};

struct rig {
    lf_arena arena;
    struct counting_allocator allocator;
};

/* With `ballast`, the arena counts as that much larger than it is. */
static void rig_open(struct rig *rig, size_t ballast)
{
    *rig = (struct rig){0};
    counting_allocator_init(&rig->allocator);
    lf_memory_init(&rig->arena.memory, &rig->allocator.interface);
    rig->arena.memory.bytes += ballast;
    lf_lock_init(&rig->arena.lock);
}

/* Gives the bytes that are still out. */
static size_t free_spares(struct rig *rig)
{
    lf_arena_free(&rig->arena, lf_arena_drain(&rig->arena));
    return rig->allocator.bytes;
}

static lf_block *allocate(struct rig *rig, lf_block_kind kind, size_t bytes)
{
    lf_block *block = lf_arena_allocate(&rig->arena, kind, bytes);
    cr_assert_neq(block, NULL);
    cr_assert_eq((uintptr_t)block % LF_CACHE_LINE, 0);
    return block;
}

static void give_rows(struct rig *rig, lf_block **rows, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        lf_arena_give_back(&rig->arena, LF_GROUP_ROW, rows[i]);
    }
}

/* A late reader may still be in it, and must find there the kind of thing that it expects. */
Test(arena, reuses_a_block_as_it_was_for_the_same_kind_and_size)
{
    struct rig rig;
    rig_open(&rig, 0);
    lf_block *small = allocate(&rig, LF_DIRECTORY, SMALL);
    lf_block *large = allocate(&rig, LF_DIRECTORY, SMALL + SMALL);
    ((char *)small)[SMALL - 1] = 7;
    lf_arena_give_back(&rig.arena, LF_DIRECTORY, small);
    lf_arena_give_back(&rig.arena, LF_DIRECTORY, large);
    cr_assert_eq(lf_arena_reuse(&rig.arena, LF_LONE_GROUP, SMALL), NULL);
    cr_assert_eq(lf_arena_reuse(&rig.arena, LF_DIRECTORY, SMALL), small);
    cr_assert_eq(((char *)small)[SMALL - 1], 7);
    cr_assert_eq(lf_arena_reuse(&rig.arena, LF_DIRECTORY, SMALL), NULL);
    cr_assert_eq(free_spares(&rig), SMALL);
    lf_arena_give_back(&rig.arena, LF_DIRECTORY, small);
    cr_assert_eq(free_spares(&rig), 0);
}

/* The grace period lies between the two. */
Test(arena, a_drain_takes_blocks_off_offer_but_frees_none)
{
    struct rig rig;
    rig_open(&rig, 0);
    for (lf_block_kind kind = 0; kind < LF_BLOCK_KINDS; kind++) {
        lf_arena_give_back(&rig.arena, kind, allocate(&rig, kind, SMALL));
    }
    lf_block *drained = lf_arena_drain(&rig.arena);
    for (lf_block_kind kind = 0; kind < LF_BLOCK_KINDS; kind++) {
        cr_assert_eq(lf_arena_reuse(&rig.arena, kind, SMALL), NULL);
    }
    cr_assert_eq(rig.allocator.bytes, (size_t)LF_BLOCK_KINDS * SMALL);
    lf_arena_free(&rig.arena, drained);
    cr_assert_eq(rig.allocator.bytes, 0);
}

Test(arena, frees_a_huge_page_only_when_all_its_rows_are_spare)
{
    struct rig rig;
    rig_open(&rig, BALLAST);
    lf_block *rows[ROWS_PER_PAGE + 1];
    for (size_t i = 0; i <= ROWS_PER_PAGE; i++) {
        rows[i] = allocate(&rig, LF_GROUP_ROW, ROW);
        cr_assert_eq(rig.allocator.bytes, (1 + i / ROWS_PER_PAGE) * LF_HUGE_PAGE);
        cr_assert(i % ROWS_PER_PAGE == 0 || (char *)rows[i] >= (char *)rows[i - 1] + ROW);
    }
    give_rows(&rig, rows, ROWS_PER_PAGE - 1);
    /* A second drain must not count them twice. */
    cr_assert_eq(free_spares(&rig), (size_t)2 * LF_HUGE_PAGE);
    cr_assert_eq(free_spares(&rig), (size_t)2 * LF_HUGE_PAGE);
    lf_block *again = lf_arena_reuse(&rig.arena, LF_GROUP_ROW, ROW);
    cr_assert(again == rows[0] || again == rows[1]);
    give_rows(&rig, &rows[ROWS_PER_PAGE - 1], 1);
    cr_assert_eq(free_spares(&rig), (size_t)2 * LF_HUGE_PAGE);
    give_rows(&rig, &again, 1);
    cr_assert_eq(free_spares(&rig), LF_HUGE_PAGE);
    cr_assert_eq(lf_arena_reuse(&rig.arena, LF_GROUP_ROW, ROW), NULL);
    give_rows(&rig, &rows[ROWS_PER_PAGE], 1);
    cr_assert_eq(free_spares(&rig), 0);
}

Test(arena, cuts_no_more_from_a_huge_page_that_it_has_drained)
{
    struct rig rig;
    rig_open(&rig, BALLAST);
    for (unsigned i = 0; i < 2; i++) {
        lf_block *row = allocate(&rig, LF_GROUP_ROW, ROW);
        cr_assert_eq(rig.allocator.bytes, LF_HUGE_PAGE);
        give_rows(&rig, &row, 1);
        cr_assert_eq(free_spares(&rig), 0);
    }
}

Test(arena, goes_on_after_memory_ran_out)
{
    for (size_t ballast = 0; ballast <= BALLAST; ballast += BALLAST) {
        struct rig rig;
        rig_open(&rig, ballast);
        counting_allocator_fail_after(&rig.allocator, 0);
        cr_assert_eq(lf_arena_allocate(&rig.arena, LF_GROUP_ROW, ROW), NULL);
        counting_allocator_recover(&rig.allocator);
        lf_block *row = allocate(&rig, LF_GROUP_ROW, ROW);
        cr_assert_eq(rig.allocator.bytes, ballast != 0 ? LF_HUGE_PAGE : ROW);
        give_rows(&rig, &row, 1);
        cr_assert_eq(free_spares(&rig), 0);
    }
}
