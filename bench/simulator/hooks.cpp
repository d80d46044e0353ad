// What the simulated library calls: ThreadSanitizer's hooks in place of its runtime, the hints of
// hints.h, and the functions that the linker wraps. Outside a run they only do what was asked.
//
// __tsan_acquire and __tsan_release stay undefined, or the locks would leave their fast path.
#include "cores.h"
#include "lines.h"

#include <cmath>
#include <ctime>

using namespace simulator;

// Declares a function under a name that only the toolchain may use, and begins its definition.
#define HOOK(symbol, result, name, ...)                                                            \
    result name __VA_ARGS__ __asm__(symbol #name);                                                 \
    result name __VA_ARGS__

#define USE(address, size, use) lines_use(address, size, Use::use, __builtin_return_address(0))

#define PLAIN(name, size, use)                                                                     \
    HOOK("__tsan_", void, name, (const void *address))                                             \
    {                                                                                              \
        USE(address, size, use);                                                                   \
    }

// One thread runs all the cores, so any operation is atomic.
#define UPDATE(bits, name, result)                                                                 \
    HOOK("__tsan_", uint##bits##_t, atomic##bits##_##name,                                         \
         (uint##bits##_t * word, uint##bits##_t value))                                            \
    {                                                                                              \
        USE(word, sizeof *word, write);                                                            \
        const auto old = *word;                                                                    \
        *word = static_cast<uint##bits##_t>(result);                                               \
        return old;                                                                                \
    }

// One that fails takes the line too.
#define COMPARE_EXCHANGE(bits, name)                                                               \
    HOOK("__tsan_", int, atomic##bits##_compare_exchange_##name,                                   \
         (uint##bits##_t * word, uint##bits##_t * seen, uint##bits##_t value))                     \
    {                                                                                              \
        USE(word, sizeof *word, write);                                                            \
        return __atomic_compare_exchange_n(word, seen, value, false, 0, 0);                        \
    }

#define ATOMICS(bits)                                                                              \
    HOOK("__tsan_", uint##bits##_t, atomic##bits##_load, (const uint##bits##_t *word))             \
    {                                                                                              \
        USE(word, sizeof *word, read);                                                             \
        return *word;                                                                              \
    }                                                                                              \
    HOOK("__tsan_", uint##bits##_t, atomic##bits##_compare_exchange_val,                           \
         (uint##bits##_t * word, uint##bits##_t seen, uint##bits##_t value))                       \
    {                                                                                              \
        USE(word, sizeof *word, write);                                                            \
        return __sync_val_compare_and_swap(word, seen, value);                                     \
    }                                                                                              \
    COMPARE_EXCHANGE(bits, strong)                                                                 \
    COMPARE_EXCHANGE(bits, weak)                                                                   \
    UPDATE(bits, store, value)                                                                     \
    UPDATE(bits, exchange, value)                                                                  \
    UPDATE(bits, fetch_add, old + value)                                                           \
    UPDATE(bits, fetch_sub, old - value)                                                           \
    UPDATE(bits, fetch_and, (old & value))                                                         \
    UPDATE(bits, fetch_or, old | value)                                                            \
    UPDATE(bits, fetch_xor, old ^ value)

#define ACCESSES(size)                                                                             \
    PLAIN(read##size, size, read)                                                                  \
    PLAIN(write##size, size, write)                                                                \
    PLAIN(unaligned_read##size, size, read)                                                        \
    PLAIN(unaligned_write##size, size, write)

// clang-format off
ACCESSES(1) ACCESSES(2) ACCESSES(4) ACCESSES(8) ACCESSES(16)
ATOMICS(8) ATOMICS(16) ATOMICS(32) ATOMICS(64)

HOOK("__tsan_", void, read_range, (const void *address, size_t size)) { USE(address, size, read); }
HOOK("__tsan_", void, write_range, (void *address, size_t size)) { USE(address, size, write); }
HOOK("__tsan_", void, init, ()) {}
HOOK("__tsan_", void, func_entry, ()) {}
HOOK("__tsan_", void, func_exit, ()) {}
HOOK("__tsan_", void, atomic_thread_fence, (int /*order*/)) {}
HOOK("__tsan_", void, atomic_signal_fence, (int /*order*/)) {}
// clang-format on

extern "C" void simulator_prefetch(const void *address, ...) // NOLINT(cert-dcl50-cpp): as gcc's
{
    USE(address, 1, prefetch);
}

extern "C" void simulator_pause()
{
    if (running != nullptr) {
        running->now += costs.pause;
    }
}

namespace real
{
void *memmove(void *to, const void *from, size_t size) __asm__("__real_memmove");
void *memset(void *to, int byte, size_t size) __asm__("__real_memset");
int clock_gettime(clockid_t clock, timespec *time) __asm__("__real_clock_gettime");
} // namespace real

// Newer compilers call the sanitizer's own copies of these.
#define COPIES(symbol)                                                                             \
    HOOK(symbol, void *, memmove, (void *to, const void *from, size_t size))                       \
    {                                                                                              \
        USE(from, size, read);                                                                     \
        USE(to, size, write);                                                                      \
        return real::memmove(to, from, size);                                                      \
    }                                                                                              \
    HOOK(symbol, void *, memcpy, (void *to, const void *from, size_t size))                        \
    {                                                                                              \
        return memmove(to, from, size);                                                            \
    }                                                                                              \
    HOOK(symbol, void *, memset, (void *to, int byte, size_t size))                                \
    {                                                                                              \
        USE(to, size, write);                                                                      \
        return real::memset(to, byte, size);                                                       \
    }

namespace sanitized
{
COPIES("__tsan_")
} // namespace sanitized

namespace wrapped
{

COPIES("__wrap_")

constexpr long second = 1'000'000'000;

// What the clock shows as a run starts. To the library, a time of 0 is long ago.
constexpr long epoch = second;

HOOK("__wrap_", int, clock_gettime, (clockid_t clock, timespec *time))
{
    if (running == nullptr) {
        return real::clock_gettime(clock, time);
    }
    running->now += Costs::clock;
    const long now = epoch + std::lround(running->now);
    *time = {now / second, now % second};
    return 0;
}

HOOK("__wrap_", bool, lf_futex_wait, (const unsigned *word, unsigned seen, uint64_t deadline))
{
    running->now += Costs::system_call;
    cores_catch_up();
    USE(word, sizeof *word, read);
    const double until = deadline == UINT64_MAX ? HUGE_VAL : static_cast<double>(deadline) - epoch;
    return *word == seen && cores_sleep(word, until);
}

HOOK("__wrap_", void, lf_futex_wake, (const void *word, int sleepers))
{
    if (running != nullptr) {
        running->now += Costs::system_call;
        cores_catch_up();
        cores_wake(word, sleepers);
    }
}

HOOK("__wrap_", void, lf_system_sleep, (long nanoseconds))
{
    cores_sleep(nullptr, running->now + static_cast<double>(nanoseconds));
}

} // namespace wrapped
