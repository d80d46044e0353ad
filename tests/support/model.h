/* The queue's specification: an unsorted array, slow and plainly right. It may be copied. */
#ifndef SUPPORT_MODEL_H
#define SUPPORT_MODEL_H

#include "step.h"

enum { MODEL_CAPACITY = 1024, MODEL_PUSHES_REMEMBERED = 16 };

struct held {
    logfunnel_entry entry; /* without its stamp */
    struct span arrival;
    bool is_stamped; /* the queue picks stamps, so the model knows only those that it was shown */
    uint64_t stamp;
};

struct model {
    logfunnel_order order;
    size_t max_size; /* 0: MODEL_CAPACITY */
    logfunnel_ties ties;
    unsigned flags;
    bool keyed; /* meaning.h has its `key_of`, and the `compare` of any model */
    bool closed;
    bool stopped;
    struct span stop; /* the first call that set the token */
    /* An add that overlaps a change of the limit may go by this. Threads must keep to two limits.
     */
    size_t former_max_size;
    struct span limit_change;
    struct held newest; /* the entry with the largest stamp shown so far */
    size_t pushes;
    uint64_t pushed[MODEL_PUSHES_REMEMBERED]; /* the latest ids that the queue chose */
    size_t size;
    struct held held[MODEL_CAPACITY + 1]; /* one more for a newcomer that may evict */
};

void model_init(struct model *model, const logfunnel_config *config);

/*
 * Takes the step, and gives the result that it must have. Where the queue is free to choose (the
 * id of a push or a key, a stamp, the entry of a relaxed take, the earlier of two arrivals that
 * overlap), the model follows the step's own result if that choice is allowed.
 */
struct result model_predict(struct model *model, const struct step *step);

/* The same for an item call, on a queue that leaves no choice. */
struct outcome model_run(struct model *model, struct call call);

/* How many of the model's first bytes are in use. A copy needs no more. */
static inline size_t model_bytes(const struct model *model)
{
    return offsetof(struct model, held) + model->size * sizeof *model->held;
}

#endif
