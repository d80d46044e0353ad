/*
 * The barrier counts the threads inside the window, not the threads that should exist. A thread
 * leaves only when nothing is due or a call has failed, so the last one out knows that the window
 * is over, and opens the next. A thread that starts late or never holds nobody up.
 */
#include "epidemic/windows.h"

#include <pthread.h>

#include "common/error.h"
#include "common/team.h"

enum { BATCH_ROOM = 128 }; /* small enough that threads finish a window at about the same time */

typedef struct window_state {
    const outbreak_state *outbreak;
    pthread_mutex_t lock; /* guards the fields below */
    pthread_cond_t opened;
    uint64_t number;
    uint64_t limit;
    unsigned inside;
    logfunnel_status status; /* OK while there is a window, EMPTY after the last, or a failure */
} window_state;

/* The order within a window does not matter, so each thread takes what lies nearest to it. */
static logfunnel_status window_drain(const outbreak_state *outbreak, uint64_t limit)
{
    logfunnel_request request = LOGFUNNEL_REQUEST_INIT;
    request.flags = LOGFUNNEL_TAKE_RELAXED | LOGFUNNEL_TAKE_LIMITED;
    request.slack = UINT64_MAX;
    request.limit = limit;
    logfunnel_status status = LOGFUNNEL_OK;
    while (status == LOGFUNNEL_OK) {
        logfunnel_entry due[BATCH_ROOM];
        size_t count = 0;
        status = logfunnel_take(outbreak->events, &request, due, BATCH_ROOM, &count);
        for (size_t i = 0; i < count && status == LOGFUNNEL_OK; i++) {
            status = outbreak_handle(outbreak, (logfunnel_item){due[i].id, due[i].priority});
        }
    }
    return status;
}

/* No thread is inside a window. */
static void window_open(window_state *window)
{
    logfunnel_item first = {0, 0};
    if (window->status == LOGFUNNEL_OK) {
        window->status = logfunnel_peek(window->outbreak->events, &first);
    }
    window->limit = outbreak_window_limit(first);
    window->number++;
    pthread_cond_broadcast(&window->opened);
}

/* Helps with the current window, and waits for its end. The caller holds the lock. */
static void window_join(window_state *window)
{
    uint64_t number = window->number;
    uint64_t limit = window->limit;
    window->inside++;
    pthread_mutex_unlock(&window->lock);
    logfunnel_status status = window_drain(window->outbreak, limit);
    pthread_mutex_lock(&window->lock);
    if (status != LOGFUNNEL_EMPTY) {
        window->status = status;
    }
    if (--window->inside == 0) {
        window_open(window);
    }
    while (window->number == number) {
        pthread_cond_wait(&window->opened, &window->lock);
    }
}

static void *windows_thread(void *context)
{
    window_state *window = context;
    pthread_mutex_lock(&window->lock);
    while (window->status == LOGFUNNEL_OK) {
        window_join(window);
    }
    pthread_mutex_unlock(&window->lock);
    return NULL;
}

bool windows_run(outbreak_state *outbreak, unsigned threads)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.order = LOGFUNNEL_MIN_FIRST;
    config.threads = threads;
    window_state window = {.outbreak = outbreak,
                           .lock = PTHREAD_MUTEX_INITIALIZER,
                           .opened = PTHREAD_COND_INITIALIZER,
                           .status = logfunnel_create(&config, &outbreak->events)};
    if (window.status == LOGFUNNEL_OK) {
        window.status = outbreak_start(outbreak);
    }
    window_open(&window);
    bool ran = team_run(threads, windows_thread, &window);
    logfunnel_destroy(outbreak->events);
    return ran && (window.status == LOGFUNNEL_EMPTY ||
                   error_report("the simulation failed: %s", logfunnel_strerror(window.status)));
}
