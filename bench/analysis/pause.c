/* Times the instruction that a waiter spins on. The fastest round is the undisturbed one. */
#include "experiments.h"

#include <ck_pr.h>
#include <logfunnel.h>
#include <math.h>

enum { ROUNDS = 100, PAUSES = 1000 };

double pause_measure(void)
{
    double fastest = INFINITY;
    for (unsigned round = 0; round < ROUNDS; round++) {
        uint64_t start = logfunnel_now();
        for (unsigned i = 0; i < PAUSES; i++) {
            ck_pr_stall();
        }
        fastest = fmin(fastest, (double)(logfunnel_now() - start) / PAUSES);
    }
    return fastest;
}
