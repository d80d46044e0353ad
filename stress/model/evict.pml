/*
 * A queue with two ends and max_size, for threads that each make any number of calls: get, add,
 * add with eviction, change, remove, peek and pop at either end, and close.
 *
 *                  TOP
 *                /     \
 *          STRIPE       OTHER_STRIPE
 *          /    \            |
 *       id 1    id 2        id 0         with SHARED_HEAP, ids 1 and 2 have one base heap
 *
 * `ghost` and the steps are as in funnel.pml, which also covers splits, merges and `who`.
 * check_model.py sets THREADS, SHARED_HEAP and MOVERS, and may define one BUG_ name.
 */
#define IDS 3
#define LIMIT 2
#define STRIPE 3
#define OTHER_STRIPE 4
#define TOP 5
#define EVICT 6
#define HEAP_OF(id) ((id) == 2 -> 2 - SHARED_HEAP : (id))
#define STRIPE_OF(id) ((id) == 0 -> OTHER_STRIPE : STRIPE)

/* The worst end holds keys mirrored, so that at both ends the largest wins and 0 is none. */
#define BEST 0
#define WORST 1
#define ABSENT 0
#define KEY(id, priority) ((priority) * IDS + (id) + 1)
#define SEEN(end, key) ((end) == BEST || (key) == ABSENT -> (key) : 2 * IDS + 1 - (key))
#define ID_OF(end, seen) ((SEEN(end, seen) - 1) % IDS)
#define MAX(a, b) ((a) > (b) -> (a) : (b))

#define LEAF(end, heap) leaves[(end) * IDS + (heap)]
#define BOUND(end, stripe) bounds[(end) * 2 + (stripe) - STRIPE]
#define HEAP_END(end, heap) \
    (SHARED_HEAP && (heap) == 1 -> MAX(SEEN(end, slots[1]), SEEN(end, slots[2])) \
                                 : SEEN(end, slots[heap]))
#define STRIPE_END(end, stripe) \
    ((stripe) == STRIPE -> MAX(LEAF(end, 1), LEAF(end, 2)) : LEAF(end, 0))
#define TOP_END(end) MAX(BOUND(end, STRIPE), BOUND(end, OTHER_STRIPE))
#define GHOST_END(end) MAX(SEEN(end, ghost[0]), MAX(SEEN(end, ghost[1]), SEEN(end, ghost[2])))
#define GHOST_SIZE ((ghost[0] != ABSENT) + (ghost[1] != ABSENT) + (ghost[2] != ABSENT))

#define OPEN 0
#define SET 1
#define SET_WHEN_FULL 2 /* no add under way can be ordered before this close */

byte ghost[IDS];
byte slots[IDS];
byte leaves[2 * IDS];
byte bounds[4];
bool locked[EVICT + 1];
byte certain, claimed;
byte closed = OPEN;
hidden byte ghost_agrees; /* names the error in SPIN's report */

/* A macro, because SPIN limits the length of an inline's arguments. */
#define check(condition) ghost_agrees = (condition); assert(ghost_agrees)

inline acquire(n) { !locked[n] -> locked[n] = true }

inline release(n) { assert(locked[n]); locked[n] = false }

inline leave() {
    release(HEAP_OF(id));
    locked[EVICT] = locked[EVICT] && !evicts;
    evicts = false;
    id = 0;
    goto idle
}

/* The first MOVERS ids have a second priority, which takes them past the others. */
inline place() {
    if
    :: slots[id] = KEY(id, 0)
    :: id < MOVERS -> slots[id] = KEY(id, 1)
    fi
}

inline replay(heap) {
    LEAF(BEST, heap) = HEAP_END(BEST, heap);
    LEAF(WORST, heap) = HEAP_END(WORST, heap)
}

#define CHANGED(end) (LEAF(end, HEAP_OF(id)) != HEAP_END(end, HEAP_OF(id)))
#define RISES(end) (STRIPE_END(end, STRIPE_OF(id)) > BOUND(end, STRIPE_OF(id)))
#ifdef BUG_CLIMBS_FOR_BEST_ONLY
#define CLIMBS CHANGED(BEST)
#else
#define CLIMBS (CHANGED(BEST) || CHANGED(WORST))
#endif

/* Whoever holds both locks makes the stripe's bounds exact at both ends. */
inline set_bounds(stripe) {
    BOUND(BEST, stripe) = STRIPE_END(BEST, stripe);
    BOUND(WORST, stripe) = STRIPE_END(WORST, stripe)
}

/* A change or a removal takes effect as its climb ends. An add does so later. */
inline climb(takes_effect) {
    atomic {
        if
        :: !CLIMBS
        :: CLIMBS && !locked[STRIPE_OF(id)] ->
           replay(HEAP_OF(id));
           if
           :: RISES(BEST) || RISES(WORST) -> locked[STRIPE_OF(id)] = true; rises = true
           :: else
           fi
        fi;
        ghost[id] = (takes_effect && !rises -> slots[id] : ghost[id])
    }
    if
    :: !rises
    :: atomic {
           rises && !locked[TOP] ->
           set_bounds(STRIPE_OF(id));
           ghost[id] = (takes_effect -> slots[id] : ghost[id]);
           release(STRIPE_OF(id));
           rises = false
       }
    fi
}

/*
 * Locks the route to the item at `end`, whose id it leaves in `found`, under the top lock. A try
 * may fail at any time. Then it unlocks the top and gives up.
 */
#define WINNER(end) ID_OF(end, TOP_END(end))
#define IS_MINE(heap) (evicts && (heap) == HEAP_OF(id))
inline descend(end) {
    do
    :: atomic { release(TOP); goto give_up }
    :: atomic { TOP_END(end) == ABSENT -> check(GHOST_SIZE == 0); release(TOP); goto give_up }
    :: atomic {
           TOP_END(end) != ABSENT && !locked[STRIPE_OF(WINNER(end))] ->
           found = WINNER(end);
           if
           :: STRIPE_END(end, STRIPE_OF(found)) == TOP_END(end) -> acquire(STRIPE_OF(found)); break
           :: else -> set_bounds(STRIPE_OF(found)); found = 0
           fi
       }
    od;
    atomic {
        if
        :: IS_MINE(HEAP_OF(found))
        :: !IS_MINE(HEAP_OF(found)) && !locked[HEAP_OF(found)] -> acquire(HEAP_OF(found))
        :: release(STRIPE_OF(found)); release(TOP); found = 0; goto give_up
        fi
    }
}

inline release_route() {
    locked[HEAP_OF(found)] = IS_MINE(HEAP_OF(found));
    release(STRIPE_OF(found));
    release(TOP);
    found = 0
}

inline delete_found(end) {
    ghost[found] = ABSENT;
    slots[found] = ABSENT;
#ifdef BUG_REPLAYS_ONE_END
    LEAF(end, HEAP_OF(found)) = HEAP_END(end, HEAP_OF(found));
#else
    replay(HEAP_OF(found));
#endif
    set_bounds(STRIPE_OF(found))
}

#define IS_RIGHT(end) (slots[found] != ABSENT && SEEN(end, slots[found]) == GHOST_END(end))

inline peek_or_pop(end) {
    atomic { acquire(TOP) }
    descend(end);
    if
    :: atomic { check(IS_RIGHT(end)); release_route() }
    :: atomic { certain--; check(IS_RIGHT(end)); delete_found(end) }
       atomic { claimed--; release_route() }
    fi
}

#ifdef BUG_NO_FULL_CHECK
#define STILL_FULL true
#else
#define STILL_FULL (certain == LIMIT)
#endif

/*
 * The item is in its base heap, tentatively. The call takes effect as it reads `certain`: a flag
 * that is open later was open then, so the two reads are one step. Starting again is a new call.
 */
inline evict() {
    climb(false);
#ifdef BUG_UNLOCKS_HEAP
    atomic { release(HEAP_OF(id)) }
    atomic { acquire(HEAP_OF(id)) }
#endif
    atomic { acquire(TOP) }
    descend(WORST);
    atomic {
        if
        :: !STILL_FULL || closed != OPEN
        :: else ->
           check(GHOST_SIZE == LIMIT);
           check(SEEN(WORST, slots[found]) == MAX(GHOST_END(WORST), SEEN(WORST, slots[id])));
           if
           :: found == id /* FULL */
           :: else -> ghost[id] = slots[id]; delete_found(WORST); release_route(); leave()
           fi
        fi;
#ifdef BUG_RETRACTS_UNDER_TOP
        slots[id] = ABSENT;
        if
        :: STRIPE_OF(id) != STRIPE_OF(found) -> !locked[STRIPE_OF(id)]
        :: else
        fi;
        replay(HEAP_OF(id));
#endif
        release_route()
    }
    goto give_up
}

/* The closed flag is read after the claim too, or room that was made after a close could admit an add. */
#ifdef BUG_CLOSED_REREAD_FOR_BEST_ONLY
#define ADMITTED (closed == OPEN || slots[id] != HEAP_END(BEST, HEAP_OF(id)))
#else
#define ADMITTED (closed == OPEN)
#endif

/* While the two counts differ at the limit, no choice is open: that is lf_item_count_claim's wait. */
inline add() {
    if
    :: atomic { claimed < LIMIT -> claimed++; place() }
    :: atomic {
           certain == LIMIT ->
           check(GHOST_SIZE == LIMIT);
           if
           :: evicts -> place()
           :: else -> leave()
           fi
       }
       evict()
    fi;
    climb(false);
    if
    :: atomic {
           ADMITTED -> check(GHOST_SIZE < LIMIT && closed != SET_WHEN_FULL); ghost[id] = slots[id]
       }
       atomic { certain++; leave() }
    :: atomic { !ADMITTED -> slots[id] = ABSENT }
       climb(false);
       atomic { claimed--; leave() }
    fi
}

/* An add that found the queue full comes back as a new call, with the evict lock. */
inline call_by_id() {
    atomic {
        acquire(HEAP_OF(id));
        check(slots[id] == ghost[id]);
        if
        :: leave()
        :: slots[id] == ABSENT && closed == OPEN -> goto adding
        :: slots[id] != ABSENT -> place()
        :: slots[id] != ABSENT -> certain--; slots[id] = ABSENT
        fi
    }
    climb(true);
    atomic { claimed = claimed - (slots[id] == ABSENT); leave() }
adding:
    add()
}

inline choose_id() {
    if
    :: id = 0
    :: id = 1
    :: id = 2
    fi
}

active [THREADS] proctype thread() {
    byte id, found;
    bool evicts, rises;
idle:
    do
    :: atomic {
           if
           :: acquire(EVICT); evicts = true
           :: skip
           fi;
           choose_id()
       }
       call_by_id()
    :: peek_or_pop(BEST)
    :: peek_or_pop(WORST)
    :: atomic { closed == OPEN -> closed = (GHOST_SIZE == LIMIT -> SET_WHEN_FULL : SET) }
    :: goto end_stopped
    od;
give_up:
    /* An evicting add takes its item out. That climb waits, so the route is unlocked first. */
    atomic {
        if
        :: evicts -> slots[id] = ABSENT
        :: else -> goto idle
        fi
    }
    climb(false);
    atomic { leave() }
end_stopped:
    false
}
