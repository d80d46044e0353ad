/* Where an id lies, or would. For a queue whose shape no other thread is changing. */
#ifndef INTERNALS_PLACES_H
#define INTERNALS_PLACES_H

#include "funnel/funnel.h"

static inline uint64_t hash_of(const logfunnel *queue, uint64_t id)
{
    return lf_funnel_hash(queue, id, lf_funnel_traits(queue));
}

static inline lf_stripe *stripe_of(const logfunnel *queue, uint64_t id)
{
    return lf_funnel_stripe(queue, hash_of(queue, id));
}

static inline lf_base_heap *heap_of(const logfunnel *queue, uint64_t id)
{
    return lf_location_table_find(&stripe_of(queue, id)->table, hash_of(queue, id));
}

#endif
