#include "stripe/directory.h"

/* So many cells and the header fill two cache lines. */
enum { FIRST_SIZE_BITS = 3 };

static size_t directory_bytes(size_t size)
{
    return sizeof(lf_directory) + size * sizeof(lf_base_heap *);
}

static lf_directory *obtain(size_t size, unsigned shift, lf_directory *smaller, lf_arena *arena)
{
    lf_directory *directory = (void *)lf_arena_reuse(arena, LF_DIRECTORY, directory_bytes(size));
    if (directory == NULL) {
        directory = (void *)lf_arena_allocate(arena, LF_DIRECTORY, directory_bytes(size));
        if (directory == NULL) {
            return NULL;
        }
        directory->last_cell = (uint32_t)(size - 1);
        directory->shift = shift;
    }
    directory->smaller = smaller;
    directory->larger = NULL;
    return directory;
}

lf_directory *lf_directory_create(unsigned stripe_bits, lf_arena *arena)
{
    return obtain((size_t)1 << FIRST_SIZE_BITS, 64 - stripe_bits - FIRST_SIZE_BITS, NULL, arena);
}

lf_directory *lf_directory_larger(lf_directory *directory, lf_arena *arena)
{
    if (directory->larger == NULL && directory->last_cell != UINT32_MAX) {
        directory->larger =
            obtain(2 * lf_directory_size(directory), directory->shift - 1, directory, arena);
    }
    return directory->larger;
}

void lf_directory_shed(lf_directory *directory, lf_arena *arena)
{
    while (directory->larger != NULL) {
        lf_directory *unused = directory->larger;
        directory->larger = unused->larger;
        lf_arena_give_back(arena, LF_DIRECTORY, &unused->block);
    }
}

void lf_directory_destroy(lf_directory *directory, lf_arena *arena)
{
    while (directory->smaller != NULL) {
        directory = directory->smaller;
    }
    lf_directory_shed(directory, arena);
    lf_arena_give_back(arena, LF_DIRECTORY, &directory->block);
}

void lf_directory_assign(lf_directory *directory, uint64_t first, uint64_t last, lf_base_heap *heap)
{
    bool starts_inside = first << (64 - directory->shift) != 0;
    for (size_t cell = lf_directory_cell(directory, first) + starts_inside;
         cell <= lf_directory_cell(directory, last); cell++) {
        lf_directory_set(directory, cell, heap);
    }
}
