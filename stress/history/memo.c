#include "memo.h"

#include <stdlib.h>

#include "harness.h"

enum { FIRST_SLOTS = 64 };

static struct memo with_slots(size_t slots)
{
    struct memo memo = {calloc(slots, sizeof *memo.keys), slots, 0};
    harness_check(memo.keys != NULL);
    return memo;
}

struct memo memo_create(void)
{
    return with_slots(FIRST_SLOTS);
}

void memo_destroy(struct memo *memo)
{
    free(memo->keys);
}

static uint64_t *slot_of(const struct memo *memo, uint64_t key)
{
    size_t mask = memo->slots - 1;
    size_t slot = (size_t)(key >> 1) & mask;
    while (memo->keys[slot] != 0 && memo->keys[slot] != (key | 1)) {
        slot = (slot + 1) & mask;
    }
    return &memo->keys[slot];
}

bool memo_has(const struct memo *memo, uint64_t key)
{
    return *slot_of(memo, key) != 0;
}

void memo_add(struct memo *memo, uint64_t key)
{
    *slot_of(memo, key) = key | 1;
    if (++memo->count <= memo->slots / 2) {
        return;
    }
    struct memo larger = with_slots(2 * memo->slots);
    larger.count = memo->count;
    for (size_t i = 0; i < memo->slots; i++) {
        if (memo->keys[i] != 0) {
            *slot_of(&larger, memo->keys[i]) = memo->keys[i];
        }
    }
    memo_destroy(memo);
    *memo = larger;
}

uint64_t memo_hash(uint64_t first, uint64_t second)
{
    struct generator mixer = {first};
    mixer.state = generator_next(&mixer) ^ second;
    return generator_next(&mixer);
}

static uint64_t hash_held(const struct held *held)
{
    const logfunnel_entry *entry = &held->entry;
    uint64_t hash =
        memo_hash(memo_hash(entry->id, entry->priority), memo_hash(entry->second, entry->value));
    uint64_t arrival = memo_hash(held->arrival.thread, held->arrival.turn);
    return memo_hash(hash, memo_hash(arrival, memo_hash(held->is_stamped, held->stamp)));
}

uint64_t memo_fingerprint(const struct model *model)
{
    uint64_t sum = ~hash_held(&model->newest);
    sum +=
        memo_hash(model->max_size, memo_hash(model->limit_change.thread, model->limit_change.turn));
    sum += memo_hash(model->stop.thread, model->stop.turn);
    for (size_t i = 0; i < model->size; i++) {
        sum += 2 * hash_held(&model->held[i]);
    }
    return sum;
}
