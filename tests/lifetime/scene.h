/* One thread makes one call on a queue. Another watches for its effect. */
#ifndef LIFETIME_SCENE_H
#define LIFETIME_SCENE_H

#include "process/host.h"

/* The one item, whose deadline has passed, and one that an observer may add. */
enum { THE_ID = 1, OTHER_ID = 2, LONG_AGO = 1 };

typedef enum action {
    /* These add to an empty queue. The pushes come last, as only they choose the id. */
    INSERT,
    PUT,
    OFFER,
    STORE,
    APPLY_INSERT,
    APPLY_ENTRIES,
    MODIFY_TO_ADD,
    PUSH,
    PUSH_VALUE,
    /* These take the item out. Up to CLEAR they hand its value to on_drop. */
    POP,
    POP_WAIT,
    POP_DUE,
    POP_RELAXED,
    POP_RELAXED_MANY,
    REMOVE,
    APPLY_REMOVE,
    WORK,
    CLEAR,
    TAKE,
    POP_ENTRY,
    REMOVE_ENTRY,
    MODIFY_TO_DELETE,
    MODIFY_BEST_TO_DELETE,
    /* These make the item due. */
    UPDATE,
    COMPARE_UPDATE,
    MODIFY_TO_STORE,
    /* These are each of their own kind. */
    CLOSE,
    STOP_WAITS,
    RAISE_MAX_SIZE,
    LOWER_MAX_SIZE,
    EVICT,
} action;

typedef enum sign {
    /* Of an item that is there. Only the last needs its id. */
    POPPED_AFTER_WAITING,
    POPPED,
    POPPED_RELAXED,
    PEEKED,
    VISITED,
    READY_FD_READABLE,
    POPPED_WHEN_DUE,
    TIMER_FD_READABLE,
    COUNTED,
    GOT_AS_DUE,
    /* Of an item that has gone. */
    EMPTINESS_AWAITED,
    NOT_COUNTED,
    NOT_GOT,
    NOT_PEEKED,
    ROOM_AWAITED,
    DROPPED,
    /* Of a close or a stop. */
    WAIT_CLOSED,
    ADD_CLOSED,
    WAIT_FOR_ROOM_CLOSED,
    WAIT_STOPPED,
    TAKE_STOPPED,
} sign;

struct scene {
    logfunnel *queue;
    int ready_fd;
    int timer_fd;
    logfunnel_stop stop;
    atomic_uint drops_begun;
    atomic_uint drops_ended;
};

void scene_act(struct scene *scene, action what);

/* Looks once, or sleeps in the queue. True if it saw the sign. */
bool scene_shows(struct scene *scene, sign what);

#endif
