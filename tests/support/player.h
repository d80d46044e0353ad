/* Draws random calls of every kind, and records them. */
#ifndef SUPPORT_PLAYER_H
#define SUPPORT_PLAYER_H

#include "generator.h"
#include "record.h"

/* The single item calls of `enum call_kind`, and after them these. */
enum move {
    MOVE_ITEM_CALL = CALL_KINDS, /* any of those */
    MOVE_PUSH,
    MOVE_STORE,
    MOVE_APPLY,     /* a batch of items or entries, with any op */
    MOVE_APPLY_ADD, /* or with one that may add */
    MOVE_GET_ENTRY,
    MOVE_REMOVE_ENTRY,
    MOVE_MODIFY,
    MOVE_MODIFY_BEST,
    MOVE_POP_DUE,
    MOVE_POP_RELAXED, /* or a batch of `work` */
    MOVE_WAIT,        /* pop_wait, wait_due or pop_entry */
    MOVE_TAKE,
    MOVE_LEAVE, /* a take with that flag */
    MOVE_WAIT_EMPTY,
    MOVE_CLEAR,
    MOVE_RESERVE,
    MOVE_TRIM,
    MOVE_CLOSE,
    MOVE_STOP,
    MOVE_SET_MAX_SIZE,
    PLAYER_MOVES
};

enum { PLAYER_PUSHES_REMEMBERED = 4 };

struct player {
    struct recorder recorder;
    const logfunnel_config *config;
    struct generator *generator;
    uint64_t ids;        /* how many distinct ones it draws, around 0 */
    uint64_t priorities; /* likewise */
    uint64_t high_ranks; /* so many of those are the very best there are, and the rest the worst */
    size_t room;         /* the most entries in a batch */
    uint64_t timeout_ns; /* of some waits; the rest only look */
    bool may_push;
    bool holds_token; /* in every take that may sleep for ever, and in some others */
    size_t pushes;
    uint64_t pushed[PLAYER_PUSHES_REMEMBERED]; /* ids that the queue chose, for later calls */
};

/* An entry that the queue can keep, but for a few that it must refuse. */
logfunnel_entry player_draw_entry(struct player *player);

/* Draws an index below `count`, each as often as its weight says. */
unsigned player_draw_move(struct player *player, const unsigned *weights, unsigned count);

void player_play(struct player *player, unsigned move);

#endif
