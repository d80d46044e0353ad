/* A hash table of positions in an array that the caller keeps. */
#ifndef APPS_INDEX_H
#define APPS_INDEX_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct index_slot {
    uint32_t hash;
    uint32_t number; /* the position plus 1, or 0 in an empty slot */
} index_slot;

/* Starts as all zeros. The caller frees `slots`. */
typedef struct hash_index {
    index_slot *slots;
    size_t capacity;
    uint64_t seed; /* random, so that no file can be made of colliding keys */
} hash_index;

typedef bool (*index_matcher)(const void *array, size_t position, const void *key);

/* Makes room for one key beyond the `count` present. Call it before each index_find. */
bool index_reserve(hash_index *index, size_t count);

/* Gives the position of the key of `size` bytes. A new key is entered at the position `count`. */
size_t index_find(hash_index *index, const void *key, size_t size, index_matcher matches,
                  const void *array, size_t count);

#endif
