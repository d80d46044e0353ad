#include "waiting/poll_fd.h"

#include "platform/clock.h"
#include "platform/system.h"

static int fd_of(const lf_poll_fd *poll_fd)
{
    return atomic_load(&poll_fd->fd);
}

void lf_poll_fd_init(lf_poll_fd *poll_fd, lf_descriptor_kind kind)
{
    poll_fd->kind = kind;
    atomic_init(&poll_fd->fd, -1);
    poll_fd->armed_for = LF_NEVER;
    lf_lock_init(&poll_fd->lock);
}

void lf_poll_fd_destroy(lf_poll_fd *poll_fd)
{
    if (lf_poll_fd_is_open(poll_fd)) {
        lf_descriptor_close(fd_of(poll_fd));
    }
}

/* A child of fork shares its parent's descriptor until this has succeeded. */
static bool make_own(lf_poll_fd *poll_fd)
{
    if (poll_fd->owner.generation != lf_system_generation()) {
        if (!lf_descriptor_inherit(fd_of(poll_fd), poll_fd->kind, poll_fd->owner)) {
            return false;
        }
        poll_fd->owner = lf_descriptor_process();
        lf_descriptor_arm(fd_of(poll_fd), poll_fd->kind, poll_fd->armed_for);
    }
    return true;
}

int lf_poll_fd_open(lf_poll_fd *poll_fd)
{
    lf_lock_acquire(&poll_fd->lock);
    if (!lf_poll_fd_is_open(poll_fd)) {
        poll_fd->owner = lf_descriptor_process();
        atomic_store(&poll_fd->fd, lf_descriptor_open(poll_fd->kind));
    }
    int fd = make_own(poll_fd) ? fd_of(poll_fd) : -1;
    lf_lock_release(&poll_fd->lock);
    return fd;
}

void lf_poll_fd_arm(lf_poll_fd *poll_fd, uint64_t deadline, bool resets)
{
    LF_ASSERT(lf_lock_is_held(&poll_fd->lock));
    /* Arming again for a time that has come gives an edge-triggered loop its next edge. */
    bool changes = deadline < poll_fd->armed_for ||
                   (resets && (deadline != poll_fd->armed_for || deadline <= lf_clock_now()));
    if (make_own(poll_fd) && changes) {
        lf_descriptor_arm(fd_of(poll_fd), poll_fd->kind, deadline);
        poll_fd->armed_for = deadline;
    }
}
