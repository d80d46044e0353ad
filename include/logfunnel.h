/**
 * logfunnel: a concurrent indexed priority queue.
 *
 * A queue holds items, each a unique id with a priority. Any thread may add, change and remove
 * items by id, and pop them in exact order. Threads need no registration and no handle.
 *
 * A queue can also keep a value and a second key with each item. An item with those is an entry,
 * and the calls that pass a `logfunnel_entry` are the entry calls. Both kinds work on any queue.
 *
 * Inside, items lie in small base heaps, and metaheaps track the best of those below them. Each id
 * belongs to one stripe, a tree of these heaps; a single top lock stands above the stripes.
 *
 * These rules hold for every call:
 *
 * - All 64-bit ids and priorities are valid. An id may hold a pointer.
 * - "Better" means a larger priority in a max-first queue and a smaller one in a min-first queue.
 *   Between equal priorities the config's `ties` decides, by default for the smaller id.
 * - An item call adds with `second` and `value` at 0, and leaves both alone when it changes a
 *   priority. A field that the queue does not keep reads as 0, and storing another number in it
 *   gives `LOGFUNNEL_INVALID`.
 * - A call on one item is linearizable unless it is named relaxed: it takes effect at one instant
 *   between its start and its return.
 * - What a thread wrote before it added or changed an item is visible to the thread that receives
 *   that item.
 * - A call that fails changes nothing, and leaves its value with the caller. Removing and popping
 *   never need memory.
 * - A NULL queue or a NULL required pointer gives `LOGFUNNEL_INVALID`.
 * - Any call may run beside any other, except where its text says not. None is async-signal-safe.
 * - No call is a cancellation point, and none changes `errno`. A thread can be cancelled inside the
 *   function of `logfunnel_work`, `logfunnel_for_each` or their entry forms, which leaves the queue
 *   whole. Cancellation is held off in every other callback.
 * - A thread that has to wait sleeps. It waits only for threads that use the same queue, except in
 *   `logfunnel_trim`.
 * - A child of `fork` may make and use queues of its own. It may use an inherited one only if no
 *   call on it was under way at the fork. Nothing that it does reaches its parent's queue.
 * - The library never prints, exits or aborts, and starts no thread. docs/hosting.md lists the few
 *   limits that come from liburcu.
 *
 * Costs are expected values for a queue of n items whose priorities do not depend on their ids.
 */
#ifndef LOGFUNNEL_H
#define LOGFUNNEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define LOGFUNNEL_API __attribute__((visibility("default")))
#else
#define LOGFUNNEL_API
#endif

/* ---- Types ---- */

/** The version of this header. `logfunnel_version` gives that of the linked library. */
#define LOGFUNNEL_VERSION_MAJOR 0
#define LOGFUNNEL_VERSION_MINOR 3
#define LOGFUNNEL_VERSION_PATCH 0

/** The deepest funnel: the most levels of metaheaps above the base heaps. */
#define LOGFUNNEL_MAX_LEVELS 4

/** A timeout that never passes. */
#define LOGFUNNEL_FOREVER UINT64_MAX

/** A queue. It is opaque: make one with `logfunnel_create`. */
typedef struct logfunnel logfunnel;

/** An id and its priority. */
typedef struct logfunnel_item {
    uint64_t id;
    uint64_t priority;
} logfunnel_item;

/**
 * An item with all that a queue can keep. `second` breaks ties, as `logfunnel_ties` says. `value`
 * is any number or pointer, and needs `LOGFUNNEL_WITH_VALUES`.
 *
 * An entry that the queue accepted leaves it exactly once, so its value may own memory:
 *
 * - It goes to the caller of `logfunnel_take`, `logfunnel_pop_entry`, `logfunnel_remove_entry`,
 *   `logfunnel_work_entries` or a removing `logfunnel_apply_entries`, or to a `logfunnel_modify_fn`
 *   that deletes it or stores another value.
 * - Or else it goes to the config's `on_drop`: when it is evicted, cleared or destroyed, when a
 *   write replaces its value with a different one, and when an item call takes it out of a queue
 *   with values.
 *
 * `on_drop` runs in the thread that caused the drop, before its call returns, with no lock of this
 * queue held. It may make any call on the queue but `logfunnel_destroy`, and it must return.
 *
 * A call that only reads an entry gives a copy, and another thread may take the entry and free its
 * value at any time. To use a value in place, do so inside `logfunnel_modify`.
 */
typedef struct logfunnel_entry {
    uint64_t id;
    uint64_t priority;
    uint64_t second;
    uint64_t value;
} logfunnel_entry;

/** The bytes of a key, in a queue with `key_of`. `data` may be NULL if `size` is 0. */
typedef struct logfunnel_key {
    const void *data;
    size_t size;
} logfunnel_key;

/** A token that ends waits: see `logfunnel_stop_waits`. Start from `LOGFUNNEL_STOP_INIT`. */
typedef struct logfunnel_stop {
    uint64_t state; /* the library's own */
} logfunnel_stop;

/* clang-format off */
#define LOGFUNNEL_STOP_INIT { 0 }
/* clang-format on */

/** The result of a call. */
typedef enum logfunnel_status {
    LOGFUNNEL_OK = 0,
    LOGFUNNEL_EMPTY,     /* there was no item to take */
    LOGFUNNEL_NOT_FOUND, /* the id is not in the queue */
    LOGFUNNEL_EXISTS,    /* the id is already in the queue */
    LOGFUNNEL_UNCHANGED, /* the item is there, but the call's condition did not hold */
    LOGFUNNEL_FULL,      /* the queue holds max_size items */
    LOGFUNNEL_TIMED_OUT, /* a wait reached its timeout */
    LOGFUNNEL_CLOSED,    /* the queue was closed */
    LOGFUNNEL_INVALID,   /* an argument is NULL or out of range */
    LOGFUNNEL_NO_MEMORY, /* memory or another system resource ran out */
    LOGFUNNEL_STOPPED    /* the request's stop token is set */
} logfunnel_status;

/** Which end of the priorities pops first. */
typedef enum logfunnel_order { LOGFUNNEL_MAX_FIRST = 0, LOGFUNNEL_MIN_FIRST } logfunnel_order;

/**
 * Which of two items with the same priority is the better.
 *
 * - `BY_ID`: the smaller id. Pushed ids rise, so one thread's equal pushes leave oldest first.
 * - `OLDEST_FIRST` and `NEWEST_FIRST`: by arrival. An add is an arrival, and so is a write that
 *   changes the priority. Of two calls that overlap, either may count as the earlier. `second` is
 *   ignored on the way in. On the way out it is a stamp, which grows with each arrival.
 * - `BY_SECOND`: the better `second`, in the queue's order, so that the two make one 128-bit
 *   priority; then the smaller id. An entry call's `LOGFUNNEL_OP_OFFER` compares both.
 * - `BY_COMPARE`: by the config's `compare`, which is negative, zero or positive as for `qsort`.
 *   The smaller value is the better in a min-first queue, and the larger in a max-first one; then
 *   the smaller id. An entry call's `LOGFUNNEL_OP_OFFER` and eviction use this whole order. Limits
 *   and slacks look at the priority alone.
 *
 * With every priority 0, the order is wholly that of `compare`. A priority that holds the first
 * bytes of the sort key saves most of its calls. A function that is not a consistent order gives a
 * wrong order, but no crash, hang or lost entry.
 */
typedef enum logfunnel_ties {
    LOGFUNNEL_TIES_BY_ID = 0,
    LOGFUNNEL_TIES_OLDEST_FIRST,
    LOGFUNNEL_TIES_NEWEST_FIRST,
    LOGFUNNEL_TIES_BY_SECOND,
    LOGFUNNEL_TIES_BY_COMPARE
} logfunnel_ties;

/**
 * What a queue can do beyond the default, for the config's `flags`. It pays only for what it asks.
 *
 * With eviction, an add to a full queue that is better than the worst entry takes its place in one
 * atomic step, and the worst goes to `on_drop`. Any other add finds the queue full. So the queue
 * ends with the best `max_size` of all that was offered, in whatever order the threads ran.
 */
typedef enum logfunnel_flag {
    LOGFUNNEL_WITH_VALUES = 1,    /* keeps a value with each item */
    LOGFUNNEL_WITH_BOTH_ENDS = 2, /* allows LOGFUNNEL_TAKE_WORST */
    LOGFUNNEL_WITH_EVICTION = 4   /* needs max_size, and implies both ends */
} logfunnel_flag;

/**
 * A source for all of a queue's memory.
 *
 * `allocate` returns `size` bytes at a multiple of `alignment`, or NULL when there are none. The
 * alignment is a power of two that divides the size. `release` gets the block back with the same
 * size. Both may run on several threads at once with locks of the queue held, so neither may call
 * this library.
 */
typedef struct logfunnel_allocator {
    void *(*allocate)(void *context, size_t size, size_t alignment);
    void (*release)(void *context, void *block, size_t size);
    void *context;
} logfunnel_allocator;

/**
 * The settings of a new queue. Start from `LOGFUNNEL_CONFIG_INIT`; zero is each field's default.
 *
 * Later versions add fields at the end only. A field beyond `struct_size` takes its default, so a
 * program built with an older header keeps working.
 *
 * `compare` goes with `LOGFUNNEL_TIES_BY_COMPARE` and no other ties. `key_of` gives each entry a
 * key of any bytes: see `logfunnel_get_key`. Both need `LOGFUNNEL_WITH_VALUES`, and follow these
 * rules:
 *
 * - They run with locks held, on several threads at once. They must return, and must not call the
 *   queue.
 * - They see only values that the queue holds, or that the running call offers. What they read of a
 *   value must not change while it is queued.
 * - Once a value has gone to a caller or to `on_drop`, neither sees it again, so it may be freed at
 *   once. A value that a `logfunnel_modify_fn` deletes or replaces may be freed only after the
 *   modifying call has returned.
 */
typedef struct logfunnel_config {
    size_t struct_size;     /* set by LOGFUNNEL_CONFIG_INIT */
    logfunnel_order order;  /* max-first by default */
    size_t expected_size;   /* a hint that shapes the funnel, never a limit */
    size_t max_size;        /* an exact limit on the number of items; 0: none */
    unsigned levels;        /* 1 to LOGFUNNEL_MAX_LEVELS; 0: chosen from expected_size */
    unsigned threads;       /* a hint for the number of stripes; 0: the CPUs of the container */
    unsigned locality_bits; /* 0 to 64: ids that differ only in these low bits share a stripe */
    uint64_t seed;          /* of the hash; 0: random, so that nobody can pick ids that collide */
    const logfunnel_allocator *allocator; /* copied by create; NULL: the system's memory */
    logfunnel_ties ties;
    unsigned flags;                                        /* any of logfunnel_flag */
    void (*on_drop)(void *context, logfunnel_entry entry); /* see logfunnel_entry; may be NULL */
    void *drop_context;
    int (*compare)(void *context, uint64_t value_a, uint64_t value_b); /* may be NULL */
    logfunnel_key (*key_of)(void *context, uint64_t value);            /* may be NULL */
    void *value_context;                                               /* for both */
} logfunnel_config;

#define LOGFUNNEL_CONFIG_INIT                                                                      \
    {                                                                                              \
        sizeof(logfunnel_config), LOGFUNNEL_MAX_FIRST, 0, 0, 0, 0, 0, 0, NULL,                     \
            LOGFUNNEL_TIES_BY_ID, 0, NULL, NULL, NULL, NULL, NULL                                  \
    }

/** What `logfunnel_get_stats` reports. Start from `LOGFUNNEL_STATS_INIT`; it grows like the config.
 */
typedef struct logfunnel_stats {
    size_t struct_size; /* set by LOGFUNNEL_STATS_INIT */
    size_t size;        /* items */
    size_t bytes;       /* memory taken from the allocator and not yet given back */
    unsigned levels;    /* levels of metaheaps, the stripes among them */
    unsigned stripes;   /* the most that it will use; they are made as items come */
    size_t nodes[LOGFUNNEL_MAX_LEVELS + 1]; /* [0]: base heaps in use; [levels]: the stripes */
} logfunnel_stats;

/* clang-format off */
#define LOGFUNNEL_STATS_INIT { sizeof(logfunnel_stats), 0, 0, 0, 0, { 0 } }
/* clang-format on */

/** A kind of write, named after its single call. Only the entry calls accept `PUSH`. */
typedef enum logfunnel_op {
    LOGFUNNEL_OP_INSERT = 0,
    LOGFUNNEL_OP_PUT,
    LOGFUNNEL_OP_OFFER,
    LOGFUNNEL_OP_UPDATE,
    LOGFUNNEL_OP_REMOVE,
    LOGFUNNEL_OP_PUSH
} logfunnel_op;

/** What a `logfunnel_modify_fn` wants done. */
typedef enum logfunnel_verdict {
    LOGFUNNEL_KEEP = 0, /* nothing, whatever it wrote to the entry */
    LOGFUNNEL_STORE,    /* store the entry as it now is, or add it */
    LOGFUNNEL_DELETE    /* remove the entry; its value is now the function's */
} logfunnel_verdict;

/**
 * Decides about one entry for `logfunnel_modify`, with that entry locked.
 *
 * It must be short, must return, must leave the id alone, and must not call its own queue.
 *
 * It may make calls by id on a second queue, if all threads nest the two in the same order. So it
 * can move an entry: add it to the second queue, and delete it from the first. Other threads then
 * always find it in at least one of them. If such a call drops a value, the second queue's
 * `on_drop` runs inside this function, and so must not call the first queue either.
 */
typedef logfunnel_verdict (*logfunnel_modify_fn)(void *context, logfunnel_entry *entry,
                                                 bool present);

/**
 * The kinds of `logfunnel_take`. With none, it makes exact pops.
 *
 * - `LIMITED`: only priorities of `limit` or better.
 * - `DUE`: only deadlines that have come, as in `logfunnel_wait_due`. It needs a min-first queue.
 * - `RELAXED`: any entries within `slack` of the best, in any order, as in
 *   `logfunnel_pop_relaxed_many`. With `LIMITED` and a slack of `UINT64_MAX`, threads drain a
 *   window in parallel. One finds nothing only if at some instant nothing was within the limit.
 * - `WORST`: from the other end, worst first. It needs `LOGFUNNEL_WITH_BOTH_ENDS`. With `LIMITED`
 *   it takes only priorities that are strictly worse than `limit`, which prunes a search.
 * - `LEAVE`: copies the entries and leaves them in. The first is an exact peek. Beside other calls,
 *   each of the rest was there during the call, no id comes twice, and some may be passed over.
 *
 * These do not go together: `WORST` and `DUE`; `WORST` and `RELAXED`; `RELAXED` and `LEAVE`;
 * `LIMITED` and `DUE`.
 */
typedef enum logfunnel_take_flag {
    LOGFUNNEL_TAKE_LIMITED = 1,
    LOGFUNNEL_TAKE_DUE = 2,
    LOGFUNNEL_TAKE_RELAXED = 4,
    LOGFUNNEL_TAKE_WORST = 8,
    LOGFUNNEL_TAKE_LEAVE = 16
} logfunnel_take_flag;

/** What `logfunnel_take` is to take. Start from `LOGFUNNEL_REQUEST_INIT`; it grows like the config.
 */
typedef struct logfunnel_request {
    size_t struct_size;  /* set by LOGFUNNEL_REQUEST_INIT */
    unsigned flags;      /* any of logfunnel_take_flag */
    uint64_t limit;      /* for LIMITED */
    uint64_t slack;      /* for RELAXED */
    uint64_t timeout_ns; /* how long to sleep for the first entry; may be LOGFUNNEL_FOREVER */
    const logfunnel_stop *stop; /* see logfunnel_stop_waits; may be NULL */
} logfunnel_request;

/* clang-format off */
#define LOGFUNNEL_REQUEST_INIT { sizeof(logfunnel_request), 0, 0, 0, 0, NULL }
/* clang-format on */

/** Handles one batch for `logfunnel_work`. `items` is valid until it returns. */
typedef bool (*logfunnel_work_fn)(void *context, const logfunnel_item *items, size_t count);

/** Sees one item for `logfunnel_for_each`. Returning false stops the visit. */
typedef bool (*logfunnel_visit_fn)(void *context, logfunnel_item item);

/** Handles one batch for `logfunnel_work_entries`, and owns its values. */
typedef bool (*logfunnel_work_entries_fn)(void *context, const logfunnel_entry *entries,
                                          size_t count);

/** Sees one entry for `logfunnel_for_each_entry`. Returning false stops the visit. */
typedef bool (*logfunnel_visit_entry_fn)(void *context, logfunnel_entry entry);

/* ---- Creating and destroying ---- */

/**
 * Makes an empty queue and stores it in `*queue`. A NULL `config` means the defaults.
 *
 * Returns: `OK`; `INVALID` for a config out of range; `NO_MEMORY`. On failure `*queue` is NULL.
 *
 * Cost: 3 to 25 KiB at the default depth, by `threads`. Further memory comes as items do.
 */
LOGFUNNEL_API logfunnel_status logfunnel_create(const logfunnel_config *config, logfunnel **queue);

/**
 * Frees the queue, after handing its entries to `on_drop`. NULL is allowed. `on_drop` may call the
 * queue meanwhile, and finds it closed.
 *
 * Cost: proportional to the queue's memory.
 *
 * Threads: every other call on this queue must have returned, or have been seen to take effect: its
 * item was popped or counted, say, or its close ended a wait. This waits for such calls to finish,
 * their callbacks included. No thread may still sleep in the queue, or be about to call it.
 */
LOGFUNNEL_API void logfunnel_destroy(logfunnel *queue);

/* ---- Items by id ---- */

/**
 * Adds an item under an id that the queue chooses, and stores that in `*id` unless it is NULL.
 *
 * The id works in every call. It is stored before any other thread can pop the item. Pushed ids are
 * 2^56 or more, and each is larger than the last one that the same thread got. So a program on one
 * thread pops in the same order whatever `seed` and `threads` are.
 *
 * After about 10^12 pushes the ids wrap, and rise again from 2^56. With `LOGFUNNEL_TIES_BY_ID`,
 * items that are queued at that moment then wait behind later ones of the same priority. No id is
 * given out twice within 2^38 pushes, so a late cancel finds nothing.
 *
 * Pushed ids are not secrets: whoever sees many can learn about the hash's seed, and then pick ids
 * that make calls slow. Do not show them to strangers who also choose ids.
 *
 * Returns: `OK`; `NO_MEMORY`, `FULL` or `CLOSED`; `INVALID` with `key_of`.
 *
 * Cost: the fastest way in, because it picks a place that is in the thread's cache. With eviction
 * or `locality_bits` it costs the same as `logfunnel_insert`.
 */
LOGFUNNEL_API logfunnel_status logfunnel_push(logfunnel *queue, uint64_t priority, uint64_t *id);

/**
 * Adds an item whose id is not in the queue.
 *
 * Returns: `OK`; `EXISTS`; `NO_MEMORY`, `FULL` or `CLOSED`.
 *
 * Cost: one lock and constant time, unless the item becomes the best of the twenty or so in its
 * base heap; then O(log n).
 */
LOGFUNNEL_API logfunnel_status logfunnel_insert(logfunnel *queue, uint64_t id, uint64_t priority);

/**
 * Adds the item, or overwrites the priority if the id is in the queue.
 *
 * Returns: `OK`; for a new id also `NO_MEMORY`, `FULL` or `CLOSED`.
 *
 * Cost: as `logfunnel_insert` or `logfunnel_update`.
 */
LOGFUNNEL_API logfunnel_status logfunnel_put(logfunnel *queue, uint64_t id, uint64_t priority);

/**
 * Adds the item, or changes its priority if the new one is strictly better. This is the relaxation
 * step of a shortest-path search.
 *
 * Returns: `OK`; `UNCHANGED`; for a new id also `NO_MEMORY`, `FULL` or `CLOSED`.
 *
 * Cost: as `logfunnel_insert` or `logfunnel_update`.
 */
LOGFUNNEL_API logfunnel_status logfunnel_offer(logfunnel *queue, uint64_t id, uint64_t priority);

/**
 * Sets the priority of an item in the queue, whether to a better, a worse or the same one.
 *
 * Returns: `OK`; `NOT_FOUND`.
 *
 * Cost: one lock and constant time, unless the item was or becomes the best in its base heap; then
 * O(log n).
 */
LOGFUNNEL_API logfunnel_status logfunnel_update(logfunnel *queue, uint64_t id, uint64_t priority);

/**
 * Sets an item's priority if the new one is a larger number, whatever the queue's order.
 *
 * Returns: `OK`; `UNCHANGED`; `NOT_FOUND`.
 *
 * Cost: as `logfunnel_update`.
 */
LOGFUNNEL_API logfunnel_status logfunnel_increase(logfunnel *queue, uint64_t id, uint64_t priority);

/**
 * Sets an item's priority if the new one is a smaller number, whatever the queue's order.
 *
 * Returns: `OK`; `UNCHANGED`; `NOT_FOUND`.
 *
 * Cost: as `logfunnel_update`.
 */
LOGFUNNEL_API logfunnel_status logfunnel_decrease(logfunnel *queue, uint64_t id, uint64_t priority);

/**
 * Sets an item's priority if it now equals `*expected`.
 *
 * Returns: `OK`; `UNCHANGED`, with the present priority stored in `*expected`; `NOT_FOUND`.
 *
 * Cost: as `logfunnel_update`.
 */
LOGFUNNEL_API logfunnel_status logfunnel_compare_update(logfunnel *queue, uint64_t id,
                                                        uint64_t *expected, uint64_t priority);

/**
 * Removes an item, and stores the priority it had in `*priority` unless that is NULL.
 *
 * Returns: `OK`; `NOT_FOUND`.
 *
 * Cost: as `logfunnel_update`.
 *
 * Threads: when a remove and a pop race for one item, exactly one of them gets it.
 */
LOGFUNNEL_API logfunnel_status logfunnel_remove(logfunnel *queue, uint64_t id, uint64_t *priority);

/**
 * Looks an item up, and stores its priority in `*priority` unless that is NULL.
 *
 * Returns: `OK`; `NOT_FOUND`.
 *
 * Cost: one lock and constant time.
 */
LOGFUNNEL_API logfunnel_status logfunnel_get(logfunnel *queue, uint64_t id, uint64_t *priority);

/* ---- The best item ---- */

/**
 * Copies the best item to `*item` and leaves it in the queue.
 *
 * Returns: `OK`; `EMPTY`.
 *
 * Cost: independent of n.
 *
 * Threads: takes turns with pops at the top lock.
 */
LOGFUNNEL_API logfunnel_status logfunnel_peek(logfunnel *queue, logfunnel_item *item);

/**
 * Removes the best item and stores it in `*item`.
 *
 * Returns: `OK`; `EMPTY`.
 *
 * Cost: O(log n).
 *
 * Threads: pops take turns at the top lock while writes go on beside them. A pop that keeps losing
 * to other calls holds new ones back until it is done, so it cannot starve.
 */
LOGFUNNEL_API logfunnel_status logfunnel_pop(logfunnel *queue, logfunnel_item *item);

/**
 * Counts the items. A NULL queue has none.
 *
 * Cost: independent of n.
 *
 * Threads: exact while no other call is under way, and an estimate otherwise.
 */
LOGFUNNEL_API size_t logfunnel_size(const logfunnel *queue);

/* ---- Entries ---- */

/**
 * Does as `logfunnel_push`, and keeps `value` with the item. `logfunnel_pop_entry` gives it back.
 * With `key_of` it inserts the value under its key.
 *
 * Returns: `OK`; `NO_MEMORY`, `FULL` or `CLOSED`; `EXISTS` with `key_of`; `INVALID` for a value
 * other than 0 without `LOGFUNNEL_WITH_VALUES`.
 *
 * Cost: as `logfunnel_push`.
 */
LOGFUNNEL_API logfunnel_status logfunnel_push_value(logfunnel *queue, uint64_t priority,
                                                    uint64_t value, uint64_t *id);

/**
 * Makes one `INSERT`, `PUT`, `OFFER`, `UPDATE` or `PUSH` of a whole entry. A push fills in its id.
 * An add to a full queue sleeps for up to `timeout_ns` until there is room.
 *
 * Returns: as the call that `op` names; `FULL` only if the timeout is 0, and else `TIMED_OUT`;
 * `INVALID` for any other `op`, or for a value or a second key that the queue does not keep.
 *
 * Cost: as the call that `op` names.
 *
 * Threads: adds that wait for room form a line, and get it in the order in which they came. Only an
 * add that never waits may take free room ahead of them. A write to an entry that is already
 * queued needs no room, and does not wait. A call that is in the line sleeps until its turn, even
 * if another thread adds its id meanwhile.
 */
LOGFUNNEL_API logfunnel_status logfunnel_store(logfunnel *queue, logfunnel_op op,
                                               logfunnel_entry *entry, uint64_t timeout_ns);

/**
 * Takes 1 to `room` entries into `entries`, best first, and stores their number in `*count`. It
 * sleeps for up to the request's timeout for the first. A NULL `request` means exact pops and no
 * wait. `logfunnel_take_flag` lists the other kinds.
 *
 * Returns: `OK`. With nothing to take, `CLOSED` if the queue is closed, else `EMPTY` if the timeout
 * is 0, else `TIMED_OUT`. `STOPPED`, with nothing taken, if the request's token is set. `INVALID`
 * if `room` is 0 or the flags do not suit each other or the queue. `NO_MEMORY` only from a `LEAVE`
 * of more than 64 entries.
 *
 * Cost: O(log n) an entry.
 *
 * Threads: each entry is a pop of its own; other calls may fall between them. Any number may wait.
 */
LOGFUNNEL_API logfunnel_status logfunnel_take(logfunnel *queue, const logfunnel_request *request,
                                              logfunnel_entry *entries, size_t room, size_t *count);

/**
 * Pops the best entry into `*entry`, sleeping for up to `timeout_ns` until there is one. It is the
 * short form of `logfunnel_take` for one entry and no flags.
 *
 * Returns: `OK`. With nothing to take, `CLOSED` if the queue is closed, else `EMPTY` if the timeout
 * is 0, else `TIMED_OUT`.
 *
 * Cost: as `logfunnel_pop_wait`.
 */
LOGFUNNEL_API logfunnel_status logfunnel_pop_entry(logfunnel *queue, uint64_t timeout_ns,
                                                   logfunnel_entry *entry);

/**
 * Copies the entry of `id` to `*entry`. Its value stays the queue's.
 *
 * Returns: `OK`; `NOT_FOUND`.
 *
 * Cost: as `logfunnel_get`.
 */
LOGFUNNEL_API logfunnel_status logfunnel_get_entry(logfunnel *queue, uint64_t id,
                                                   logfunnel_entry *entry);

/**
 * Removes the entry of `id` and stores it in `*entry`. Its value is now the caller's.
 *
 * Returns: `OK`; `NOT_FOUND`.
 *
 * Cost: as `logfunnel_remove`.
 */
LOGFUNNEL_API logfunnel_status logfunnel_remove_entry(logfunnel *queue, uint64_t id,
                                                      logfunnel_entry *entry);

/**
 * Calls `fn` exactly once on the entry of `id`, and carries out its verdict in the same atomic
 * step. If there is none, `fn` gets `{id, 0, 0, 0}` with `present` false, and may add it. That add
 * never waits for room and never evicts.
 *
 * Returns: `OK` if it stored or deleted; `UNCHANGED` if it kept an entry; `NOT_FOUND` if there was
 * none and is none; `NO_MEMORY`, `FULL` or `CLOSED` for an add; `INVALID` if `fn` stored another id
 * or gave no verdict. Unless it is `OK`, the entry is as it was, and a new value is the caller's.
 *
 * Cost: as `logfunnel_update`, and `fn`.
 */
LOGFUNNEL_API logfunnel_status logfunnel_modify(logfunnel *queue, uint64_t id,
                                                logfunnel_modify_fn fn, void *context);

/**
 * Does as `logfunnel_modify` to the best entry. This is pop-if, replace-top, a lease, or a periodic
 * timer that a cancel never misses. To sleep until there is an entry, or a due one, first make a
 * `logfunnel_take` with `LOGFUNNEL_TAKE_LEAVE` and a timeout.
 *
 * Returns: `OK`; `UNCHANGED`; `INVALID`; `EMPTY`, without calling `fn`.
 *
 * Cost: as `logfunnel_pop`, and `fn`.
 *
 * Threads: `fn` runs under the top lock, so every pop waits for it.
 */
LOGFUNNEL_API logfunnel_status logfunnel_modify_best(logfunnel *queue, logfunnel_modify_fn fn,
                                                     void *context);

/* ---- Entries by key ---- */

/**
 * Copies the entry that has `key` to `*entry`. Its value stays the queue's.
 *
 * In a queue with `key_of`, each value holds its own key: any bytes, or none. No two entries have
 * the same key, and two keys are the same only if all their bytes are. The queue copies no key. Its
 * hash is SipHash-1-3 under the queue's seed, so strangers cannot pick keys that collide. Other
 * calls change like this:
 *
 * - `logfunnel_store` and `logfunnel_apply_entries` find the entry by the key of the value that
 *   they are given. They ignore the id on the way in, and fill in that of the key's entry, if there
 *   is one now. `PUSH` means `INSERT`. `REMOVE` still goes by id.
 * - That id works in every call that changes, reads or removes by id, for as long as the entry is
 *   queued. A later entry with the same key may get it again. Ids are in no useful order, and
 *   `locality_bits` has no effect.
 * - An add with no value is `INVALID`: `logfunnel_insert` and `logfunnel_push`, and
 *   `logfunnel_put`, `logfunnel_offer` or `logfunnel_modify` on an absent id. So is a
 *   `logfunnel_modify_fn` that stores a value with another key.
 *
 * At most 28 queued keys can share one 59-bit hash; an add of one more gives `NO_MEMORY`. Chance
 * will not bring that about, and a search for such keys needs the seed and over 2^59 hashes.
 *
 * Returns: `OK`; `NOT_FOUND`; `INVALID` without `key_of`.
 *
 * Cost: as `logfunnel_get`, and hashing the key.
 */
LOGFUNNEL_API logfunnel_status logfunnel_get_key(logfunnel *queue, logfunnel_key key,
                                                 logfunnel_entry *entry);

/**
 * Removes the entry that has `key` and stores it in `*entry`. Its value is now the caller's.
 *
 * Returns: `OK`; `NOT_FOUND`; `INVALID` without `key_of`.
 *
 * Cost: as `logfunnel_remove`, and hashing the key.
 */
LOGFUNNEL_API logfunnel_status logfunnel_remove_key(logfunnel *queue, logfunnel_key key,
                                                    logfunnel_entry *entry);

/**
 * Does as `logfunnel_modify` to the entry that has `key`. If there is none, `fn` gets the id that a
 * new entry would have, and may add a value that has this key.
 *
 * Returns: as `logfunnel_modify`; `INVALID` also without `key_of`.
 *
 * Cost: as `logfunnel_modify`, and hashing the key.
 */
LOGFUNNEL_API logfunnel_status logfunnel_modify_key(logfunnel *queue, logfunnel_key key,
                                                    logfunnel_modify_fn fn, void *context);

/* ---- Batches and parallel work ---- */

/**
 * Makes the call `op` on each of `count` items in turn, and stores each status in `results` unless
 * that is NULL. A failed item does not stop the rest. `LOGFUNNEL_OP_REMOVE` ignores the priorities.
 * `items` may be NULL if `count` is 0.
 *
 * Returns: the first `NO_MEMORY`, `FULL`, `CLOSED` or `INVALID` of any item, else `OK`; `INVALID`
 * for an unknown `op`.
 *
 * Cost: less than the single calls on a large queue, because the cache misses overlap.
 *
 * Threads: each item takes effect on its own; other calls may fall between them.
 */
LOGFUNNEL_API logfunnel_status logfunnel_apply(logfunnel *queue, logfunnel_op op,
                                               const logfunnel_item *items, size_t count,
                                               logfunnel_status *results);

/**
 * Does as `logfunnel_apply` with entries. `PUSH` fills in their ids. `REMOVE` reads only the ids,
 * and fills in each entry that it removed.
 *
 * Returns: the first `NO_MEMORY`, `FULL`, `CLOSED` or `INVALID` of any entry, else `OK`; `INVALID`
 * for an unknown `op`. Only `results` tells which values are still the caller's.
 *
 * Cost: as `logfunnel_apply`.
 */
LOGFUNNEL_API logfunnel_status logfunnel_apply_entries(logfunnel *queue, logfunnel_op op,
                                                       logfunnel_entry *entries, size_t count,
                                                       logfunnel_status *results);

/**
 * Pops into `items`, best first, while the best priority is `limit` or better and fewer than `room`
 * are taken. Stores their number in `*count`.
 *
 * Returns: `OK`; `EMPTY` if it took none; `INVALID` if `room` is 0.
 *
 * Cost: O(log n) an item.
 *
 * Threads: each item is an exact pop of its own; other calls may fall between them.
 */
LOGFUNNEL_API logfunnel_status logfunnel_pop_due(logfunnel *queue, uint64_t limit,
                                                 logfunnel_item *items, size_t room, size_t *count);

/**
 * Pops an item whose priority is within `slack` of the best.
 *
 * The bound is hard: no item that stays in the queue, unchanged, for the whole call has a priority
 * better than the returned one by more than `slack`.
 *
 * Nor is the best item passed over for ever. While an item stays the best, a thread that goes on
 * popping takes it within 128 calls for each stripe: 1,024 calls with `threads` = 2, and never more
 * than 32,768.
 *
 * Returns: `OK`; `EMPTY` if the queue was empty at some moment of the call.
 *
 * Cost: O(log n).
 *
 * Threads: each thread prefers stripes of its own, and avoids the top lock while they hold an item
 * within the slack. So the wider the slack, the less threads meet. With `compare`, every pop visits
 * the top.
 */
LOGFUNNEL_API logfunnel_status logfunnel_pop_relaxed(logfunnel *queue, uint64_t slack,
                                                     logfunnel_item *item);

/**
 * Pops 1 to `room` items into `items`, in any order, each under the bound of
 * `logfunnel_pop_relaxed`. Stores their number in `*count`. Fewer than `room` does not mean that no
 * more are within the slack.
 *
 * Returns: `OK`; `EMPTY`, with a count of 0; `INVALID` if `room` is 0.
 *
 * Cost: at most O(log n) an item, and near constant when many are within the slack.
 *
 * Threads: as `logfunnel_pop_relaxed`.
 */
LOGFUNNEL_API logfunnel_status logfunnel_pop_relaxed_many(logfunnel *queue, uint64_t slack,
                                                          logfunnel_item *items, size_t room,
                                                          size_t *count);

/**
 * Pops relaxed batches and hands each to `fn`, until the queue is empty and no thread is inside an
 * `fn`. An `fn` that returns false ends its own thread's call at once; its batch stays popped.
 *
 * `fn` runs with no lock held. It may make any call on the queue but `logfunnel_work` and
 * `logfunnel_destroy`, and it must return: no exception or `longjmp` may leave it.
 *
 * Returns: `OK`.
 *
 * Cost: as `logfunnel_pop_relaxed_many`.
 *
 * Threads: any number join, at any time, by making this call. One that finds the queue empty waits
 * while another's `fn` may still add to it. A batch has 1 to 256 items: fewer when `fn` is slow or
 * other threads are idle, so that all get a share.
 */
LOGFUNNEL_API logfunnel_status logfunnel_work(logfunnel *queue, uint64_t slack,
                                              logfunnel_work_fn fn, void *context);

/**
 * Does as `logfunnel_work` with entries. Threads in either call make up one team.
 *
 * Returns: `OK`.
 */
LOGFUNNEL_API logfunnel_status logfunnel_work_entries(logfunnel *queue, uint64_t slack,
                                                      logfunnel_work_entries_fn fn, void *context);

/* ---- Waiting ---- */

/**
 * Reads the monotonic clock, in nanoseconds. Deadlines and timeouts are on this clock. It stands
 * still while the machine is suspended, so they come later by the length of the suspension.
 */
LOGFUNNEL_API uint64_t logfunnel_now(void);

/**
 * Pops the best item, sleeping for up to `timeout_ns` until there is one. A timeout of 0 only
 * looks, and `LOGFUNNEL_FOREVER` never passes. Neither a signal nor `pthread_cancel` ends the wait;
 * `logfunnel_close` does.
 *
 * Returns: `OK`; `TIMED_OUT`; `CLOSED` once the queue is closed and empty.
 *
 * Cost: as `logfunnel_pop`. A sleeper uses no CPU, and slows only the write that wakes it.
 *
 * Threads: any number may wait. They are served in no fixed order.
 */
LOGFUNNEL_API logfunnel_status logfunnel_pop_wait(logfunnel *queue, uint64_t timeout_ns,
                                                  logfunnel_item *item);

/**
 * In a min-first queue whose priorities are deadlines from `logfunnel_now`, sleeps until an item is
 * due and pops it. It is never early, and it follows deadlines that other threads add or move. The
 * timeout is as in `logfunnel_pop_wait`.
 *
 * Returns: `OK`; `TIMED_OUT`; `CLOSED` once the queue is closed and no item is due; `INVALID` for a
 * max-first queue.
 *
 * Cost: as `logfunnel_pop_wait`.
 *
 * Threads: any number may wait. They are served in no fixed order.
 */
LOGFUNNEL_API logfunnel_status logfunnel_wait_due(logfunnel *queue, uint64_t timeout_ns,
                                                  logfunnel_item *item);

/**
 * For a queue of deadlines, as in `logfunnel_wait_due`, stores a descriptor for poll, epoll or
 * libevent in `*fd`. It is readable while an item is due, and at times when none is. When it is,
 * call `logfunnel_pop_due` with `logfunnel_now()`. It is cleared by a pop or take that finds
 * nothing due, and by a `logfunnel_modify_best` that leaves nothing due.
 *
 * The queue owns the descriptor and gives every caller the same one: do not read or close it. A
 * child of `fork` makes this call again, and adds the descriptor to an epoll set of its own.
 *
 * Returns: `OK`; `NO_MEMORY` if no descriptor can be had; `INVALID` for a max-first queue.
 *
 * Cost: from then on, a system call whenever the earliest deadline moves earlier.
 */
LOGFUNNEL_API logfunnel_status logfunnel_timer_fd(logfunnel *queue, int *fd);

/**
 * For a job queue in an event loop, stores a descriptor in `*fd` that is readable while the queue
 * holds an item or is closed. A pop or take that finds an open queue empty clears it. It belongs to
 * the queue, under the rules of `logfunnel_timer_fd`.
 *
 * Returns: `OK`; `NO_MEMORY` if no descriptor can be had.
 *
 * Cost: from then on, a system call whenever the queue stops being empty, and one to clear it.
 */
LOGFUNNEL_API logfunnel_status logfunnel_ready_fd(logfunnel *queue, int *fd);

/**
 * Sleeps for up to `timeout_ns` until the queue is empty. That means that every item has been
 * taken, not that its taker is done with it. A close does not end the wait.
 *
 * Returns: `OK` once the queue was empty at some instant of the call; `TIMED_OUT`.
 *
 * Cost: while it waits, a removal from a small queue costs a peek more.
 *
 * Threads: the queue may have been refilled by the time that this returns `OK`. If an add overlaps
 * the call that takes the last item, the queue may not count as having been empty, and the wait
 * goes on.
 */
LOGFUNNEL_API logfunnel_status logfunnel_wait_empty(logfunnel *queue, uint64_t timeout_ns);

/**
 * Refuses new ids from now on, and wakes all who wait for an item or for room. The items stay, and
 * can still be changed, removed and popped. `logfunnel_pop_wait` delivers every item whose add
 * returned `OK` before it says `CLOSED`. Closing twice does no harm, and there is no reopening. The
 * timer descriptor goes on as before: an event loop needs its own signal to stop.
 *
 * Returns: `OK`.
 *
 * Cost: a step for each sleeper. It waits for no other call, except for one that is just setting
 * the descriptor of `logfunnel_ready_fd`, or joining or leaving the line for room.
 */
LOGFUNNEL_API logfunnel_status logfunnel_close(logfunnel *queue);

/**
 * Sets the token `*stop` for good, and wakes the threads that wait in this queue with it in their
 * request. A `logfunnel_take` whose token is set gives `STOPPED` and takes nothing. One that is
 * under way takes nothing that is added after this call. Other waiters go on waiting, so this
 * retires one worker without closing the queue.
 *
 * A token that is used on several queues needs this call on each. It must outlive the takes that
 * hold it.
 *
 * Returns: `OK`.
 *
 * Cost: every thread that waits for an item wakes for a moment.
 */
LOGFUNNEL_API logfunnel_status logfunnel_stop_waits(logfunnel *queue, logfunnel_stop *stop);

/* ---- Housekeeping ---- */

/**
 * Calls `fn` on the items, in no particular order, until it returns false. `fn` runs with no lock
 * held, and may make any call on the queue but `logfunnel_destroy`.
 *
 * Returns: `OK`.
 *
 * Cost: O(n).
 *
 * Threads: an item that is there for the whole call is visited exactly once, with a priority that
 * it had during the call. Any other id is visited at most once.
 */
LOGFUNNEL_API logfunnel_status logfunnel_for_each(logfunnel *queue, logfunnel_visit_fn fn,
                                                  void *context);

/**
 * Does as `logfunnel_for_each` with entries. Their values stay the queue's.
 *
 * Returns: `OK`.
 */
LOGFUNNEL_API logfunnel_status logfunnel_for_each_entry(logfunnel *queue,
                                                        logfunnel_visit_entry_fn fn, void *context);

/**
 * Changes the `max_size` of a queue that was made with one. A larger one wakes adds that wait for
 * room. With a smaller one, a queue with eviction hands its worst entries to `on_drop` until it
 * fits. Any other keeps its entries, and is full until it holds fewer than `max_size`.
 *
 * Returns: `OK`; `INVALID` if `max_size` is 0, or the queue was made without one.
 *
 * Cost: O(log n) for each entry that it drops.
 *
 * Threads: each drop is a step of its own. An add that overlaps the call may go by either limit.
 */
LOGFUNNEL_API logfunnel_status logfunnel_set_max_size(logfunnel *queue, size_t max_size);

/**
 * Takes the memory for `count` items now, or for `max_size` if that is less. It stays until
 * `logfunnel_trim`.
 *
 * Ids fall at random, so this makes it very unlikely that filling the queue needs more memory, but
 * not impossible. With `locality_bits` they can fall unevenly, and long churn can need a little
 * more.
 *
 * Returns: `OK`; `NO_MEMORY`, after which a part may have been taken.
 *
 * Cost: proportional to `count`.
 *
 * Threads: other calls go on, as beside `logfunnel_trim`.
 */
LOGFUNNEL_API logfunnel_status logfunnel_reserve(logfunnel *queue, size_t count);

/**
 * Removes all items, and hands them to `on_drop`. Their memory stays with the queue until
 * `logfunnel_trim`.
 *
 * Returns: `OK`.
 *
 * Cost: O(n).
 *
 * Threads: it is not one atomic step. Every item that was there at its start is gone by its end;
 * one that is added meanwhile may stay.
 */
LOGFUNNEL_API logfunnel_status logfunnel_clear(logfunnel *queue);

/**
 * Gives unused memory back to the system, or to the queue's allocator. Without it a queue keeps the
 * memory of its largest size, for reuse.
 *
 * Returns: `OK`, even when lack of memory left a small part untrimmed. It gives nothing back inside
 * a liburcu-bp read section, or where a sandbox refuses the `membarrier` system call.
 *
 * Cost: proportional to the queue's memory. If there is any to give back, it also waits until every
 * liburcu-bp read section in the process has ended. That can take tens of milliseconds, and lasts
 * as long as a thread is suspended in one. Hold no lock that such a section of yours may wait for.
 *
 * Threads: other calls go on. Those that need the stripe being trimmed can pause for milliseconds.
 */
LOGFUNNEL_API logfunnel_status logfunnel_trim(logfunnel *queue);

/**
 * Fills in `*stats`, as far as its `struct_size` reaches.
 *
 * Returns: `OK`; `INVALID` if `struct_size` was not set.
 *
 * Cost: independent of n.
 *
 * Threads: exact while no other call is under way, and an estimate otherwise.
 */
LOGFUNNEL_API logfunnel_status logfunnel_get_stats(logfunnel *queue, logfunnel_stats *stats);

/**
 * Checks every invariant of the structure. It is meant for tests.
 *
 * Returns: `OK`; `INVALID` if one is broken.
 *
 * Cost: O(n).
 *
 * Threads: no other call on this queue may be under way.
 */
LOGFUNNEL_API logfunnel_status logfunnel_validate(logfunnel *queue);

/* ---- Conversions and strings ---- */

/**
 * Encodes a double as a priority, so that a larger number gives a larger priority. -0.0 encodes as
 * 0.0, and every NaN as one value, just above infinity. A slack counts representable numbers here,
 * not a difference in value.
 */
LOGFUNNEL_API uint64_t logfunnel_from_double(double value);

/** Undoes `logfunnel_from_double`. */
LOGFUNNEL_API double logfunnel_to_double(uint64_t priority);

/** Encodes a signed integer as a priority, keeping order and differences. */
LOGFUNNEL_API uint64_t logfunnel_from_int64(int64_t value);

/** Undoes `logfunnel_from_int64`. */
LOGFUNNEL_API int64_t logfunnel_to_int64(uint64_t priority);

/** Describes a status in a short static string. An unknown value gets one too, never NULL. */
LOGFUNNEL_API const char *logfunnel_strerror(logfunnel_status status);

/** Gives the linked library's version as a static string, "MAJOR.MINOR.PATCH". */
LOGFUNNEL_API const char *logfunnel_version(void);

#ifdef __cplusplus
}
#endif

#endif
