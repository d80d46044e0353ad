/* One client: cuts its input into lines, and answers each. One thread at a time serves it. */
#ifndef LEASES_CONNECTION_H
#define LEASES_CONNECTION_H

#include "leases/table.h"

enum { LINE_LIMIT = 255 };

typedef struct connection {
    int socket;
    mailbox *box;
    size_t length; /* of the line so far; it stops counting just past LINE_LIMIT */
    char line[LINE_LIMIT + 1];
} connection;

/* Makes a connection that owns `socket`, and is its own tag in `epoll`. NULL means no memory. */
connection *connection_open(int socket, int epoll);

/* Handles the `events` that epoll gave. False means that the connection should be closed. */
bool connection_serve(connection *client, lease_table *table, uint32_t events);

void connection_close(connection *client);

#endif
