/* The queue's specification: an unsorted array, slow and plainly right. It may be copied. */
#ifndef SUPPORT_MODEL_H
#define SUPPORT_MODEL_H

#include "call.h"

enum { MODEL_CAPACITY = 1024 };

struct model {
    logfunnel_order order;
    size_t max_size; /* 0: MODEL_CAPACITY */
    size_t size;
    logfunnel_item items[MODEL_CAPACITY];
};

struct outcome model_run(struct model *model, struct call call);

/* Whether priority `a` is strictly better than `b`. */
bool model_better(const struct model *model, uint64_t a, uint64_t b);

/* The best item, or NULL if there is none. */
logfunnel_item *model_best(struct model *model);

#endif
