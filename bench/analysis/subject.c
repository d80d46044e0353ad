#include "subject.h"

#include "funnel/funnel.h"
#include "trace.h"

enum { BATCH = 1024 };

void subject_check(logfunnel_status status)
{
    sample_require(status == LOGFUNNEL_OK, logfunnel_strerror(status));
}

logfunnel *subject_create(size_t size, unsigned depth)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.expected_size = size;
    config.levels = depth;
    config.threads = 1;
    config.seed = sample_draw();
    logfunnel *queue = NULL;
    subject_check(logfunnel_create(&config, &queue));

    logfunnel_item items[BATCH];
    for (size_t first = 0; first < size; first += BATCH) {
        size_t count = lf_min(size - first, BATCH);
        for (size_t i = 0; i < count; i++) {
            items[i] = (logfunnel_item){first + i, sample_draw()};
        }
        subject_check(logfunnel_apply(queue, LOGFUNNEL_OP_INSERT, items, count, NULL));
    }
    return queue;
}

uint64_t subject_priority(logfunnel *queue, uint64_t id)
{
    uint64_t priority = 0;
    subject_check(logfunnel_get(queue, id, &priority));
    return priority;
}

/* The items below the node at `level` on the way to `id`. Its base heaps have adjacent places. */
static size_t items_below(const logfunnel *queue, uint64_t id, unsigned level)
{
    lf_traits traits = lf_funnel_traits(queue);
    uint64_t hash = lf_funnel_hash(queue, id, traits);
    const lf_stripe *stripe = lf_funnel_stripe(queue, hash);
    size_t span = (size_t)1 << queue->geometry.level[level].span_bits;
    size_t first = lf_location_table_find(&stripe->table, hash)->place / span * span;
    size_t items = 0;
    for (size_t place = first; place < first + span; place++) {
        items += lf_pool_heap(&stripe->pool, &queue->geometry, place, traits)->count;
    }
    return items;
}

static logfunnel_status perform(logfunnel *queue, operation op, logfunnel_item item)
{
    switch (op) {
    case INSERT:
        return logfunnel_insert(queue, item.id, item.priority);
    case DELETE:
        return logfunnel_remove(queue, item.id, NULL);
    default:
        return logfunnel_update(queue, item.id, item.priority);
    }
}

void subject_count(logfunnel *queue, operation op, logfunnel_item item, sample *sums)
{
    unsigned depth = queue->geometry.levels;
    size_t child_items[LOGFUNNEL_MAX_LEVELS] = {0};
    for (unsigned level = 0; level < depth; level++) {
        child_items[level] = items_below(queue, item.id, level);
    }
    trace_start();
    subject_check(perform(queue, op, item));
    trace_totals steps = trace_read();

    sums->calls++;
    sums->comparisons +=
        (double)(1 + (LF_ARITY - 1) * steps.matches + (LF_SLOTS - 1) * steps.elections);
    if (steps.resizes != 0) {
        return;
    }
    sums->plain_calls++;
    for (unsigned level = 1; level <= depth; level++) {
        sample_note(&sums->level[level], op, child_items[level - 1], steps.replays[level] != 0);
    }
}
