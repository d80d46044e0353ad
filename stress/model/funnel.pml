/*
 * The locking protocol of src/, for threads that each make any number of calls.
 *
 *                  TOP
 *                /     \
 *          STRIPE       OTHER_STRIPE
 *             |              |
 *        (METAHEAP)          |           only when LEVELS is 2
 *          /    \            |
 *      LOWER    UPPER      LONE          UPPER comes and goes with splits and merges
 *      id 1     id 2       id 0
 *
 * With WIDE, STRIPE is a wide one: its split puts UPPER in NEW_STRIPE, and there are no merges.
 *
 * `ghost` is the queue as a sequential program would see it. It changes at the instants where
 * docs/design.md says that calls take effect, and every answer is compared with it.
 *
 * A step runs from one lock's acquisition to the next, because what lies between touches only
 * what the held locks guard. An unguarded read, of the directory or the closed flag, ends a step
 * too. Locals are zeroed after use, so that states which differ only in dead values are one.
 *
 * check_model.py sets THREADS, PRIORITIES, LEVELS and WIDE, and may define one BUG_ name.
 */
#define LOWER 0
#define UPPER 1
#define LONE 2
#define NEW_STRIPE 3
#define STRIPE 4
#define OTHER_STRIPE 5
#define TOP 6
#define METAHEAP 7
#define HEAPS 3
#define NODES 8

#define IDS 3
#define MOVING_ID 2
#define ABSENT 0
#define ENTRY(id, priority) ((priority) * IDS + (id) + 1)
#define ID_OF(entry) (((entry) - 1) % IDS)
/* As in key.h, `who` names a key's base heap, or in the top its stripe. The floor is 0. */
#define KEY(entry, who) ((entry) == ABSENT -> 0 : (entry) * NODES + (who))
#define ENTRY_OF(key) ((key) / NODES)
#define WHO(key) ((key) % NODES)
#define SLOT(heap, id) slots[(heap) * IDS + (id)]

#define MAX(a, b) ((a) > (b) -> (a) : (b))
#define BEST_ENTRY(array, at) MAX(array[at], MAX(array[at + 1], array[at + 2]))
#define OWNER(id) ((id) == 0 -> LONE : ((id) == MOVING_ID && is_split -> UPPER : LOWER))
#define STRIPE_OF(heap) (parent[heap] == METAHEAP -> STRIPE : parent[heap])
#define IS_STRIPE(node) (parent[node] == TOP)

byte ghost[IDS];
byte slots[HEAPS * IDS];
byte parent[NODES];
byte best[NODES];
byte leaf[NODES]; /* the parent's copy of a node's best; for a stripe, its bound */
bool locked[NODES];
bool is_split;
bool has_spare = true;

/* DRAINED is set too, and says that a pop has since found nothing: a waiter was told CLOSED. */
#define OPEN 0
#define SET 1
#define DRAINED 2
byte closed = OPEN;

inline acquire(n) { !locked[n] -> locked[n] = true }

inline release(n) { assert(locked[n]); locked[n] = false }

/* Unlocks `from` and its ancestors up to `to`. */
inline release_path(from, to) {
    scratch = from;
    do
    :: release(scratch);
       if
       :: scratch == to -> scratch = 0; break
       :: else -> scratch = parent[scratch]
       fi
    od
}

inline leave() { release(heap); heap = 0; id = 0; entry = 0; goto idle }

inline elect(h) { best[h] = KEY(BEST_ENTRY(slots, h * IDS), h) }

/* lf_tournament_set, and for a stripe lf_top_set_bounds. */
inline replay(child) {
    assert(locked[parent[child]]);
    leaf[child] = (IS_STRIPE(child) -> KEY(ENTRY_OF(best[child]), child) : best[child]);
    if
    :: IS_STRIPE(child) -> best[TOP] = BEST_ENTRY(leaf, NEW_STRIPE)
    :: !WIDE && child <= UPPER -> best[parent[child]] = MAX(leaf[LOWER], leaf[UPPER])
    :: else -> best[parent[child]] = leaf[child]
    fi
}

#ifdef BUG_NO_BOUND_RAISE
#define BEATS_BOUND(stripe) false
#else
#define BEATS_BOUND(stripe) (ENTRY_OF(best[stripe]) > ENTRY_OF(leaf[stripe]))
#endif

#ifdef BUG_CLIMB_IGNORES_WHO
#define DIFFER(a, b) (ENTRY_OF(a) != ENTRY_OF(b))
#else
#define DIFFER(a, b) ((a) != (b))
#endif

/*
 * lf_climb, if the best of `h` changed. When it holds every lock that it needs, a change or a
 * removal takes effect. An add does so later, and a move of items has no effect.
 */
inline climb(h, is_write) {
    atomic { node = h; rises = best[h] != leaf[h] }
    do
    :: atomic {
           rises && !locked[parent[node]] ->
           locked[parent[node]] = true;
           scratch = best[parent[node]];
           replay(node);
           node = parent[node];
           rises = node != TOP && DIFFER(best[node], scratch) &&
                   (!IS_STRIPE(node) || BEATS_BOUND(node));
           scratch = 0;
#ifdef BUG_EARLY_UNLOCK
           if
           :: is_write && node == parent[h] -> release(h)
           :: else
           fi
#endif
       }
    :: atomic {
           !rises ->
           if
           :: is_write -> ghost[id] = entry; entry = 0; id = 0
           :: else
           fi;
           if
           :: node != h -> release_path(parent[h], node)
           :: else
           fi;
#ifdef BUG_EARLY_UNLOCK
           if
           :: is_write && node != h -> node = 0; heap = 0; goto idle
           :: else
           fi;
#endif
           node = 0;
           break
       }
    od
}

inline move_items(from, to) {
    d_step {
        SLOT(to, MOVING_ID) = SLOT(from, MOVING_ID);
        SLOT(from, MOVING_ID) = ABSENT;
        elect(from);
        elect(to)
    }
#ifdef BUG_GIVER_FIRST
    climb(from, false);
    climb(to, false)
#else
    climb(to, false);
    climb(from, false)
#endif
}

#if WIDE
/* lf_resize_split, by add_stripe. The new stripe's leaf in the top is at the floor already. */
inline split() {
#ifndef BUG_NEW_STRIPE_STARTS_UNLOCKED
    atomic { !locked[TOP] -> has_spare = false; acquire(UPPER) }
    atomic { !locked[STRIPE] -> is_split = true }
#else
    atomic { !locked[STRIPE] -> has_spare = false; is_split = true }
    atomic { acquire(UPPER) }
#endif
    move_items(LOWER, UPPER);
    atomic { heap = OWNER(id); release(LOWER + UPPER - heap) }
}
#else
/* lf_resize_split. With the spare still on its way to the pool, it runs out of memory. */
inline split() {
    atomic { acquire(STRIPE) }
    if
    :: atomic { !has_spare -> release(STRIPE); leave() }
    :: atomic { has_spare -> has_spare = false; acquire(UPPER); is_split = true; release(STRIPE) }
       move_items(LOWER, UPPER);
       atomic { heap = OWNER(id); release(LOWER + UPPER - heap) }
    fi
}
#endif

/* lf_resize_release. Any base heap with a neighbour may count as sparse. */
inline merge_and_release() {
    if
    :: atomic { release(heap); heap = 0 }
    :: !WIDE && heap != LONE && is_split;
       atomic {
           !locked[STRIPE];
           if
           :: acquire(LOWER + UPPER - heap); is_split = false; heap = 0
           :: release(heap); heap = 0; goto idle
           fi
       }
#ifdef BUG_RETIRES_BEFORE_CLIMBING
       atomic { !locked[STRIPE] -> has_spare = true }
#endif
       move_items(UPPER, LOWER);
       release(UPPER);
       atomic { !locked[STRIPE] -> has_spare = true; release(LOWER) }
    fi
}

#ifdef BUG_NO_RECHECK
#define STILL_OWNS true
#else
#define STILL_OWNS (heap == OWNER(id))
#endif

#ifdef BUG_NO_STRIPE_RECHECK
#define FOUND_UNDER_LOCK (WIDE -> heap : OWNER(id))
#else
#define FOUND_UNDER_LOCK OWNER(id)
#endif

/*
 * lf_lookup_lock, after the guess. A try may fail at any time, so a lock that is taken only
 * for a look needs no step: it could do no more than make a try fail.
 */
inline lock_owner() {
    if
    :: atomic { !locked[heap] && STILL_OWNS -> acquire(heap) }
#ifdef BUG_WAITS_UNDER_STRIPE
    :: atomic { acquire(STRIPE_OF(heap)); heap = OWNER(id) }
       atomic { acquire(heap); release(STRIPE_OF(heap)) }
#else
    :: atomic {
           !locked[STRIPE_OF(FOUND_UNDER_LOCK)] && !locked[FOUND_UNDER_LOCK] ->
           heap = FOUND_UNDER_LOCK;
           acquire(heap)
       }
#endif
    fi
}

inline choose_entry() {
    entry = ENTRY(id, 0);
    do
    :: entry < ENTRY(id, PRIORITIES - 1) -> entry = entry + IDS
    :: break
    od
}

inline place() { choose_entry(); SLOT(heap, id) = entry; elect(heap) }

inline take_effect() { assert(closed != DRAINED); ghost[id] = entry; leave() }

/* lf_change_add. It takes effect when it last finds the closed flag open. */
inline add() {
    if
    :: atomic { closed != OPEN -> leave() }
    :: atomic {
           closed == OPEN ->
           place();
           if
           :: entry != BEST_ENTRY(slots, heap * IDS) -> take_effect()
           :: else
           fi
       }
    :: atomic { closed == OPEN && heap == LOWER && !is_split }
       split();
       atomic { place() }
    fi;
    climb(heap, false);
    atomic {
        if
#ifdef BUG_NO_SECOND_READ
        :: take_effect()
#else
        :: closed == OPEN -> take_effect()
#endif
        :: else -> SLOT(heap, id) = ABSENT; elect(heap); id = 0; entry = 0
        fi
    }
#ifndef BUG_RETRACTS_WITHOUT_CLIMB
    climb(heap, false);
#endif
    atomic { leave() }
}

/* perform in write.c: get, add, change and remove. Each begins with what get would answer. */
inline call_by_id() {
    lock_owner();
    if
    :: atomic { assert(SLOT(heap, id) == ghost[id]); leave() }
    :: SLOT(heap, id) == ABSENT -> add()
    :: atomic { SLOT(heap, id) != ABSENT -> place() }
    :: atomic { SLOT(heap, id) != ABSENT -> removes = true; SLOT(heap, id) = ABSENT; elect(heap) }
    fi;
    climb(heap, true);
    if
    :: atomic { removes -> removes = false; goto shrink }
    :: atomic { !removes -> leave() }
    fi
}

/*
 * A try may fail at any time, and the pop then lets go of everything. Trying again is the same as
 * a new call. The thread may also stop instead, so its spinning cannot hide a deadlock of others.
 */
inline try_or_give_up(wanted, lowest_held) {
#ifdef BUG_WAITS_DOWNWARD
    acquire(wanted)
#else
    if
    :: acquire(wanted)
    :: release_path(lowest_held, TOP); node = 0; heap = 0; goto idle
    fi
#endif
}

#ifdef BUG_STALE_BOUND_TRUSTED
#define IS_EXACT(stripe) (best[stripe] != 0)
#else
#define IS_EXACT(stripe) (ENTRY_OF(best[stripe]) == ENTRY_OF(best[TOP]))
#endif

/* With no RCU, a base heap may be touched only while it is out of the pool. */
#define IS_FREED(heap) ((heap) == UPPER && has_spare)

/* lf_descend. In an empty queue it ends the call. */
inline descend() {
    do
    :: atomic {
           best[TOP] == 0 ->
           assert(BEST_ENTRY(ghost, 0) == ABSENT);
           closed = (closed == SET -> DRAINED : closed);
           release(TOP);
           goto idle
       }
    :: atomic {
           best[TOP] != 0 ->
           try_or_give_up(WHO(best[TOP]), TOP);
           node = WHO(best[TOP]);
           if
           :: IS_EXACT(node) -> heap = WHO(best[node]); assert(!IS_FREED(heap)); break
           :: else -> replay(node); release(node); node = 0
           fi
       }
    od;
    do
    :: atomic { node != parent[heap] -> try_or_give_up(parent[heap], node); node = parent[heap] }
    :: atomic { node == parent[heap] -> try_or_give_up(heap, node); node = 0; break }
    od
}

/* With the whole route locked. */
inline peek_or_pop() {
    assert(best[heap] == best[STRIPE_OF(heap)]);
    assert(ENTRY_OF(best[heap]) == BEST_ENTRY(ghost, 0));
    if
    :: release_path(heap, TOP); heap = 0
    :: ghost[ID_OF(ENTRY_OF(best[heap]))] = ABSENT;
       SLOT(heap, ID_OF(ENTRY_OF(best[heap]))) = ABSENT;
       elect(heap);
       node = heap;
       do
       :: node != TOP -> replay(node); node = parent[node]
       :: else -> node = 0; break
       od;
       release_path(parent[heap], TOP);
       goto shrink
    fi
}

proctype thread() {
    byte id, entry, heap, node, scratch;
    bool rises, removes;
idle:
    do
    :: atomic {
           if
           :: id = 0
           :: id = 1
           :: id = 2
           fi;
           heap = OWNER(id)
       }
       call_by_id()
    :: atomic { acquire(TOP) }
       descend();
       atomic { peek_or_pop() }
    :: atomic { closed == OPEN -> closed = SET }
    :: goto end_stopped
    od;
shrink:
    merge_and_release();
    goto idle;
end_stopped:
    false
}

init {
    atomic {
        parent[LOWER] = (LEVELS == 2 -> METAHEAP : STRIPE);
        parent[UPPER] = (WIDE -> NEW_STRIPE : parent[LOWER]);
        parent[METAHEAP] = STRIPE;
        parent[LONE] = OTHER_STRIPE;
        parent[NEW_STRIPE] = TOP;
        parent[STRIPE] = TOP;
        parent[OTHER_STRIPE] = TOP;
        do
        :: _nr_pr <= THREADS -> run thread()
        :: else -> break
        od
    }
}
