/*
 * A user's comparison costs far more than a search of ranks, so such a queue remembers each answer.
 * Its base heaps and the nodes of its tournaments keep their lanes in a list, from the worst to the
 * best. A change then costs a binary search, and finding the next best costs nothing.
 *
 * The list holds each lane once, whatever the comparisons say.
 */
#ifndef LF_SORTED_H
#define LF_SORTED_H

#include "heaps/order.h"

/* The keys of the lanes, as arrays. */
typedef struct lf_columns {
    const int64_t *ranks;
    const uint64_t *ties;
    const uint64_t *whos; /* NULL if every listed lane has an item */
    const uint64_t *ids;
} lf_columns;

/* `count` is the length of the list before the call. */
void lf_sorted_insert(uint8_t *list, size_t count, unsigned lane, const lf_columns *keys,
                      const lf_comparer *comparer);

void lf_sorted_erase(uint8_t *list, size_t count, unsigned lane);

/* Whether it lists just the `lanes` of that mask, in order. */
bool lf_sorted_is_valid(const uint8_t *list, uint32_t lanes, const lf_columns *keys,
                        const lf_comparer *comparer);

#endif
