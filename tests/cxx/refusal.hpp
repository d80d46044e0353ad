// Lack of memory on demand, for values and for the C queue. One file of a program includes it.
#ifndef CXX_REFUSAL_HPP
#define CXX_REFUSAL_HPP

#include "check.hpp"

// A new queue has room for fewer entries than this.
inline constexpr std::uint64_t beyond_first_memory = 100000;

inline bool refuses_values = false;
inline bool refuses_queue = false;

// NOLINTNEXTLINE(misc-definitions-in-headers,misc-new-delete-overloads,cert-dcl54-cpp)
void *operator new(std::size_t size, const std::nothrow_t & /*tag*/) noexcept
{
    return refuses_values ? nullptr : ::operator new(size);
}

// Boxes come from operator new, unless the queue has an allocator.
inline logfunnel_config refusable(const bool *refuses)
{
    static const logfunnel_allocator allocator{
        [](void *, std::size_t size, std::size_t alignment) {
            return refuses_queue ? nullptr : std::aligned_alloc(alignment, size);
        },
        [](void *, void *block, std::size_t) { std::free(block); }, nullptr};
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.allocator = refuses == &refuses_queue ? &allocator : nullptr;
    return config;
}

#endif
