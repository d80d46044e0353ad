// Strings in logfunnel, as a C program would keep them: each value points to a copy from malloc.
#include "funnel.h"

#include <endian.h>

#include <cstdlib>
#include <cstring>

namespace bench
{
namespace
{

// The copy is a length, and then the bytes.
uint64_t copy_make(std::string_view text)
{
    auto *copy = static_cast<char *>(std::malloc(1 + text.size()));
    require(copy != nullptr, "out of memory");
    copy[0] = static_cast<char>(text.size());
    text.copy(copy + 1, text.size());
    return reinterpret_cast<uintptr_t>(copy);
}

char *copy_at(uint64_t value)
{
    return reinterpret_cast<char *>(value); // NOLINT(performance-no-int-to-ptr)
}

std::string_view copy_view(uint64_t value)
{
    return {copy_at(value) + 1, static_cast<unsigned char>(*copy_at(value))};
}

// The first bytes, as a number that sorts as they do.
uint64_t prefix_of(std::string_view text)
{
    uint64_t prefix = 0;
    if (text.size() >= sizeof prefix) {
        std::memcpy(&prefix, text.data(), sizeof prefix);
    } else {
        std::memcpy(&prefix, text.data(), text.size());
    }
    return be64toh(prefix);
}

// With a key it offers each string at its priority. Without, it pushes each in its own order.
template <bool keyed>
class TextFunnel final : public TextQueue
{
public:
    TextFunnel(const Build &calls, const Setup &setup)
        : build(calls), queue(funnel_create(calls, configure(setup)))
    {
    }

    bool add(const Text &text) override
    {
        logfunnel_entry entry = {0, keyed ? text.priority : prefix_of(text.view()), 0,
                                 copy_make(text.view())};
        const Status status =
            build.store(queue.get(), keyed ? LOGFUNNEL_OP_OFFER : LOGFUNNEL_OP_PUSH, &entry, 0);
        if (status != LOGFUNNEL_OK) {
            std::free(copy_at(entry.value));
        }
        return status == LOGFUNNEL_OK || status == LOGFUNNEL_UNCHANGED;
    }

    bool pop(Text &text) override
    {
        logfunnel_entry entry = {};
        if (build.pop_entry(queue.get(), 0, &entry) != LOGFUNNEL_OK) {
            return false;
        }
        text.assign(copy_view(entry.value), keyed ? entry.priority : 0);
        std::free(copy_at(entry.value));
        return true;
    }

private:
    static logfunnel_config configure(const Setup &setup)
    {
        logfunnel_config config = funnel_config(setup);
        config.on_drop = [](void *, logfunnel_entry entry) { std::free(copy_at(entry.value)); };
        if (keyed) {
            config.key_of = [](void *, uint64_t value) {
                return logfunnel_key{copy_view(value).data(), copy_view(value).size()};
            };
        } else {
            config.ties = LOGFUNNEL_TIES_BY_COMPARE;
            config.compare = [](void *, uint64_t a, uint64_t b) {
                return copy_view(a).compare(copy_view(b));
            };
        }
        return config;
    }

    const Build &build;
    FunnelHandle queue;
};

} // namespace

std::unique_ptr<TextQueue> funnel_make_words(const Build &build, const Setup &setup)
{
    return std::make_unique<TextFunnel<false>>(build, setup);
}

std::unique_ptr<TextQueue> funnel_make_frontier(const Build &build, const Setup &setup)
{
    return std::make_unique<TextFunnel<true>>(build, setup);
}

} // namespace bench
