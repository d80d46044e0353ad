/*
 * Waiting for room in a queue with max_size, for threads that each make any number of calls.
 *
 * The queue is only its item count. Every store is of a new id: a sleeper is not woken when another
 * thread adds its id, though it then needs no room.
 */
#define LIMIT 2

byte certain, claimed;
bool closed;

#define LOST_WAKE_UP closed || claimed < LIMIT
#define LAST_LOOK skip

#include "event_count.pml"

/* While the two counts differ at the limit, no choice is open: that is lf_item_count_claim's wait. */
inline store() {
    do
    :: atomic { closed -> enter(); break }
    :: atomic { !closed -> enter() }
       if
       :: atomic { claimed < LIMIT -> claimed++ }
          if
          :: certain++
          :: claimed--; /* withdrawn: CLOSED or NO_MEMORY */
#ifndef BUG_WITHDRAWS_QUIETLY
             notify()
#endif
          fi;
          break
       :: certain == LIMIT -> pause()
       :: break /* TIMED_OUT, or any status that needs no room */
       fi
    od;
    pass_on(claimed < LIMIT)
}

/* A sweep or a clear removes several items, and still notifies for one waiter. */
inline remove(count) {
    atomic { certain >= count -> enter(); certain = certain - count }
#ifdef BUG_NOTIFIES_BEFORE_ROOM
    notify();
    claimed = claimed - count
#else
    claimed = claimed - count;
    notify()
#endif
}

active [THREADS] proctype thread() {
    bool signed_up;
    do
    :: if
       :: store()
       :: remove(1)
       :: remove(2)
       :: atomic { !closed -> enter(); closed = true }
#ifndef BUG_CLOSES_QUIETLY
          broadcast()
#endif
       fi;
       atomic { go_outside() }
    od
}
