/* The sequential model as a search needs it: each event can be tried and taken back. */
#ifndef HISTORY_REPLAY_H
#define HISTORY_REPLAY_H

#include "history.h"

struct replay {
    struct model model;
    bool closed;          /* follows from which events were taken, so it needs no fingerprint */
    uint64_t fingerprint; /* of how the contents differ from the initial ones, by whatever route */
};

struct replay_undo {
    struct outcome before; /* a get of the one id that the event could change */
    uint64_t fingerprint;
    bool closed;
};

/* Runs the event, and tells whether the model gave the recorded outcome. Fills `*undo` always. */
bool replay_step(struct replay *replay, const struct event *event, struct replay_undo *undo);

void replay_take_back(struct replay *replay, struct replay_undo undo);

/* A 64-bit hash of two numbers. */
uint64_t replay_hash(uint64_t first, uint64_t second);

#endif
