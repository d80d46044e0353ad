#include "leases/mailbox.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/socket.h>
#include <unistd.h>

enum { CLOSED = -1, SEND_BYTES = 8192 };

struct mailbox {
    atomic_size_t references;
    int epoll;
    void *tag;
    pthread_mutex_t lock; /* guards the rest */
    int socket;
    message *first;
    message *last;
    size_t sent; /* bytes of the first message */
};

static atomic_size_t backlog;

size_t mailbox_backlog(void)
{
    return backlog;
}

/* Only an addition can fail: a change needs no memory. */
static bool mailbox_watch(const mailbox *box, int operation)
{
    struct epoll_event event = {box->first != NULL ? EPOLLOUT : EPOLLIN, {.ptr = box->tag}};
    return epoll_ctl(box->epoll, operation, box->socket, &event) == 0;
}

mailbox *mailbox_open(int socket, int epoll, void *tag)
{
    mailbox *box = malloc(sizeof *box);
    if (box == NULL) {
        return NULL;
    }
    *box = (mailbox){.references = 1, .epoll = epoll, .tag = tag, .socket = socket};
    pthread_mutex_init(&box->lock, NULL);
    return box;
}

bool mailbox_start(mailbox *box)
{
    pthread_mutex_lock(&box->lock);
    bool started = mailbox_watch(box, EPOLL_CTL_ADD);
    pthread_mutex_unlock(&box->lock);
    return started;
}

mailbox *mailbox_retain(mailbox *box)
{
    box->references++;
    return box;
}

void mailbox_release(mailbox *box)
{
    if (--box->references == 0) {
        pthread_mutex_destroy(&box->lock);
        free(box);
    }
}

static void mailbox_drop_first(mailbox *box)
{
    message *first = box->first;
    box->first = first->next;
    if (first->is_notice) {
        backlog--;
    }
    free(first);
}

static void mailbox_print_unsent(mailbox *box)
{
    while (box->first != NULL) {
        if (box->first->is_notice) {
            fputs(box->first->text, stdout);
        }
        mailbox_drop_first(box);
    }
    fflush(stdout);
}

void mailbox_close(mailbox *box)
{
    pthread_mutex_lock(&box->lock);
    mailbox_watch(box, EPOLL_CTL_DEL);
    close(box->socket);
    box->socket = CLOSED;
    mailbox_print_unsent(box);
    pthread_mutex_unlock(&box->lock);
    mailbox_release(box);
}

void message_write(message *line, const char *word, const char *detail)
{
    snprintf(line->text, sizeof line->text, "%s %s\n", word, detail);
}

void mailbox_post(mailbox *box, message *blank, const char *word, const char *detail)
{
    message_write(blank, word, detail);
    blank->next = NULL;
    if (blank->is_notice) {
        backlog++;
    }
    pthread_mutex_lock(&box->lock);
    bool was_empty = box->first == NULL;
    *(was_empty ? &box->first : &box->last->next) = blank;
    box->last = blank;
    if (box->socket == CLOSED) {
        mailbox_print_unsent(box);
    } else if (was_empty) {
        mailbox_watch(box, EPOLL_CTL_MOD);
    }
    pthread_mutex_unlock(&box->lock);
}

/* Makes one call of send. A message stays in the list until its last byte is sent. */
static bool mailbox_send(mailbox *box)
{
    char bytes[SEND_BYTES + MESSAGE_BYTES];
    char *end = bytes;
    for (const message *line = box->first; line != NULL && end < bytes + SEND_BYTES;
         line = line->next) {
        end = stpcpy(end, line->text);
    }
    ssize_t sent = send(box->socket, bytes + box->sent, (size_t)(end - bytes) - box->sent, 0);
    if (sent < 0) {
        return false;
    }
    box->sent += (size_t)sent;
    while (box->first != NULL && box->sent >= strlen(box->first->text)) {
        box->sent -= strlen(box->first->text);
        mailbox_drop_first(box);
    }
    return true;
}

bool mailbox_flush(mailbox *box)
{
    pthread_mutex_lock(&box->lock);
    bool flowing = true;
    while (flowing && box->first != NULL) {
        flowing = mailbox_send(box);
    }
    bool alive = flowing || errno == EAGAIN;
    mailbox_watch(box, EPOLL_CTL_MOD);
    pthread_mutex_unlock(&box->lock);
    return alive;
}
