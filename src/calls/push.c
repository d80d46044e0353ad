/*
 * A push picks the base heap first, and then an id that leads there: heaps/hash.h says how. A
 * thread refills the base heap that it has just popped from, which is in its cache, and else
 * sweeps.
 */
#include "calls/push.h"

#include "calls/write.h"
#include "funnel/change.h"
#include "funnel/sweep.h"

/* A thread slot takes this many serials at a time. */
enum { SERIAL_BLOCK = 1024 };

/* Serials below the first would give ids that callers like to choose themselves. */
#define FIRST_SERIAL (UINT64_C(1) << 32)
#define SERIALS ((UINT64_C(1) << LF_SERIAL_BITS) - FIRST_SERIAL)

/* A block is given up when its era ends, or an idle thread's would meet the same serials again. */
#define ERA (UINT64_C(1) << 36)

/* Relaxed: all that matters is that no two threads get the same numbers. */
static uint64_t take_numbers(logfunnel *queue, size_t count)
{
    uint64_t first = atomic_fetch_add_explicit(&queue->serials, count, memory_order_relaxed);
    if (first / ERA * ERA > atomic_load_explicit(&queue->era, memory_order_relaxed)) {
        atomic_store_explicit(&queue->era, first / ERA * ERA, memory_order_relaxed);
    }
    return first;
}

LF_INLINE uint64_t next_serial(logfunnel *queue, lf_call call)
{
    lf_thread_slot *slot = call.slot;
    uint64_t number;
    if (LF_LIKELY(call.is_owner)) {
        if (LF_UNLIKELY(slot->serials_left == 0 ||
                        slot->next_serial <
                            atomic_load_explicit(&queue->era, memory_order_relaxed))) {
            slot->next_serial = take_numbers(queue, SERIAL_BLOCK);
            slot->serials_left = SERIAL_BLOCK;
        }
        slot->serials_left--;
        number = slot->next_serial++;
    } else {
        number = take_numbers(queue, 1);
    }
    return FIRST_SERIAL + (LF_LIKELY(number < SERIALS) ? number : number % SERIALS);
}

/* Where the place cannot be chosen, or the add may have to evict: an insert like any other. */
LF_OUT_OF_LINE static logfunnel_status push_anywhere(logfunnel *queue, uint64_t priority,
                                                     uint64_t second, uint64_t value, uint64_t *id,
                                                     lf_waiter *waiter)
{
    logfunnel_entry entry = {0, priority, second, value};
    if (queue->key_of != NULL) {
        return lf_write_store(queue, LOGFUNNEL_OP_INSERT, &entry, id, waiter);
    }
    logfunnel_status status = LOGFUNNEL_EXISTS;
    while (status == LOGFUNNEL_EXISTS) {
        lf_call call = lf_call_begin(&queue->items.slots, LF_TRAITS(0));
        entry.id = next_serial(queue, call) << LF_SECTOR_BITS;
        lf_call_end(call, LF_TRAITS(0));
        status = lf_write_store(queue, LOGFUNNEL_OP_INSERT, &entry, id, waiter);
    }
    return status;
}

/* Locks the slot's vacancy, if that is free and still has room and a sector. Else NULL. */
LF_INLINE lf_base_heap *lock_vacancy(lf_thread_slot *slot)
{
    if (LF_UNLIKELY(!lf_rcu_enter())) {
        return NULL;
    }
    lf_base_heap *heap = atomic_load_explicit(&slot->vacancy, memory_order_acquire);
    lf_race_window();
    if (LF_UNLIKELY(heap == NULL || !lf_lock_try(&heap->lock))) {
        heap = NULL;
    } else if (LF_UNLIKELY(!lf_sweep_has_sector(heap) || heap->count == LF_SLOTS)) {
        lf_lock_release(&heap->lock);
        heap = NULL;
    }
    lf_rcu_leave();
    return heap;
}

/* Takes over the lock of `heap`. EXISTS means that a caller had chosen the same id. */
LF_INLINE logfunnel_status push_into(logfunnel *queue, lf_call call, lf_base_heap *heap,
                                     uint64_t serial, logfunnel_entry entry, uint64_t *id,
                                     lf_waiter *waiter, lf_traits traits, lf_effects *effects)
{
    uint64_t sector = lf_sweep_sector(heap);
    lf_position position = {lf_hash_in(sector, serial), heap, lf_base_heap_first_vacancy(heap)};
    entry.id = lf_hash_id_in(queue->seed, sector, serial);
    if (LF_UNLIKELY(lf_base_heap_find(heap, position.hash, entry.id) != LF_NO_SLOT)) {
        return lf_position_unlock(position, LOGFUNNEL_EXISTS);
    }
    logfunnel_status status = lf_change_add(queue, call, &position, entry, waiter, traits, effects);
    if (LF_LIKELY(status == LOGFUNNEL_OK) && id != NULL) {
        *id = entry.id;
    }
    lf_lock_release(&position.heap->lock);
    lf_change_end_turn(queue, waiter, status);
    return status;
}

LF_INLINE logfunnel_status push(logfunnel *queue, logfunnel_entry entry, uint64_t *id,
                                lf_waiter *waiter, lf_traits traits)
{
    if (LF_UNLIKELY(!lf_entry_fits(entry, traits))) {
        return LOGFUNNEL_INVALID;
    }
    logfunnel_status status = LOGFUNNEL_EXISTS;
    if (LF_LIKELY(queue->locality == UINT64_MAX && !lf_has(traits, LF_EVICTS | LF_KEYED))) {
        lf_call call = lf_call_begin(&queue->items.slots, traits);
        lf_effects effects = {0};
        lf_starvation_gate_pass(&queue->gate);
        uint64_t serial = next_serial(queue, call);
        lf_base_heap *heap = lock_vacancy(call.slot);
        if (LF_UNLIKELY(heap == NULL)) {
            heap = lf_sweep_lock(queue, call.slot, serial);
            effects.split = true;
        }
        if (LF_LIKELY(heap != NULL)) {
            status = push_into(queue, call, heap, serial, entry, id, waiter, traits, &effects);
        }
        lf_effects_finish(queue, call, &effects, traits);
    }
    return LF_LIKELY(status != LOGFUNNEL_EXISTS)
               ? status
               : push_anywhere(queue, entry.priority, entry.second, entry.value, id, waiter);
}

LF_OUT_OF_LINE static logfunnel_status push_generally(logfunnel *queue, uint64_t priority,
                                                      uint64_t second, uint64_t value, uint64_t *id,
                                                      lf_waiter *waiter)
{
    return push(queue, (logfunnel_entry){0, priority, second, value}, id, waiter,
                lf_funnel_traits(queue));
}

logfunnel_status lf_push(logfunnel *queue, uint64_t priority, uint64_t second, uint64_t value,
                         uint64_t *id, lf_waiter *waiter)
{
    lf_traits traits = lf_funnel_traits(queue);
    if (LF_UNLIKELY(waiter != NULL || lf_has(traits, LF_KEYED) || !lf_traits_are_common(traits))) {
        return push_generally(queue, priority, second, value, id, waiter);
    }
    return LF_CALL_COMMON(traits, push, queue, ((logfunnel_entry){0, priority, second, value}), id,
                          NULL);
}

logfunnel_status logfunnel_push(logfunnel *queue, uint64_t priority, uint64_t *id)
{
    if (queue == NULL || queue->key_of != NULL) {
        return LOGFUNNEL_INVALID;
    }
    return lf_push(queue, priority, 0, 0, id, NULL);
}

logfunnel_status logfunnel_push_value(logfunnel *queue, uint64_t priority, uint64_t value,
                                      uint64_t *id)
{
    return queue != NULL ? lf_push(queue, priority, 0, value, id, NULL) : LOGFUNNEL_INVALID;
}
