#include "waiting/turns.h"

#include "platform/clock.h"
#include "platform/lock.h"
#include "platform/system.h"

enum {
    /* A pop and an add that fetch every line from another core take about this long. */
    PAUSE_NS = 400,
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

bool lf_turns_note_blocked(lf_thread *self)
{
    bool paused = lf_clock_now() - self->unblocked_at > (uint64_t)self->pops * PAUSE_NS;
    self->streak = (uint32_t)(paused ? self->streak - lf_min(self->streak, PAUSE_PENALTY)
                                     : lf_min(self->streak + 1, (size_t)2 * STREAK));
    return self->streak >= STREAK;
}

void lf_turns_note_unblocked(lf_thread *self)
{
    self->pops = 0;
    self->unblocked_at = lf_clock_now();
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
