/* A queue beside its model. Each function makes a call on both, and fails the test if they differ.
 */
#ifndef TESTS_TWIN_H
#define TESTS_TWIN_H

#include <criterion/criterion.h>

#include "support/counting_allocator.h"
#include "support/generator.h"
#include "support/model.h"
#include "support/record.h"

/* The most items in one batch. */
enum { TWIN_ROOM = 64 };

/* A shape is one order at one depth, the default depth included. */
enum { TWIN_SHAPES = 2 * (LOGFUNNEL_MAX_LEVELS + 1) };

/* The two shapes of the default depth. */
enum { TWIN_MAX_FIRST, TWIN_MIN_FIRST };

struct twin {
    logfunnel *queue;
    logfunnel_config config;
    struct model model;
    struct transcript transcript;
    struct counting_allocator memory;
    logfunnel_stop stop;
};

#define assert_status(call, status) twin_assert_status(call, status, #call, __FILE__, __LINE__)
void twin_assert_status(logfunnel_status actual, logfunnel_status expected, const char *call,
                        const char *file, int line);

logfunnel_config twin_shape(unsigned shape);
void twin_open(struct twin *twin, logfunnel_config config);

/* Drains the queue in the model's order, destroys it, and checks that no memory is left. */
void twin_close(struct twin *twin);

/* The same without draining, so that the entries go to `on_drop`. */
void twin_destroy(struct twin *twin);

/* For any call at all: make it through the recorder, and then compare. */
struct recorder twin_recorder(struct twin *twin);
void twin_compare(struct twin *twin);

/* Checks the invariants, the size and the count of bytes. */
logfunnel_stats twin_check(struct twin *twin);

/* Adds ids 0 to `count` - 1, with priorities that tie often. */
void twin_fill(struct twin *twin, size_t count);

logfunnel_status twin_call(struct twin *twin, struct call call);
logfunnel_status twin_apply(struct twin *twin, logfunnel_op op, const logfunnel_item *items,
                            size_t count);
size_t twin_pop_due(struct twin *twin, uint64_t limit, size_t room);
void twin_pop_relaxed(struct twin *twin, uint64_t slack);
void twin_pop_relaxed_many(struct twin *twin, uint64_t slack, size_t room);
void twin_for_each(struct twin *twin);
void twin_clear(struct twin *twin);

/* Returns the bytes that are left, which must be no more than before. */
size_t twin_trim(struct twin *twin);

/* Takes a relaxed batch out of the model, and checks it against the best item left behind. */
void twin_accept_relaxed(struct twin *twin, uint64_t slack, const logfunnel_item *items,
                         size_t count);

#endif
