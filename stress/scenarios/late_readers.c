/*
 * trim frees nothing that a call under way can still reach. The sanitizers are the judges.
 *
 * One thread grows the queue, shrinks it and trims it. The others look for base heaps all the
 * while. Just before the shrinking a signal stalls each wherever it is, which is often between
 * finding a base heap and locking it, for long enough that the trim gets to freeing.
 */
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <time.h>

#include "trial.h"

enum { STEADY_IDS = 8, BURST_IDS = 160, CYCLES = 2, STALL_NS = 3000000 };

struct round {
    const struct trial *trial;
    pthread_t *handles;
    pthread_barrier_t barrier;
    atomic_size_t finished;
};

static size_t shrinking_trims;

static void stall(int signal_number)
{
    (void)signal_number;
    nanosleep(&(struct timespec){0, STALL_NS}, NULL);
}

static void cycle(struct round *round)
{
    const struct trial *trial = round->trial;
    trial_insert_range(trial, STEADY_IDS, BURST_IDS);
    for (unsigned i = 1; i < trial->threads; i++) {
        harness_check(pthread_kill(round->handles[i], SIGUSR1) == 0);
    }
    trial_remove_range(trial, STEADY_IDS, BURST_IDS);
    shrinking_trims += trial_trim(trial);
}

static void read_once(logfunnel *queue, struct generator *generator)
{
    logfunnel_item items[STEADY_IDS];
    for (uint64_t id = 0; id < STEADY_IDS; id++) {
        items[id] = (logfunnel_item){id, id};
        uint64_t priority = 0;
        harness_check(logfunnel_get(queue, id, &priority) == LOGFUNNEL_OK && priority == id);
        uint64_t absent = STEADY_IDS + BURST_IDS + generator_below(generator, UINT32_MAX);
        harness_check(logfunnel_get(queue, absent, NULL) == LOGFUNNEL_NOT_FOUND);
    }
    harness_check(logfunnel_apply(queue, LOGFUNNEL_OP_PUT, items, STEADY_IDS, NULL) ==
                  LOGFUNNEL_OK);
}

static void play(struct harness_thread *thread)
{
    struct round *round = thread->context;
    round->handles[thread->index] = pthread_self();
    pthread_barrier_wait(&round->barrier);
    if (thread->index == 0) {
        for (unsigned i = 0; i < CYCLES; i++) {
            cycle(round);
        }
        count_add(&round->finished, 1);
    }
    while (count_read(&round->finished) == 0) {
        read_once(round->trial->queue, &thread->generator);
    }
}

static void run_trial(const struct trial *trial)
{
    trial_insert_range(trial, 0, STEADY_IDS);
    struct round round = {.trial = trial, .handles = calloc(trial->threads, sizeof(pthread_t))};
    harness_check(round.handles != NULL);
    harness_check(pthread_barrier_init(&round.barrier, NULL, trial->threads) == 0);
    harness_run(play, &round, trial->seeds);
    pthread_barrier_destroy(&round.barrier);
    free(round.handles);
    harness_check(logfunnel_size(trial->queue) == STEADY_IDS);
}

int main(int argc, char **argv)
{
    struct harness_options options = harness_start(argc, argv);
    harness_check(sigaction(SIGUSR1, &(struct sigaction){.sa_handler = stall}, NULL) == 0);
    trial_run_all(options, run_trial);
    harness_check(shrinking_trims != 0);
    return 0;
}
