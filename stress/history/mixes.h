/* The mixes of calls that a round may play. Each aims at one way of going wrong. */
#ifndef HISTORY_MIXES_H
#define HISTORY_MIXES_H

#include "support/player.h"

/* The player's moves, and after them these. */
enum { MOVE_BALLAST = PLAYER_MOVES, MOVE_TIDY, MOVES };

struct mix {
    const char *name;
    bool bounded;
    bool sleeps; /* all threads but the first wait for ever, and that one ends with a close */
    bool stops;  /* takes hold the token, and a stop stands in for that close */
    bool keyed;
    bool compares;
    unsigned flags; /* that the queue must have */
    unsigned ballast_ids;
    unsigned weights[MOVES];
};

extern const struct mix mixes[];
extern const size_t mix_count;

#endif
