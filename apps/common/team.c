#include "common/team.h"

#include <pthread.h>
#include <sched.h>
#include <string.h>
#include <unistd.h>

#include "common/error.h"

unsigned team_default_size(void)
{
    cpu_set_t allowed;
    long cpus = sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed)
                                                                    : sysconf(_SC_NPROCESSORS_ONLN);
    if (cpus < 1) {
        return 1;
    }
    return cpus < TEAM_MAX_THREADS ? (unsigned)cpus : TEAM_MAX_THREADS;
}

bool team_run(unsigned size, void *(*function)(void *context), void *context)
{
    pthread_t others[TEAM_MAX_THREADS];
    unsigned started = 0;
    bool complete = true;
    for (; started + 1 < size; started++) {
        int error = pthread_create(&others[started], NULL, function, context);
        if (error != 0) {
            error_report("cannot start thread %u of %u: %s", started + 2, size, strerror(error));
            complete = false;
            break;
        }
    }
    if (complete) {
        function(context);
    }
    for (unsigned i = 0; i < started; i++) {
        pthread_join(others[i], NULL);
    }
    return complete;
}
