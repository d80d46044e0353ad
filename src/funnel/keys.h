/*
 * Finding an entry by the user's key, with no table but the one for ids.
 *
 * In such a queue an id is its own hash. Its upper bits are the key's hash, and the lowest few tell
 * apart keys that collide. No split parts ids that differ only in those, so a lookup locks one base
 * heap, and compares bytes where the rest agrees.
 */
#ifndef LF_KEYS_H
#define LF_KEYS_H

#include "funnel/lookup.h"

/* More than the keys that one base heap holds. Even two collide only once in 2^59 pairs. */
#define LF_COLLISION_MASK UINT64_C(31)

static inline logfunnel_key lf_keys_of(const logfunnel *queue, uint64_t value)
{
    return queue->key_of(queue->value_context, value);
}

static inline bool lf_keys_are_usable(const logfunnel *queue, logfunnel_key key)
{
    return queue->key_of != NULL && (key.data != NULL || key.size == 0);
}

bool lf_keys_are_equal(logfunnel_key a, logfunnel_key b);

/* The position's hash is the id of the key's entry, or else the one that a new entry should get. */
lf_position lf_keys_look_up(logfunnel *queue, logfunnel_key key);

#endif
