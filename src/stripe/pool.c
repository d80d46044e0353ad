#include "stripe/pool.h"

enum { FIRST_CAPACITY = LF_CACHE_LINE / sizeof(lf_chunk *) };

/* What the chunk that holds a place is like. */
typedef struct chunk_shape {
    size_t index;
    lf_block_kind kind;
    size_t groups;
    size_t places;
} chunk_shape;

static chunk_shape shape_at(size_t place, const lf_geometry *geometry)
{
    unsigned group_bits = lf_geometry_group_bits(geometry, geometry->traits);
    size_t row_groups = lf_pool_row_groups(geometry, geometry->traits);
    bool is_lone = place >> group_bits < row_groups;
    size_t groups = is_lone ? 1 : row_groups;
    return (chunk_shape){lf_pool_chunk_of(place >> group_bits, row_groups),
                         is_lone ? LF_LONE_GROUP : LF_GROUP_ROW, groups, groups << group_bits};
}

static lf_base_heap *heap_at(const lf_pool *pool, const lf_geometry *geometry, size_t place)
{
    return lf_pool_heap(pool, geometry, place, geometry->traits);
}

static bool set_capacity(lf_pool *pool, size_t chunks, lf_memory *memory)
{
    size_t capacity = lf_power_of_two(lf_max(chunks, FIRST_CAPACITY));
    if (capacity == pool->capacity) {
        return true;
    }
    lf_chunk **moved = lf_memory_resize(memory, pool->chunks, pool->capacity * sizeof(lf_chunk *),
                                        capacity * sizeof(lf_chunk *));
    if (moved != NULL) {
        pool->chunks = moved;
        pool->capacity = capacity;
    }
    return moved != NULL;
}

/* Sets up a base heap in new memory, and each metaheap of which it is the first descendant. */
static void build(lf_base_heap *heap, size_t place, const lf_geometry *geometry)
{
    lf_base_heap_init(heap, geometry->traits);
    heap->place = (uint32_t)place;
    for (unsigned level = 1; level < geometry->levels; level++) {
        if (place % ((size_t)1 << geometry->level[level].span_bits) == 0) {
            lf_metaheap_init(lf_metaheap_above(geometry, heap, level), geometry, level);
        }
    }
}

static void push_free(lf_pool *pool, lf_base_heap *heap)
{
    heap->is_pooled = true;
    heap->next_free = pool->free_list;
    pool->free_list = heap;
}

size_t lf_pool_next_size(const lf_pool *pool, const lf_geometry *geometry)
{
    return pool->places + shape_at(pool->places, geometry).places;
}

bool lf_pool_grow(lf_pool *pool, const lf_geometry *geometry, lf_arena *arena)
{
    chunk_shape shape = shape_at(pool->places, geometry);
    size_t bytes = sizeof(lf_chunk) + shape.groups * geometry->group_bytes;
    if (pool->places == LF_MAX_PLACES ||
        (shape.index == pool->capacity && !set_capacity(pool, shape.index + 1, &arena->memory))) {
        return false;
    }
    lf_block *spare = lf_arena_reuse(arena, shape.kind, bytes);
    lf_block *block = spare != NULL ? spare : lf_arena_allocate(arena, shape.kind, bytes);
    if (block == NULL) {
        return false;
    }
    pool->chunks[shape.index] = (lf_chunk *)block;
    pool->places += shape.places;
    for (size_t place = pool->places; place-- > pool->places - shape.places;) {
        lf_base_heap *heap = heap_at(pool, geometry, place);
        if (spare == NULL) {
            build(heap, place, geometry);
        }
        heap->place = (uint32_t)place;
        push_free(pool, heap);
    }
    return true;
}

lf_base_heap *lf_pool_take(lf_pool *pool)
{
    lf_base_heap *heap = pool->free_list;
    if (heap != NULL) {
        pool->free_list = heap->next_free;
        pool->taken++;
        heap->is_pooled = false;
        heap->best_rank = LF_RANK_FLOOR;
    }
    return heap;
}

void lf_pool_give(lf_pool *pool, lf_base_heap *heap)
{
    LF_ASSERT(!heap->is_pooled);
    push_free(pool, heap);
    pool->taken--;
}

/* Gives back the chunks that have no place below `end`. */
static void give_back_from(lf_pool *pool, size_t end, const lf_geometry *geometry, lf_arena *arena)
{
    while (pool->places > end) {
        chunk_shape last = shape_at(pool->places - 1, geometry);
        if (pool->places - last.places < end) {
            break;
        }
        pool->places -= last.places;
        lf_arena_give_back(arena, last.kind, &pool->chunks[last.index]->block);
    }
}

void lf_pool_shed(lf_pool *pool, const lf_geometry *geometry, lf_arena *arena)
{
    size_t end = pool->places;
    while (heap_at(pool, geometry, end - 1)->is_pooled) {
        end--;
    }
    give_back_from(pool, end, geometry, arena);
    set_capacity(pool, shape_at(pool->places - 1, geometry).index + 1, &arena->memory);
    /* Downward, so that the new free list starts with the lowest. */
    pool->free_list = NULL;
    for (size_t place = pool->places; place-- > 0;) {
        lf_base_heap *heap = heap_at(pool, geometry, place);
        if (heap->is_pooled) {
            push_free(pool, heap);
        }
    }
}

void lf_pool_destroy(lf_pool *pool, const lf_geometry *geometry, lf_arena *arena)
{
    give_back_from(pool, 0, geometry, arena);
    lf_memory_release(&arena->memory, pool->chunks, pool->capacity * sizeof(lf_chunk *));
}
