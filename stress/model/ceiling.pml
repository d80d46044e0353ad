/*
 * funnel/top.h: the published ranks and the ceiling, for threads that each make any number of
 * calls: writes, exact pops, relaxed pops, scans and a split of the wide stripe.
 *
 * There are two items, whose rank is 0 while they are absent. Both start in stripe 0, and the split
 * moves item 1 to stripe 1. funnel.pml covers what lies below a stripe, so here a change is one
 * step under the stripe's lock. `ghost` changes at the instant when a call takes effect.
 *
 * The slack is a hard bound if no item exceeds the ceiling whenever that is read. EMPTY is exact if
 * the descent is, since a relaxed pop that finds nothing ends with one.
 */
#define TOP 2
#define MAX(a, b) ((a) > (b) -> (a) : (b))
#define MIN(a, b) ((a) < (b) -> (a) : (b))
#define BEST(array) MAX(array[0], array[1])

#define WIDE 0
#define MOVING 1 /* both base heaps are locked */
#define SPLIT 2
#define HOME(item) (phase == SPLIT -> (item) : 0)
#define WINNER(s) ((s) == 0 -> MAX(rank[0], rank[1] * in_old) : rank[1] * in_new)

byte ghost[2], rank[2];
byte phase = WIDE;
bool in_old = true, in_new; /* the stripes that know of item 1 */
bool locked[3];
byte copy[2];  /* the stripe's copy of its bound */
byte bound[2]; /* the top's */
byte published[2];
byte ceiling;

inline acquire(n) { !locked[n] -> locked[n] = true }

inline release(n) { assert(locked[n]); locked[n] = false }

/* lf_top_lower_bounds, which lf_top_settle_ceiling may follow. */
inline lower_bounds() {
    copy[stripe] = WINNER(stripe);
    bound[stripe] = WINNER(stripe);
#ifdef BUG_CEILING_FOLLOWS_ONE_STRIPE
    ceiling = MIN(ceiling, bound[stripe])
#else
    if
    :: ceiling = MIN(ceiling, BEST(bound))
    :: skip
    fi
#endif
}

/* lf_top_publish */
inline publish() {
#ifndef BUG_PUBLISH_KEEPS_COPY
    copy[stripe] = (published[stripe] != WINNER(stripe) -> WINNER(stripe) : copy[stripe]);
#endif
    published[stripe] = WINNER(stripe)
}

inline take_effect() { ghost[item] = rank[item] }

#ifdef BUG_CLIMBS_ABOVE_PUBLISHED_ONLY
#define RISES (WINNER(stripe) > published[stripe])
#else
#define RISES (WINNER(stripe) > copy[stripe])
#endif

/* The end of lf_climb. With a user's order or two ends, a fall may come to the top too. */
inline climb_and_release() {
    if
    :: atomic { !RISES -> take_effect(); release(stripe); stripe = 0; item = 0 }
    :: atomic { acquire(TOP); lower_bounds(); ghost[item] = MIN(ghost[item], rank[item]) }
#ifndef BUG_RISE_NOT_PUBLISHED
       atomic { publish() }
#endif
       atomic {
           ceiling = MAX(ceiling, copy[stripe]);
           take_effect(); release(TOP); release(stripe); stripe = 0; item = 0
       }
    fi
}

inline choose_item() {
    if
    :: phase != MOVING && !locked[HOME(0)] -> item = 0
    :: phase != MOVING && !locked[HOME(1)] -> item = 1
    fi;
    stripe = HOME(item);
    locked[stripe] = true
}

inline write() {
    atomic { choose_item(); select(scratch : 0 .. RANKS); rank[item] = scratch; scratch = 0 }
    climb_and_release()
}

/* Whatever its slack, it takes any item or none. A fall may be published later, or never. */
inline relaxed_pop() {
    atomic {
        choose_item();
        if
        :: rank[item] = 0; take_effect()
        :: skip
        fi;
        item = 0
    }
#ifdef BUG_PUBLISHES_UNLOCKED
    atomic { scratch = WINNER(stripe); copy[stripe] = scratch; release(stripe) }
    atomic { published[stripe] = scratch; scratch = 0; stripe = 0 }
#else
    atomic { publish(); release(stripe); stripe = 0 }
#endif
}

/* lf_top_lower_ceiling */
inline scan() {
#ifdef BUG_SCANS_BEFORE_LOCKING
    scratch = published[1];
    scratch = MAX(scratch, published[0]);
    atomic { acquire(TOP) }
#else
    atomic { acquire(TOP); scratch = published[1] }
    scratch = MAX(scratch, published[0]);
#endif
    atomic { ceiling = MIN(ceiling, scratch); scratch = 0; release(TOP) }
}

#define GETS_STRIPE (bound[stripe] != 0 && !locked[stripe])

/* One round of lf_descend_to_stripe, and the pop if that was the last. */
inline exact_pop() {
    atomic {
        !locked[TOP] ->
        stripe = bound[1] > bound[0];
        if
        :: bound[stripe] == 0 -> assert(BEST(ghost) == 0)
        :: GETS_STRIPE && WINNER(stripe) != bound[stripe] -> lower_bounds()
        :: GETS_STRIPE && WINNER(stripe) == bound[stripe] && phase != MOVING ->
           assert(bound[stripe] == BEST(ghost));
           item = (phase == SPLIT -> stripe : rank[1] > rank[0]);
           rank[item] = 0; take_effect(); lower_bounds(); item = 0
        :: else
        fi;
        stripe = 0
    }
}

inline tell_new_stripe() { atomic { acquire(1); stripe = 1; in_new = true } climb_and_release() }

inline tell_old_stripe() { atomic { acquire(0); in_old = false } climb_and_release() }

inline split() {
    atomic { phase == WIDE && !locked[0] -> phase = MOVING }
    tell_new_stripe();
    tell_old_stripe();
    phase = SPLIT
}

active [THREADS] proctype thread() {
    byte item, stripe, scratch;
    do
    :: write()
    :: relaxed_pop()
    :: scan()
    :: exact_pop()
    :: split()
    :: assert(ceiling >= BEST(ghost))
    od
}
