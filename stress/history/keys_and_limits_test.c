/* The checker on compare, keys, max_size and the stop token. See checker_test.c. */
#include "harness.h"
#include "sketch.h"
#include "support/meaning.h"

enum { VALUES = LOGFUNNEL_WITH_VALUES };

static struct step *insert(struct when when, logfunnel_entry entry)
{
    return sketch_entry(when, CALL_INSERT, entry, LOGFUNNEL_OK);
}

static struct step *bare(struct when when, unsigned kind)
{
    return sketch_entry(when, kind, ENTRY(0, 0, 0, 0), LOGFUNNEL_OK);
}

static void compare_breaks_a_tie_before_the_id(void)
{
    /* The value 6 compares as larger than 7 and 14, which tie. */
    const logfunnel_entry entries[] = {{3, 5, 0, 6}, {1, 5, 0, 7}, {2, 5, 0, 14}};
    for (size_t first = 0; first < 3; first++) {
        for (unsigned order = 0; order < 2; order++) {
            sketch_begin(QUEUE(.order = (logfunnel_order)order, .ties = LOGFUNNEL_TIES_BY_COMPARE,
                               .flags = VALUES));
            for (unsigned i = 0; i < 3; i++) {
                insert(AT(i, 0, 1), entries[i]);
            }
            sketch_take(AT(0, 2, 3), (logfunnel_request){0}, 1, &entries[first]);
            harness_check(sketch_is_legal() == (first == order));
        }
    }
}

static void a_key_has_one_entry_and_one_id(void)
{
    sketch_begin(QUEUE(.flags = VALUES, .key_of = meaning_key_of));
    insert(AT(0, 0, 1), ENTRY(1, 5, 0, 7));
    struct step *rival = insert(AT(1, 2, 3), ENTRY(2, 5, 0, 7 + MEANING_KEYS));
    harness_check(!sketch_is_legal());
    rival->result.status = LOGFUNNEL_EXISTS;
    harness_check(!sketch_is_legal());
    rival->result.entry.id = 1;
    harness_check(sketch_is_legal());
    /* Another key may neither be taken for it, nor get its id. */
    rival->given.value = rival->result.entry.value = 8;
    harness_check(!sketch_is_legal());
    rival->result.status = LOGFUNNEL_OK;
    harness_check(!sketch_is_legal());
    rival->result.entry.id = 9;
    harness_check(sketch_is_legal());
}

static void only_an_overlapping_add_goes_by_the_old_limit(void)
{
    for (uint64_t start = 3; start <= 5; start += 2) {
        sketch_begin(QUEUE(.max_size = 2));
        insert(AT(0, 0, 1), ENTRY(1, 5, 0, 0));
        bare(AT(0, 2, 4), STEP_LIMIT)->expected = 1;
        sketch_entry(AT(0, 5, 6), CALL_INSERT, ENTRY(2, 5, 0, 0), LOGFUNNEL_FULL);
        sketch_entry(AT(0, 7, 8), CALL_GET, ENTRY(3, 0, 0, 0), LOGFUNNEL_NOT_FOUND);
        insert(AT(1, start, 9), ENTRY(3, 5, 0, 0));
        harness_check(sketch_is_legal() == (start == 3));
    }
}

static void a_lower_limit_drops_just_the_worst(void)
{
    /* Each bit stands for the drop of one entry. */
    for (unsigned drops = 0; drops < 4; drops++) {
        sketch_begin(QUEUE(.max_size = 2, .flags = LOGFUNNEL_WITH_EVICTION));
        insert(AT(0, 0, 1), ENTRY(1, 1, 0, 0));
        insert(AT(1, 0, 1), ENTRY(2, 2, 0, 0));
        bare(AT(0, 2, 3), STEP_LIMIT)->expected = 1;
        for (uint64_t id = 1; id <= 2; id++) {
            if (drops & id) {
                sketch_drop(bare(AT(0, 2, 3), STEP_SHED), ENTRY(id, id, 0, 0));
            }
        }
        bare(AT(0, 2, 3), STEP_FITS);
        harness_check(sketch_is_legal() == (drops == 1));
    }
}

static void an_add_times_out_with_room_only_behind_another(void)
{
    for (uint64_t timeout_ns = 0; timeout_ns < 2; timeout_ns++) {
        for (uint64_t start = 1; start <= 3; start += 2) {
            sketch_begin(QUEUE(.max_size = 2));
            insert(AT(0, 0, 2), ENTRY(1, 5, 0, 0))->request.timeout_ns = timeout_ns;
            struct step *late = insert(AT(1, start, 4), ENTRY(2, 5, 0, 0));
            late->request.timeout_ns = 1;
            late->result.status = LOGFUNNEL_TIMED_OUT;
            harness_check(sketch_is_legal() == (timeout_ns != 0 && start == 1));
        }
    }
}

static void a_take_is_stopped_after_the_stop_and_not_before(void)
{
    const logfunnel_request request = {.stop = &sketch.stop};
    for (uint64_t start = 0; start <= 4; start += 2) {
        sketch_begin(QUEUE(0));
        bare(AT(0, 2, 3), STEP_STOP);
        struct step *take = sketch_take(AT(1, start, start + 1), request, 0, NULL);
        harness_check(sketch_is_legal() == (start != 4));
        take->result.status = LOGFUNNEL_STOPPED;
        harness_check(sketch_is_legal() == (start != 0));
        take->request.stop = NULL;
        harness_check(!sketch_is_legal());
    }
}

void test_keys_and_limits(void)
{
    compare_breaks_a_tie_before_the_id();
    a_key_has_one_entry_and_one_id();
    only_an_overlapping_add_goes_by_the_old_limit();
    a_lower_limit_drops_just_the_worst();
    an_add_times_out_with_room_only_behind_another();
    a_take_is_stopped_after_the_stop_and_not_before();
}
