/*
 * The order of the model's entries. With ties by arrival it is only partly known: either of two
 * arrivals that overlap may count as the earlier, until their stamps tell.
 */
#ifndef SUPPORT_RANKING_H
#define SUPPORT_RANKING_H

#include "model.h"

enum end { END_BEST, END_WORST };

/* Whether priority `a` is better than `b`, and not equal. */
static inline bool ranking_better(const struct model *model, uint64_t a, uint64_t b)
{
    return model->order == LOGFUNNEL_MAX_FIRST ? a > b : a < b;
}

static inline bool ranking_has_stamps(const struct model *model)
{
    return model->ties == LOGFUNNEL_TIES_OLDEST_FIRST || model->ties == LOGFUNNEL_TIES_NEWEST_FIRST;
}

/* Positive if the fields that the caller gives make `a` the better, and 0 if they tie. */
int ranking_weigh(const struct model *model, logfunnel_entry a, logfunnel_entry b);

/* Whether `a` is known to be better than `b`. */
bool ranking_beats(const struct model *model, const struct held *a, const struct held *b);

/* An entry that may be at `end`, and `favourite` if that may. NULL in an empty model. */
struct held *ranking_end(struct model *model, enum end end, struct held *favourite);

/* Notes the stamp that an entry was shown with. False if it cannot have that stamp. */
bool ranking_learn_stamp(struct model *model, struct held *held, uint64_t stamp);

#endif
