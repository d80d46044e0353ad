#include "platform/rcu.h"

#include <pthread.h>

char lf_rcu_sections;

/*
 * A thread's registration takes a mutex that liburcu's own fork hooks leave out, and a child
 * forked at that moment would find it locked for good. This one keeps the two apart.
 */
static pthread_mutex_t registration = PTHREAD_MUTEX_INITIALIZER;

static bool hooks_installed;

void lf_rcu_register_thread(void)
{
    pthread_mutex_lock(&registration);
    urcu_bp_register_thread();
    pthread_mutex_unlock(&registration);
}

static void before_fork(void)
{
    pthread_mutex_lock(&registration);
    /* An exiting thread takes that mutex too, so spare the child's first thread the need of it. */
    urcu_bp_register_thread();
    urcu_bp_before_fork();
}

static void after_fork_in_parent(void)
{
    urcu_bp_after_fork_parent();
    pthread_mutex_unlock(&registration);
}

static void after_fork_in_child(void)
{
    urcu_bp_after_fork_child();
    pthread_mutex_unlock(&registration);
    hooks_installed = true;
}

static void install_hooks(void)
{
    /* A child forked in the middle of this function runs it again, and may have the hooks. */
    if (!hooks_installed) {
        hooks_installed =
            pthread_atfork(before_fork, after_fork_in_parent, after_fork_in_child) == 0;
    }
}

bool lf_rcu_prepare(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, install_hooks);
    return hooks_installed;
}

/*
 * Hooks installed first run last before a fork, when the program's own hooks have their locks. The
 * other way round, a holder of such a lock could be waiting to register while we wait for it.
 */
__attribute__((constructor(101))) static void prepare_early(void)
{
    lf_rcu_prepare();
}

void lf_rcu_synchronize(void)
{
    /* liburcu sleeps with its mutex held, where a cancelled thread would leave it locked. */
    int cancellable = 0;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancellable);
    urcu_bp_synchronize_rcu();
    pthread_setcancelstate(cancellable, NULL);
    LF_NOTE_ACQUIRE(&lf_rcu_sections);
}
