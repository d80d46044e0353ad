/* Histories written by hand, for the checker's own tests. */
#ifndef HISTORY_SKETCH_H
#define HISTORY_SKETCH_H

#include "checker.h"

extern struct history sketch;

/* A thread, and the start and end of its call. */
struct when {
    unsigned thread;
    uint64_t start;
    uint64_t end;
};

/* Starts anew on an empty queue, which is max-first unless `config` says otherwise. */
void sketch_begin(logfunnel_config config);

/* Each adds a call, and returns a step that may be edited until that thread's next call. */

/* `priority` is the argument of a call that writes, and the result of one that reads. */
struct step *sketch_item(struct when when, unsigned kind, uint64_t id, uint64_t priority,
                         logfunnel_status status);

/* `entry` is likewise both. */
struct step *sketch_entry(struct when when, unsigned kind, logfunnel_entry entry,
                          logfunnel_status status);

/* A take that fills its room, or says EMPTY if `count` is 0. Returns its first step. */
struct step *sketch_take(struct when when, logfunnel_request request, size_t count,
                         const logfunnel_entry *entries);

void sketch_drop(struct step *step, logfunnel_entry entry);

struct verdict sketch_check(void);

static inline bool sketch_is_legal(void)
{
    return sketch_check().legal;
}

/* Shorthand, to keep a call on one line. */
#define AT(thread, start, end) ((struct when){thread, start, end})
#define ENTRY(id, priority, second, value) ((logfunnel_entry){id, priority, second, value})
#define QUEUE(...) ((logfunnel_config){__VA_ARGS__})

/* The tests beside those in checker_test.c. */
void test_entries(void);
void test_keys_and_limits(void);
void test_takes(void);

#endif
