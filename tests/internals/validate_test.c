/* The other tests lean on logfunnel_validate, so it must notice a broken structure. */
#include "twin.h"

#include "heaps/rank.h"
#include "places.h"

#include <string.h>

/* Every stripe has several base heaps, and no rank is near the floor or the highest. */
enum { ITEMS = 24 * LF_SLOTS, LOWEST_PRIORITY = 100, PRIORITIES = 3 };

/* Both put the field right again. */
#define check_flip(queue, field) check_flip_noticed(queue, &(field), #field)
#define check_set(queue, field, value)                                                             \
    check_noticed(queue, &(field), (uint64_t)(value), #field " of " #value)

static void check_invalid(logfunnel *queue, const char *name)
{
    if (logfunnel_validate(queue) != LOGFUNNEL_INVALID) {
        cr_assert_fail("depth %u: a wrong %s went unnoticed", queue->geometry.levels, name);
    }
}

/* For a field of 64 bits. */
static void check_noticed(logfunnel *queue, void *field, uint64_t wrong, const char *name)
{
    uint64_t right = 0;
    memcpy(&right, field, sizeof right);
    memcpy(field, &wrong, sizeof wrong);
    check_invalid(queue, name);
    memcpy(field, &right, sizeof right);
}

static void check_flip_noticed(logfunnel *queue, void *field, const char *name)
{
    unsigned char *byte = field;
    *byte ^= 1;
    check_invalid(queue, name);
    *byte ^= 1;
}

static logfunnel *create_filled(logfunnel_config config)
{
    logfunnel *queue = NULL;
    assert_status(logfunnel_create(&config, &queue), LOGFUNNEL_OK);
    for (uint64_t id = 0; id < ITEMS; id++) {
        logfunnel_entry entry = {id, LOWEST_PRIORITY + id % PRIORITIES,
                                 config.ties == LOGFUNNEL_TIES_BY_SECOND ? id : 0,
                                 config.flags & LOGFUNNEL_WITH_VALUES ? id : 0};
        assert_status(logfunnel_store(queue, LOGFUNNEL_OP_INSERT, &entry, 0), LOGFUNNEL_OK);
    }
    assert_status(logfunnel_validate(queue), LOGFUNNEL_OK);
    return queue;
}

static void finish(logfunnel *queue)
{
    assert_status(logfunnel_validate(queue), LOGFUNNEL_OK);
    logfunnel_destroy(queue);
}

/* An id that is not the best of its base heap, which has a free slot. */
static uint64_t find_lesser(const logfunnel *queue)
{
    uint64_t id = 0;
    for (; id < ITEMS; id++) {
        const lf_base_heap *heap = heap_of(queue, id);
        if (heap->ids[heap->best_slot] != id && heap->count < LF_SLOTS) {
            break;
        }
    }
    cr_assert_lt(id, ITEMS);
    return id;
}

static unsigned slot_of(const logfunnel *queue, uint64_t id)
{
    return lf_base_heap_find(heap_of(queue, id), hash_of(queue, id), id);
}

static uint64_t *ties_of(const logfunnel *queue, lf_base_heap *heap)
{
    lf_traits traits = lf_funnel_traits(queue);
    return lf_has(traits, LF_SECONDS | LF_COMPARES)
               ? &heap->extras[lf_has(traits, LF_SECONDS) ? lf_base_heap_first_second(traits) : 0]
               : heap->ids;
}

static void damage_base_heap(logfunnel *queue, uint64_t id)
{
    lf_base_heap *heap = heap_of(queue, id);
    unsigned slot = slot_of(queue, id);
    check_flip(queue, heap->tags[slot]);
    check_flip(queue, heap->ids[slot]);
    check_set(queue, heap->ranks[slot], heap->best_rank + 1);
    check_flip(queue, heap->ranks[lf_lowest_bit(~lf_base_heap_occupied(heap))]);
    check_flip(queue, heap->count);
    check_flip(queue, heap->best_slot);
    check_flip(queue, heap->best_rank);
    check_flip(queue, heap->is_pooled);
    check_flip(queue, heap->place);
    check_flip(queue, heap->first_hash);
    check_flip(queue, heap->last_hash);
    check_flip(queue, heap->lock);
}

/* A leaf, each cell above it, and the winner. */
static void damage_path(logfunnel *queue, lf_tournament *tournament, size_t leaf)
{
    lf_traits traits = lf_funnel_traits(queue);
    bool has_ids = lf_has(traits, LF_LONG_KEYS);
    for (size_t cell = leaf; cell < tournament->cells;
         cell = lf_tournament_above(tournament, cell)) {
        lf_node *node = lf_tournament_node(tournament, cell, traits);
        check_flip(queue, node->ranks[cell % LF_ARITY]);
        check_flip(queue, node->ties[cell % LF_ARITY]);
        check_flip(queue, node->whos[cell % LF_ARITY]);
        if (has_ids) {
            check_flip(queue, node->ids[cell % LF_ARITY]);
        }
    }
    check_flip(queue, tournament->winner.rank);
    check_flip(queue, tournament->winner.tie);
    check_flip(queue, tournament->winner.who);
    if (has_ids) {
        check_flip(queue, tournament->winner.id);
    }
}

/* From the base heap of `id` to the top. A bound may be too high, but not too low. */
static void damage_end(logfunnel *queue, uint64_t id, lf_end end)
{
    lf_traits traits = lf_funnel_traits(queue);
    lf_stripe *stripe = stripe_of(queue, id);
    lf_base_heap *heap = heap_of(queue, id);
    check_flip(queue, heap->ranks[lf_base_heap_slot_at(heap, end)]);
    check_flip(queue, ties_of(queue, heap)[lf_base_heap_slot_at(heap, end)]);
    for (unsigned level = 1; level <= queue->geometry.levels; level++) {
        lf_metaheap *node = lf_funnel_ancestor(queue, stripe, heap, level, traits);
        damage_path(queue, &node->children[end],
                    lf_metaheap_leaf(&queue->geometry, heap->place, level, traits));
        check_flip(queue, node->lock);
    }
    lf_tournament *top = &queue->top.bounds[end];
    damage_path(queue, top, lf_who_place(top->winner.who));
    if (!lf_has(traits, LF_COMPARES)) {
        check_set(queue, stripe->bounds[end].rank, stripe->metaheap.children[end].winner.rank - 1);
        check_set(queue, stripe->bounds[end].rank,
                  lf_tournament_key(top, stripe->number, traits).rank + 1);
    }
}

Test(validate, notices_damage_from_a_base_heap_to_the_top)
{
    for (unsigned shape = 0; shape < TWIN_SHAPES; shape++) {
        logfunnel *queue = create_filled(twin_shape(shape));
        uint64_t id = find_lesser(queue);
        damage_base_heap(queue, id);
        damage_end(queue, id, LF_BEST);
        finish(queue);
    }
}

/* Any number is a valid value, so values matter here only for where the seconds lie. */
Test(validate, notices_damage_to_second_keys_and_to_the_worst_end)
{
    for (unsigned levels = 1; levels <= LOGFUNNEL_MAX_LEVELS; levels++) {
        logfunnel_config config = twin_shape(2 * levels + levels / 3);
        config.ties = LOGFUNNEL_TIES_BY_SECOND;
        config.flags = LOGFUNNEL_WITH_BOTH_ENDS | (levels % 2 ? LOGFUNNEL_WITH_VALUES : 0);
        logfunnel *queue = create_filled(config);
        uint64_t id = find_lesser(queue);
        damage_end(queue, id, LF_BEST);
        damage_end(queue, id, LF_WORST);
        check_flip(queue, heap_of(queue, id)->worst_slot);
        finish(queue);
    }
}

static int compare_values(void *context, uint64_t a, uint64_t b)
{
    (void)context;
    return (a > b) - (a < b);
}

static logfunnel *create_compared(void)
{
    logfunnel_config config = twin_shape(TWIN_MAX_FIRST);
    config.ties = LOGFUNNEL_TIES_BY_COMPARE;
    config.flags = LOGFUNNEL_WITH_VALUES;
    config.compare = compare_values;
    return create_filled(config);
}

static void swap_with_next(uint8_t *lane)
{
    uint8_t first = lane[0];
    lane[0] = lane[1];
    lane[1] = first;
}

/* The last two lanes of a list, of which the very last has an item. */
static void damage_list(logfunnel *queue, uint8_t *pair)
{
    check_flip(queue, pair[0]);
    swap_with_next(pair);
    check_invalid(queue, "order of a list");
    swap_with_next(pair);
}

Test(validate, notices_damage_to_the_sorted_lists_of_a_users_order)
{
    logfunnel *queue = create_compared();
    lf_base_heap *heap = heap_of(queue, find_lesser(queue));
    damage_list(queue, &lf_base_heap_sorted(heap)[heap->count - 2]);
    lf_node *node = lf_tournament_node(queue->top.bounds, 0, lf_funnel_traits(queue));
    damage_list(queue, (uint8_t *)&node->ids[LF_ARITY] + LF_ARITY - 2);
    finish(queue);
}

/* With a user's order, a bound that is too high would name a value that may have been freed. */
Test(validate, notices_a_stale_bound_under_a_users_order)
{
    logfunnel *queue = create_compared();
    damage_end(queue, find_lesser(queue), LF_BEST);
    lf_tournament *top = queue->top.bounds;
    lf_key right = top->winner;
    lf_key stale = right;
    stale.tie = ITEMS;
    lf_tournament_set(top, lf_who_place(right.who), stale, lf_funnel_traits(queue));
    assert_status(logfunnel_validate(queue), LOGFUNNEL_INVALID);
    lf_tournament_set(top, lf_who_place(right.who), right, lf_funnel_traits(queue));
    finish(queue);
}

Test(validate, notices_a_stamp_that_was_never_given_out_or_is_not_the_ranks)
{
    logfunnel_config config = twin_shape(TWIN_MAX_FIRST);
    config.ties = LOGFUNNEL_TIES_NEWEST_FIRST;
    logfunnel *queue = create_filled(config);
    check_set(queue, queue->arrivals, ITEMS - 1);
    uint64_t id = find_lesser(queue);
    int64_t *rank = &heap_of(queue, id)->ranks[slot_of(queue, id)];
    uint64_t *tie = &ties_of(queue, heap_of(queue, id))[slot_of(queue, id)];
    check_set(queue, *rank, *rank - 1);

    int64_t right = *rank;
    lf_key unstamped = lf_key_stamped(LOWEST_PRIORITY, 0, queue->second_inversion);
    *rank = unstamped.rank;
    check_set(queue, *tie, unstamped.tie);
    *rank = right;
    finish(queue);
}

Test(validate, notices_a_ceiling_or_a_published_rank_that_an_item_exceeds)
{
    logfunnel *queue = create_filled(twin_shape(TWIN_MAX_FIRST));
    int64_t best = queue->top.bounds->winner.rank;
    check_set(queue, queue->top.ceilings->rank, best - 1);
    for (unsigned number = 0; number < lf_funnel_stripe_count(queue); number++) {
        check_set(queue, queue->published[number],
                  queue->numbered[number]->metaheap.children->winner.rank - 1);
    }
    finish(queue);
}

Test(validate, notices_damage_to_the_way_from_a_hash_to_its_base_heap)
{
    logfunnel *queue = create_filled(twin_shape(TWIN_MAX_FIRST));
    lf_stripe *stripe = lf_funnel_stripe(queue, 0);
    lf_location_table *table = &stripe->table;
    lf_base_heap *first = lf_location_table_find(table, 0);
    lf_base_heap *second = table->successors[first->place];
    cr_assert_neq(second, NULL);
    lf_directory *directory = table->directory;
    check_set(queue, queue->stripes[1], stripe);
    check_set(queue, queue->numbered[stripe->number], queue->stripes[1]);
    check_flip(queue, stripe->number);
    check_set(queue, directory->cells[0], second);
    check_set(queue, directory->cells[directory->last_cell], first);
    check_set(queue, table->successors[first->place], NULL);
    check_flip(queue, table->first_hash);
    check_flip(queue, table->last_hash);
    check_flip(queue, table->heaps);
    finish(queue);
}

Test(validate, notices_damage_to_the_spare_base_heaps)
{
    logfunnel *queue = create_filled(twin_shape(TWIN_MAX_FIRST));
    assert_status(logfunnel_reserve(queue, (size_t)2 * ITEMS), LOGFUNNEL_OK);
    lf_pool *pool = &queue->numbered[0]->pool;
    lf_base_heap *spare = pool->free_list;
    cr_assert_neq(spare, NULL);
    check_flip(queue, pool->taken);
    check_set(queue, pool->free_list, spare->next_free);
    check_set(queue, spare->next_free, spare);
    check_flip(queue, spare->is_pooled);
    check_set(queue, spare->first_hash, 0);
    check_flip(queue, spare->lock);
    finish(queue);
}

Test(validate, notices_a_wrong_count_and_what_a_call_left_behind)
{
    for (size_t max_size = 0; max_size <= ITEMS; max_size += ITEMS) {
        logfunnel_config config = twin_shape(TWIN_MAX_FIRST);
        config.max_size = max_size;
        logfunnel *queue = create_filled(config);
        if (max_size == 0) {
            check_flip(queue, queue->items.slots.all->items);
            check_flip(queue, queue->items.slots.all->guests_items);
        }
        check_flip(queue, queue->bracket.certain);
        check_flip(queue, queue->bracket.claimed);
        check_flip(queue, queue->gate.starving);
        check_flip(queue, queue->waiters.room.first);
        check_flip(queue, queue->top.lock);
        check_flip(queue, queue->evict_lock);
        check_flip(queue, queue->trim_lock);
        check_flip(queue, queue->search_lock);
        check_flip(queue, queue->arena.lock);
        finish(queue);
    }
}
