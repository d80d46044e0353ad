/* The leases, which one queue finds both by key and by deadline. Any thread may use them. */
#ifndef LEASES_TABLE_H
#define LEASES_TABLE_H

#include <logfunnel.h>

#include "leases/mailbox.h"

enum { KEY_LIMIT = 64 };

typedef struct lease_table {
    logfunnel *queue;
    int timer; /* readable while a lease is due */
    size_t max_leases;
} lease_table;

typedef enum lease_verb { LEASE_GRANT, LEASE_RENEW, LEASE_REVOKE } lease_verb;

typedef struct lease_request {
    lease_verb verb;
    const char *key;
    uint64_t deadline;
} lease_request;

bool table_create(lease_table *table, size_t max_leases);

/* Ends every lease, with a notice to its holder. No other thread may be using the table. */
void table_destroy(lease_table *table);

/* Carries out the request, and posts the answer in `reply`. Call it on the client's own thread. */
void table_serve(lease_table *table, const lease_request *request, mailbox *client, message *reply);

/* Ends one batch of due leases. If more are due, the timer stays readable. */
void table_expire(lease_table *table);

#endif
