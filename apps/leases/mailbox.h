/*
 * The lines that wait to be sent to one client, in order. Any thread may post, but only the
 * client's own thread sends or closes.
 *
 * The socket is watched for output while a line waits, and for input only while none does. So a
 * client that does not read is not read either, and cannot pile up replies.
 */
#ifndef LEASES_MAILBOX_H
#define LEASES_MAILBOX_H

#include <stdbool.h>
#include <stddef.h>

enum { MESSAGE_BYTES = 80 };

typedef struct mailbox mailbox;

/* Room for one line, from malloc. It is allocated ahead, so that posting cannot fail. */
typedef struct message {
    struct message *next;
    bool is_notice; /* if it cannot be sent, it goes to standard output */
    char text[MESSAGE_BYTES];
} message;

/* Makes the text "WORD DETAIL". */
void message_write(message *line, const char *word, const char *detail);

/* Makes a mailbox that owns `socket`. NULL means no memory. */
mailbox *mailbox_open(int socket, int epoll, void *tag);

/* Adds the socket to the epoll under the tag. Its events can come before this returns. */
bool mailbox_start(mailbox *box);

/* Closes the socket, prints the unsent notices, and gives up the opener's reference. */
void mailbox_close(mailbox *box);

/* A mailbox outlives its socket for as long as a lease refers to it. */
mailbox *mailbox_retain(mailbox *box);
void mailbox_release(mailbox *box);

/* Queues the line "WORD DETAIL" in `blank`, which the mailbox frees. */
void mailbox_post(mailbox *box, message *blank, const char *word, const char *detail);

/* Sends what the socket takes without blocking. False means that the client has gone. */
bool mailbox_flush(mailbox *box);

/* Counts the notices that wait in all mailboxes. */
size_t mailbox_backlog(void);

#endif
