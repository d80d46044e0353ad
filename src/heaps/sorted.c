#include "heaps/sorted.h"

#include "platform/probe.h"

#include <string.h>

LF_INLINE lf_key key_at(const lf_columns *keys, unsigned lane)
{
    return (lf_key){keys->ranks[lane], keys->ties[lane], keys->whos != NULL ? keys->whos[lane] : 1,
                    keys->ids[lane]};
}

LF_INLINE bool beats(const lf_columns *keys, unsigned a, unsigned b, const lf_comparer *comparer)
{
    if (keys->ranks[a] != keys->ranks[b]) {
        return keys->ranks[a] > keys->ranks[b];
    }
    return lf_key_beats(key_at(keys, a), key_at(keys, b),
                        (lf_traits){LF_COMPARES | LF_LONG_KEYS, comparer});
}

void lf_sorted_insert(uint8_t *list, size_t count, unsigned lane, const lf_columns *keys,
                      const lf_comparer *comparer)
{
    size_t low = 0;
    for (size_t high = count; low < high;) {
        size_t middle = (low + high) / 2;
        /* By a mask, since a branch would be a coin toss. */
        size_t if_above = 0 - (size_t)beats(keys, lane, list[middle], comparer);
        low += (middle + 1 - low) & if_above;
        high -= (high - middle) & ~if_above;
    }
    memmove(&list[low + 1], &list[low], count - low);
    list[low] = (uint8_t)lane;
}

void lf_sorted_erase(uint8_t *list, size_t count, unsigned lane)
{
    /* From the best end, where pops happen. */
    uint8_t carried = list[--count];
    while (carried != lane) {
        LF_ASSERT(count != 0);
        uint8_t next = list[--count];
        list[count] = carried;
        carried = next;
    }
}

bool lf_sorted_is_valid(const uint8_t *list, uint32_t lanes, const lf_columns *keys,
                        const lf_comparer *comparer)
{
    for (size_t i = 0; lanes != 0; i++) {
        uint32_t bit = list[i] < 32 ? UINT32_C(1) << list[i] : 0;
        if (!(lanes & bit) || (i != 0 && beats(keys, list[i - 1], list[i], comparer))) {
            return false;
        }
        lanes ^= bit;
    }
    return true;
}
