/* From the user's entries to the records of base heaps, and back. */
#ifndef LF_ENTRY_H
#define LF_ENTRY_H

#include "funnel/funnel.h"

/* Whether the entry holds nothing in a field that the queue does not keep. */
LF_INLINE bool lf_entry_fits(logfunnel_entry entry, lf_traits traits)
{
    return (lf_has(traits, LF_VALUES) || entry.value == 0) &&
           (lf_has(traits, LF_SECONDS) || entry.second == 0);
}

/* With stamps, `second` is one. */
LF_INLINE lf_record lf_entry_encode(const logfunnel *queue, logfunnel_entry entry, lf_traits traits)
{
    uint64_t score = entry.priority ^ queue->inversion;
    if (lf_has(traits, LF_STAMPS)) {
        lf_key key = lf_key_stamped(score, entry.second, queue->second_inversion);
        return (lf_record){entry.id, key.rank, key.tie, entry.value};
    }
    return (lf_record){entry.id, lf_rank_of(score, 0, traits),
                       entry.second ^ queue->second_inversion, entry.value};
}

/* The record of an entry that arrives now. */
LF_INLINE lf_record lf_entry_arrive(logfunnel *queue, logfunnel_entry entry, lf_traits traits)
{
    if (lf_has(traits, LF_STAMPS)) {
        /* Relaxed: the counter's own order agrees with that of calls which do not overlap. */
        entry.second = atomic_fetch_add_explicit(&queue->arrivals, 1, memory_order_relaxed) + 1;
    }
    return lf_entry_encode(queue, entry, traits);
}

LF_INLINE logfunnel_entry lf_entry_decode(const logfunnel *queue, lf_record record,
                                          lf_traits traits)
{
    lf_key key = lf_record_key(record, traits);
    uint64_t second = lf_has(traits, LF_STAMPS)    ? lf_key_stamp(key, queue->second_inversion)
                      : lf_has(traits, LF_SECONDS) ? record.second ^ queue->second_inversion
                                                   : 0;
    return (logfunnel_entry){record.id, lf_key_score(key, traits) ^ queue->inversion, second,
                             record.value};
}

LF_INLINE logfunnel_entry lf_entry_at(const logfunnel *queue, const lf_base_heap *heap,
                                      unsigned slot, lf_traits traits)
{
    LF_ASSERT_HELD(&heap->lock);
    return lf_entry_decode(queue, lf_base_heap_read(heap, slot, traits), traits);
}

/* Copies the entries in the slots of `mask`, and counts them. */
LF_INLINE size_t lf_entries_at(const logfunnel *queue, const lf_base_heap *heap, uint32_t mask,
                               logfunnel_entry *entries, lf_traits traits)
{
    size_t count = 0;
    for (; mask != 0; mask &= mask - 1) {
        entries[count++] = lf_entry_at(queue, heap, lf_lowest_bit(mask), traits);
    }
    return count;
}

LF_INLINE logfunnel_item lf_entry_item(logfunnel_entry entry)
{
    return (logfunnel_item){entry.id, entry.priority};
}

#endif
