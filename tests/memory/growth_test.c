/* The structure follows the number of items, up and down, whatever the hints said. */
#include "twin.h"

enum { ITEMS = 6000 };

static logfunnel_stats checked_stats(logfunnel *queue)
{
    logfunnel_stats stats = LOGFUNNEL_STATS_INIT;
    assert_status(logfunnel_validate(queue), LOGFUNNEL_OK);
    assert_status(logfunnel_get_stats(queue, &stats), LOGFUNNEL_OK);
    cr_assert(stats.levels >= 1 && stats.levels <= LOGFUNNEL_MAX_LEVELS);
    cr_assert_eq(stats.nodes[stats.levels], stats.stripes);
    return stats;
}

static void grow_and_shrink(logfunnel *queue, enum call_kind removal)
{
    size_t before = checked_stats(queue).nodes[0];
    for (uint64_t id = 0; id < ITEMS; id++) {
        assert_status(logfunnel_insert(queue, id, id % 100), LOGFUNNEL_OK);
    }
    size_t peak = checked_stats(queue).nodes[0];
    cr_assert_gt(peak, before);
    for (uint64_t id = 0; id < ITEMS; id++) {
        assert_status(call_run(queue, (struct call){.kind = removal, .id = id}).status,
                      LOGFUNNEL_OK);
    }
    size_t after = checked_stats(queue).nodes[0];
    cr_assert_lt(after, peak, "%zu base heaps at the peak, %zu when empty", peak, after);
}

Test(growth, base_heaps_split_and_merge_at_every_depth)
{
    for (unsigned shape = 0; shape < TWIN_SHAPES; shape++) {
        logfunnel_config config = twin_shape(shape);
        logfunnel *queue = NULL;
        assert_status(logfunnel_create(&config, &queue), LOGFUNNEL_OK);
        cr_assert(config.levels == 0 || checked_stats(queue).levels == config.levels);
        grow_and_shrink(queue, CALL_POP);
        grow_and_shrink(queue, CALL_REMOVE);
        logfunnel_destroy(queue);
    }
}
