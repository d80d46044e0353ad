// The code of version 0.2.0, as released. It never changes.
#ifndef LOGFUNNEL_REQUEST_HPP
#define LOGFUNNEL_REQUEST_HPP
#include "cell.hpp"
#include <array>
#include <iterator>
#include <optional>
#include <vector>
namespace lf::detail
{
inline namespace LOGFUNNEL_MODE
{
inline constexpr std::size_t largest_batch = 256;
template <class Priority, class Value>
class [[nodiscard]] request
{
    using code = codec<leading_of<Priority>>;
    using one = answer_for<std::optional<entry<Priority, Value>>, Value>;
    using many = answer_for<std::vector<entry<Priority, Value>>, Value>;

public:
    explicit request(logfunnel *queue) : handle(queue) {}
    request limited(leading_of<Priority> limit) const
    {
        request next = with(LOGFUNNEL_TAKE_LIMITED);
        next.raw.limit = code::encode(limit);
        return next;
    }
    request due() const
    {
        static_assert(is_deadline<Priority>,
                      "deadlines need std::chrono::steady_clock::time_point");
        return with(LOGFUNNEL_TAKE_DUE);
    }
    request relaxed(slack_of<Priority> width) const
    {
        request next = with(LOGFUNNEL_TAKE_RELAXED);
        next.raw.slack = code::encode_slack(width);
        return next;
    }
    request relaxed() const
    {
        request next = with(LOGFUNNEL_TAKE_RELAXED);
        next.raw.slack = UINT64_MAX;
        return next;
    }
    request worst() const { return with(LOGFUNNEL_TAKE_WORST); }
    request wait(timeout limit = {}) const
    {
        request next = *this;
        next.raw.timeout_ns = limit.nanoseconds();
        return next;
    }
    one take() const
    {
        logfunnel_entry taken{};
        std::size_t count = 0;
        const status outcome = send(&taken, 1, count);
        if (outcome != status::ok) {
            return {std::nullopt, outcome};
        }
        return {haul<Priority, Value>(&taken, 1).unload(), outcome};
    }
    many take(std::size_t room) const
    {
        // NOLINTNEXTLINE(*-member-init): the call fills it
        std::array<logfunnel_entry, largest_batch> taken;
        std::size_t wanted = std::min(room, taken.size());
        std::size_t count = 0;
        many entries{};
        entries.reserve(wanted);
        entries.outcome = send(taken.data(), wanted, count);
        while (count != 0) {
            haul<Priority, Value>(taken.data(), count).unload_into(entries);
            wanted = count < wanted ? 0 : std::min(room - entries.size(), taken.size());
            count = 0;
            if (wanted != 0 && make_room(entries, wanted)) {
                wait(no_wait).send(taken.data(), wanted, count);
            }
        }
        return entries;
    }
    answer<std::optional<item<Priority>>> peek() const
    {
        logfunnel_entry seen{};
        std::size_t count = 0;
        const status outcome = with(LOGFUNNEL_TAKE_LEAVE).send(&seen, 1, count);
        return {count != 0 ? std::optional(cell<void>::to_entry<Priority>(seen)) : std::nullopt,
                outcome};
    }
    answer<std::vector<item<Priority>>> peek(std::size_t room) const
    {
        answer<std::vector<item<Priority>>> items{};
        std::vector<logfunnel_entry> seen;
        std::size_t count = 0;
        do {
            seen.resize(
                std::min(room, std::max(2 * count, logfunnel_size(handle) + largest_batch)));
            count = 0;
            items.outcome = with(LOGFUNNEL_TAKE_LEAVE).send(seen.data(), seen.size(), count);
        } while (count == seen.size() && count < room);
        items.reserve(count);
        haul<Priority, void>(seen.data(), count).unload_into(items);
        return items;
    }

private:
    request with(unsigned flag) const
    {
        request next = *this;
        next.raw.flags |= flag;
        return next;
    }
    status send(logfunnel_entry *entries, std::size_t room, std::size_t &count) const
    {
        return checked(logfunnel_take(handle, &raw, entries, room, &count), flaw(room));
    }
    const char *flaw(std::size_t room) const
    {
        if (handle == nullptr || room == 0) {
            return "logfunnel: no queue, or no room to take anything";
        }
        if ((raw.flags & LOGFUNNEL_TAKE_WORST) != 0) {
            return "logfunnel: worst() needs LOGFUNNEL_WITH_BOTH_ENDS, and goes only with wait()";
        }
        return "logfunnel: deadlines need a queue made with lf::order::min_first; due() does not "
               "go with limited(), nor relaxed() with a peek";
    }
    static bool make_room(many &entries, std::size_t more)
    {
        if (entries.capacity() >= entries.size() + more) {
            return true;
        }
        std::vector<entry<Priority, Value>> larger;
        if (!trap().run([&] { larger.reserve(2 * entries.size() + more); })) {
            return false;
        }
        std::move(entries.begin(), entries.end(), std::back_inserter(larger));
        entries.swap(larger);
        return true;
    }
    logfunnel *handle;
    logfunnel_request raw = LOGFUNNEL_REQUEST_INIT;
};
} // namespace LOGFUNNEL_MODE
} // namespace lf::detail
#endif
