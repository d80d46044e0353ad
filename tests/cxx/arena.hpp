// An allocator that counts its blocks, and refuses on demand.
#ifndef CXX_ARENA_HPP
#define CXX_ARENA_HPP

#include "check.hpp"

struct arena {
    std::atomic<long> blocks{0};
    std::atomic<std::size_t> bytes{0};
    bool refuses = false;
    const logfunnel_allocator allocator{allocate, release, this};

    ~arena() { CHECK(blocks == 0 && bytes == 0); }

    logfunnel_config config(lf::order direction = lf::order::max_first) const
    {
        logfunnel_config result = LOGFUNNEL_CONFIG_INIT;
        result.order = static_cast<logfunnel_order>(direction);
        result.allocator = &allocator;
        return result;
    }

    static void *allocate(void *context, std::size_t size, std::size_t alignment)
    {
        auto &self = *static_cast<arena *>(context);
        if (self.refuses) {
            return nullptr;
        }
        self.blocks++;
        self.bytes += size;
        return std::aligned_alloc(alignment, size);
    }

    static void release(void *context, void *block, std::size_t size)
    {
        static_cast<arena *>(context)->blocks--;
        static_cast<arena *>(context)->bytes -= size;
        std::free(block);
    }
};

#endif
