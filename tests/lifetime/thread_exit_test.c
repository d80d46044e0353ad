/* A thread that calls from its last thread-local destructor leaves nothing behind. */
#include <limits.h>

#include "platform/rcu.h"
#include "platform/thread.h"
#include "process/host.h"

enum { ITEMS = 100 };

static pthread_key_t key;
static unsigned rounds;
static bool ends_registered;

static void use(logfunnel *queue)
{
    host_fill(queue, ITEMS);
    assert_ok(logfunnel_push(queue, 0, NULL));
    cr_assert_eq(logfunnel_size(queue), ITEMS + 1);
    assert_ok(logfunnel_clear(queue));
}

static void use_in_every_round(void *queue)
{
    use(queue);
    ends_registered = URCU_TLS(urcu_bp_reader) != NULL;
    rounds++;
    cr_assert_eq(pthread_setspecific(key, queue), 0);
}

static void *use_until_the_end(void *queue)
{
    use(queue);
    cr_assert_eq(pthread_setspecific(key, queue), 0);
    return NULL;
}

static void *note_number(void *number)
{
    *(size_t *)number = lf_thread_number();
    return NULL;
}

static size_t next_threads_number(void)
{
    size_t number = 0;
    thread_join(thread_start(note_number, &number));
    return number;
}

Test(thread_exit, returns_its_number_and_its_record_in_liburcu)
{
    logfunnel *queue = host_queue(NULL);
    cr_assert_eq(pthread_key_create(&key, use_in_every_round), 0);
    size_t before = next_threads_number();
    thread_join(thread_start(use_until_the_end, queue));
    cr_assert_eq(rounds, PTHREAD_DESTRUCTOR_ITERATIONS);
    cr_assert_eq(next_threads_number(), before);
    cr_assert(!ends_registered);
    assert_ok(logfunnel_validate(queue));
    logfunnel_destroy(queue);
}
