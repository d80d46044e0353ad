#include "stripe/stripe.h"

#include <string.h>

static size_t width_for(size_t places, const lf_geometry *geometry)
{
    unsigned group_bits = lf_geometry_group_bits(geometry, geometry->traits);
    return lf_tournament_width(((places - 1) >> group_bits) + 1);
}

/* The old leaves and links can go at once: nobody reads them without the stripe's lock. */
static bool set_width(lf_stripe *stripe, size_t width, const lf_geometry *geometry, lf_arena *arena)
{
    size_t places = width << lf_geometry_group_bits(geometry, geometry->traits);
    return lf_location_table_set_capacity(&stripe->table, places, &arena->memory) &&
           lf_tournament_resize(stripe->metaheap.children, width, geometry->traits, &arena->memory);
}

/* Gives each of so many places a leaf and a link. */
static bool widen(lf_stripe *stripe, size_t places, const lf_geometry *geometry, lf_arena *arena)
{
    size_t width = lf_max(width_for(places, geometry), stripe->metaheap.children->width);
    return places <= LF_MAX_PLACES && set_width(stripe, width, geometry, arena);
}

static bool grow(lf_stripe *stripe, const lf_geometry *geometry, lf_arena *arena)
{
    return widen(stripe, lf_pool_next_size(&stripe->pool, geometry), geometry, arena) &&
           lf_pool_grow(&stripe->pool, geometry, arena);
}

lf_stripe *lf_stripe_create(uint64_t first, uint64_t last, const lf_geometry *geometry,
                            lf_arena *arena)
{
    lf_stripe *stripe = lf_memory_allocate(&arena->memory, sizeof *stripe);
    if (stripe == NULL) {
        return NULL;
    }
    memset(stripe, 0, sizeof *stripe);
    stripe->bounds[LF_BEST] = stripe->bounds[LF_WORST] = LF_KEY_FLOOR;
    lf_tournament_init(stripe->metaheap.children, NULL, 1, geometry->traits);
    if (!lf_location_table_init(&stripe->table, geometry->stripe_bits, arena) ||
        !grow(stripe, geometry, arena)) {
        lf_stripe_destroy(stripe, geometry, arena);
        return NULL;
    }
    lf_base_heap *heap = lf_pool_take(&stripe->pool);
    lf_lock_acquire(&heap->lock);
    lf_location_table_cover(&stripe->table, heap, first, last);
    atomic_init(&stripe->sweep, first);
    lf_lock_init(&stripe->metaheap.lock);
    return stripe;
}

void lf_stripe_destroy(lf_stripe *stripe, const lf_geometry *geometry, lf_arena *arena)
{
    lf_tournament_destroy(stripe->metaheap.children, geometry->traits, &arena->memory);
    lf_location_table_destroy(&stripe->table, arena);
    lf_pool_destroy(&stripe->pool, geometry, arena);
    lf_memory_release(&arena->memory, stripe, sizeof *stripe);
}

lf_base_heap *lf_stripe_take_heap(lf_stripe *stripe, const lf_geometry *geometry, lf_arena *arena)
{
    LF_ASSERT_HELD(&stripe->metaheap.lock);
    LF_ASSERT(!lf_stripe_is_wide(stripe, geometry));
    if ((stripe->pool.free_list == NULL && !grow(stripe, geometry, arena)) ||
        !lf_location_table_make_room(&stripe->table, arena)) {
        return NULL;
    }
    return lf_pool_take(&stripe->pool);
}

bool lf_stripe_stock(lf_stripe *stripe, size_t heaps, const lf_geometry *geometry, lf_arena *arena)
{
    LF_ASSERT_HELD(&stripe->metaheap.lock);
    stripe->reserved = lf_max(stripe->reserved, heaps);
    bool done = widen(stripe, heaps, geometry, arena) &&
                lf_location_table_stock(&stripe->table, heaps, arena);
    while (done && stripe->pool.places < heaps) {
        done = grow(stripe, geometry, arena);
    }
    return done;
}

void lf_stripe_shed(lf_stripe *stripe, const lf_geometry *geometry, lf_arena *arena)
{
    LF_ASSERT_HELD(&stripe->metaheap.lock);
    lf_pool_shed(&stripe->pool, geometry, arena);
    lf_location_table_shed(&stripe->table, arena);
    set_width(stripe, width_for(stripe->pool.places, geometry), geometry, arena);
    stripe->heaps_for_pushes = 0;
    stripe->reserved = 0;
}
