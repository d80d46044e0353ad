#include "mixes.h"

/* clang-format off */
#define ITEM_CALLS [MOVE_ITEM_CALL] = 18, [MOVE_POP_DUE] = 1, [MOVE_APPLY] = 2
#define ENTRY_CALLS                                                                                \
    [MOVE_PUSH] = 1, [MOVE_STORE] = 6, [MOVE_GET_ENTRY] = 1, [MOVE_REMOVE_ENTRY] = 1,              \
    [MOVE_MODIFY] = 3, [MOVE_MODIFY_BEST] = 2, [MOVE_TAKE] = 3, [MOVE_LEAVE] = 2,                  \
    [MOVE_POP_RELAXED] = 1

const struct mix mixes[] = {
    {"item calls", .weights = {ITEM_CALLS}},
    {"every call", .weights = {ITEM_CALLS, ENTRY_CALLS, [MOVE_WAIT_EMPTY] = 1, [MOVE_CLEAR] = 1}},
    {"every call, bounded", .bounded = true, .ballast_ids = 48,
     .weights = {ITEM_CALLS, ENTRY_CALLS, [MOVE_BALLAST] = 24}},
    {"every call, deep", .ballast_ids = 256,
     .weights = {ITEM_CALLS, ENTRY_CALLS, [MOVE_BALLAST] = 40}},

    /* What a get or an insert has seen of a climbing item, the next peek must see too. */
    {"climbs", .weights = {[CALL_INSERT] = 3, [CALL_PUT] = 3, [CALL_REMOVE] = 2, [CALL_GET] = 4,
                           [CALL_PEEK] = 6, [CALL_POP] = 2}},
    /* A peek must not miss the best item while it moves, nor a write go to its old base heap. */
    {"splits and merges", .ballast_ids = 48,
     .weights = {[CALL_PUT] = 2, [CALL_REMOVE] = 1, [CALL_GET] = 1, [CALL_PEEK] = 8,
                 [MOVE_BALLAST] = 8}},
    /* The same for the worst item, and for the entries that a LEAVE copies. */
    {"both ends", .flags = LOGFUNNEL_WITH_BOTH_ENDS, .ballast_ids = 48,
     .weights = {[MOVE_STORE] = 3, [CALL_REMOVE] = 1, [MOVE_TAKE] = 1, [MOVE_LEAVE] = 6,
                 [MOVE_BALLAST] = 8}},
    /* No call may fall between what a modify function sees and its verdict. */
    {"modify", .flags = LOGFUNNEL_WITH_VALUES,
     .weights = {[MOVE_MODIFY] = 5, [MOVE_MODIFY_BEST] = 5, [MOVE_STORE] = 3, [MOVE_GET_ENTRY] = 1,
                 [CALL_PEEK] = 2, [CALL_POP] = 1}},
    /* A push refills the base heap that a take has just left, while that may merge. */
    {"pushes", .weights = {[MOVE_PUSH] = 8, [MOVE_APPLY_ADD] = 1, [MOVE_TAKE] = 4, [CALL_PEEK] = 2,
                           [MOVE_POP_RELAXED] = 1, [CALL_UPDATE] = 1, [MOVE_REMOVE_ENTRY] = 1}},

    /* After FULL, a peek must find the items that filled the queue. */
    {"the limit", .bounded = true,
     .weights = {[CALL_INSERT] = 6, [CALL_REMOVE] = 3, [CALL_PEEK] = 6, [CALL_POP] = 1}},
    /* No call may see both the newcomer and the entry that it evicts, or neither. */
    {"eviction", .bounded = true, .flags = LOGFUNNEL_WITH_EVICTION,
     .weights = {ENTRY_CALLS, [CALL_PUT] = 8, [MOVE_APPLY_ADD] = 2, [CALL_GET] = 4, [CALL_PEEK] = 2}},
    {"eviction, deep", .bounded = true, .flags = LOGFUNNEL_WITH_EVICTION, .ballast_ids = 24,
     .weights = {[MOVE_PUSH] = 2, [MOVE_STORE] = 4, [MOVE_LEAVE] = 4, [MOVE_TAKE] = 2,
                 [MOVE_BALLAST] = 10}},
    /* Entries that come and go must not make the queue seem empty when it never was. */
    {"emptiness", .weights = {[CALL_INSERT] = 4, [CALL_POP] = 3, [CALL_REMOVE] = 2,
                              [MOVE_POP_RELAXED] = 2, [MOVE_WAIT_EMPTY] = 3}},

    /* After any CLOSED no add may succeed, and after a wait's no item may appear. */
    {"waits and close",
     .weights = {[CALL_INSERT] = 3, [MOVE_PUSH] = 1, [MOVE_ITEM_CALL] = 6, [MOVE_APPLY] = 1,
                 [MOVE_MODIFY] = 1, [MOVE_WAIT] = 6, [MOVE_TAKE] = 2, [MOVE_CLOSE] = 1}},
    {"close, bounded", .bounded = true,
     .weights = {[CALL_INSERT] = 6, [MOVE_STORE] = 2, [MOVE_ITEM_CALL] = 4, [MOVE_APPLY] = 1,
                 [MOVE_WAIT] = 4, [MOVE_CLOSE] = 1}},
    {"close and eviction", .bounded = true, .flags = LOGFUNNEL_WITH_EVICTION,
     .weights = {[CALL_PUT] = 8, [MOVE_PUSH] = 2, [MOVE_LEAVE] = 2, [MOVE_TAKE] = 2,
                 [MOVE_CLOSE] = 1}},
    /* A close must end every wait, for an entry or for room. A round that hangs has lost one. */
    {"sleeping takers", .sleeps = true,
     .weights = {[MOVE_STORE] = 2, [MOVE_PUSH] = 1, [MOVE_TAKE] = 4, [MOVE_WAIT] = 4,
                 [MOVE_LEAVE] = 1}},
    {"sleeping storers", .bounded = true, .sleeps = true,
     .weights = {[MOVE_STORE] = 8, [MOVE_PUSH] = 1, [MOVE_TAKE] = 2, [MOVE_WAIT] = 2,
                 [MOVE_LEAVE] = 1, [MOVE_WAIT_EMPTY] = 1}},
    {"stopped takers", .sleeps = true, .stops = true,
     .weights = {[MOVE_STORE] = 3, [MOVE_PUSH] = 1, [MOVE_TAKE] = 6, [MOVE_LEAVE] = 1}},

    /* Two adds of one key must never both succeed, wherever a split has moved its place. */
    {"keys", .keyed = true, .ballast_ids = 48,
     .weights = {ENTRY_CALLS, [MOVE_ITEM_CALL] = 3, [MOVE_APPLY] = 2, [MOVE_BALLAST] = 10}},
    {"keys and eviction", .keyed = true, .bounded = true, .flags = LOGFUNNEL_WITH_EVICTION,
     .weights = {ENTRY_CALLS, [MOVE_APPLY_ADD] = 2, [MOVE_SET_MAX_SIZE] = 1}},
    /* A new value at the same priority must climb like a new priority. */
    {"compare", .compares = true, .flags = LOGFUNNEL_WITH_BOTH_ENDS, .ballast_ids = 48,
     .weights = {ENTRY_CALLS, [MOVE_APPLY_ADD] = 1, [CALL_PEEK] = 4, [MOVE_BALLAST] = 10}},
    /* Once a lower limit is set, no add may exceed it, and only what exceeds it may be dropped. */
    {"moving limit", .bounded = true,
     .weights = {[CALL_INSERT] = 6, [MOVE_STORE] = 2, [CALL_POP] = 3, [CALL_PEEK] = 2,
                 [MOVE_SET_MAX_SIZE] = 2}},
    {"moving limit, eviction", .bounded = true, .flags = LOGFUNNEL_WITH_EVICTION, .ballast_ids = 8,
     .weights = {[MOVE_STORE] = 6, [MOVE_PUSH] = 2, [MOVE_TAKE] = 2, [MOVE_LEAVE] = 2,
                 [MOVE_BALLAST] = 2, [MOVE_SET_MAX_SIZE] = 2}},

    /* Trims, reserves and walks must not show in any other call. */
    {"housekeeping", .ballast_ids = 128,
     .weights = {ITEM_CALLS, [MOVE_PUSH] = 1, [MOVE_LEAVE] = 1, [MOVE_WAIT] = 1, [MOVE_BALLAST] = 16,
                 [MOVE_TIDY] = 1, [MOVE_RESERVE] = 1}},
};
/* clang-format on */

const size_t mix_count = sizeof mixes / sizeof *mixes;
