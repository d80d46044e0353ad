/* How far from the best a relaxed pop may go. */
#ifndef LF_SLACK_LIMIT_H
#define LF_SLACK_LIMIT_H

#include "funnel/funnel.h"

/* What may be taken: items within `slack` of the best whose rank is `least` or more. */
typedef struct lf_tolerance {
    uint64_t slack;
    uint64_t least;
} lf_tolerance;

/* The lowest rank that may be taken now. */
LF_INLINE uint64_t lf_slack_limit(const logfunnel *queue, lf_tolerance tolerance)
{
    uint64_t ceiling = lf_top_ceiling(&queue->top);
    return lf_max(ceiling > tolerance.slack ? ceiling - tolerance.slack : 0, tolerance.least);
}

#endif
