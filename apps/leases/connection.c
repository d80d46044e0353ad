#include "leases/connection.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/epoll.h>
#include <unistd.h>

#include "common/error.h"
#include "leases/command.h"

enum { READ_BYTES = 4096 }; /* which also bounds the replies that can wait for one client */

connection *connection_open(int socket, int epoll)
{
    connection *client = malloc(sizeof *client);
    if (client == NULL) {
        return NULL;
    }
    *client = (connection){.socket = socket};
    client->box = mailbox_open(socket, epoll, client);
    if (client->box == NULL) {
        free(client);
        return NULL;
    }
    return client;
}

void connection_close(connection *client)
{
    mailbox_close(client->box);
    free(client);
}

static const char *connection_parse(connection *client, lease_request *request)
{
    if (client->length > LINE_LIMIT) {
        return "the line is longer than 255 bytes";
    }
    client->line[client->length] = '\0';
    return command_parse(client->line, client->length, request);
}

/* A line that is not `complete` is refused: its key or its duration may have been cut short. */
static bool connection_answer(connection *client, lease_table *table, bool complete)
{
    message *reply = calloc(1, sizeof *reply);
    if (reply == NULL) {
        return error_report("out of memory: closing a connection");
    }
    lease_request request = {0};
    const char *fault = complete ? connection_parse(client, &request) : "the line has no newline";
    if (fault != NULL) {
        mailbox_post(client->box, reply, "ERROR", fault);
    } else {
        table_serve(table, &request, client->box, reply);
    }
    client->length = 0;
    return true;
}

static bool connection_read(connection *client, lease_table *table)
{
    char bytes[READ_BYTES];
    ssize_t count = read(client->socket, bytes, sizeof bytes);
    if (count < 0) {
        return errno == EAGAIN;
    }
    if (count == 0) {
        return client->length > 0 && connection_answer(client, table, false);
    }
    for (ssize_t i = 0; i < count; i++) {
        if (bytes[i] == '\n') {
            if (!connection_answer(client, table, true)) {
                return false;
            }
        } else if (client->length <= LINE_LIMIT) {
            client->line[client->length++] = bytes[i];
        }
    }
    return true;
}

bool connection_serve(connection *client, lease_table *table, uint32_t events)
{
    return ((events & EPOLLOUT) != 0 || connection_read(client, table)) &&
           mailbox_flush(client->box);
}
