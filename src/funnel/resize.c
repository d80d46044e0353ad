#include "funnel/resize.h"

#include "funnel/climb.h"
#include "funnel/keys.h"

/* The least that either part of an even cut keeps. It is low, so the middle nearly always does. */
enum { SMALLEST_PART = LF_SLOTS / 5 > 1 ? LF_SLOTS / 5 : 1 };

/* A locked base heap, and its stripe. */
typedef struct party {
    lf_stripe *stripe;
    lf_base_heap *heap;
} party;

/* The hashes of a base heap's items. */
typedef struct contents {
    uint32_t occupied;
    uint64_t hashes[LF_SLOTS];
} contents;

static void read_contents(const logfunnel *queue, const lf_base_heap *heap, contents *items)
{
    items->occupied = lf_base_heap_occupied(heap);
    for (uint32_t left = items->occupied; left != 0; left &= left - 1) {
        unsigned slot = lf_lowest_bit(left);
        items->hashes[slot] = lf_funnel_hash(queue, heap->ids[slot], lf_funnel_traits(queue));
    }
}

static void climb_if_changed(logfunnel *queue, party node, const lf_key before[LF_ENDS])
{
    lf_traits traits = lf_funnel_traits(queue);
    lf_key after[LF_ENDS];
    lf_climb_start(node.heap, after, traits);
    if (!lf_key_equal(after[LF_BEST], before[LF_BEST], traits) ||
        !lf_key_equal(after[LF_WORST], before[LF_WORST], traits)) {
        lf_climb(queue, node.stripe, node.heap);
    }
}

/*
 * Both base heaps are locked, so no call can reach the items on their way. The receiver climbs
 * first: for a moment a key stands in the funnel twice, but never not at all.
 */
static void move_items(logfunnel *queue, party giver, const contents *items, uint32_t mask,
                       party receiver)
{
    if (mask == 0) {
        return;
    }
    lf_traits traits = lf_funnel_traits(queue);
    lf_key givers[LF_ENDS];
    lf_key receivers[LF_ENDS];
    lf_climb_start(giver.heap, givers, traits);
    lf_climb_start(receiver.heap, receivers, traits);
    lf_base_heap_transfer(giver.heap, mask, receiver.heap, items->hashes, traits);
    climb_if_changed(queue, receiver, receivers);
    climb_if_changed(queue, giver, givers);
}

static void move_all(logfunnel *queue, lf_stripe *stripe, lf_base_heap *from, lf_base_heap *to)
{
    contents items;
    read_contents(queue, from, &items);
    move_items(queue, (party){stripe, from}, &items, items.occupied, (party){stripe, to});
}

/* ---- Splitting ---- */

typedef struct cut {
    uint64_t hash;  /* the first of the upper part; 0 if there can be no cut */
    uint32_t upper; /* the slots that lie there */
    unsigned above; /* their number */
} cut;

static cut cut_at(const contents *items, uint64_t hash)
{
    cut made = {.hash = hash};
    for (uint32_t left = items->occupied; left != 0; left &= left - 1) {
        unsigned slot = lf_lowest_bit(left);
        made.upper |= (uint32_t)(items->hashes[slot] >= hash) << slot;
        made.above += items->hashes[slot] >= hash;
    }
    return made;
}

/* The number in (low, high] with the most trailing zeros: the likeliest border between cells. */
static uint64_t roundest(uint64_t low, uint64_t high)
{
    return high & (UINT64_MAX << lf_highest_bit(low ^ high));
}

/*
 * Bisects the interval until a cut suits the style. No cut parts hashes that differ only in
 * `grain`. If those are most of the items, it cuts the rest of the interval off them instead.
 */
static cut choose_cut(const lf_base_heap *heap, const contents *items, uint64_t grain,
                      lf_cut_style style)
{
    unsigned least = style == LF_CUT_EVENLY ? SMALLEST_PART : 0;
    uint64_t low = heap->first_hash;
    uint64_t high = heap->last_hash;
    while ((low ^ high) > grain) {
        cut trial = cut_at(items, roundest(low, high));
        if (trial.above < least) {
            high = trial.hash - 1;
        } else if (heap->count - trial.above < least) {
            low = trial.hash;
        } else {
            return trial;
        }
    }
    if (low != heap->first_hash) {
        return cut_at(items, low);
    }
    return high != heap->last_hash ? cut_at(items, high + 1) : (cut){0};
}

/* Hands [first, last], one end of a wide stripe's hashes, to a new stripe. */
static party add_stripe(logfunnel *queue, party old, uint64_t first, uint64_t last)
{
    lf_stripe *stripe = lf_funnel_add_stripe(queue, first, last);
    if (stripe == NULL) {
        return (party){NULL, NULL};
    }
    bool keeps_upper = first == old.heap->first_hash;
    lf_race_window();
    lf_lock_acquire(&old.stripe->metaheap.lock);
    lf_location_table_cover(&old.stripe->table, old.heap,
                            keeps_upper ? last + 1 : old.heap->first_hash,
                            keeps_upper ? old.heap->last_hash : first - 1);
    atomic_store_explicit(&old.stripe->sweep, old.heap->first_hash, memory_order_relaxed);
    lf_funnel_route_to(queue, stripe);
    lf_lock_release(&old.stripe->metaheap.lock);
    return (party){stripe, lf_location_table_guess(&stripe->table, first)};
}

/* Hands [first, last], one end of a base heap's hashes, to a spare of the same stripe. */
static party add_heap(logfunnel *queue, party old, uint64_t first, uint64_t last)
{
    lf_lock_acquire(&old.stripe->metaheap.lock);
    lf_base_heap *spare = lf_stripe_take_heap(old.stripe, &queue->geometry, &queue->arena);
    if (spare != NULL) {
        /* Only a late reader can hold a spare's lock, and it lets go before it waits for another.
         */
        lf_lock_acquire(&spare->lock);
        lf_location_table_split(&old.stripe->table, old.heap, spare, first, last);
    }
    lf_lock_release(&old.stripe->metaheap.lock);
    return (party){old.stripe, spare};
}

lf_base_heap *lf_resize_split(logfunnel *queue, lf_base_heap *heap, uint64_t hash,
                              lf_cut_style style)
{
    party old = {lf_funnel_stripe_of(queue, heap), heap};
    bool is_wide = lf_stripe_is_wide(old.stripe, &queue->geometry);
    uint64_t grain = is_wide ? lf_geometry_in_stripe(&queue->geometry)
                     : lf_has(lf_funnel_traits(queue), LF_KEYED) ? LF_COLLISION_MASK
                                                                 : 0;
    contents items;
    read_contents(queue, heap, &items);
    cut chosen = choose_cut(heap, &items, grain, style);
    if (chosen.hash == 0) {
        return NULL;
    }
    /* The part with fewer items is the one that moves. */
    bool upper_moves = 2 * chosen.above <= heap->count;
    uint64_t first = upper_moves ? chosen.hash : heap->first_hash;
    uint64_t last = upper_moves ? heap->last_hash : chosen.hash - 1;
    party added = (is_wide ? add_stripe : add_heap)(queue, old, first, last);
    if (added.heap == NULL) {
        return NULL;
    }
    lf_trace(LF_EVENT_RESIZE, 0);
    move_items(queue, old, &items, upper_moves ? chosen.upper : chosen.upper ^ items.occupied,
               added);
    bool has_moved = lf_base_heap_owns(added.heap, hash);
    lf_lock_release(has_moved ? &heap->lock : &added.heap->lock);
    return has_moved ? added.heap : heap;
}

/* ---- Merging ---- */

/*
 * Whether the buddy of `heap` lies above it. The less round of its two borders is the later cut,
 * and undoing that one keeps the borders on the directory's cells. A stripe's are the roundest.
 */
static bool buddy_is_above(const lf_base_heap *heap)
{
    uint64_t next = heap->last_hash + 1;
    return heap->first_hash == 0 ||
           (next != 0 && lf_lowest_bit(next) < lf_lowest_bit(heap->first_hash));
}

/* Locks the owner of `hash` if it is free now, and small enough. */
static lf_base_heap *try_partner(lf_stripe *stripe, const lf_base_heap *heap, uint64_t hash)
{
    LF_ASSERT_HELD(&stripe->metaheap.lock);
    lf_base_heap *partner = lf_location_table_find(&stripe->table, hash);
    if (!lf_lock_try(&partner->lock)) {
        return NULL;
    }
    if (heap->count + partner->count > LF_MERGED) {
        lf_lock_release(&partner->lock);
        return NULL;
    }
    return partner;
}

static void note_sparse(logfunnel *queue, const lf_stripe *stripe)
{
    _Atomic uint64_t *word = &queue->sparse[stripe->number / LF_STRIPES_PER_WORD];
    uint64_t bit = UINT64_C(1) << stripe->number % LF_STRIPES_PER_WORD;
    if (!(atomic_load_explicit(word, memory_order_relaxed) & bit)) {
        atomic_fetch_or(word, bit);
    }
}

/* Unlocks an emptied base heap first: once it is in the pool, its chunk may be released. */
static void retire(logfunnel *queue, lf_stripe *stripe, lf_base_heap *heap)
{
    lf_lock_release(&heap->lock);
    lf_race_window();
    lf_lock_acquire(&stripe->metaheap.lock);
    lf_pool_give(&stripe->pool, heap);
    if (lf_resize_stripe_is_sparse(stripe)) {
        note_sparse(queue, stripe);
    }
    lf_lock_release(&stripe->metaheap.lock);
}

/* Returns the merged base heap, locked; or NULL, with `heap` still locked. */
static lf_base_heap *merge_once(logfunnel *queue, lf_base_heap *heap)
{
    if (heap->last_hash - heap->first_hash >= lf_geometry_in_stripe(&queue->geometry)) {
        return NULL;
    }
    lf_stripe *stripe = lf_funnel_stripe_of(queue, heap);
    bool above = buddy_is_above(heap);
    lf_lock_acquire(&stripe->metaheap.lock);
    lf_base_heap *partner =
        try_partner(stripe, heap, above ? heap->last_hash + 1 : heap->first_hash - 1);
    if (partner == NULL) {
        lf_lock_release(&stripe->metaheap.lock);
        return NULL;
    }
    lf_prefetch_range(partner, lf_base_heap_bytes(lf_funnel_traits(queue)));
    lf_base_heap *lower = above ? heap : partner;
    lf_base_heap *upper = above ? partner : heap;
    lf_trace(LF_EVENT_RESIZE, 0);
    lf_location_table_merge(&stripe->table, lower, upper);
    lf_lock_release(&stripe->metaheap.lock);

    move_all(queue, stripe, upper, lower);
    retire(queue, stripe, upper);
    return lower;
}

lf_base_heap *lf_resize_merge(logfunnel *queue, lf_base_heap *heap, bool is_thorough)
{
    while (is_thorough ? heap->count <= LF_MERGED : lf_resize_is_sparse(queue, heap)) {
        lf_base_heap *merged = merge_once(queue, heap);
        if (merged == NULL) {
            break;
        }
        heap = merged;
    }
    return heap;
}

void lf_resize_relocate(logfunnel *queue, lf_base_heap *heap, lf_base_heap *spare)
{
    lf_stripe *stripe = lf_funnel_stripe_of(queue, heap);
    lf_lock_acquire(&spare->lock);
    lf_lock_acquire(&stripe->metaheap.lock);
    lf_location_table_replace(&stripe->table, heap, spare);
    lf_lock_release(&stripe->metaheap.lock);
    move_all(queue, stripe, heap, spare);
    lf_lock_release(&spare->lock);
}
