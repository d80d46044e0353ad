/* What the model's rules share: one step under way, and the ways in which it meets an entry. */
#ifndef SUPPORT_RULES_H
#define SUPPORT_RULES_H

#include "meaning.h"
#include "ranking.h"

struct ruling {
    struct model *model;
    const struct step *step;
    struct result result;
};

struct held *rules_find(struct model *model, uint64_t id);

/* The entry that has the key of `value`. */
struct held *rules_find_key(struct model *model, uint64_t value);

/* Gives the caller as much of an entry as the step's form shows. */
void rules_show(struct ruling *ruling, struct held *held);

void rules_drop(struct ruling *ruling, struct held *held);

/* Shows an entry and removes it. */
void rules_hand_over(struct ruling *ruling, struct held *held);

static inline void rules_erase(struct model *model, struct held *held)
{
    *held = model->held[--model->size];
}

/* The steps that name an id or a key, and the pushes. */
logfunnel_status rules_write(struct ruling *ruling);
logfunnel_status rules_modify(struct ruling *ruling);

logfunnel_status rules_take(struct ruling *ruling);

/* Notes a flaw if an entry that a relaxed take or a clear should have taken is still there. */
void rules_check_rest(struct ruling *ruling);

#endif
