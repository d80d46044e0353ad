/*
 * Making a stripe small: merge what fits together, move the remaining base heaps to the lowest
 * places, and give the chunks and directories that are then unused to the arena. Other calls go on
 * meanwhile. The caller holds no lock of a node.
 */
#ifndef LF_COMPACT_H
#define LF_COMPACT_H

#include "funnel/funnel.h"

/* Hold the trim lock: two at once would each keep spares that the other needs. */
void lf_compact_stripe(logfunnel *queue, lf_stripe *stripe);

/* Does that to each stripe that has mostly emptied, unless another thread has the trim lock. */
void lf_compact_sparse_stripes(logfunnel *queue);

#endif
