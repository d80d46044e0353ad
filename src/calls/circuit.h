/*
 * The stripes that a thread goes round for relaxed pops.
 *
 * A circuit starts as the thread's share of the stripes, its *home*. It widens when it finds
 * items in a stripe that nobody else serves, and narrows when it meets another thread beyond its
 * home. So it suits however many threads really pop. All of this is a hint, kept in the thread
 * slot.
 */
#ifndef LF_CIRCUIT_H
#define LF_CIRCUIT_H

#include "funnel/funnel.h"

/* After so many stripes in a row with nothing in reach, the rest are not worth a look. */
enum { LF_MOST_MISSES = 8 };

/* Stripes by their numbers, which wrap round. */
typedef struct lf_circuit {
    unsigned stripes; /* in the queue */
    unsigned first;
    unsigned length;
    unsigned home;        /* the length that it has at the least */
    unsigned most_misses; /* in a row, before a search gives up */
    unsigned next;        /* an offset from the first */
    bool has_met;         /* another thread */
} lf_circuit;

LF_INLINE lf_circuit lf_circuit_of(const logfunnel *queue, const lf_thread_slot *slot,
                                   lf_share share)
{
    unsigned stripes = lf_funnel_stripe_count(queue);
    unsigned first = share.start * stripes >> LF_SHARE_BITS;
    size_t home = lf_max((share.end * stripes >> LF_SHARE_BITS) - first, 1);
    size_t length = lf_min(home << lf_hint_load(&slot->widenings), stripes);
    return (lf_circuit){stripes,
                        first,
                        (unsigned)length,
                        (unsigned)home,
                        (unsigned)lf_min(length, LF_MOST_MISSES),
                        lf_hint_load(&slot->next_offset),
                        false};
}

/* A circuit of the one stripe whose turn it is. */
static inline lf_circuit lf_circuit_in_turn(const lf_circuit *own, const lf_thread_slot *slot)
{
    unsigned number = lf_hint_load(&slot->turn_stripe) % own->stripes;
    return (lf_circuit){own->stripes, number, 1, 1, .most_misses = 1};
}

/* A circuit of all the other stripes. */
static inline lf_circuit lf_circuit_beyond(const lf_circuit *own)
{
    unsigned length = own->stripes - own->length;
    return (lf_circuit){own->stripes, (own->first + own->length) % own->stripes, length, length,
                        .most_misses = length};
}

LF_INLINE bool lf_circuit_is_whole(const lf_circuit *circuit)
{
    return circuit->length == circuit->stripes;
}

static inline bool lf_circuit_has(const lf_circuit *circuit, unsigned number)
{
    return (number >= circuit->first ? number : number + circuit->stripes) - circuit->first <
           circuit->length;
}

/* Moves on, and gives the number of the stripe that it has come to. */
LF_INLINE unsigned lf_circuit_step(lf_circuit *circuit)
{
    unsigned offset = circuit->next < circuit->length ? circuit->next : 0;
    unsigned number = circuit->first + offset;
    circuit->next = offset + 1;
    return number < circuit->stripes ? number : number - circuit->stripes;
}

/* Marks a locked stripe as served from `slot`. True if another thread served it last. */
LF_INLINE bool lf_circuit_claim(const logfunnel *queue, const lf_thread_slot *slot,
                                lf_stripe *stripe)
{
    LF_ASSERT_HELD(&stripe->metaheap.lock);
    unsigned last = stripe->server;
    stripe->server = (unsigned)(slot - queue->items.slots.all) + 1;
    return last != stripe->server && last != 0;
}

/* After it met another thread at its latest step. */
static inline void lf_circuit_narrow(lf_circuit *circuit, lf_thread_slot *slot)
{
    circuit->has_met = true;
    unsigned widenings = lf_hint_load(&slot->widenings);
    if (circuit->next > circuit->home && widenings != 0) {
        lf_hint_store(&slot->widenings, widenings - 1);
    }
}

static inline void lf_circuit_widen(const lf_circuit *circuit, lf_thread_slot *slot)
{
    if (!lf_circuit_is_whole(circuit)) {
        size_t most = lf_highest_bit(LF_MAX_STRIPES);
        lf_hint_store(&slot->widenings, lf_min(lf_hint_load(&slot->widenings) + 1, most));
    }
}

#endif
