/*
 * Threads that pop without pause take the top in long turns. One of them alone, with the hot lines
 * in its cache, pops faster than several that pass the lines around. The others sleep meanwhile,
 * which leaves their CPUs to threads that have something else to do. A thread that does work of its
 * own between its pops never rests.
 *
 * Relaxed throughout: this steers scheduling alone.
 */
#ifndef LF_TURNS_H
#define LF_TURNS_H

#include "platform/thread.h"

/* For a pop that found its way blocked. True if its thread pops without pause. */
bool lf_turns_note_blocked(lf_thread *self, uint64_t now);

/* For the same pop, once it has got through. It has been trying `since` then. */
void lf_turns_note_unblocked(lf_thread *self, uint64_t since);

/* For a thread that has been held up elsewhere `since` then, which is no pause of its own. */
void lf_turns_note_delay(lf_thread *self, uint64_t since);

/* Watches the top's count of descents for a moment, and tells whether others keep it busy. */
bool lf_turns_are_in_use(const atomic_uint *descents);

/* Sleeps until the caller's turn. It holds no lock. */
void lf_turns_rest(atomic_uint *resting);

#endif
