/* Making and unmaking the parts of a queue. */
#include "funnel/funnel.h"

#include "platform/rcu.h"

#include <string.h>

/* The stripes by hash, by number, and their published ranks, each on lines of its own. */
static size_t array_bytes(unsigned stripes)
{
    return lf_round_up(stripes * sizeof(uint64_t), LF_CACHE_LINE);
}

static size_t ceilings_for(unsigned stripes)
{
    return lf_max(stripes / LF_STRIPES_PER_CEILING, 1);
}

static size_t queue_bytes(unsigned stripes)
{
    return sizeof(logfunnel) + 3 * array_bytes(stripes) +
           ceilings_for(stripes) * sizeof(lf_ceiling);
}

static void take_settings(logfunnel *queue, const logfunnel_config *config)
{
    lf_geometry_init(&queue->geometry, config);
    queue->seed = config->seed != 0 ? config->seed : lf_system_seed();
    queue->inversion = config->order == LOGFUNNEL_MIN_FIRST ? UINT64_MAX : 0;
    queue->second_inversion = ~queue->inversion;
    if (lf_has(lf_funnel_traits(queue), LF_STAMPS)) {
        queue->second_inversion = config->ties == LOGFUNNEL_TIES_OLDEST_FIRST ? 0 : UINT64_MAX;
    }
    queue->locality = config->locality_bits < 64 ? UINT64_MAX << config->locality_bits : 0;
    queue->items.bracket = config->max_size != 0 ? &queue->bracket : NULL;
    atomic_init(&queue->bracket.limit, config->max_size);
    queue->on_drop = config->on_drop;
    queue->drop_context = config->drop_context;
    queue->key_of = config->key_of;
    queue->value_context = config->value_context;
}

/* A queue with its settings, and with no part that needs further memory. */
static logfunnel *allocate_queue(const logfunnel_config *config)
{
    unsigned stripes = lf_geometry_stripes(config);
    lf_memory memory;
    lf_memory_init(&memory, config->allocator);
    logfunnel *queue = lf_memory_allocate(&memory, queue_bytes(stripes));
    if (queue == NULL) {
        return NULL;
    }
    memset(queue, 0, queue_bytes(stripes));
    queue->arena.memory = memory;
    char *arrays = (char *)(queue + 1);
    queue->numbered = (void *)(arrays + array_bytes(stripes));
    queue->published = (void *)(arrays + 2 * array_bytes(stripes));
    for (unsigned number = 0; number < stripes; number++) {
        atomic_init(&queue->published[number], LF_RANK_FLOOR);
    }
    take_settings(queue, config);
    lf_lock_init(&queue->arena.lock);
    lf_lock_init(&queue->trim_lock);
    lf_lock_init(&queue->evict_lock);
    lf_lock_init(&queue->search_lock);
    lf_top_init(&queue->top, (void *)(arrays + 3 * array_bytes(stripes)), ceilings_for(stripes),
                lf_funnel_traits(queue));
    lf_waiters_init(&queue->waiters, &queue->top.ceilings[0].rank, lf_funnel_traits(queue));
    return queue;
}

lf_stripe *lf_funnel_add_stripe(logfunnel *queue, uint64_t first, uint64_t last)
{
    lf_stripe *stripe = NULL;
    lf_lock_acquire(&queue->top.lock);
    unsigned number = lf_funnel_stripe_count(queue);
    LF_ASSERT(number < queue->geometry.stripes);
    size_t width = lf_max(lf_tournament_width(number + 1), queue->top.bounds->width);
    if (lf_tournament_resize(queue->top.bounds, width, lf_funnel_traits(queue),
                             &queue->arena.memory)) {
        stripe = lf_stripe_create(first, last, &queue->geometry, &queue->arena);
    }
    if (stripe != NULL) {
        stripe->number = number;
        queue->numbered[number] = stripe;
        atomic_store_explicit(&queue->stripe_count, number + 1, memory_order_release);
    }
    lf_lock_release(&queue->top.lock);
    return stripe;
}

void lf_funnel_route_to(logfunnel *queue, lf_stripe *stripe)
{
    size_t last = lf_scale(stripe->table.last_hash, queue->geometry.stripes);
    for (size_t i = lf_scale(stripe->table.first_hash, queue->geometry.stripes); i <= last; i++) {
        atomic_store_explicit(&queue->stripes[i], stripe, memory_order_release);
    }
}

static bool build_parts(logfunnel *queue)
{
    lf_stripe *stripe = lf_funnel_add_stripe(queue, 0, UINT64_MAX);
    if (stripe == NULL) {
        return false;
    }
    lf_funnel_route_to(queue, stripe);
    lf_lock_release(&lf_location_table_guess(&stripe->table, 0)->lock);
    return lf_thread_slots_init(&queue->items.slots, &queue->geometry, &queue->arena.memory);
}

logfunnel *lf_funnel_create(const logfunnel_config *config)
{
    logfunnel *queue = lf_rcu_prepare() ? allocate_queue(config) : NULL;
    if (queue != NULL && !build_parts(queue)) {
        lf_funnel_destroy(queue);
        return NULL;
    }
    return queue;
}

void lf_funnel_destroy(logfunnel *queue)
{
    lf_arena *arena = &queue->arena;
    for (unsigned number = 0; number < lf_funnel_stripe_count(queue); number++) {
        lf_stripe_destroy(queue->numbered[number], &queue->geometry, arena);
    }
    lf_arena_free(arena, lf_arena_drain(arena));
    lf_waiters_destroy(&queue->waiters);
    lf_tournament_destroy(queue->top.bounds, lf_funnel_traits(queue), &arena->memory);
    lf_thread_slots_destroy(&queue->items.slots, &arena->memory);
    lf_memory_release(&arena->memory, queue, queue_bytes(queue->geometry.stripes));
}
