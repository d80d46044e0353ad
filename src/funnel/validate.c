/* Every invariant of a queue at rest. Nothing else runs, so nothing here takes a lock. */
#include "funnel/funnel.h"

static bool slot_is_valid(logfunnel *queue, const lf_base_heap *heap, unsigned slot)
{
    lf_traits traits = lf_funnel_traits(queue);
    lf_key key = lf_base_heap_key(heap, slot, traits);
    if (heap->tags[slot] == 0) {
        return key.rank == LF_RANK_FLOOR;
    }
    for (lf_end end = LF_BEST; end < lf_traits_ends(traits); end++) {
        if (heap->tags[lf_base_heap_slot_at(heap, end)] == 0 ||
            lf_key_beats(lf_key_at_end(key, end), lf_base_heap_winner(heap, end, traits),
                         lf_traits_at(traits, end))) {
            return false;
        }
    }
    if (lf_has(traits, LF_STAMPS)) {
        uint64_t stamp = lf_key_stamp(key, queue->second_inversion);
        lf_key folded = lf_key_stamped(lf_key_score(key, traits), stamp, queue->second_inversion);
        if (stamp == 0 || stamp > atomic_load(&queue->arrivals) ||
            !lf_key_ties(key, folded, traits)) {
            return false;
        }
    }
    /* Finding the id in this very slot checks its tag, and that it is not here twice. */
    uint64_t hash = lf_funnel_hash(queue, heap->ids[slot], traits);
    return lf_base_heap_owns(heap, hash) && lf_base_heap_find(heap, hash, heap->ids[slot]) == slot;
}

static bool heap_is_valid(logfunnel *queue, const lf_stripe *stripe, lf_base_heap *heap)
{
    if (lf_lock_is_held(&heap->lock) || heap->best_slot >= LF_SLOTS ||
        heap->worst_slot >= LF_SLOTS ||
        heap->count != __builtin_popcount(lf_base_heap_occupied(heap))) {
        return false;
    }
    if (heap->is_pooled ? lf_base_heap_owns_any(heap)
                        : heap->best_rank != heap->ranks[heap->best_slot] ||
                              !lf_location_table_owns(&stripe->table, heap->first_hash) ||
                              lf_location_table_find(&stripe->table, heap->first_hash) != heap) {
        return false;
    }
    for (unsigned slot = 0; slot < LF_SLOTS; slot++) {
        if (!slot_is_valid(queue, heap, slot)) {
            return false;
        }
    }
    lf_traits traits = lf_funnel_traits(queue);
    return !lf_has(traits, LF_COMPARES) || lf_base_heap_is_sorted(heap, traits.comparer);
}

/* Each ancestor holds its child's winner. A metaheap itself is checked from its first base heap. */
static bool ancestors_are_valid(logfunnel *queue, lf_stripe *stripe, lf_base_heap *heap, lf_end end)
{
    const lf_geometry *geometry = &queue->geometry;
    lf_traits traits = lf_traits_at(geometry->traits, end);
    lf_key winner = lf_base_heap_winner(heap, end, traits);
    bool is_first = true;
    for (unsigned level = 1; level <= geometry->levels; level++) {
        lf_metaheap *node = lf_funnel_ancestor(queue, stripe, heap, level, traits);
        const lf_tournament *tournament = &node->children[end];
        size_t leaf = lf_metaheap_leaf(geometry, heap->place, level, traits);
        size_t children = level == geometry->levels
                              ? stripe->pool.places >> lf_geometry_group_bits(geometry, traits)
                              : lf_geometry_children(geometry, level);
        is_first = is_first && leaf == 0;
        if (lf_lock_is_held(&node->lock) || children > tournament->width ||
            !lf_key_equal(lf_tournament_key(tournament, leaf, traits), winner, traits) ||
            (is_first && !lf_tournament_is_valid(tournament, children, traits))) {
            return false;
        }
        winner = lf_tournament_winner(tournament, traits);
    }
    return true;
}

/* Every base heap knows its place, and is either in the table or on the free list. */
static bool pool_is_valid(const lf_stripe *stripe, const lf_geometry *geometry)
{
    for (size_t place = 0; place < stripe->pool.places; place++) {
        if (lf_pool_heap(&stripe->pool, geometry, place, geometry->traits)->place != place) {
            return false;
        }
    }
    const lf_base_heap *spare = stripe->pool.free_list;
    for (size_t left = stripe->pool.places - stripe->pool.taken; left > 0; left--) {
        if (spare == NULL || !spare->is_pooled) {
            return false;
        }
        spare = spare->next_free;
    }
    return spare == NULL && stripe->pool.taken == stripe->table.heaps &&
           stripe->pool.places <= stripe->table.capacity;
}

/* Its winners are within its own bounds, and those within all that the top knows. */
static bool bounds_are_valid(logfunnel *queue, const lf_stripe *stripe)
{
    for (lf_end end = LF_BEST; end < lf_traits_ends(lf_funnel_traits(queue)); end++) {
        lf_traits traits = lf_traits_at(lf_funnel_traits(queue), end);
        lf_key winner = lf_metaheap_winner(&stripe->metaheap, end, traits);
        lf_key bound = lf_key_load(&stripe->bounds[end], traits);
        lf_key leaf = lf_tournament_key(&queue->top.bounds[end], stripe->number, traits);
        bool is_within = lf_has(traits, LF_COMPARES) ? lf_key_ties(winner, leaf, traits)
                                                     : !lf_key_beats(winner, bound, traits) &&
                                                           !lf_key_beats(bound, leaf, traits);
        if (!is_within || (leaf.who != 0 && leaf.who != lf_who(stripe->number, 0))) {
            return false;
        }
    }
    int64_t rank = stripe->bounds[LF_BEST].rank;
    return rank <= lf_published_load(queue->published, stripe->number) &&
           rank <= lf_top_ceiling(&queue->top);
}

/* Adds the stripe's items to `*items`. */
static bool stripe_is_valid(logfunnel *queue, lf_stripe *stripe, size_t *items)
{
    const lf_geometry *geometry = &queue->geometry;
    if (!pool_is_valid(stripe, geometry) || !lf_location_table_is_valid(&stripe->table) ||
        (lf_stripe_is_wide(stripe, geometry) && stripe->table.heaps != 1) ||
        !bounds_are_valid(queue, stripe)) {
        return false;
    }
    for (size_t place = 0; place < stripe->pool.places; place++) {
        lf_base_heap *heap = lf_pool_heap(&stripe->pool, geometry, place, geometry->traits);
        if (!heap_is_valid(queue, stripe, heap)) {
            return false;
        }
        for (lf_end end = LF_BEST; end < lf_traits_ends(geometry->traits); end++) {
            if (!ancestors_are_valid(queue, stripe, heap, end)) {
                return false;
            }
        }
        *items += heap->count;
    }
    return true;
}

/* Each share of the hashes leads to a stripe that owns it whole. */
static bool routes_are_valid(const logfunnel *queue)
{
    uint64_t in_stripe = lf_geometry_in_stripe(&queue->geometry);
    for (uint64_t i = 0; i < queue->geometry.stripes; i++) {
        uint64_t first = i * (in_stripe + 1);
        const lf_stripe *stripe = lf_funnel_stripe(queue, first);
        if (!lf_location_table_owns(&stripe->table, first) ||
            !lf_location_table_owns(&stripe->table, first + in_stripe) ||
            stripe->number >= lf_funnel_stripe_count(queue) ||
            queue->numbered[stripe->number] != stripe) {
            return false;
        }
    }
    return true;
}

static bool top_is_valid(logfunnel *queue)
{
    lf_top *top = &queue->top;
    for (lf_end end = LF_BEST; end < lf_traits_ends(lf_funnel_traits(queue)); end++) {
        if (!lf_tournament_is_valid(&top->bounds[end], lf_funnel_stripe_count(queue),
                                    lf_traits_at(lf_funnel_traits(queue), end))) {
            return false;
        }
    }
    for (size_t copy = 0; copy < top->copies; copy++) {
        if (lf_top_ceiling_at(top, copy) != lf_top_ceiling(top)) {
            return false;
        }
    }
    return !lf_lock_is_held(&top->lock);
}

static bool item_count_is_valid(const logfunnel *queue, size_t items)
{
    size_t claimed = lf_item_count_has_limit(&queue->items) ? items : 0;
    return lf_item_count_size(&queue->items) == items &&
           atomic_load(&queue->bracket.claimed) == claimed &&
           atomic_load(&queue->bracket.certain) == claimed;
}

static bool is_valid(logfunnel *queue)
{
    size_t items = 0;
    bool valid = routes_are_valid(queue) && top_is_valid(queue);
    for (unsigned number = 0; valid && number < lf_funnel_stripe_count(queue); number++) {
        valid = stripe_is_valid(queue, queue->numbered[number], &items);
    }
    return valid && item_count_is_valid(queue, items) && atomic_load(&queue->gate.starving) == 0 &&
           !lf_lock_is_held(&queue->evict_lock) && !lf_lock_is_held(&queue->trim_lock) &&
           !lf_lock_is_held(&queue->search_lock) && !lf_lock_is_held(&queue->arena.lock) &&
           atomic_load(&queue->waiters.room.first) == NULL;
}

logfunnel_status logfunnel_validate(logfunnel *queue)
{
    if (queue == NULL) {
        return LOGFUNNEL_INVALID;
    }
    lf_call call = lf_call_begin_long(&queue->items.slots, lf_funnel_traits(queue));
    bool valid = is_valid(queue);
    lf_call_end(call, lf_funnel_traits(queue));
    return valid ? LOGFUNNEL_OK : LOGFUNNEL_INVALID;
}
