/* Every invariant of a queue at rest. Nothing else runs, so nothing here takes a lock. */
#include "funnel/funnel.h"

static bool slot_is_valid(logfunnel *queue, const lf_stripe *stripe, const lf_base_heap *heap,
                          unsigned slot)
{
    lf_traits traits = queue->geometry.traits;
    lf_key key = lf_base_heap_key(heap, slot, traits);
    if (heap->tags[slot] == 0) {
        return lf_key_equal(key, LF_KEY_FLOOR);
    }
    for (lf_end end = LF_BEST; end < lf_traits_ends(traits); end++) {
        if (lf_key_beats(lf_key_at_end(key, end, traits), lf_base_heap_winner(heap, end, traits))) {
            return false;
        }
    }
    uint64_t stamp = key.second ^ queue->second_inversion;
    if (traits & LF_STAMPS && (stamp == 0 || stamp > atomic_load(&queue->arrivals))) {
        return false;
    }
    /* Finding the id in this very slot checks its tag, and that it is not here twice. */
    lf_address address = lf_funnel_address(queue, lf_key_id(key));
    return address.stripe == stripe && lf_base_heap_owns(heap, address.hash) &&
           lf_base_heap_find(heap, address.hash, lf_key_id(key)) == slot;
}

static bool heap_is_valid(logfunnel *queue, const lf_stripe *stripe, lf_base_heap *heap)
{
    if (lf_lock_is_held(&heap->lock) || heap->best_slot >= LF_SLOTS ||
        heap->worst_slot >= LF_SLOTS ||
        heap->count != __builtin_popcount(lf_base_heap_occupied(heap))) {
        return false;
    }
    if (queue->geometry.traits & LF_BOTH_ENDS && heap->count != 0 &&
        heap->tags[heap->worst_slot] == 0) {
        return false;
    }
    for (unsigned slot = 0; slot < LF_SLOTS; slot++) {
        if (!slot_is_valid(queue, stripe, heap, slot)) {
            return false;
        }
    }
    if (heap->is_pooled) {
        return heap->first_hash > heap->last_hash;
    }
    return heap->best_rank == heap->slots[heap->best_slot].rank &&
           lf_location_table_find(&stripe->table, heap->first_hash) == heap;
}

/* Checks a tournament that has `children` so far: the leaves after them are at the floor. */
static bool tournament_is_valid(const lf_tournament *tournament, size_t children, lf_traits traits)
{
    for (size_t leaf = children; leaf < tournament->width; leaf++) {
        if (!lf_key_equal(lf_tournament_key(tournament, leaf, traits), LF_KEY_FLOOR)) {
            return false;
        }
    }
    return lf_tournament_is_valid(tournament, traits);
}

/* Each ancestor holds its child's winner. A metaheap itself is checked from its first base heap. */
static bool ancestors_are_valid(logfunnel *queue, lf_stripe *stripe, lf_base_heap *heap, lf_end end)
{
    const lf_geometry *geometry = &queue->geometry;
    lf_traits traits = geometry->traits;
    lf_key winner = lf_base_heap_winner(heap, end, traits);
    bool is_first = true;
    for (unsigned level = 1; level <= geometry->levels; level++) {
        lf_metaheap *node = lf_funnel_ancestor(queue, stripe, heap, level, traits);
        const lf_tournament *tournament = lf_tournament_at(&node->children, end, traits);
        size_t leaf = lf_metaheap_leaf(node, geometry, heap, level, traits);
        size_t later = stripe->pool.places - 1 - heap->place;
        size_t children = (later >> geometry->level[level - 1].span_bits) + 1;
        is_first = is_first && leaf == 0;
        if (lf_lock_is_held(&node->lock) ||
            !lf_key_equal(lf_tournament_key(tournament, leaf, traits), winner) ||
            (is_first && !tournament_is_valid(tournament, children, traits))) {
            return false;
        }
        winner = tournament->winner;
    }
    return true;
}

/* Every base heap is either in the table or on the free list. */
static bool pool_is_valid(const lf_stripe *stripe)
{
    const lf_base_heap *spare = stripe->pool.free_list;
    for (size_t left = stripe->pool.places - stripe->pool.taken; left > 0; left--) {
        if (spare == NULL || !spare->is_pooled) {
            return false;
        }
        spare = spare->next_free;
    }
    return spare == NULL && stripe->pool.taken == stripe->table.heaps;
}

/* What the computed route rests on. The table's own check then follows it to every home. */
static bool homes_are_valid(const lf_location_table *table)
{
    const lf_directory *directory = lf_location_table_directory(table);
    size_t computed = directory->stride != 0 ? table->homes : 0;
    if (atomic_load(&directory->homes) != computed ||
        table->scale != (uint64_t)directory->size << (63 - lf_highest_bit(directory->size)) ||
        lf_location_table_guess(table, 0) != lf_directory_look_up(directory, 0)) {
        return false;
    }
    /* No removal may merge a whole home. */
    return table->homes == 0 || atomic_load(&table->kept_span) <= UINT64_MAX / table->homes - 2;
}

/* Adds the stripe's items to `*items`. */
static bool stripe_is_valid(logfunnel *queue, lf_stripe *stripe, size_t *items)
{
    if (!homes_are_valid(&stripe->table) || !lf_location_table_is_valid(&stripe->table) ||
        !pool_is_valid(stripe)) {
        return false;
    }
    for (const lf_chunk *chunk = stripe->pool.newest; chunk != NULL; chunk = chunk->older) {
        size_t end = lf_min(chunk->end_place, stripe->pool.places);
        for (size_t place = chunk->first_place; place < end; place++) {
            lf_base_heap *heap = lf_chunk_heap(chunk, &queue->geometry, place);
            if (heap->place != place || !heap_is_valid(queue, stripe, heap) ||
                !ancestors_are_valid(queue, stripe, heap, LF_BEST) ||
                (queue->geometry.traits & LF_BOTH_ENDS &&
                 !ancestors_are_valid(queue, stripe, heap, LF_WORST))) {
                return false;
            }
            *items += heap->count;
        }
    }
    return true;
}

static bool bounds_are_valid(logfunnel *queue, lf_end end)
{
    lf_traits traits = queue->geometry.traits;
    const lf_tournament *bounds = lf_tournament_at(&queue->top.bounds, end, traits);
    for (unsigned i = 0; i < queue->geometry.stripes; i++) {
        lf_stripe *stripe = lf_funnel_stripe(queue, i);
        lf_key bound = lf_tournament_key(bounds, i, traits);
        if (!lf_key_equal(bound, stripe != NULL ? stripe->bounds[end] : LF_KEY_FLOOR) ||
            (stripe != NULL &&
             lf_key_beats(lf_metaheap_winner(&stripe->metaheap, end, traits), bound))) {
            return false;
        }
    }
    return tournament_is_valid(bounds, queue->geometry.stripes, traits);
}

static bool top_is_valid(logfunnel *queue)
{
    lf_top *top = &queue->top;
    return !lf_lock_is_held(&top->lock) && lf_top_ceiling(top) == top->bounds.winner.rank &&
           bounds_are_valid(queue, LF_BEST) &&
           (!(queue->geometry.traits & LF_BOTH_ENDS) || bounds_are_valid(queue, LF_WORST));
}

static bool item_count_is_valid(const lf_item_count *count, size_t items)
{
    size_t claimed = count->limit != 0 ? items : 0;
    return lf_item_count_size(count) == items && atomic_load(&count->bracket->claimed) == claimed &&
           atomic_load(&count->bracket->certain) == claimed && claimed <= count->limit;
}

logfunnel_status logfunnel_validate(logfunnel *queue)
{
    if (queue == NULL) {
        return LOGFUNNEL_INVALID;
    }
    size_t items = 0;
    for (unsigned i = 0; i < queue->geometry.stripes; i++) {
        lf_stripe *stripe = lf_funnel_stripe(queue, i);
        if (stripe != NULL && !stripe_is_valid(queue, stripe, &items)) {
            return LOGFUNNEL_INVALID;
        }
    }
    bool valid = top_is_valid(queue) && item_count_is_valid(&queue->items, items) &&
                 atomic_load(&queue->gate.starving) == 0 && !lf_lock_is_held(&queue->evict_lock) &&
                 !lf_lock_is_held(&queue->trim_lock) && !lf_lock_is_held(&queue->birth_lock);
    return valid ? LOGFUNNEL_OK : LOGFUNNEL_INVALID;
}
