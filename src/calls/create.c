/* Making, destroying and measuring a queue. */
#include "calls/sized.h"
#include "funnel/funnel.h"

static bool functions_suit(const logfunnel_config *config)
{
    return (config->compare != NULL) == (config->ties == LOGFUNNEL_TIES_BY_COMPARE) &&
           (config->flags & LOGFUNNEL_WITH_VALUES ||
            (config->compare == NULL && config->key_of == NULL));
}

static bool is_in_range(const logfunnel_config *config)
{
    const unsigned known_flags =
        LOGFUNNEL_WITH_VALUES | LOGFUNNEL_WITH_BOTH_ENDS | LOGFUNNEL_WITH_EVICTION;
    const logfunnel_allocator *allocator = config->allocator;
    return (unsigned)config->order <= LOGFUNNEL_MIN_FIRST &&
           (unsigned)config->ties <= LOGFUNNEL_TIES_BY_COMPARE && functions_suit(config) &&
           config->levels <= LOGFUNNEL_MAX_LEVELS && config->locality_bits <= 64 &&
           (config->flags & ~known_flags) == 0 &&
           (config->max_size != 0 || !(config->flags & LOGFUNNEL_WITH_EVICTION)) &&
           (allocator == NULL || (allocator->allocate != NULL && allocator->release != NULL));
}

logfunnel_status logfunnel_create(const logfunnel_config *config, logfunnel **queue)
{
    if (queue == NULL) {
        return LOGFUNNEL_INVALID;
    }
    *queue = NULL;
    logfunnel_config settings = LOGFUNNEL_CONFIG_INIT;
    if (!lf_sized_read(config, &settings, sizeof settings) || !is_in_range(&settings)) {
        return LOGFUNNEL_INVALID;
    }
    if (settings.key_of != NULL) {
        settings.locality_bits = 0;
    }
    *queue = lf_funnel_create(&settings);
    return *queue != NULL ? LOGFUNNEL_OK : LOGFUNNEL_NO_MEMORY;
}

void logfunnel_destroy(logfunnel *queue)
{
    if (queue == NULL) {
        return;
    }
    /* Waiters should have left. One that has not must not make this wait for ever. */
    if (lf_waiters_are_present(&queue->waiters)) {
        logfunnel_close(queue);
    }
    lf_calls_await_end(&queue->items.slots);
    if (queue->on_drop != NULL) {
        /* on_drop may call the queue. The close refuses its adds and ends its waits. */
        logfunnel_close(queue);
        do {
            logfunnel_clear(queue);
        } while (logfunnel_size(queue) != 0);
        lf_calls_await_end(&queue->items.slots);
    }
    lf_funnel_destroy(queue);
}

size_t logfunnel_size(const logfunnel *queue)
{
    return queue != NULL ? lf_item_count_size(&queue->items) : 0;
}

static void count_nodes(const lf_geometry *geometry, lf_stripe *stripe, size_t *nodes)
{
    lf_lock_acquire(&stripe->metaheap.lock);
    nodes[0] += stripe->table.heaps;
    for (unsigned level = 1; level < geometry->levels; level++) {
        nodes[level] += ((stripe->pool.places - 1) >> geometry->level[level].span_bits) + 1;
    }
    lf_lock_release(&stripe->metaheap.lock);
}

logfunnel_status logfunnel_get_stats(logfunnel *queue, logfunnel_stats *stats)
{
    if (queue == NULL || stats == NULL || !lf_sized_is_set(stats->struct_size)) {
        return LOGFUNNEL_INVALID;
    }
    logfunnel_stats all = {
        .struct_size = stats->struct_size,
        .size = lf_item_count_size(&queue->items),
        .bytes = lf_memory_bytes(&queue->arena.memory),
        .levels = queue->geometry.levels,
        .stripes = queue->geometry.stripes,
    };
    lf_starvation_gate_pass(&queue->gate);
    for (unsigned number = 0; number < lf_funnel_stripe_count(queue); number++) {
        count_nodes(&queue->geometry, queue->numbered[number], all.nodes);
    }
    all.nodes[all.levels] = all.stripes;
    /* Fields of a newer header read as zero. */
    memset(stats, 0, all.struct_size);
    memcpy(stats, &all, lf_min(all.struct_size, sizeof all));
    return LOGFUNNEL_OK;
}
