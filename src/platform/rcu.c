#include "platform/rcu.h"

#include "platform/system.h"
#include "platform/thread.h"

#include <pthread.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/syscall.h>

enum {
    /* More than liburcu maps at once for its table, below some thousands of threads. */
    TABLE_BYTES = 1 << 20,
    /* A thread that was refused asks again after this many calls. */
    CALLS_BETWEEN_TRIES = 1024,
    MEMBARRIER_PRIVATE_EXPEDITED = 8,
};

char lf_rcu_sections;

/*
 * Held around everything that takes liburcu's mutexes. A thread that finds it busy goes without
 * RCU for now, where it would have waited for strangers. It also keeps a registration apart from a
 * fork, because liburcu's own hooks leave out one of the mutexes that a registration takes.
 */
static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;

static bool hooks_installed;
static bool hooks_running; /* under `turn` */

#ifdef CONFIG_RCU_TLS
LF_OUT_OF_LINE struct urcu_bp_reader **lf_rcu_reader(void)
{
    struct urcu_bp_reader **reader;
    LF_TLS_FIND(reader, urcu_bp_reader);
    return reader;
}
#endif

static bool can_mask_signals(void)
{
    sigset_t none;
    sigset_t old;
    sigemptyset(&none);
    return pthread_sigmask(SIG_BLOCK, &none, &old) == 0;
}

static bool can_map_table(void)
{
    long block = lf_system_call(SYS_mmap, 0, TABLE_BYTES, PROT_READ | PROT_WRITE,
                                MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (block > 0) {
        lf_system_call(SYS_munmap, block, TABLE_BYTES, 0, 0, 0, 0);
    }
    return block > 0;
}

/* Tries first the system calls whose failure liburcu answers with abort. Hold `turn`. */
static bool register_if_safe(void)
{
    if (URCU_TLS(urcu_bp_reader) == NULL && !lf_thread_is_exiting() && can_mask_signals() &&
        can_map_table()) {
        urcu_bp_register_thread();
        lf_note_ours(URCU_TLS(urcu_bp_reader), sizeof(struct urcu_bp_reader));
        lf_note_ours(&urcu_bp_gp, sizeof urcu_bp_gp);
    }
    return URCU_TLS(urcu_bp_reader) != NULL;
}

bool lf_rcu_register_thread(void)
{
    static _Thread_local unsigned calls_to_skip;
    if (calls_to_skip != 0) {
        calls_to_skip--;
        return false;
    }
    if (pthread_mutex_trylock(&turn) != 0) {
        return false;
    }
    lf_shield shield = lf_thread_shield();
    bool registered = register_if_safe();
    lf_thread_unshield(shield);
    pthread_mutex_unlock(&turn);
    calls_to_skip = registered ? 0 : CALLS_BETWEEN_TRIES;
    return registered;
}

static void before_fork(void)
{
    pthread_mutex_lock(&turn);
    /* An exiting thread takes that mutex too, so spare the child's first thread the need of it. */
    register_if_safe();
    hooks_running = can_mask_signals();
    if (hooks_running) {
        urcu_bp_before_fork();
    }
}

static void after_fork_in_parent(void)
{
    if (hooks_running) {
        urcu_bp_after_fork_parent();
    }
    pthread_mutex_unlock(&turn);
}

static void after_fork_in_child(void)
{
    if (hooks_running) {
        urcu_bp_after_fork_child();
    }
    pthread_mutex_unlock(&turn);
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

/* Before the program has threads, one of which might be forking. */
__attribute__((constructor(101))) static void prepare_early(void)
{
    lf_rcu_prepare();
}

bool lf_rcu_can_synchronize(void)
{
    if (URCU_TLS(urcu_bp_reader) != NULL && urcu_bp_read_ongoing()) {
        return false;
    }
    return can_mask_signals() &&
           (!urcu_bp_has_sys_membarrier ||
            lf_system_call(SYS_membarrier, MEMBARRIER_PRIVATE_EXPEDITED, 0, 0, 0, 0, 0) == 0);
}

void lf_rcu_synchronize(void)
{
    /* liburcu sleeps with its mutex held, where a cancelled thread would leave it locked. */
    lf_shield shield = lf_thread_shield();
    pthread_mutex_lock(&turn);
    urcu_bp_synchronize_rcu();
    pthread_mutex_unlock(&turn);
    lf_thread_unshield(shield);
    lf_note_acquire(&lf_rcu_sections);
}
