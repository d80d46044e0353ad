#include "platform/thread.h"

#include "platform/sanitizer.h"

#include <errno.h>
#include <pthread.h>

/* Threads beyond these get numbers that are never reused. */
enum { REUSED_NUMBERS = 256 };

__attribute__((used)) _Thread_local lf_thread lf_this_thread;

/* Acquire and release: they pass a number, and what it guards, from one thread to the next. */
static atomic_bool in_use[REUSED_NUMBERS];

static pthread_key_t exit_key;
static bool has_exit_key;

static _Thread_local bool is_exiting;

static void return_number(void *unused)
{
    (void)unused;
    size_t number = lf_this_thread.ticket - 1;
    is_exiting = true;
    if (number < REUSED_NUMBERS) {
        lf_this_thread.ticket = 0;
        atomic_store_explicit(&in_use[number], false, memory_order_release);
    }
}

bool lf_thread_is_exiting(void)
{
    return is_exiting;
}

__attribute__((constructor(101))) static void create_exit_key(void)
{
    lf_note_ours(in_use, sizeof in_use);
    has_exit_key = pthread_key_create(&exit_key, return_number) == 0;
}

/* In a plug-in that holds the static library, the code goes at dlclose while threads live on. */
__attribute__((destructor(101))) static void delete_exit_key(void)
{
    if (has_exit_key) {
        pthread_key_delete(exit_key);
    }
}

static size_t take_number(void)
{
    bool is_returned = has_exit_key && !is_exiting && pthread_setspecific(exit_key, in_use) == 0;
    for (size_t number = 0; is_returned && number < REUSED_NUMBERS; number++) {
        if (!atomic_load_explicit(&in_use[number], memory_order_relaxed) &&
            !atomic_exchange_explicit(&in_use[number], true, memory_order_acquire)) {
            return number;
        }
    }
    /* Relaxed: nothing is passed on with a number that is new. */
    static atomic_size_t unused = REUSED_NUMBERS;
    return atomic_fetch_add_explicit(&unused, 1, memory_order_relaxed);
}

size_t lf_thread_number(void)
{
    if (lf_this_thread.ticket == 0) {
        lf_this_thread.ticket = take_number() + 1;
    }
    return lf_this_thread.ticket - 1;
}

lf_shield lf_thread_shield(void)
{
    lf_shield shield = {.host_errno = errno};
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &shield.cancel_state);
    return shield;
}

void lf_thread_unshield(lf_shield shield)
{
    pthread_setcancelstate(shield.cancel_state, &shield.cancel_state);
    errno = shield.host_errno;
}

/*
 * This file is built with -fexceptions, which ties the handler to the frame. Else glibc would tie
 * it to the thread, which a fiber may leave inside `body`.
 */
void lf_thread_run_and_finish(void (*body)(void *), void (*finish)(void *), void *argument)
{
    pthread_cleanup_push(finish, argument);
    body(argument);
    pthread_cleanup_pop(1);
}
