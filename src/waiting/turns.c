#include "waiting/turns.h"

#include "platform/clock.h"
#include "platform/lock.h"
#include "platform/system.h"

enum {
    /* A pop and an add that fetch every line from a nearby core take about this long. */
    PAUSE_NS = 400,
    /* From a distant one they take up to this. That shows in waits longer than any nearby. */
    DISTANT_PAUSE_NS = 2500,
    NEARBY_WAIT_NS = 200,
    TIME_PER_WAIT = 16,
    /* In a crowd it takes longer still. So no time is a pause if the wait was this much longer. */
    CROWDED_WAIT = 8,
    /*
     * A thread rests once it has been blocked this often while it pops with no such pause. A burst
     * of some hundred pops ends sooner than that, and a rest would outlast it.
     */
    STREAK = 24,
    /* One slow stretch, such as an interrupt, does not start the count again. Several do. */
    PAUSE_PENALTY = 4,
    /* About the time that it takes for the hot cache lines to move to another core. */
    WATCH_PAUSES = 96,
    /* Long enough for a turn to pay for that move. Each resting thread adds one to the queue. */
    TURN_NS = 100000,
    MOST_TURNS = 32,
};

bool lf_turns_note_blocked(lf_thread *self, uint64_t now)
{
    uint64_t pops = self->pops;
    uint64_t long_wait = self->blocked_for - lf_min(self->blocked_for, NEARBY_WAIT_NS);
    uint64_t if_distant = lf_min(long_wait * TIME_PER_WAIT, pops * DISTANT_PAUSE_NS);
    bool paused = now - self->unblocked_at >
                  lf_max(lf_max(pops * PAUSE_NS, if_distant), long_wait / CROWDED_WAIT);
    self->streak = (uint32_t)(paused ? self->streak - lf_min(self->streak, PAUSE_PENALTY)
                                     : lf_min(self->streak + 1, (size_t)2 * STREAK));
    return self->streak >= STREAK;
}

void lf_turns_note_unblocked(lf_thread *self, uint64_t since)
{
    self->pops = 0;
    self->unblocked_at = lf_clock_now();
    self->blocked_for = self->unblocked_at - since;
}

void lf_turns_note_delay(lf_thread *self, uint64_t since)
{
    self->unblocked_at += lf_clock_now() - since;
}

bool lf_turns_are_in_use(const atomic_uint *descents)
{
    unsigned before = atomic_load_explicit(descents, memory_order_relaxed);
    lf_spin(WATCH_PAUSES);
    return atomic_load_explicit(descents, memory_order_relaxed) - before > 1;
}

void lf_turns_rest(atomic_uint *resting)
{
    unsigned ahead = atomic_fetch_add_explicit(resting, 1, memory_order_relaxed);
    lf_system_sleep((long)lf_min(ahead + 1, MOST_TURNS) * TURN_NS);
    atomic_fetch_sub_explicit(resting, 1, memory_order_relaxed);
}
