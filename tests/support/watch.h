/* Watches one call from its own thread: when it ran, and what it gave to `on_drop`. */
#ifndef SUPPORT_WATCH_H
#define SUPPORT_WATCH_H

#include "model.h"
#include "transcript.h"

struct watch {
    struct span span;
    /* Of a batch of writes. The results so far tell which of its writes a drop belongs to. */
    const logfunnel_status *results;
    size_t count;
    struct {
        logfunnel_entry entry;
        size_t step; /* within the call */
    } drops[MODEL_CAPACITY];
};

/* No call stores this status. */
#define WATCH_NO_RESULT ((logfunnel_status)(LOGFUNNEL_STOPPED + 1))

/* `results` is NULL, or holds WATCH_NO_RESULT for each write and once more. */
void watch_start(struct watch *watch, const logfunnel_status *results);
void watch_stop(struct watch *watch);

/* Gives the drops to the call's steps, which begin at `first`. */
void watch_assign(const struct watch *watch, struct transcript *transcript, size_t first);

/* The `on_drop` that a watched queue needs. */
void watch_drop(void *context, logfunnel_entry entry);

#endif
