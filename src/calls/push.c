/*
 * The hash can be undone, so a push picks the base heap first and then an id that leads there.
 *
 *   bits 40 to 63   spread evenly over the base heap's interval, so that it can be split
 *   bits 8 to 39    a serial number, scrambled, which keeps ids from coming twice
 *   bits 0 to 7     the stripe
 *
 * A thread refills the slot that it has just popped, which is in its cache. Otherwise it sweeps
 * through the hashes and fills each base heap on the way. It splits one that it finds full and
 * fills both halves, so each lap halves all intervals alike.
 */
#include "calls/push.h"

#include "calls/write.h"
#include "funnel/change.h"

enum {
    SERIAL_SHIFT = 8,
    SPREAD_SHIFT = 40,
    /* A thread slot takes this many serial numbers at a time. */
    SERIAL_BLOCK = 1024,
    /* Full base heaps that a push passes over before it splits one anyway. */
    MOST_JUMPS = 32,
};

/* Serial numbers wrap at 2^32. A block is given up half way there, so none comes twice in 2^30. */
#define SERIAL_LIFE (UINT64_C(1) << 31)
#define GOLDEN_RATIO UINT64_C(0x9e3779b97f4a7c15)

/* Relaxed: all that matters is that no two threads get the same numbers. */
LF_INLINE uint64_t next_serial(logfunnel *queue, lf_caller self)
{
    if (LF_UNLIKELY(!self.is_owner)) {
        return atomic_fetch_add_explicit(&queue->serials, 1, memory_order_relaxed);
    }
    lf_thread_slot *slot = self.slot;
    uint64_t age = atomic_load_explicit(&queue->serials, memory_order_relaxed) - slot->next_serial;
    if (LF_UNLIKELY(slot->serials_left == 0 || age >= SERIAL_LIFE)) {
        slot->next_serial =
            atomic_fetch_add_explicit(&queue->serials, SERIAL_BLOCK, memory_order_relaxed);
        slot->serials_left = SERIAL_BLOCK;
    }
    slot->serials_left--;
    return slot->next_serial++;
}

/* A hash of that stripe from `first` to `last`, unless they are closer than the spread can tell. */
LF_INLINE uint64_t compose_hash(uint64_t serial, uint64_t first, uint64_t last, uint64_t stripe)
{
    /* Multiples of the golden ratio lie evenly, and its low half, being odd, loses no bit. */
    uint64_t scrambled = serial * GOLDEN_RATIO;
    uint64_t low = (first >> SPREAD_SHIFT) + (first << (64 - SPREAD_SHIFT) != 0);
    uint64_t spread = low + lf_scale(scrambled, (last >> SPREAD_SHIFT) - low);
    return spread << SPREAD_SHIFT | (uint64_t)(uint32_t)scrambled << SERIAL_SHIFT | (uint8_t)stripe;
}

/* Where the place cannot be chosen, or the add may have to evict: an insert like any other. */
static logfunnel_status push_anywhere(logfunnel *queue, logfunnel_entry *entry)
{
    logfunnel_entry attempt = *entry;
    logfunnel_status status = LOGFUNNEL_EXISTS;
    while (status == LOGFUNNEL_EXISTS) {
        uint64_t serial = next_serial(queue, lf_thread_slots_mine(&queue->items.slots));
        attempt.id =
            lf_hash_invert(queue->seed, compose_hash(serial, 0, UINT64_MAX, lf_hash(0, serial)));
        if (attempt.id != 0) {
            status = lf_write_entry(queue, LOGFUNNEL_OP_INSERT,
                                    lf_funnel_address(queue, attempt.id), &attempt);
        }
    }
    entry->id = status == LOGFUNNEL_OK ? attempt.id : entry->id;
    return status;
}

/* The first hint of `stripe` at or just after `hash`. */
static lf_hint hint_from(uint64_t hash, uint64_t stripe)
{
    return lf_hint_at(hash + UINT8_MAX, stripe);
}

/* Moves the sweep on from a base heap that has been filled, and fetches the one after the next. */
static void sweep_on(logfunnel *queue, lf_thread_slot *slot, lf_stripe *stripe, uint64_t first,
                     uint64_t last)
{
    uint64_t next = hint_from(last + 1, stripe->index);
    bool lap_ends = next <= UINT8_MAX;
    lf_hint_store(&slot->sweep, lap_ends ? hint_from(0, stripe->index + 1) : next);
    if (!lap_ends && lf_rcu_enter()) {
        uint64_t ahead = next + (last - first) + (last - first) / 4;
        lf_base_heap_prefetch_all(lf_location_table_guess(&stripe->table, ahead),
                                  queue->geometry.traits);
        lf_rcu_leave();
    }
}

/*
 * Whether a full base heap is better left whole: the directory could not tell its halves apart, or
 * reserved ones elsewhere still have room.
 */
static bool is_better_whole(logfunnel *queue, const lf_stripe *stripe, const lf_base_heap *heap)
{
    size_t reserved = atomic_load_explicit(&queue->reserved, memory_order_relaxed);
    return !lf_location_table_resolves_halves(&stripe->table, heap) ||
           (reserved != 0 && lf_item_count_size(&queue->items) < reserved);
}

/* Locks the sweep's base heap, which is full only if it should be split. NULL without memory. */
static lf_base_heap *lock_swept(logfunnel *queue, lf_caller self, lf_stripe **stripe)
{
    for (unsigned jumps = 0;; jumps++) {
        lf_hint hint = lf_hint_load(&self.slot->sweep);
        *stripe = lf_funnel_make_stripe(queue, hint);
        if (*stripe == NULL) {
            return NULL;
        }
        lf_base_heap *heap = lf_stripe_lock_owner(*stripe, hint, LF_PLAIN);
        if (LF_LIKELY(heap->count < LF_SLOTS) || jumps == MOST_JUMPS ||
            !is_better_whole(queue, *stripe, heap)) {
            return heap;
        }
        lf_lock_release(&heap->lock);
        lf_hint_store(&self.slot->sweep, lf_hash(next_serial(queue, self), hint));
    }
}

/* Locks the base heap of this thread's last pop, once, if the slot is still free. Else NULL. */
LF_INLINE lf_base_heap *lock_vacancy(logfunnel *queue, lf_thread_slot *slot, lf_stripe **stripe)
{
    lf_hint hint = lf_hint_load(&slot->vacancy);
    *stripe = hint != 0 ? lf_funnel_stripe(queue, hint) : NULL;
    if (*stripe == NULL) {
        return NULL;
    }
    lf_hint_store(&slot->vacancy, 0);
    lf_base_heap *heap = lf_stripe_lock_owner(*stripe, hint, LF_PLAIN);
    if (LF_UNLIKELY(heap->count == LF_SLOTS)) {
        lf_lock_release(&heap->lock);
        return NULL;
    }
    return heap;
}

/* Takes over the lock of `heap`. EXISTS means that this serial number gave no id to use there. */
LF_INLINE logfunnel_status push_into(logfunnel *queue, lf_stripe *stripe, lf_base_heap *heap,
                                     uint64_t serial, logfunnel_entry *entry, lf_traits traits)
{
    uint64_t hash = compose_hash(serial, heap->first_hash, heap->last_hash, stripe->index);
    lf_position position = {{stripe, hash}, heap, LF_NO_SLOT};
    logfunnel_entry added = *entry;
    added.id = lf_hash_invert(queue->seed, hash);
    if (LF_UNLIKELY(added.id == 0 || !lf_base_heap_owns(heap, hash) ||
                    lf_base_heap_find(heap, hash, added.id) != LF_NO_SLOT)) {
        return lf_position_unlock(position, LOGFUNNEL_EXISTS);
    }
    lf_effects effects = {0};
    logfunnel_status status = lf_change_add(queue, position, added, traits, &effects);
    if (LF_UNLIKELY(status == LOGFUNNEL_FULL)) {
        return lf_position_unlock(position, status);
    }
    entry->id = status == LOGFUNNEL_OK ? added.id : entry->id;
    lf_effects_run(queue, &effects);
    return status;
}

LF_INLINE logfunnel_status push(logfunnel *queue, logfunnel_entry *entry, lf_traits traits)
{
    if (LF_UNLIKELY(queue->locality != UINT64_MAX || traits & LF_EVICTS)) {
        return push_anywhere(queue, entry);
    }
    lf_caller self = lf_thread_slots_mine(&queue->items.slots);
    lf_stripe *stripe = NULL;
    lf_starvation_gate_pass(&queue->gate);
    lf_base_heap *heap = lock_vacancy(queue, self.slot, &stripe);
    bool sweeps = heap == NULL;
    heap = sweeps ? lock_swept(queue, self, &stripe) : heap;
    if (LF_UNLIKELY(heap == NULL)) {
        return lf_funnel_refusal(queue);
    }
    uint64_t first = heap->first_hash;
    uint64_t last = heap->last_hash;
    unsigned count = heap->count;
    logfunnel_status status =
        push_into(queue, stripe, heap, next_serial(queue, self), entry, traits);
    if (sweeps && count == LF_SLOTS) {
        /* It has been split. The lower half is next. */
        lf_hint_store(&self.slot->sweep, hint_from(first, stripe->index));
    } else if (sweeps &&
               (status == LOGFUNNEL_OK ? count + 1 == LF_SLOTS : status == LOGFUNNEL_EXISTS)) {
        sweep_on(queue, self.slot, stripe, first, last);
    }
    return LF_LIKELY(status != LOGFUNNEL_EXISTS) ? status : push_anywhere(queue, entry);
}

logfunnel_status lf_push(logfunnel *queue, logfunnel_entry *entry)
{
    if (!lf_funnel_keeps(queue, *entry)) {
        return LOGFUNNEL_INVALID;
    }
    lf_traits traits = queue->geometry.traits;
    return LF_CALL_WITH(traits, push, queue, entry);
}

logfunnel_status logfunnel_push(logfunnel *queue, uint64_t priority, uint64_t *id)
{
    if (queue == NULL) {
        return LOGFUNNEL_INVALID;
    }
    logfunnel_entry entry = {0, priority, 0, 0};
    logfunnel_status status =
        queue->geometry.traits == LF_PLAIN ? push(queue, &entry, LF_PLAIN) : lf_push(queue, &entry);
    if (status == LOGFUNNEL_OK && id != NULL) {
        *id = entry.id;
    }
    return status;
}
