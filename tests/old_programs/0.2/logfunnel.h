/* The declarations of version 0.2.0, as released. They never change. */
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
#define LOGFUNNEL_VERSION_MAJOR 0
#define LOGFUNNEL_VERSION_MINOR 2
#define LOGFUNNEL_VERSION_PATCH 0
#define LOGFUNNEL_MAX_LEVELS 4
#define LOGFUNNEL_FOREVER UINT64_MAX
typedef struct logfunnel logfunnel;
typedef struct logfunnel_item {
    uint64_t id;
    uint64_t priority;
} logfunnel_item;
typedef struct logfunnel_entry {
    uint64_t id;
    uint64_t priority;
    uint64_t second;
    uint64_t value;
} logfunnel_entry;
typedef enum logfunnel_status {
    LOGFUNNEL_OK = 0,
    LOGFUNNEL_EMPTY,
    LOGFUNNEL_NOT_FOUND,
    LOGFUNNEL_EXISTS,
    LOGFUNNEL_UNCHANGED,
    LOGFUNNEL_FULL,
    LOGFUNNEL_TIMED_OUT,
    LOGFUNNEL_CLOSED,
    LOGFUNNEL_INVALID,
    LOGFUNNEL_NO_MEMORY
} logfunnel_status;
typedef enum logfunnel_order { LOGFUNNEL_MAX_FIRST = 0, LOGFUNNEL_MIN_FIRST } logfunnel_order;
typedef enum logfunnel_ties {
    LOGFUNNEL_TIES_BY_ID = 0,
    LOGFUNNEL_TIES_OLDEST_FIRST,
    LOGFUNNEL_TIES_NEWEST_FIRST,
    LOGFUNNEL_TIES_BY_SECOND
} logfunnel_ties;
typedef enum logfunnel_flag {
    LOGFUNNEL_WITH_VALUES = 1,
    LOGFUNNEL_WITH_BOTH_ENDS = 2,
    LOGFUNNEL_WITH_EVICTION = 4
} logfunnel_flag;
typedef struct logfunnel_allocator {
    void *(*allocate)(void *context, size_t size, size_t alignment);
    void (*release)(void *context, void *block, size_t size);
    void *context;
} logfunnel_allocator;
typedef struct logfunnel_config {
    size_t struct_size;
    logfunnel_order order;
    size_t expected_size;
    size_t max_size;
    unsigned levels;
    unsigned threads;
    unsigned locality_bits;
    uint64_t seed;
    const logfunnel_allocator *allocator;
    logfunnel_ties ties;
    unsigned flags;
    void (*on_drop)(void *context, logfunnel_entry entry);
    void *drop_context;
} logfunnel_config;
#define LOGFUNNEL_CONFIG_INIT                                                                      \
    {                                                                                              \
        sizeof(logfunnel_config), LOGFUNNEL_MAX_FIRST, 0, 0, 0, 0, 0, 0, NULL,                     \
            LOGFUNNEL_TIES_BY_ID, 0, NULL, NULL                                                    \
    }
typedef struct logfunnel_stats {
    size_t struct_size;
    size_t size;
    size_t bytes;
    unsigned levels;
    unsigned stripes;
    size_t nodes[LOGFUNNEL_MAX_LEVELS + 1];
} logfunnel_stats;
/* clang-format off */
#define LOGFUNNEL_STATS_INIT { sizeof(logfunnel_stats), 0, 0, 0, 0, { 0 } }
/* clang-format on */
typedef enum logfunnel_op {
    LOGFUNNEL_OP_INSERT = 0,
    LOGFUNNEL_OP_PUT,
    LOGFUNNEL_OP_OFFER,
    LOGFUNNEL_OP_UPDATE,
    LOGFUNNEL_OP_REMOVE,
    LOGFUNNEL_OP_PUSH
} logfunnel_op;
typedef enum logfunnel_verdict {
    LOGFUNNEL_KEEP = 0,
    LOGFUNNEL_STORE,
    LOGFUNNEL_DELETE
} logfunnel_verdict;
typedef logfunnel_verdict (*logfunnel_modify_fn)(void *context, logfunnel_entry *entry,
                                                 bool present);
typedef enum logfunnel_take_flag {
    LOGFUNNEL_TAKE_LIMITED = 1,
    LOGFUNNEL_TAKE_DUE = 2,
    LOGFUNNEL_TAKE_RELAXED = 4,
    LOGFUNNEL_TAKE_WORST = 8,
    LOGFUNNEL_TAKE_LEAVE = 16
} logfunnel_take_flag;
typedef struct logfunnel_request {
    size_t struct_size;
    unsigned flags;
    uint64_t limit;
    uint64_t slack;
    uint64_t timeout_ns;
} logfunnel_request;
/* clang-format off */
#define LOGFUNNEL_REQUEST_INIT { sizeof(logfunnel_request), 0, 0, 0, 0 }
/* clang-format on */
typedef bool (*logfunnel_work_fn)(void *context, const logfunnel_item *items, size_t count);
typedef bool (*logfunnel_visit_fn)(void *context, logfunnel_item item);
typedef bool (*logfunnel_work_entries_fn)(void *context, const logfunnel_entry *entries,
                                          size_t count);
typedef bool (*logfunnel_visit_entry_fn)(void *context, logfunnel_entry entry);
LOGFUNNEL_API logfunnel_status logfunnel_create(const logfunnel_config *config, logfunnel **queue);
LOGFUNNEL_API void logfunnel_destroy(logfunnel *queue);
LOGFUNNEL_API logfunnel_status logfunnel_push(logfunnel *queue, uint64_t priority, uint64_t *id);
LOGFUNNEL_API logfunnel_status logfunnel_insert(logfunnel *queue, uint64_t id, uint64_t priority);
LOGFUNNEL_API logfunnel_status logfunnel_put(logfunnel *queue, uint64_t id, uint64_t priority);
LOGFUNNEL_API logfunnel_status logfunnel_offer(logfunnel *queue, uint64_t id, uint64_t priority);
LOGFUNNEL_API logfunnel_status logfunnel_update(logfunnel *queue, uint64_t id, uint64_t priority);
LOGFUNNEL_API logfunnel_status logfunnel_increase(logfunnel *queue, uint64_t id, uint64_t priority);
LOGFUNNEL_API logfunnel_status logfunnel_decrease(logfunnel *queue, uint64_t id, uint64_t priority);
LOGFUNNEL_API logfunnel_status logfunnel_compare_update(logfunnel *queue, uint64_t id,
                                                        uint64_t *expected, uint64_t priority);
LOGFUNNEL_API logfunnel_status logfunnel_remove(logfunnel *queue, uint64_t id, uint64_t *priority);
LOGFUNNEL_API logfunnel_status logfunnel_get(logfunnel *queue, uint64_t id, uint64_t *priority);
LOGFUNNEL_API logfunnel_status logfunnel_peek(logfunnel *queue, logfunnel_item *item);
LOGFUNNEL_API logfunnel_status logfunnel_pop(logfunnel *queue, logfunnel_item *item);
LOGFUNNEL_API size_t logfunnel_size(const logfunnel *queue);
LOGFUNNEL_API logfunnel_status logfunnel_store(logfunnel *queue, logfunnel_op op,
                                               logfunnel_entry *entry, uint64_t timeout_ns);
LOGFUNNEL_API logfunnel_status logfunnel_take(logfunnel *queue, const logfunnel_request *request,
                                              logfunnel_entry *entries, size_t room, size_t *count);
LOGFUNNEL_API logfunnel_status logfunnel_pop_entry(logfunnel *queue, uint64_t timeout_ns,
                                                   logfunnel_entry *entry);
LOGFUNNEL_API logfunnel_status logfunnel_get_entry(logfunnel *queue, uint64_t id,
                                                   logfunnel_entry *entry);
LOGFUNNEL_API logfunnel_status logfunnel_remove_entry(logfunnel *queue, uint64_t id,
                                                      logfunnel_entry *entry);
LOGFUNNEL_API logfunnel_status logfunnel_modify(logfunnel *queue, uint64_t id,
                                                logfunnel_modify_fn fn, void *context);
LOGFUNNEL_API logfunnel_status logfunnel_modify_best(logfunnel *queue, logfunnel_modify_fn fn,
                                                     void *context);
LOGFUNNEL_API logfunnel_status logfunnel_apply(logfunnel *queue, logfunnel_op op,
                                               const logfunnel_item *items, size_t count,
                                               logfunnel_status *results);
LOGFUNNEL_API logfunnel_status logfunnel_apply_entries(logfunnel *queue, logfunnel_op op,
                                                       logfunnel_entry *entries, size_t count,
                                                       logfunnel_status *results);
LOGFUNNEL_API logfunnel_status logfunnel_pop_due(logfunnel *queue, uint64_t limit,
                                                 logfunnel_item *items, size_t room, size_t *count);
LOGFUNNEL_API logfunnel_status logfunnel_pop_relaxed(logfunnel *queue, uint64_t slack,
                                                     logfunnel_item *item);
LOGFUNNEL_API logfunnel_status logfunnel_pop_relaxed_many(logfunnel *queue, uint64_t slack,
                                                          logfunnel_item *items, size_t room,
                                                          size_t *count);
LOGFUNNEL_API logfunnel_status logfunnel_work(logfunnel *queue, uint64_t slack,
                                              logfunnel_work_fn fn, void *context);
LOGFUNNEL_API logfunnel_status logfunnel_work_entries(logfunnel *queue, uint64_t slack,
                                                      logfunnel_work_entries_fn fn, void *context);
LOGFUNNEL_API uint64_t logfunnel_now(void);
LOGFUNNEL_API logfunnel_status logfunnel_pop_wait(logfunnel *queue, uint64_t timeout_ns,
                                                  logfunnel_item *item);
LOGFUNNEL_API logfunnel_status logfunnel_wait_due(logfunnel *queue, uint64_t timeout_ns,
                                                  logfunnel_item *item);
LOGFUNNEL_API logfunnel_status logfunnel_timer_fd(logfunnel *queue, int *fd);
LOGFUNNEL_API logfunnel_status logfunnel_ready_fd(logfunnel *queue, int *fd);
LOGFUNNEL_API logfunnel_status logfunnel_wait_empty(logfunnel *queue, uint64_t timeout_ns);
LOGFUNNEL_API logfunnel_status logfunnel_close(logfunnel *queue);
LOGFUNNEL_API logfunnel_status logfunnel_for_each(logfunnel *queue, logfunnel_visit_fn fn,
                                                  void *context);
LOGFUNNEL_API logfunnel_status logfunnel_for_each_entry(logfunnel *queue,
                                                        logfunnel_visit_entry_fn fn, void *context);
LOGFUNNEL_API logfunnel_status logfunnel_reserve(logfunnel *queue, size_t count);
LOGFUNNEL_API logfunnel_status logfunnel_clear(logfunnel *queue);
LOGFUNNEL_API logfunnel_status logfunnel_trim(logfunnel *queue);
LOGFUNNEL_API logfunnel_status logfunnel_get_stats(logfunnel *queue, logfunnel_stats *stats);
LOGFUNNEL_API logfunnel_status logfunnel_validate(logfunnel *queue);
LOGFUNNEL_API uint64_t logfunnel_from_double(double value);
LOGFUNNEL_API double logfunnel_to_double(uint64_t priority);
LOGFUNNEL_API uint64_t logfunnel_from_int64(int64_t value);
LOGFUNNEL_API int64_t logfunnel_to_int64(uint64_t priority);
LOGFUNNEL_API const char *logfunnel_strerror(logfunnel_status status);
LOGFUNNEL_API const char *logfunnel_version(void);
#ifdef __cplusplus
}
#endif
#endif
