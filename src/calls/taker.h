/*
 * The two ways in which a relaxed pop takes items. Going round a circuit, it descends as an exact
 * pop does, but from each stripe, so it ends with the locks that a removal by id would hold. Or it
 * goes to the top. Either way it takes all that is within reach in the winner's base heap.
 *
 * Why the slack is a hard bound. No item's rank exceeds the ceiling, so an item that stays in the
 * queue for a whole call does not exceed any ceiling that is read during the call. The call's
 * *reach* is such a ceiling less the slack, and it takes nothing below that.
 */
#ifndef LF_TAKER_H
#define LF_TAKER_H

#include "calls/circuit.h"
#include "calls/output.h"

/* What may be taken: items within `slack` of the best whose score is `least` or more. */
typedef struct lf_tolerance {
    uint64_t slack;
    uint64_t least;
    const logfunnel_stop *stop; /* as for lf_pop_unless_stopped */
} lf_tolerance;

/* One relaxed call. */
typedef struct lf_taker {
    logfunnel *queue;
    lf_call call;
    lf_tolerance tolerance;
    lf_output *output;
    size_t ceiling; /* the copy that it reads */
} lf_taker;

typedef enum lf_outcome { LF_TAKEN, LF_OUT_OF_REACH, LF_BUSY } lf_outcome;

/* Goes on until the output is full, or the stripes have nothing. Gives the last visit's outcome. */
lf_outcome lf_taker_go_round(const lf_taker *self, lf_circuit *circuit, uint64_t reach);

/* Takes the best item, and its like. With a whole circuit, it goes on to fill the output. */
void lf_taker_go_to_top(const lf_taker *self, const lf_circuit *circuit);

/* The lowest score that may be taken while none is above `best`. */
LF_INLINE uint64_t lf_reach_from(uint64_t best, lf_tolerance tolerance)
{
    return lf_max(best - lf_min(best, tolerance.slack), tolerance.least);
}

LF_INLINE int64_t lf_taker_ceiling(const lf_taker *self)
{
    return lf_top_ceiling_at(&self->queue->top, self->ceiling);
}

#endif
