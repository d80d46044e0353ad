#include "heaps/base_heap.h"

#include "heaps/sorted.h"

#include <string.h>

_Static_assert(LF_SLOTS * sizeof(uint64_t) % LF_CACHE_LINE != 0 &&
                   LF_SLOTS * sizeof(uint64_t) % LF_CACHE_LINE + LF_SLOTS <= LF_CACHE_LINE,
               "the sorted slots fit into the values' last cache line");

void lf_base_heap_init(lf_base_heap *heap, lf_traits traits)
{
    memset(heap, 0, lf_base_heap_bytes(traits));
    for (unsigned slot = 0; slot < LF_SLOTS; slot++) {
        heap->ranks[slot] = LF_RANK_FLOOR;
    }
    lf_base_heap_disown(heap);
    lf_lock_init(&heap->lock);
}

static unsigned nearest_to_end(const lf_base_heap *heap, uint32_t rivals, lf_end end,
                               lf_traits traits)
{
    lf_key winner = LF_KEY_FLOOR;
    for (; rivals != 0; rivals &= rivals - 1) {
        lf_key key = lf_key_at_end(lf_base_heap_key(heap, lf_lowest_bit(rivals), traits), end);
        winner = lf_key_best(winner, key, lf_traits_at(traits, end));
    }
    return lf_who_slot(winner.who);
}

uint8_t lf_base_heap_play_off(const lf_base_heap *heap, uint32_t rivals, lf_end end,
                              lf_traits traits)
{
    rivals &= lf_base_heap_occupied(heap);
    if (rivals == 0) {
        return 0;
    }
    return (uint8_t)(end == LF_BEST && !lf_has(traits, LF_LONG_KEYS)
                         ? lf_lowest_tie(lf_base_heap_ties(heap, traits), rivals)
                         : nearest_to_end(heap, rivals, end, traits));
}

static lf_columns columns_of(const lf_base_heap *heap)
{
    return (lf_columns){heap->ranks, heap->extras, NULL, heap->ids};
}

void lf_base_heap_sort_in(lf_base_heap *heap, unsigned slot, const lf_comparer *comparer)
{
    lf_columns keys = columns_of(heap);
    lf_sorted_insert(lf_base_heap_sorted(heap), heap->count, slot, &keys, comparer);
}

void lf_base_heap_sort_out(lf_base_heap *heap, unsigned slot)
{
    lf_sorted_erase(lf_base_heap_sorted(heap), heap->count, slot);
}

void lf_base_heap_sort_again(lf_base_heap *heap, unsigned slot, const lf_comparer *comparer)
{
    lf_columns keys = columns_of(heap);
    lf_base_heap_sort_out(heap, slot);
    lf_sorted_insert(lf_base_heap_sorted(heap), heap->count - 1U, slot, &keys, comparer);
}

bool lf_base_heap_is_sorted(lf_base_heap *heap, const lf_comparer *comparer)
{
    lf_columns keys = columns_of(heap);
    return lf_sorted_is_valid(lf_base_heap_sorted(heap), lf_base_heap_occupied(heap), &keys,
                              comparer);
}

/* An empty list still starts with some slot, which is free. */
static void read_ends(lf_base_heap *heap)
{
    heap->worst_slot = lf_base_heap_sorted(heap)[0];
    heap->best_slot = lf_base_heap_sorted(heap)[lf_max(heap->count, 1) - 1];
    heap->best_rank = heap->ranks[heap->best_slot];
}

void lf_base_heap_elect(lf_base_heap *heap, lf_traits traits)
{
    LF_ASSERT_HELD(&heap->lock);
    if (lf_has(traits, LF_COMPARES)) {
        read_ends(heap);
        return;
    }
    lf_base_heap_elect_best(heap, traits);
    if (lf_has(traits, LF_BOTH_ENDS)) {
        heap->worst_slot = lf_base_heap_play_off(heap, LF_ALL_SLOTS, LF_WORST, traits);
    }
}

bool lf_base_heap_follow_worst(lf_base_heap *heap, unsigned slot, lf_traits traits)
{
    if (lf_has(traits, LF_COMPARES)) {
        bool was_worst = slot == heap->worst_slot;
        heap->worst_slot = lf_base_heap_sorted(heap)[0];
        return was_worst || slot == heap->worst_slot;
    }
    if (slot == heap->worst_slot || heap->tags[heap->worst_slot] == 0) {
        heap->worst_slot = lf_base_heap_play_off(heap, LF_ALL_SLOTS, LF_WORST, traits);
        return true;
    }
    if (heap->tags[slot] != 0 && lf_key_beats(lf_base_heap_key(heap, heap->worst_slot, traits),
                                              lf_base_heap_key(heap, slot, traits), traits)) {
        heap->worst_slot = (uint8_t)slot;
        return true;
    }
    return false;
}

void lf_base_heap_transfer(lf_base_heap *from, uint32_t mask, lf_base_heap *to,
                           const uint64_t hashes[LF_SLOTS], lf_traits traits)
{
    /* Kept here, since a search of the tags would wait for the one just stored. */
    uint32_t vacant = lf_base_heap_occupied(to) ^ LF_ALL_SLOTS;
    for (; mask != 0; mask &= mask - 1) {
        unsigned slot = lf_lowest_bit(mask);
        unsigned target = lf_base_heap_choose(vacant, hashes[slot]);
        lf_base_heap_occupy(to, target, hashes[slot], lf_base_heap_read(from, slot, traits),
                            traits);
        lf_base_heap_vacate(from, slot, traits);
        vacant ^= UINT32_C(1) << target;
    }
    lf_base_heap_elect(to, traits);
    lf_base_heap_elect(from, traits);
}
