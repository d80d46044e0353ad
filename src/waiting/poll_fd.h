/* A descriptor that tells an event loop about the queue. It is opened when first asked for. */
#ifndef LF_POLL_FD_H
#define LF_POLL_FD_H

#include "platform/descriptor.h"
#include "platform/lock.h"

typedef struct lf_poll_fd {
    atomic_int fd; /* negative until it is open; sequentially consistent, to order with a close */
    lf_lock lock;  /* guards the rest */
    lf_descriptor_kind kind;
    lf_process owner;
    uint64_t armed_for;
} lf_poll_fd;

void lf_poll_fd_init(lf_poll_fd *poll_fd, lf_descriptor_kind kind);

void lf_poll_fd_destroy(lf_poll_fd *poll_fd);

/* The descriptor, or a negative number if this process can have none of its own. */
int lf_poll_fd_open(lf_poll_fd *poll_fd);

static inline bool lf_poll_fd_is_open(const lf_poll_fd *poll_fd)
{
    return atomic_load(&poll_fd->fd) >= 0;
}

/*
 * Makes an open descriptor readable from `deadline` on. Only a reset may put that time back, since
 * a descriptor that has fired must stay readable. Hold the lock from before the deadline is read,
 * so that whoever arms last has the latest news.
 */
void lf_poll_fd_arm(lf_poll_fd *poll_fd, uint64_t deadline, bool resets);

#endif
