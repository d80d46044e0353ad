#include "funnel/keys.h"

#include "heaps/siphash.h"

#include <string.h>

/* In the test build for collisions, keys collide if they begin with the same byte. */
#ifdef LF_COLLIDING_KEYS
#define MOST_HASHED_BYTES 1
#else
#define MOST_HASHED_BYTES SIZE_MAX
#endif

bool lf_keys_are_equal(logfunnel_key a, logfunnel_key b)
{
    return a.size == b.size && (a.size == 0 || memcmp(a.data, b.data, a.size) == 0);
}

static uint64_t hash_of(const logfunnel *queue, logfunnel_key key)
{
    const uint64_t secret[2] = {queue->seed, lf_mix(queue->seed, UINT64_MAX)};
    return lf_siphash(secret, key.data, lf_min(key.size, MOST_HASHED_BYTES)) & ~LF_COLLISION_MASK;
}

lf_position lf_keys_look_up(logfunnel *queue, logfunnel_key key)
{
    lf_traits traits = lf_funnel_traits(queue);
    uint64_t hash = hash_of(queue, key);
    lf_base_heap *heap = lf_lookup_lock(queue, hash, traits);
    /* Number 0 is left out, so that no id is 0. */
    uint64_t numbers_in_use = 1;
    for (uint32_t mask = lf_base_heap_candidates(heap, hash); mask != 0; mask &= mask - 1) {
        unsigned slot = lf_lowest_bit(mask);
        lf_record record = lf_base_heap_read(heap, slot, traits);
        if ((record.id & ~LF_COLLISION_MASK) != hash) {
            continue;
        }
        if (lf_keys_are_equal(lf_keys_of(queue, record.value), key)) {
            return (lf_position){record.id, heap, slot};
        }
        numbers_in_use |= UINT64_C(1) << (record.id & LF_COLLISION_MASK);
    }
    return (lf_position){hash | lf_lowest_bit(~numbers_in_use), heap, LF_NO_SLOT};
}
