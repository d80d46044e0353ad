/* Memory follows the items, counted in the allocator's bytes. The build sets PEAK_ITEMS. */
#include "twin.h"

enum { SURVIVORS = 1000, TRIMMED_PERCENT = 5, LIVE_ITEMS = 20000, BYTES_PER_ITEM = 48 };

/* Too large for a model, so only the queue and the allocator of a twin are used. */
static void open_for(struct twin *twin, size_t expected_size)
{
    logfunnel_config config = twin_shape(TWIN_MIN_FIRST);
    config.threads = 2;
    config.expected_size = expected_size;
    twin_open(twin, config);
}

static void add(struct twin *twin, uint64_t id)
{
    uint64_t priority = generator_next(&(struct generator){id});
    assert_status(logfunnel_insert(twin->queue, id, priority), LOGFUNNEL_OK);
}

static void finish(struct twin *twin, size_t size)
{
    cr_assert_eq(logfunnel_size(twin->queue), size);
    assert_status(logfunnel_clear(twin->queue), LOGFUNNEL_OK);
    twin_close(twin);
}

static void check_trim_after_burst(size_t expected_size)
{
    struct twin twin;
    open_for(&twin, expected_size);
    for (uint64_t id = 0; id < PEAK_ITEMS; id++) {
        add(&twin, id);
    }
    size_t peak = twin.memory.bytes;
    for (uint64_t id = SURVIVORS; id < PEAK_ITEMS; id++) {
        assert_status(logfunnel_remove(twin.queue, id, NULL), LOGFUNNEL_OK);
    }
    assert_status(logfunnel_trim(twin.queue), LOGFUNNEL_OK);
    assert_status(logfunnel_validate(twin.queue), LOGFUNNEL_OK);
    size_t left = twin.memory.bytes;
    cr_assert_lt(left, peak / 100 * TRIMMED_PERCENT, "%zu of %zu bytes are left", left, peak);
    finish(&twin, SURVIVORS);
}

Test(footprint, trim_returns_an_unexpected_burst)
{
    check_trim_after_burst(0);
}

Test(footprint, trim_returns_an_expected_burst)
{
    check_trim_after_burst(PEAK_ITEMS);
}

Test(footprint, cancelled_entries_keep_nothing)
{
    struct twin twin;
    open_for(&twin, 0);
    size_t empty = twin.memory.bytes;
    for (uint64_t id = 0; id < PEAK_ITEMS; id++) {
        add(&twin, id);
        assert_status(logfunnel_remove(twin.queue, id, NULL), LOGFUNNEL_OK);
    }
    cr_assert_eq(twin.memory.bytes, empty);
    finish(&twin, 0);
}

/* Each new id replaces the oldest, or the best. */
static void check_churn(enum call_kind removal)
{
    struct twin twin;
    open_for(&twin, LIVE_ITEMS);
    for (uint64_t id = 0; id < LIVE_ITEMS + UINT64_C(2) * PEAK_ITEMS; id++) {
        add(&twin, id);
        if (id >= LIVE_ITEMS) {
            struct call call = {.kind = removal, .id = id - LIVE_ITEMS};
            assert_status(call_run(twin.queue, call).status, LOGFUNNEL_OK);
        }
    }
    size_t bytes = twin.memory.bytes;
    cr_assert_lt(bytes, (size_t)LIVE_ITEMS * BYTES_PER_ITEM, "%zu bytes", bytes);
    finish(&twin, LIVE_ITEMS);
}

Test(footprint, churn_by_removal_needs_no_trim)
{
    check_churn(CALL_REMOVE);
}

Test(footprint, churn_by_pop_needs_no_trim)
{
    check_churn(CALL_POP);
}
