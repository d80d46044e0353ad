#include "stripe/location_table.h"

enum {
    /* Base heaps per eight cells. Up to seven, a cell very rarely outgrows one base heap. */
    GROW_ABOVE_EIGHTHS = 7,
    /* Without shrinking, each split of a small queue would rewrite a once large directory. */
    SHRINK_BELOW_EIGHTHS = 1,
};

static lf_directory *current(const lf_location_table *table)
{
    /* Relaxed: it changes only under the lock that the caller holds. */
    return atomic_load_explicit(&table->directory, memory_order_relaxed);
}

static uint64_t first_hash_of(const lf_location_table *table, const lf_directory *directory,
                              size_t cell)
{
    return table->first_hash + ((uint64_t)cell << directory->shift);
}

static void switch_to(lf_location_table *table, lf_directory *directory)
{
    for (size_t cell = 0; cell < lf_directory_size(directory); cell++) {
        uint64_t hash = first_hash_of(table, directory, cell);
        lf_directory_set(directory, cell, lf_location_table_find(table, hash));
    }
    lf_race_window();
    /* Release: a reader who sees the directory sees its cells. */
    atomic_store_explicit(&table->directory, directory, memory_order_release);
}

bool lf_location_table_init(lf_location_table *table, unsigned stripe_bits, lf_arena *arena)
{
    atomic_init(&table->directory, lf_directory_create(stripe_bits, arena));
    return current(table) != NULL;
}

void lf_location_table_destroy(lf_location_table *table, lf_arena *arena)
{
    if (current(table) != NULL) {
        lf_directory_destroy(current(table), arena);
    }
    lf_memory_release(&arena->memory, table->successors, table->capacity * sizeof(lf_base_heap *));
}

void lf_location_table_cover(lf_location_table *table, lf_base_heap *heap, uint64_t first,
                             uint64_t last)
{
    LF_ASSERT_HELD(&heap->lock);
    LF_ASSERT(table->heaps <= 1);
    table->first_hash = heap->first_hash = first;
    table->last_hash = heap->last_hash = last;
    table->successors[heap->place] = NULL;
    table->heaps = 1;
    lf_directory_assign(current(table), 0, UINT64_MAX, heap);
}

bool lf_location_table_set_capacity(lf_location_table *table, size_t places, lf_memory *memory)
{
    size_t capacity = lf_round_up(places, LF_CACHE_LINE / sizeof(lf_base_heap *));
    if (capacity == table->capacity) {
        return true;
    }
    lf_base_heap **moved =
        lf_memory_resize(memory, table->successors, table->capacity * sizeof(lf_base_heap *),
                         capacity * sizeof(lf_base_heap *));
    if (moved != NULL) {
        table->successors = moved;
        table->capacity = capacity;
    }
    return moved != NULL;
}

/* The smallest directory from the current one on that suits `heaps`, or NULL without memory. */
static lf_directory *directory_for(lf_location_table *table, size_t heaps, lf_arena *arena)
{
    lf_directory *directory = current(table);
    while (directory != NULL && 8 * heaps > GROW_ABOVE_EIGHTHS * lf_directory_size(directory)) {
        directory = lf_directory_larger(directory, arena);
    }
    return directory;
}

bool lf_location_table_stock(lf_location_table *table, size_t heaps, lf_arena *arena)
{
    return directory_for(table, heaps, arena) != NULL;
}

bool lf_location_table_make_room(lf_location_table *table, lf_arena *arena)
{
    lf_directory *directory = directory_for(table, table->heaps + 1, arena);
    if (directory != NULL && directory != current(table)) {
        switch_to(table, directory);
    }
    return directory != NULL;
}

void lf_location_table_shed(lf_location_table *table, lf_arena *arena)
{
    lf_directory_shed(current(table), arena);
}

/* Gives `heir` the first hashes of `heap`, up to `last`, and links it in ahead of `successor`. */
static void take_front(lf_location_table *table, const lf_base_heap *heap, lf_base_heap *heir,
                       uint64_t last, lf_base_heap *successor)
{
    if (heap->first_hash != table->first_hash) {
        table->successors[lf_location_table_find(table, heap->first_hash - 1)->place] = heir;
    }
    table->successors[heir->place] = successor;
    heir->first_hash = heap->first_hash;
    heir->last_hash = last;
}

void lf_location_table_split(lf_location_table *table, lf_base_heap *heap, lf_base_heap *spare,
                             uint64_t first, uint64_t last)
{
    LF_ASSERT_HELD(&heap->lock);
    LF_ASSERT_HELD(&spare->lock);
    LF_ASSERT((first == heap->first_hash) != (last == heap->last_hash));
    if (first == heap->first_hash) {
        take_front(table, heap, spare, last, heap);
        heap->first_hash = last + 1;
    } else {
        table->successors[spare->place] = table->successors[heap->place];
        table->successors[heap->place] = spare;
        spare->first_hash = first;
        spare->last_hash = last;
        heap->last_hash = first - 1;
    }
    table->heaps++;
    lf_directory_assign(current(table), first, last, spare);
}

void lf_location_table_merge(lf_location_table *table, lf_base_heap *lower, lf_base_heap *upper)
{
    LF_ASSERT_HELD(&lower->lock);
    LF_ASSERT_HELD(&upper->lock);
    LF_ASSERT(table->successors[lower->place] == upper);
    lf_directory *directory = current(table);
    lf_directory_assign(directory, upper->first_hash, upper->last_hash, lower);
    lower->last_hash = upper->last_hash;
    lf_base_heap_disown(upper);
    table->successors[lower->place] = table->successors[upper->place];
    table->heaps--;

    bool sparse = 8 * table->heaps < SHRINK_BELOW_EIGHTHS * lf_directory_size(directory);
    if (sparse && directory->smaller != NULL) {
        switch_to(table, directory->smaller);
    }
}

void lf_location_table_replace(lf_location_table *table, lf_base_heap *heap, lf_base_heap *heir)
{
    LF_ASSERT_HELD(&heap->lock);
    LF_ASSERT_HELD(&heir->lock);
    take_front(table, heap, heir, heap->last_hash, table->successors[heap->place]);
    lf_base_heap_disown(heap);
    lf_directory_assign(current(table), heir->first_hash, heir->last_hash, heir);
}

bool lf_location_table_is_valid(const lf_location_table *table)
{
    const lf_directory *directory = current(table);
    size_t cell = 0;
    uint64_t next_hash = table->first_hash;
    const lf_base_heap *heap = lf_location_table_guess(table, next_hash);
    for (size_t left = table->heaps; left > 0; left--) {
        if (heap == NULL || heap->first_hash != next_hash || heap->last_hash < next_hash) {
            return false;
        }
        for (; cell <= lf_directory_cell(directory, heap->last_hash); cell++) {
            if (lf_directory_look_up(directory, first_hash_of(table, directory, cell)) != heap) {
                return false;
            }
        }
        next_hash = heap->last_hash + 1;
        heap = table->successors[heap->place];
    }
    return heap == NULL && next_hash == table->last_hash + 1;
}
