/* A thread that makes one waiting call, and the small things that tests of waiting share. */
#ifndef WAITING_SLEEPER_H
#define WAITING_SLEEPER_H

#include "twin.h"

#include <pthread.h>

#define MILLISECOND UINT64_C(1000000)
#define HOUR (MILLISECOND * 1000 * 3600)

/* Longer than any back-off, so that a thread that rests for this long is in its real sleep. */
#define SETTLED (3 * MILLISECOND)

typedef logfunnel_status (*wait_fn)(logfunnel *queue, uint64_t timeout_ns, logfunnel_item *item);

/* logfunnel_pop_wait and logfunnel_wait_due. */
enum { WAIT_KINDS = 2 };
extern const wait_fn WAITS[WAIT_KINDS];

struct sleeper {
    pthread_t thread;
    logfunnel *queue;
    wait_fn wait;
    uint64_t timeout_ns;
    atomic_int task; /* the kernel's id of the thread */
    atomic_bool returned;
    struct outcome outcome;
    uint64_t returned_at;
};

/* Starts the call, and returns at once. */
void sleeper_launch(struct sleeper *sleeper, logfunnel *queue, wait_fn wait, uint64_t timeout_ns);

/* Starts the call, and returns when it sleeps. */
void sleeper_start(struct sleeper *sleeper, logfunnel *queue, wait_fn wait, uint64_t timeout_ns);

/*
 * Returns when the thread has slept for `span_ns` without once running, with its count of context
 * switches. The test fails if the call returns instead.
 */
unsigned long sleeper_await_rest(struct sleeper *sleeper, uint64_t span_ns);

/* How often the thread has gone to sleep. The test fails if the call has returned. */
unsigned long sleeper_count_switches(struct sleeper *sleeper);

/* Waits for the call to return `status`, and gives the item that it stored. */
logfunnel_item sleeper_join(struct sleeper *sleeper, logfunnel_status status);

/* A min-first queue of several stripes. */
logfunnel *timers_create(void);
void timers_add(logfunnel *queue, uint64_t id, uint64_t deadline);
int timers_fd(logfunnel *queue);

/* A negative timeout never passes. */
bool fd_is_readable(int fd, int timeout_ms);

/* The rest of the line that starts with `key` in the file FOLDER/NUMBER/LEAF of /proc/self. */
struct proc_field {
    char text[128];
};
struct proc_field proc_read(const char *folder, int number, const char *leaf, const char *key);

#endif
