/* The order of queues with `compare`, `key_of` or both, through every way in and out. */
#include "shelf.h"

/* More than 64, from which on a LEAVE needs memory. */
enum { COUNT = 150, SOME = 70 };

static struct shelf shelf;
static logfunnel_entry sorted[COUNT];
static logfunnel_entry taken[COUNT];

static void free_words(const logfunnel_entry *entries, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        word_free(&shelf.words, entries[i].value);
    }
}

static void expect_take(unsigned flags, size_t count)
{
    assert_that(rig_take(&shelf.rig, REQUEST(.flags = flags), taken, SOME) == SOME);
    for (size_t i = 0; i < SOME; i++) {
        assert_that(same_entry(taken[i], sorted[flags & WORST ? count - 1 - i : i]));
    }
}

Test(compare, both_ends_and_the_best_k_follow_the_whole_order)
{
    for (unsigned kind = 0; kind < SHELF_KINDS; kind++) {
        shelf_open_kind(&shelf, kind, 0);
        shelf_fill(&shelf, sorted, COUNT);
        expect_take(LEAVE, COUNT);
        expect_take(LEAVE | WORST, COUNT);
        expect_take(WORST, COUNT);
        free_words(taken, SOME);
        assert_status(logfunnel_trim(shelf.queue), LOGFUNNEL_OK);
        expect_take(0, COUNT - SOME);
        free_words(taken, SOME);
        assert_status(logfunnel_reserve(shelf.queue, COUNT), LOGFUNNEL_OK);
        shelf_drain(&shelf, sorted + SOME, COUNT - 2 * SOME);
        shelf_close(&shelf);
    }
}

Test(compare, eviction_keeps_the_best_of_a_batch)
{
    for (unsigned kind = 0; kind < SHELF_KINDS; kind++) {
        /* The ids of keys, which break the last ties, are the same in two queues of one seed. */
        uint64_t best[SOME];
        shelf_open_kind(&shelf, kind, 0);
        shelf_fill(&shelf, sorted, COUNT);
        for (size_t i = 0; i < SOME; i++) {
            best[i] = word_number(&shelf.words, sorted[i].value);
        }
        shelf_close(&shelf);

        logfunnel_status results[COUNT];
        shelf_open_kind(&shelf, kind, SOME);
        for (size_t n = 0; n < COUNT; n++) {
            taken[n] = shelf_nth(&shelf, n);
        }
        assert_status(logfunnel_apply_entries(shelf.queue, LOGFUNNEL_OP_PUT, taken, COUNT, results),
                      LOGFUNNEL_FULL);
        for (size_t n = 0; n < COUNT; n++) {
            free_words(&taken[n], results[n] == LOGFUNNEL_FULL);
        }
        for (size_t i = 0; i < SOME; i++) {
            sorted[i] = taken[best[i]];
        }
        shelf_drain(&shelf, sorted, SOME);
        shelf_close(&shelf);
    }
}

Test(compare, a_new_value_at_the_same_priority_moves_the_entry)
{
    for (unsigned kind = 0; kind < SHELF_KINDS; kind++) {
        shelf_open_kind(&shelf, kind, 0);
        shelf_fill(&shelf, sorted, COUNT);
        for (size_t i = 0; i < COUNT; i++) {
            uint64_t old = sorted[i].value;
            sorted[i].value =
                word_numbered(&shelf.words, i * 7 % 31, word_number(&shelf.words, old));
            if (i % 2 == 0) {
                assert_status(shelf_store(&shelf, LOGFUNNEL_OP_UPDATE, &sorted[i]), LOGFUNNEL_OK);
                continue;
            }
            struct script script = {.verdict = LOGFUNNEL_STORE, .writes = sorted[i]};
            assert_status(logfunnel_modify(shelf.queue, sorted[i].id, follow_script, &script),
                          LOGFUNNEL_OK);
            word_free(&shelf.words, old);
        }
        assert_that(shelf.words.drops == COUNT / 2);
        shelf_sort(&shelf, sorted, COUNT);
        shelf_drain(&shelf, sorted, COUNT);
        shelf_close(&shelf);
    }
}

static logfunnel_status offer(uint64_t priority, uint64_t rank)
{
    logfunnel_entry entry = {1, priority, 0, word_numbered(&shelf.words, rank, 1)};
    return shelf_store(&shelf, LOGFUNNEL_OP_OFFER, &entry);
}

Test(compare, an_offer_must_win_in_the_whole_order)
{
    for (unsigned kind = 0; kind < 4; kind++) {
        shelf_open(&shelf, kind / 2 ? WORDS_BOTH : WORDS_COMPARE,
                   CONFIG(.order = (logfunnel_order)(kind % 2)));
        uint64_t better = shelf.rig.config.order == LOGFUNNEL_MAX_FIRST ? 6 : 4;
        uint64_t worse = 10 - better;
        assert_status(offer(5, 5), LOGFUNNEL_OK);
        assert_status(offer(5, 5), LOGFUNNEL_UNCHANGED);
        assert_status(offer(5, worse), LOGFUNNEL_UNCHANGED);
        assert_status(offer(worse, better), LOGFUNNEL_UNCHANGED);
        assert_status(offer(5, better), LOGFUNNEL_OK);
        assert_status(offer(better, worse), LOGFUNNEL_OK);
        logfunnel_entry kept = rig_take_one(&shelf.rig, LEAVE);
        assert_that(kept.priority == better && word_rank(&shelf.words, kept.value) == worse);
        assert_status(logfunnel_offer(shelf.queue, kept.id, better), LOGFUNNEL_UNCHANGED);
        shelf_close(&shelf);
    }
}

static bool free_batch(void *context, const logfunnel_entry *entries, size_t count)
{
    uint64_t *latest = context;
    for (size_t i = 0; i < count; i++) {
        bool is_min_first = shelf.rig.config.order == LOGFUNNEL_MIN_FIRST;
        assert_that(is_min_first ? entries[i].priority >= *latest : entries[i].priority <= *latest);
        *latest = entries[i].priority;
    }
    free_words(entries, count);
    return true;
}

Test(compare, limits_and_slacks_look_at_the_priority_alone)
{
    for (unsigned kind = 0; kind < SHELF_KINDS; kind++) {
        shelf_open_kind(&shelf, kind, 0);
        shelf_fill(&shelf, sorted, COUNT);
        uint64_t best = sorted[0].priority;
        size_t ties = 0;
        while (sorted[ties].priority == best) {
            ties++;
        }
        logfunnel_request request = REQUEST(.flags = LIMITED | LEAVE, .limit = best);
        assert_that(rig_take(&shelf.rig, request, taken, COUNT) == ties);
        request = REQUEST(.flags = LIMITED | RELAXED, .limit = best, .slack = UINT64_MAX);
        for (size_t count; (count = rig_take(&shelf.rig, request, taken, 5)) != 0; ties -= count) {
            free_words(taken, count);
        }
        assert_that(ties == 0 && rig_take_one(&shelf.rig, LEAVE).priority != best);
        assert_status(logfunnel_work_entries(shelf.queue, 0, free_batch, &best), LOGFUNNEL_OK);
        assert_that(shelf.words.alive == 0);
        shelf_close(&shelf);
    }
}

/* Each add is refused its first allocation, then its second, and so on until it succeeds. */
Test(compare, an_add_without_memory_leaves_no_trace_of_its_value)
{
    for (unsigned kind = 0; kind < SHELF_KINDS; kind++) {
        shelf_open_kind(&shelf, kind, 0);
        size_t refusals = 0;
        for (size_t n = 0; n < COUNT; n++) {
            logfunnel_status status = LOGFUNNEL_NO_MEMORY;
            for (size_t granted = 0; status == LOGFUNNEL_NO_MEMORY; granted++) {
                assert_that(logfunnel_size(shelf.queue) == n);
                refusals += granted != 0;
                counting_allocator_fail_after(&shelf.rig.memory, granted);
                sorted[n] = shelf_nth(&shelf, n);
                status =
                    shelf_store(&shelf, n % 2 ? LOGFUNNEL_OP_PUSH : LOGFUNNEL_OP_PUT, &sorted[n]);
            }
            assert_status(status, LOGFUNNEL_OK);
        }
        assert_that(refusals != 0 && shelf.words.drops == 0);
        counting_allocator_fail_after(&shelf.rig.memory, 0);
        shelf_sort(&shelf, sorted, COUNT);
        shelf_drain(&shelf, sorted, COUNT);
        shelf_close(&shelf);
    }
}
