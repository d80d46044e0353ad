/* Values that own something: each is opened once, and must be settled exactly once. */
#ifndef STRESS_LEDGER_H
#define STRESS_LEDGER_H

#include "trial.h"

struct account {
    uint64_t value; /* not atomic, so that the race detector checks the hand-over */
    atomic_size_t settlements;
};

struct ledger {
    struct account *accounts; /* by value, from 1 */
    size_t capacity;
    atomic_size_t opened;
};

void ledger_init(struct ledger *ledger, size_t capacity);

/* A new value, which is never 0. */
uint64_t ledger_open(struct ledger *ledger);

/* The two below pass over the value 0, which item calls store. */

void ledger_check_open(const struct ledger *ledger, uint64_t value);

void ledger_settle(struct ledger *ledger, uint64_t value);

/* Checks that every value was settled, and frees the ledger. */
void ledger_close(struct ledger *ledger);

#endif
