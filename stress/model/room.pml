/*
 * The line for room in a queue with max_size, for threads that each make any number of calls: adds
 * with and without a timeout, removals, set_max_size and close.
 *
 * The queue is only its item count, and every add is of a new id. The line's lock makes a join, a
 * leave and a notification one step each. A waiter's event count has no other waiter, so a
 * notification ends its epoch and its sleep together.
 */
#define FIRST line[0]
#define IS_BEHIND (FIRST != 0 && FIRST != ME)

byte certain, claimed, limit = 1;
bool closed;
byte line[THREADS + 1]; /* each thread as its bit, and then zeros */
byte joined;            /* the same as a set */

byte earlier[THREADS]; /* those in line who were there when this thread's add began, or joined */
bool fits;             /* set_max_size has found no more items than the present limit */
hidden byte i, passes_a_sleeper, exceeds_the_limit;

#define LOST_WAKE_UP closed || claimed < limit

#include "sleep.pml"

inline wake(threads) { current = current & ~(threads); asleep = asleep & ~(threads) }

/* lf_wait_queue_notify, for one. */
inline notify() {
    if
    :: FIRST == 0
    :: FIRST != 0; atomic { wake(FIRST) }
    fi
}

inline join() {
    d_step {
        i = 0;
        do
        :: line[i] != 0 -> i++
        :: else -> break
        od;
#ifdef BUG_JOINS_AT_THE_FRONT
        line[i] = FIRST;
        i = 0;
#endif
        line[i] = ME;
        earlier[_pid] = joined;
        joined = joined | ME
    }
}

inline leave() {
    d_step {
#ifdef BUG_ONLY_AN_ADD_PASSES_ON
        i = (FIRST == ME && has_added -> line[1] : 0);
        wake(i);
#elif !defined(BUG_NO_PASS_ON)
        i = (FIRST == ME -> line[1] : 0);
        wake(i);
#endif
        for (i : 0 .. THREADS - 1) {
            earlier[i] = earlier[i] & ~ME;
            if
            :: line[i] == ME -> line[i] = line[i + 1]; line[i + 1] = (line[i] == 0 -> 0 : ME)
            :: else
            fi
        }
        earlier[_pid] = 0;
        joined = joined & ~ME;
        current = current & ~ME;
        has_added = false
    }
}

#ifdef BUG_LIMIT_READ_ONCE
#define STILL_BELOW true
#else
#define STILL_BELOW (seen < limit)
#endif

/* lf_item_count_claim. It waits while the limit lies between the counts: no choice is open. */
inline claim() {
    do
    :: atomic { claimed < limit -> seen = claimed }
       if
       :: atomic { claimed != seen -> seen = 0 }
       :: atomic { claimed == seen -> claimed++ }
          if
          :: atomic { STILL_BELOW -> seen = 0; break }
          :: atomic { !STILL_BELOW -> seen = 0; claimed-- }
          fi
       fi
#ifdef BUG_FULL_BY_CLAIMS
    :: claimed >= limit -> goto refused
#else
    :: certain >= limit -> goto refused
#endif
    od
}

inline arrive() {
    certain++;
#ifdef BUG_ONLY_AN_ADD_PASSES_ON
    has_added = true;
#endif
    passes_a_sleeper = earlier[_pid] != 0;
    assert(!passes_a_sleeper);
    exceeds_the_limit = fits && certain > limit;
    assert(!exceeds_the_limit)
}

#ifdef BUG_NEWCOMER_DOES_NOT_GIVE_WAY
#define GIVES_WAY (joined & ME && IS_BEHIND)
#else
#define GIVES_WAY (is_patient && IS_BEHIND)
#endif

/* logfunnel_store, around lf_change_add. */
inline store() {
    atomic {
        enter();
        if
        :: is_patient = true; earlier[_pid] = joined
        :: skip
        fi
    }
attempt:
    if
    :: closed -> goto finish
    :: !closed
    fi;
    if
    :: GIVES_WAY -> goto refused
    :: !GIVES_WAY
    fi;
    claim();
    if
    :: atomic { arrive(); goto finish }
    :: atomic { claimed--; goto finish } /* CLOSED or NO_MEMORY */
    fi;
refused:
    if
    :: goto finish /* FULL or TIMED_OUT */
    :: atomic { is_patient && !(joined & ME) -> join() }
#ifdef BUG_SLEEPS_AS_IT_JOINS
       current = current | ME;
       futex_wait()
#endif
    :: joined & ME -> futex_wait()
    fi;
    atomic { current = current | ME; goto attempt }
finish:
    atomic { leave(); is_patient = false }
}

/* A sweep or a clear removes several items, and still notifies one waiter. */
inline remove(count) {
    atomic { certain >= count -> enter(); certain = certain - count }
    claimed = claimed - count;
    notify()
}

/* The second half is lf_item_count_settles_above_limit, for a queue with eviction. */
inline set_max_size() {
    atomic { enter(); limit = 3 - limit; fits = false }
#ifndef BUG_GROWS_QUIETLY
    notify();
#endif
    fits = fits || claimed <= limit
}

active [THREADS] proctype thread() {
    bool is_patient, has_added;
    byte seen;
    do
    :: if
       :: store()
       :: remove(1)
       :: remove(2)
       :: set_max_size()
       :: atomic { !closed -> enter(); closed = true }
#ifndef BUG_CLOSES_QUIETLY
          atomic { wake(joined) }
#endif
       fi;
       atomic { go_outside() }
    od
}
