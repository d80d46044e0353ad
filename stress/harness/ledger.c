#include "ledger.h"

#include <stdlib.h>

void ledger_init(struct ledger *ledger, size_t capacity)
{
    *ledger = (struct ledger){calloc(capacity + 1, sizeof(struct account)), capacity, 0};
    harness_check(ledger->accounts != NULL);
}

uint64_t ledger_open(struct ledger *ledger)
{
    uint64_t value = count_add(&ledger->opened, 1) + 1;
    harness_check(value <= ledger->capacity);
    ledger->accounts[value].value = value;
    return value;
}

void ledger_check_open(const struct ledger *ledger, uint64_t value)
{
    harness_check(value <= ledger->capacity && ledger->accounts[value].value == value);
    harness_check(count_read(&ledger->accounts[value].settlements) == 0);
}

void ledger_settle(struct ledger *ledger, uint64_t value)
{
    ledger_check_open(ledger, value);
    harness_check(value == 0 || count_add(&ledger->accounts[value].settlements, 1) == 0);
}

void ledger_close(struct ledger *ledger)
{
    for (uint64_t value = 1; value <= ledger->opened; value++) {
        harness_check(ledger->accounts[value].settlements == 1);
    }
    free(ledger->accounts);
}
