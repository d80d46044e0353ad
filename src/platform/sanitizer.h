/*
 * What a race detector is told. It cannot see the ordering that Concurrency Kit and liburcu give.
 *
 * ThreadSanitizer sees nothing at all of an ordinary build of this library. Its hooks are weak
 * references, so one build serves programs with and without it. Helgrind and DRD see every access,
 * but take an atomic one for a plain one. A build with LF_VALGRIND speaks to them too.
 */
#ifndef LF_SANITIZER_H
#define LF_SANITIZER_H

#include "platform/compiler.h"

#ifdef LF_VALGRIND
/* In this order, in which the second leaves the first's macros for ordering. Both tools take those.
 */
#include <valgrind/helgrind.h>

#include <valgrind/drd.h>
#define LF_TELL_VALGRIND(request) request
#else
#define LF_TELL_VALGRIND(request) ((void)0)
#endif

__attribute__((weak)) void lf_tsan_acquire(const void *address) __asm__("__tsan_acquire");
__attribute__((weak)) void lf_tsan_release(const void *address) __asm__("__tsan_release");

static inline bool lf_tsan_watches(void)
{
    return lf_tsan_acquire != NULL && lf_tsan_release != NULL;
}

/* The same for the life of the process. */
static inline bool lf_sanitizer_watches(void)
{
#ifdef LF_VALGRIND
    return RUNNING_ON_VALGRIND != 0 || lf_tsan_watches();
#else
    return lf_tsan_watches();
#endif
}

static inline void lf_note_acquire(const void *address)
{
    LF_TELL_VALGRIND(ANNOTATE_HAPPENS_AFTER(address));
    if (lf_tsan_watches()) {
        lf_tsan_acquire(address);
    }
}

static inline void lf_note_release(const void *address)
{
    LF_TELL_VALGRIND(ANNOTATE_HAPPENS_BEFORE(address));
    if (lf_tsan_watches()) {
        lf_tsan_release(address);
    }
}

/* Memory that only the library uses, some of it through atomics. */
static inline void lf_note_ours(const void *start, size_t size)
{
    (void)start;
    (void)size;
    LF_TELL_VALGRIND(VALGRIND_HG_DISABLE_CHECKING(start, size));
    LF_TELL_VALGRIND(ANNOTATE_BENIGN_RACE_SIZED(start, size, ""));
}

/* Such memory is the host's again: it is checked from here on, as if it were new. */
static inline void lf_note_given_back(const void *start, size_t size)
{
    (void)start;
    (void)size;
    LF_TELL_VALGRIND(VALGRIND_HG_ENABLE_CHECKING(start, size));
    LF_TELL_VALGRIND(VALGRIND_HG_CLEAN_MEMORY(start, size));
}

#endif
