/* waiting/event_count.c, for waiting.pml to include. */
#include "sleep.pml"

bool armed; /* the epoch's lowest bit */
byte waiters;
byte sleepers;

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

/* lf_wait_pass_on: it notifies if something `remains`. LAST_LOOK is what that look changes. */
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
