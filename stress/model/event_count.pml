/*
 * waiting/event_count.c, for waiting.pml and room.pml to include.
 *
 * All that matters of an epoch is whether it is still current, so one bit a thread stands for it
 * and calls may go on without end. That leaves out only a wrap of the 32 bits.
 *
 * A wake-up is lost if every thread is at rest, asleep or outside the library, and one of the
 * sleepers has cause to return. The including file says when that is, in LOST_WAKE_UP. A sleep may
 * also end at any time, as by a timeout or a signal, which cannot hide such a state.
 */
#define ME (1 << _pid)
#define EVERYONE ((1 << THREADS) - 1)

bool armed;   /* the epoch's lowest bit */
byte waiters;
byte sleepers;
/* Sets of threads, as bit masks. */
byte current; /* their epoch is the event count's */
byte asleep;  /* in the kernel */
byte outside = EVERYONE;

hidden byte lost_wake_up; /* names the error in SPIN's report */

inline check_rest() {
    lost_wake_up = (asleep | outside) == EVERYONE && asleep != 0 && (LOST_WAKE_UP);
    assert(!lost_wake_up)
}

inline enter() { outside = outside & ~ME }

inline go_outside() { outside = outside | ME; check_rest() }

inline take_epoch() { armed = true; current = current | ME }

/* The kernel may choose any sleeper. */
inline wake_one() {
    if
    :: asleep & 1 -> asleep = asleep & ~1
    :: asleep & 2 -> asleep = asleep & ~2
    :: asleep & 4 -> asleep = asleep & ~4
    :: asleep & 8 -> asleep = asleep & ~8
    :: else
    fi
}

/* lf_event_count_notify, for one. */
inline notify() {
    if
    :: !armed
    :: atomic { armed -> armed = false; current = 0 }
       if
       :: sleepers == 0
       :: sleepers != 0; atomic { wake_one() }
       fi
    fi
}

inline broadcast() {
#ifndef BUG_BROADCAST_KEEPS_EPOCH
    current = 0;
#endif
    if
    :: sleepers == 0
    :: sleepers != 0; asleep = 0
    fi
}

inline futex_wait() {
    atomic { asleep = asleep | (current & ME); check_rest() }
    atomic { asleep = asleep & ~ME; current = current & ~ME }
}

/* lf_wait_pause. Listening is left out: it ends as a sleep does that finds the epoch changed. */
inline pause() {
    if
    :: atomic { !signed_up -> signed_up = true; waiters++ }
    :: atomic { signed_up -> sleepers++ }
#ifdef BUG_EPOCH_AFTER_LOOK
       atomic { take_epoch() }
#endif
       futex_wait();
       sleepers--
    fi;
    atomic { take_epoch() }
}

/* lf_wait_end, and a notification if something `remains`. LAST_LOOK is what that look changes. */
inline pass_on(remains) {
    if
    :: !signed_up
    :: atomic { signed_up && waiters == 1 -> signed_up = false; waiters--; current = current & ~ME }
    :: atomic { signed_up && waiters > 1 -> signed_up = false; waiters--; current = current & ~ME }
#ifndef BUG_NO_PASS_ON
       armed = true;
       if
       :: atomic { !(remains) -> LAST_LOOK }
       :: atomic { remains -> LAST_LOOK }
          notify()
       fi
#endif
    fi
}
