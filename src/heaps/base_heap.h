/*
 * The base heap, the paper's H_0: a heap of depth one, which knows its best item and keeps the
 * rest in no order. All items live here. It owns one interval of hashes.
 *
 * Each field of the items has an array of its own, so a search for the best reads only ranks.
 *
 * The caller holds the base heap's lock, except to prefetch.
 */
#ifndef LF_BASE_HEAP_H
#define LF_BASE_HEAP_H

#include "heaps/hash.h"
#include "heaps/order.h"
#include "platform/lock.h"
#include "platform/simd.h"

enum {
    LF_NO_SLOT = LF_SLOTS,
    /* Splitting in halves leaves base heaps ln 2 full on average. */
    LF_TYPICAL_ITEMS = LF_SLOTS * 69 / 100,
};

typedef struct lf_base_heap {
    union {
        alignas(LF_TAG_BYTES) uint8_t tags[LF_TAG_BYTES]; /* 0 for a free slot */
        struct {
            uint8_t tags_in_use[LF_SLOTS];
            uint8_t count;
            uint8_t best_slot;  /* any slot when empty */
            uint8_t worst_slot; /* likewise; with both ends */
            bool is_pooled;     /* on the free list; under the stripe's lock */
        };
    };
    lf_lock lock;
    uint32_t place; /* its index in the stripe, and so its leaf; fixed while it is the stripe's */
    /* Inclusive. Written under the stripe's lock as well, so either lock is enough to read them. */
    uint64_t first_hash;
    uint64_t last_hash;
    union {
        int64_t best_rank;              /* a copy, so that most writes read no other rank */
        struct lf_base_heap *next_free; /* while in the pool, under the stripe's lock */
    };
    int64_t ranks[LF_SLOTS]; /* the floor in a free slot */
    uint64_t ids[LF_SLOTS];
    /* As far as the queue has them: a value for each slot, then seconds or the sorted slots. */
    uint64_t extras[];
} lf_base_heap;

_Static_assert(offsetof(lf_base_heap, ranks) == LF_CACHE_LINE, "the header is one cache line");

/* A key's `who` is a place and a slot, with a bit between them so that it is never 0. */
enum { LF_WHO_SLOTS = 32, LF_WHO_PLACE_SHIFT = 6 };

LF_INLINE uint64_t lf_who(size_t place, unsigned slot)
{
    return (place << LF_WHO_PLACE_SHIFT) + LF_WHO_SLOTS + slot;
}

LF_INLINE size_t lf_who_place(uint64_t who)
{
    return who >> LF_WHO_PLACE_SHIFT;
}

LF_INLINE unsigned lf_who_slot(uint64_t who)
{
    return who % LF_WHO_SLOTS;
}

/* All that a slot holds. */
typedef struct lf_record {
    uint64_t id;
    int64_t rank;
    uint64_t second; /* as a key's tie */
    uint64_t value;
} lf_record;

/* Makes new memory an empty, unlocked base heap that owns no hash. */
void lf_base_heap_init(lf_base_heap *heap, lf_traits traits);

/* The slot among `rivals` whose item stands nearest to `end`. Any slot if there is no rival. */
uint8_t lf_base_heap_play_off(const lf_base_heap *heap, uint32_t rivals, lf_end end,
                              lf_traits traits);

/* Finds the item at each end again. */
void lf_base_heap_elect(lf_base_heap *heap, lf_traits traits);

/* Keeps up with a change to `slot`. True if the worst item may have changed. */
bool lf_base_heap_follow_worst(lf_base_heap *heap, unsigned slot, lf_traits traits);

/* With a user's order, these keep the sorted list. The first two come before `count` changes. */
void lf_base_heap_sort_in(lf_base_heap *heap, unsigned slot, const lf_comparer *comparer);
void lf_base_heap_sort_out(lf_base_heap *heap, unsigned slot);
void lf_base_heap_sort_again(lf_base_heap *heap, unsigned slot, const lf_comparer *comparer);

bool lf_base_heap_is_sorted(lf_base_heap *heap, const lf_comparer *comparer);

/* Moves the items in the slots of `mask` to another base heap, which has room for them. */
void lf_base_heap_transfer(lf_base_heap *from, uint32_t mask, lf_base_heap *to,
                           const uint64_t hashes[LF_SLOTS], lf_traits traits);

LF_INLINE size_t lf_base_heap_first_second(lf_traits traits)
{
    return lf_has(traits, LF_VALUES) ? LF_SLOTS : 0;
}

LF_INLINE size_t lf_base_heap_bytes(lf_traits traits)
{
    size_t extras = lf_base_heap_first_second(traits) + (lf_has(traits, LF_SECONDS) ? LF_SLOTS : 0);
    return sizeof(lf_base_heap) + lf_round_up(extras * sizeof(uint64_t), LF_CACHE_LINE);
}

LF_INLINE bool lf_base_heap_owns(const lf_base_heap *heap, uint64_t hash)
{
    return heap->first_hash <= hash && hash <= heap->last_hash;
}

LF_INLINE bool lf_base_heap_owns_any(const lf_base_heap *heap)
{
    return heap->first_hash <= heap->last_hash;
}

static inline void lf_base_heap_disown(lf_base_heap *heap)
{
    heap->first_hash = UINT64_MAX;
    heap->last_hash = 0;
}

/* The array that equal ranks go by. */
LF_INLINE const uint64_t *lf_base_heap_ties(const lf_base_heap *heap, lf_traits traits)
{
    if (lf_has(traits, LF_SECONDS)) {
        return &heap->extras[lf_base_heap_first_second(traits)];
    }
    return lf_has(traits, LF_COMPARES) ? heap->extras : heap->ids;
}

LF_INLINE lf_key lf_base_heap_key(const lf_base_heap *heap, unsigned slot, lf_traits traits)
{
    return (lf_key){heap->ranks[slot], lf_base_heap_ties(heap, traits)[slot],
                    lf_who(heap->place, slot), lf_has(traits, LF_LONG_KEYS) ? heap->ids[slot] : 0};
}

/* Its key, if it lay somewhere. */
LF_INLINE lf_key lf_record_key(lf_record record, lf_traits traits)
{
    uint64_t tie = lf_has(traits, LF_SECONDS)    ? record.second
                   : lf_has(traits, LF_COMPARES) ? record.value
                                                 : record.id;
    return (lf_key){record.rank, tie, lf_who(0, 0), record.id};
}

LF_INLINE lf_record lf_base_heap_read(const lf_base_heap *heap, unsigned slot, lf_traits traits)
{
    return (lf_record){
        .id = heap->ids[slot],
        .rank = heap->ranks[slot],
        .second = lf_has(traits, LF_SECONDS) ? lf_base_heap_ties(heap, traits)[slot] : 0,
        .value = lf_has(traits, LF_VALUES) ? heap->extras[slot] : 0,
    };
}

/* Writes all but the id. */
LF_INLINE void lf_base_heap_write(lf_base_heap *heap, unsigned slot, lf_record record,
                                  lf_traits traits)
{
    LF_ASSERT_HELD(&heap->lock);
    heap->ranks[slot] = record.rank;
    if (lf_has(traits, LF_VALUES)) {
        heap->extras[slot] = record.value;
    }
    if (lf_has(traits, LF_SECONDS)) {
        heap->extras[lf_base_heap_first_second(traits) + slot] = record.second;
    }
}

LF_INLINE unsigned lf_base_heap_slot_at(const lf_base_heap *heap, lf_end end)
{
    return end == LF_BEST ? heap->best_slot : heap->worst_slot;
}

/* The key that its parent keeps for `end`. The floor if it is empty. */
LF_INLINE lf_key lf_base_heap_winner(const lf_base_heap *heap, lf_end end, lf_traits traits)
{
    if (LF_UNLIKELY(heap->count == 0)) {
        return LF_KEY_FLOOR;
    }
    return lf_key_at_end(lf_base_heap_key(heap, lf_base_heap_slot_at(heap, end), traits), end);
}

LF_INLINE uint32_t lf_base_heap_occupied(const lf_base_heap *heap)
{
    return lf_simd_match(heap->tags, 0) ^ LF_ALL_SLOTS;
}

/* An item goes to the first free slot from here, so its lines are known before the header is. */
LF_INLINE unsigned lf_base_heap_home(uint64_t hash)
{
    return lf_hash_choice(hash, LF_SLOTS / 4) * 4;
}

/* The one of the `vacant` slots for an item with this hash. */
LF_INLINE unsigned lf_base_heap_choose(uint32_t vacant, uint64_t hash)
{
    LF_ASSERT(vacant != 0);
    uint32_t from_home = vacant & UINT32_MAX << lf_base_heap_home(hash);
    return lf_lowest_bit(from_home != 0 ? from_home : vacant);
}

LF_INLINE unsigned lf_base_heap_vacancy(const lf_base_heap *heap, uint64_t hash)
{
    return lf_base_heap_choose(lf_simd_match(heap->tags, 0), hash);
}

/* For a base heap that has room. */
LF_INLINE unsigned lf_base_heap_first_vacancy(const lf_base_heap *heap)
{
    unsigned slot = lf_lowest_bit(lf_simd_match(heap->tags, 0));
    LF_ASSUME(slot < LF_SLOTS);
    return slot;
}

/* The slots that may hold the item with this hash. */
LF_INLINE uint32_t lf_base_heap_candidates(const lf_base_heap *heap, uint64_t hash)
{
    return lf_simd_match(heap->tags, lf_hash_tag(hash));
}

/* The slot of `id`, or LF_NO_SLOT. */
LF_INLINE unsigned lf_base_heap_find(const lf_base_heap *heap, uint64_t hash, uint64_t id)
{
    for (uint32_t mask = lf_base_heap_candidates(heap, hash); mask != 0; mask &= mask - 1) {
        unsigned slot = lf_lowest_bit(mask);
        if (LF_LIKELY(heap->ids[slot] == id)) {
            return slot;
        }
    }
    return LF_NO_SLOT;
}

/* Finds the best item again, after it left or got worse. */
LF_INLINE void lf_base_heap_elect_best(lf_base_heap *heap, lf_traits traits)
{
    lf_trace(LF_EVENT_ELECTION, 0);
    lf_leaders best = lf_simd_leaders(heap->ranks, !lf_has(traits, LF_UNTUNED));
    heap->best_rank = best.rank;
    heap->best_slot = LF_LIKELY(lf_is_single(best.lanes))
                          ? (uint8_t)lf_lowest_bit(best.lanes)
                          : lf_base_heap_play_off(heap, best.lanes, LF_BEST, traits);
}

/* With a user's order: the slots that hold items, as heaps/sorted.h lists them. */
LF_INLINE uint8_t *lf_base_heap_sorted(lf_base_heap *heap)
{
    return (uint8_t *)&heap->extras[LF_SLOTS];
}

/* For an item with the rank of the best. */
LF_INLINE bool lf_base_heap_wins_tie(lf_base_heap *heap, unsigned slot, lf_traits traits)
{
    if (lf_has(traits, LF_COMPARES)) {
        return lf_base_heap_sorted(heap)[heap->count - 1] == slot;
    }
    return lf_key_wins_tie(lf_base_heap_key(heap, slot, traits),
                           lf_base_heap_key(heap, heap->best_slot, traits), traits);
}

/* Makes the item just written to `slot` the best, if it is. Returns whether it is. */
LF_INLINE bool lf_base_heap_challenge(lf_base_heap *heap, unsigned slot, int64_t rank,
                                      lf_traits traits)
{
    if (LF_LIKELY(rank < heap->best_rank)) {
        return false;
    }
    if (LF_UNLIKELY(rank == heap->best_rank) && heap->count > 1 &&
        !lf_base_heap_wins_tie(heap, slot, traits)) {
        return false;
    }
    heap->best_slot = (uint8_t)slot;
    heap->best_rank = rank;
    return true;
}

/* Keeps up with a write to `slot`, unless that made the best item worse. True if an end changed. */
LF_INLINE bool lf_base_heap_follow(lf_base_heap *heap, unsigned slot, int64_t rank,
                                   lf_traits traits)
{
    bool is_best = lf_base_heap_challenge(heap, slot, rank, traits);
    return (lf_has(traits, LF_BOTH_ENDS) && lf_base_heap_follow_worst(heap, slot, traits)) ||
           is_best;
}

/* These two leave the ends to the caller. */

LF_INLINE void lf_base_heap_occupy(lf_base_heap *heap, unsigned slot, uint64_t hash,
                                   lf_record record, lf_traits traits)
{
    LF_ASSERT(heap->tags[slot] == 0);
    heap->tags[slot] = lf_hash_tag(hash);
    heap->ids[slot] = record.id;
    lf_base_heap_write(heap, slot, record, traits);
    if (lf_has(traits, LF_COMPARES)) {
        lf_base_heap_sort_in(heap, slot, traits.comparer);
    }
    heap->count++;
}

LF_INLINE void lf_base_heap_vacate(lf_base_heap *heap, unsigned slot, lf_traits traits)
{
    LF_ASSERT_HELD(&heap->lock);
    LF_ASSERT(heap->tags[slot] != 0);
    if (lf_has(traits, LF_COMPARES)) {
        lf_base_heap_sort_out(heap, slot);
    }
    heap->tags[slot] = 0;
    heap->count--;
    heap->ranks[slot] = LF_RANK_FLOOR;
}

/* The three changes. Each returns true if the item at an end may have changed. */

LF_INLINE bool lf_base_heap_add(lf_base_heap *heap, unsigned slot, uint64_t hash, lf_record record,
                                lf_traits traits)
{
    lf_base_heap_occupy(heap, slot, hash, record, traits);
    return lf_base_heap_follow(heap, slot, record.rank, traits);
}

LF_INLINE bool lf_base_heap_change(lf_base_heap *heap, unsigned slot, lf_record record,
                                   lf_traits traits)
{
    lf_base_heap_write(heap, slot, record, traits);
    if (lf_has(traits, LF_COMPARES)) {
        lf_base_heap_sort_again(heap, slot, traits.comparer);
    }
    if (LF_UNLIKELY(slot == heap->best_slot) && record.rank <= heap->best_rank) {
        lf_base_heap_elect(heap, traits);
        return true;
    }
    return lf_base_heap_follow(heap, slot, record.rank, traits);
}

LF_INLINE bool lf_base_heap_remove(lf_base_heap *heap, unsigned slot, lf_traits traits)
{
    lf_base_heap_vacate(heap, slot, traits);
    if (slot == heap->best_slot) {
        lf_base_heap_elect(heap, traits);
        return true;
    }
    return lf_has(traits, LF_BOTH_ENDS) && lf_base_heap_follow_worst(heap, slot, traits);
}

/* A removal for pops, which has the search inline. */
LF_INLINE void lf_base_heap_pop(lf_base_heap *heap, unsigned slot, lf_traits traits)
{
    if (lf_has(traits, LF_BOTH_ENDS | LF_COMPARES)) {
        lf_base_heap_remove(heap, slot, traits);
        return;
    }
    LF_ASSERT_HELD(&heap->lock);
    LF_ASSERT(slot == heap->best_slot && heap->tags[slot] != 0);
    heap->tags[slot] = 0;
    heap->count--;
    lf_simd_store(heap->ranks, slot, LF_RANK_FLOOR, !lf_has(traits, LF_UNTUNED));
    lf_base_heap_elect_best(heap, traits);
}

LF_INLINE void lf_base_heap_prefetch_slot(const lf_base_heap *heap, unsigned slot, lf_traits traits)
{
    lf_prefetch(&heap->ids[slot]);
    if (lf_has(traits, LF_VALUES)) {
        lf_prefetch(&heap->extras[slot]);
    }
}

/* Fetches what a call on one id is likely to touch. Every line would cost more than it saves. */
LF_INLINE void lf_base_heap_prefetch_item(const lf_base_heap *heap, uint64_t hash, lf_traits traits)
{
    unsigned slot = lf_base_heap_home(hash) + 3;
    lf_prefetch(heap);
    lf_prefetch(&heap->ranks[slot]);
    lf_base_heap_prefetch_slot(heap, slot, traits);
    if (lf_has(traits, LF_SECONDS)) {
        lf_prefetch(&lf_base_heap_ties(heap, traits)[slot]);
    }
}

LF_INLINE void lf_prefetch_range(const void *start, size_t bytes)
{
#pragma GCC unroll 16
    for (size_t byte = 0; byte < bytes; byte += LF_CACHE_LINE) {
        lf_prefetch((const char *)start + byte);
    }
}

/* Fetches what a pop of `slot` touches: that slot, every rank, and the tie of the next best. */
LF_INLINE void lf_base_heap_prefetch_pop(const lf_base_heap *heap, unsigned slot, lf_traits traits)
{
    const uint64_t *ties = lf_base_heap_ties(heap, traits);
    lf_prefetch_range(heap, offsetof(lf_base_heap, ids));
    lf_prefetch_range(ties, sizeof heap->ids);
    lf_base_heap_prefetch_slot(heap, slot, traits);
}

#endif
