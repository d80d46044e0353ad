/* Making and unmaking the parts of a queue. */
#include "funnel/funnel.h"

#include "platform/system.h"

#include <string.h>

/* So few stripes are made with the queue, since its first handful of items would make them. */
enum { FEW_STRIPES = 8 };

static size_t queue_bytes(const lf_geometry *geometry)
{
    return sizeof(logfunnel) + geometry->stripes * sizeof(lf_stripe *);
}

static void take_settings(logfunnel *queue, const logfunnel_config *config)
{
    queue->seed = config->seed != 0 ? config->seed : lf_system_seed();
    queue->inversion = config->order == LOGFUNNEL_MIN_FIRST ? UINT64_MAX : 0;
    queue->second_inversion = queue->inversion;
    if (queue->geometry.traits & LF_STAMPS) {
        queue->second_inversion = config->ties == LOGFUNNEL_TIES_OLDEST_FIRST ? UINT64_MAX : 0;
    }
    queue->locality = config->locality_bits < 64 ? UINT64_MAX << config->locality_bits : 0;
    queue->items = (lf_item_count){.limit = config->max_size, .bracket = &queue->bracket};
    queue->on_drop = config->on_drop;
    queue->drop_context = config->drop_context;
}

/* A queue with its settings, and every part zeroed. */
static logfunnel *allocate_queue(const logfunnel_config *config)
{
    lf_geometry geometry = lf_geometry_choose(config);
    lf_memory memory;
    lf_memory_init(&memory, config->allocator);
    logfunnel *queue = lf_memory_allocate(&memory, queue_bytes(&geometry));
    if (queue == NULL) {
        return NULL;
    }
    memset(queue, 0, queue_bytes(&geometry));
    queue->memory = memory;
    queue->geometry = geometry;
    take_settings(queue, config);
    lf_lock_init(&queue->trim_lock);
    lf_lock_init(&queue->birth_lock);
    lf_lock_init(&queue->evict_lock);
    lf_waiters_init(&queue->waiters, &queue->top.ceiling);
    return queue;
}

lf_stripe *lf_funnel_make_stripe_locked(logfunnel *queue, uint64_t index)
{
    LF_ASSERT(lf_lock_is_held(&queue->birth_lock));
    unsigned wrapped = (unsigned)index & (queue->geometry.stripes - 1);
    lf_stripe *stripe = lf_funnel_stripe(queue, wrapped);
    if (stripe == NULL) {
        stripe = lf_stripe_create(wrapped, &queue->geometry, &queue->memory);
        lf_race_window();
        atomic_store_explicit(&queue->stripes[wrapped], stripe, memory_order_release);
    }
    return stripe;
}

lf_stripe *lf_funnel_make_stripe(logfunnel *queue, uint64_t index)
{
    lf_stripe *stripe = lf_funnel_stripe(queue, index);
    if (stripe == NULL) {
        lf_lock_acquire(&queue->birth_lock);
        stripe = lf_funnel_make_stripe_locked(queue, index);
        lf_lock_release(&queue->birth_lock);
    }
    return stripe;
}

static bool build_parts(logfunnel *queue)
{
    const lf_geometry *geometry = &queue->geometry;
    for (unsigned i = 0; geometry->stripes <= FEW_STRIPES && i < geometry->stripes; i++) {
        if (lf_funnel_make_stripe(queue, i) == NULL) {
            return false;
        }
    }
    /* A descent of an empty queue follows the floor's id, so its stripe is needed at once. */
    for (lf_end end = LF_BEST; end < lf_traits_ends(geometry->traits); end++) {
        uint64_t id = lf_key_id(lf_key_at_end(LF_KEY_FLOOR, end, geometry->traits));
        uint64_t index = lf_funnel_stripe_index(queue, id, lf_hash(queue->seed, id));
        if (lf_funnel_make_stripe(queue, index) == NULL) {
            return false;
        }
    }
    return lf_top_init(&queue->top, geometry, &queue->memory) &&
           lf_thread_slots_init(&queue->items.slots, geometry, &queue->memory);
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
    for (unsigned i = 0; i < queue->geometry.stripes; i++) {
        lf_stripe *stripe = lf_funnel_stripe(queue, i);
        if (stripe != NULL) {
            lf_stripe_destroy(stripe, &queue->geometry, &queue->memory);
        }
    }
    lf_waiters_destroy(&queue->waiters);
    lf_top_destroy(&queue->top, &queue->geometry, &queue->memory);
    lf_thread_slots_destroy(&queue->items.slots, &queue->memory);
    lf_memory_release(&queue->memory, queue, queue_bytes(&queue->geometry));
}
