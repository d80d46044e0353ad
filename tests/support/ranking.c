#include "ranking.h"

#include "meaning.h"

static bool is_older(const struct held *a, const struct held *b)
{
    return span_precedes(a->arrival, b->arrival) ||
           (a->is_stamped && b->is_stamped && a->stamp < b->stamp);
}

int ranking_weigh(const struct model *model, logfunnel_entry a, logfunnel_entry b)
{
    int larger = 0;
    if (a.priority != b.priority) {
        larger = a.priority > b.priority ? 1 : -1;
    } else if (a.second != b.second) {
        larger = a.second > b.second ? 1 : -1;
    } else if (model->ties == LOGFUNNEL_TIES_BY_COMPARE) {
        larger = meaning_compare(NULL, a.value, b.value);
    }
    return model->order == LOGFUNNEL_MAX_FIRST ? larger : -larger;
}

bool ranking_beats(const struct model *model, const struct held *a, const struct held *b)
{
    int lead = ranking_weigh(model, a->entry, b->entry);
    if (lead != 0) {
        return lead > 0;
    }
    if (ranking_has_stamps(model)) {
        return model->ties == LOGFUNNEL_TIES_OLDEST_FIRST ? is_older(a, b) : is_older(b, a);
    }
    return a->entry.id < b->entry.id;
}

struct held *ranking_end(struct model *model, enum end end, struct held *favourite)
{
    struct held *found = favourite;
    for (struct held *other = model->held; other < model->held + model->size; other++) {
        if (!found || (end == END_BEST ? ranking_beats(model, other, found)
                                       : ranking_beats(model, found, other))) {
            found = other;
        }
    }
    return found;
}

static bool stamps_agree(const struct held *a, const struct held *b)
{
    if (span_precedes(a->arrival, b->arrival)) {
        return a->stamp < b->stamp;
    }
    return span_precedes(b->arrival, a->arrival) ? b->stamp < a->stamp : a->stamp != b->stamp;
}

/* It infers nothing about stamps not yet shown: a search would pay for each wrong guess late. */
bool ranking_learn_stamp(struct model *model, struct held *held, uint64_t stamp)
{
    if (held->is_stamped) {
        return held->stamp == stamp;
    }
    held->is_stamped = true;
    held->stamp = stamp;
    bool fits = !model->newest.is_stamped || stamps_agree(held, &model->newest);
    for (const struct held *other = model->held; other < model->held + model->size; other++) {
        fits &= other == held || !other->is_stamped || stamps_agree(held, other);
    }
    if (stamp >= model->newest.stamp) {
        model->newest = *held;
    }
    return fits;
}
