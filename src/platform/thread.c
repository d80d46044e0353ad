#include "platform/thread.h"

#include <errno.h>
#include <pthread.h>

/* Threads beyond these get numbers that are never reused. */
enum { REUSED_NUMBERS = 256 };

_Thread_local lf_thread lf_this_thread;

/* Acquire and release: they pass a number, and what it guards, from one thread to the next. */
static atomic_bool in_use[REUSED_NUMBERS];

static pthread_key_t exit_key;
static bool has_exit_key;

static void return_number(void *flag)
{
    /* A later destructor that calls the library then takes a number anew. */
    lf_this_thread.ticket = 0;
    atomic_store_explicit((atomic_bool *)flag, false, memory_order_release);
}

__attribute__((constructor(101))) static void create_exit_key(void)
{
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
    for (size_t number = 0; has_exit_key && number < REUSED_NUMBERS; number++) {
        if (!atomic_load_explicit(&in_use[number], memory_order_relaxed) &&
            !atomic_exchange_explicit(&in_use[number], true, memory_order_acquire)) {
            /* If this fails, the number is merely never returned. */
            pthread_setspecific(exit_key, &in_use[number]);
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

void lf_thread_run_and_finish(void (*body)(void *), void (*finish)(void *), void *argument)
{
    pthread_cleanup_push(finish, argument);
    body(argument);
    pthread_cleanup_pop(1);
}
