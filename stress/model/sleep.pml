/*
 * Sleeping on an epoch, for event_count.pml and room.pml to include.
 *
 * All that matters of an epoch is whether it is still current, so one bit a thread stands for it
 * and calls may go on without end. That leaves out only a wrap of the 32 bits.
 *
 * A wake-up is lost if every thread is at rest, asleep or outside the library, and one of the
 * sleepers has cause to return. The model says when that is, in LOST_WAKE_UP. A sleep may also end
 * at any time, as by a timeout or a signal, which cannot hide such a state.
 */
#define ME (1 << _pid)
#define EVERYONE ((1 << THREADS) - 1)

/* Sets of threads, as bit masks. */
byte current; /* their epoch is their event count's */
byte asleep;  /* in the kernel */
byte outside = EVERYONE;

hidden byte lost_wake_up; /* names the error in SPIN's report */

inline check_rest() {
    lost_wake_up = (asleep | outside) == EVERYONE && asleep != 0 && (LOST_WAKE_UP);
    assert(!lost_wake_up)
}

inline enter() { outside = outside & ~ME }

inline go_outside() { outside = outside | ME; check_rest() }

inline futex_wait() {
    atomic { asleep = asleep | (current & ME); check_rest() }
    atomic { asleep = asleep & ~ME; current = current & ~ME }
}
