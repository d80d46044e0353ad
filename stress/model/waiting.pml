/*
 * Waiting for an item, for threads that each make any number of calls. check_model.py chooses
 * which calls wait: pop_wait, or with DUE wait_due, or with WORK both work and pop_wait. With STOP,
 * any wait may hold the one stop token.
 *
 * funnel.pml shows that a write or a pop takes effect at one instant, so here each is one step.
 * What is left of the top is its best bound, which a removal leaves stale and a look makes exact.
 * The ceiling is no later than the best item, and matters only as the time to sleep until.
 * The queue is min-first, with at most one item at each of the times 1 and 2.
 */
#define NEVER 3
#define BEST (items & 1 -> 1 : (items & 2 -> 2 : NEVER))

byte items; /* a bit mask, in which an item's bit is also its time */
byte bound = NEVER;
bool closed;
bool stopped;
byte holders; /* the set of threads whose wait holds the token */

#define STOPPED(threads) (stopped && (holders & (threads)) != 0)

#ifdef DUE
byte now;
byte ceiling = NEVER;
byte watched = NEVER;
byte until[4] = NEVER; /* when each thread's sleep ends by itself */
#define IS_READY (BEST <= now)
#define IN_TIME(t) (asleep & (1 << t) && (until[t] <= BEST || until[t] <= now))
#define LOST_WAKE_UP \
    closed || STOPPED(asleep) || \
    items != 0 && !(IN_TIME(0) || IN_TIME(1) || IN_TIME(2) || IN_TIME(3))
#elif defined(WORK)
/* Sets of threads. `undisturbed` is those for whom the activity word is still as they read it. */
byte team, working, undisturbed;
#define IS_READY (items != 0)
#define LOST_WAKE_UP items != 0 || (asleep & team) != 0 && working == 0
#else
#define IS_READY (items != 0)
#define LOST_WAKE_UP closed || STOPPED(asleep) || items != 0
#endif

inline set_bound(time) {
    bound = time;
#ifdef DUE
    ceiling = (bound > ceiling -> bound : ceiling)
#endif
}

#ifdef BUG_PASSES_WITHOUT_PEEK
#define LAST_LOOK skip
#else
#define LAST_LOOK set_bound(BEST)
#endif

#include "event_count.pml"

/* Only an add that raises the bound or the ceiling notifies. */
inline add(time) {
    atomic {
        !closed && !(items & time) -> enter(); items = items | time;
        if
#ifdef DUE
        :: time < bound -> bound = time; ceiling = (time < ceiling -> time : ceiling)
        :: time >= bound && time < ceiling -> ceiling = time;
#ifdef BUG_CEILING_RISES_QUIETLY
           goto done
#endif
#else
        :: time < bound -> bound = time
#endif
        :: else -> goto done
        fi
    }
    notify()
}

/* The next best bound may be another stripe's, and stale. An exact pop leaves the ceiling. */
inline pop() {
    if
    :: bound = BEST; items = items & ~BEST
    :: items = items & ~BEST; bound = BEST
    :: items = items & ~BEST; set_bound(BEST)
    fi
}

#ifdef DUE
/* lf_waiters_pause_until_due. */
inline pause_until_due() {
    deadline = ceiling;
    atomic {
        if
#ifdef BUG_KEEPS_LATER_WATCH
        :: deadline < NEVER && watched == NEVER -> watched = deadline; until[_pid] = deadline
#else
        :: deadline < watched -> watched = deadline; until[_pid] = deadline
#endif
        :: else
        fi;
        deadline = 0
    }
    pause();
    atomic {
#ifndef BUG_WATCH_NOT_GIVEN_UP
        watched = (watched == until[_pid] -> NEVER : watched);
#endif
        until[_pid] = NEVER
    }
}
#endif

/* wait_for_item. Its look reads the closed flag on both sides of the pop, which makes it one step. */
inline wait_for_item() {
#ifdef STOP
    if
    :: atomic { enter(); holders = holders | ME }
    :: skip
    fi;
#endif
    do
    :: atomic {
           STOPPED(ME) ->
#ifdef BUG_STOPPED_LEAVES_QUIETLY
           waiters = waiters - signed_up; signed_up = false;
#endif
           break
       }
    ::
#ifdef STOP
       !STOPPED(ME);
#endif
       if
       :: atomic { IS_READY -> enter(); pop(); break }
       :: atomic {
              !IS_READY -> enter(); set_bound(BEST);
              if
              :: break /* CLOSED or TIMED_OUT */
              :: !closed
              fi
          }
       fi;
#ifdef DUE
       pause_until_due()
#else
       pause()
#endif
    od;
    pass_on(items != 0)
}

#ifdef WORK
inline set_active() {
#ifndef BUG_ACTIVITY_READ_ONCE
    undisturbed = (working & ME -> undisturbed : 0);
#endif
    working = working | ME
}

inline set_inactive() { undisturbed = (working & ME -> 0 : undisturbed); working = working & ~ME }

/* A sweep removes as a writer does, and leaves the bound. One that finds nothing has peeked. */
inline take_batch() {
    atomic { enter(); team = team | ME; set_active() }
    if
    :: atomic { items != 0 -> items = items & ~BEST }
    :: atomic { items == 0 -> bound = NEVER }
       atomic { set_inactive() }
    fi
}

/* await_batch. The worker ends active if it has a batch, and otherwise the work is done. */
inline await_batch() {
    do
    :: undisturbed = (working == 0 -> undisturbed | ME : undisturbed);
       if
       :: atomic { items != 0 -> bound = BEST; undisturbed = undisturbed & ~ME }
          take_batch();
          if
          :: working & ME -> break
          :: else
          fi
       :: atomic { items == 0 -> bound = NEVER; ghost_done = working == 0 }
          atomic {
              if
              :: undisturbed & ME ->
                 assert(ghost_done); ghost_done = false; undisturbed = undisturbed & ~ME; break
              :: else -> ghost_done = false
              fi
          }
          pause()
       fi
    od;
    pass_on(items != 0)
}

inline leave_team() {
    atomic { enter(); team = team & ~ME; set_inactive() }
#ifndef BUG_LEAVES_TEAM_QUIETLY
    broadcast()
#endif
}
#endif

/* logfunnel_stop_waits */
inline stop_waits() {
#ifdef BUG_WAKES_BEFORE_STOPPING
    atomic { !stopped -> enter() }
    broadcast();
    stopped = true
#else
    atomic { !stopped -> enter(); stopped = true }
#ifdef BUG_STOP_NOTIFIES_ONE
    notify()
#else
    broadcast()
#endif
#endif
}

/* A worker that is outside the library is inside `fn`, which may add and may take for ever. */
active [THREADS] proctype thread() {
    bool signed_up, ghost_done;
    byte deadline;
    do
    :: if
       :: add(1)
       :: add(2)
       :: atomic { items & 1 -> items = items & ~1; goto done }
       :: atomic { items & 2 -> items = items & ~2; goto done }
#ifdef WORK
       :: !(team & ME) -> wait_for_item()
       :: take_batch();
          if
          :: working & ME
          :: else ->
             await_batch();
             if
             :: working & ME
             :: else -> leave_team()
             fi
          fi
       :: team & ME -> leave_team()
#else
       :: wait_for_item()
       :: atomic { !closed -> enter(); closed = true }
#ifdef BUG_CLOSE_NOTIFIES_ONE
          notify()
#else
          broadcast()
#endif
#endif
#ifdef STOP
       :: stop_waits()
#endif
#ifdef DUE
       :: atomic { ceiling != BEST -> ceiling = BEST; goto done } /* a scan */
       :: atomic { now < NEVER - 1 -> now++; goto done }
#endif
       fi;
done:
       atomic { holders = holders & ~ME; go_outside() }
    od
}
