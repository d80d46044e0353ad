/*
 * funnel/call.h: the end of a call against destroy.
 *
 * Each thread makes one last call. The destroyer starts as soon as it has seen them all take
 * effect. Thread 0 owns slot 0, and the rest are guests, in that slot and the next. A callback
 * makes a call of its own, on its thread, whose effect nobody waits for.
 */
#define SLOTS 2
#define OWNS (_pid == 0)
#define MINE (_pid / 2)

bool busy[SLOTS];
byte pins[SLOTS];
byte effects;
bool freed;

inline touch() { assert(!freed) }

inline pin() { atomic { touch(); pins[MINE]++ } }

inline unpin() { atomic { touch(); pins[MINE]-- } }

#ifdef BUG_GUEST_SETS_BUSY
#define USES_BUSY true
#else
#define USES_BUSY OWNS
#endif

inline begin() {
    if
    :: atomic { USES_BUSY -> touch(); busy[MINE] = true }
    :: !USES_BUSY -> pin()
    fi
}

inline end() {
    if
    :: atomic { USES_BUSY -> touch(); busy[MINE] = false }
    :: !USES_BUSY -> unpin()
    fi
}

inline take_effect() { atomic { touch(); effects++ } }

inline callback() { begin(); touch(); end(); touch() }

inline prolong() {
#ifdef BUG_PROLONG_ENDS_FIRST
    end();
    pin()
#else
    pin();
    end()
#endif
}

inline short_call() {
#ifdef BUG_MARKS_AFTER_EFFECT
    take_effect();
    begin();
#else
    begin();
    take_effect();
#endif
    touch(); /* it wakes the waiters */
    if
    :: end()
#ifdef BUG_CALLBACK_IN_SHORT_CALL
    :: callback(); end()
#else
    :: prolong(); callback(); unpin()
#endif
    fi
}

active [THREADS] proctype thread() {
    if
    :: short_call()
    :: pin(); take_effect(); callback(); unpin()
    fi
}

/* lf_calls_await_end. It starts again at any mark, so only its last pass matters. */
active proctype destroyer() {
    byte slot;
    effects == THREADS;
    for (slot : 0 .. SLOTS - 1) {
#ifdef BUG_READS_PINS_FIRST
        pins[slot] == 0;
        !busy[slot]
#else
        !busy[slot];
        pins[slot] == 0
#endif
    }
    freed = true
}
