#include "common/index.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "common/memory.h"
#include "common/random.h"

enum { FIRST_CAPACITY = 64 };

static uint32_t index_hash(const hash_index *index, const char *key, size_t size)
{
    uint64_t hash = index->seed;
    for (size_t done = 0; done < size; done += sizeof hash) {
        uint64_t word = 0;
        memcpy(&word, key + done, size - done < sizeof word ? size - done : sizeof word);
        hash = random_mix(hash ^ word);
    }
    return (uint32_t)hash;
}

bool index_reserve(hash_index *index, size_t count)
{
    if (2 * count < index->capacity) {
        return true;
    }
    if (index->capacity == 0 && getentropy(&index->seed, sizeof index->seed) != 0) {
        index->seed = (uint64_t)time(NULL) ^ (uintptr_t)index;
    }
    size_t capacity = index->capacity > 0 ? 2 * index->capacity : FIRST_CAPACITY;
    index_slot *slots = memory_array(capacity, sizeof *slots);
    if (slots == NULL) {
        return false;
    }
    for (size_t i = 0; i < index->capacity; i++) {
        if (index->slots[i].number != 0) {
            size_t place = index->slots[i].hash;
            while (slots[place & (capacity - 1)].number != 0) {
                place++;
            }
            slots[place & (capacity - 1)] = index->slots[i];
        }
    }
    free(index->slots);
    index->slots = slots;
    index->capacity = capacity;
    return true;
}

size_t index_find(hash_index *index, const void *key, size_t size, index_matcher matches,
                  const void *array, size_t count)
{
    uint32_t hash = index_hash(index, key, size);
    for (size_t place = hash;; place++) {
        index_slot *slot = &index->slots[place & (index->capacity - 1)];
        if (slot->number == 0) {
            *slot = (index_slot){hash, (uint32_t)(count + 1)};
            return count;
        }
        if (slot->hash == hash && matches(array, slot->number - 1, key)) {
            return slot->number - 1;
        }
    }
}
