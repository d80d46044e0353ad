// Every kind of pop and peek.
#ifndef LOGFUNNEL_REQUEST_HPP
#define LOGFUNNEL_REQUEST_HPP

#include "claims.hpp"

#include <array>
#include <optional>
#include <vector>

namespace lf
{
inline namespace LOGFUNNEL_MODE
{
template <class Priority, class Value>
class queue;
} // namespace LOGFUNNEL_MODE
} // namespace lf

namespace lf::detail
{
inline namespace LOGFUNNEL_MODE
{

// The most that logfunnel_work hands over at once, and so the most that a take does here.
inline constexpr std::size_t largest_batch = 256;

// Which entries to take from a queue, which must outlive it. Each step gives a new request:
// `queue.request().limited(5).wait(1s).take(8)`.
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

    // With the widest slack, to drain all that is within a limit.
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

    one take() const { return take_as<one>(); }

    // Once it has an entry it does not throw. It stops, and the rest stay queued.
    many take(std::size_t room) const
    {
        if constexpr (needs_claim<Priority, Value>) {
            return claim_many(room);
        } else {
            return pop_many(room);
        }
    }

    // A peek gives no value, because another thread may destroy that at any time.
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
        items.outcome = look(seen, room);
        items.reserve(seen.size());
        haul<Priority, void>(seen.data(), seen.size()).unload_into(items);
        return items;
    }

private:
    friend class lf::queue<Priority, Value>;

    // The result is built in place and returned by name, so that the entry moves only once.
    template <class Optional>
    Optional take_as() const
    {
        Optional taken{};
        status outcome = status::ok;
        auto receive = [&](cell<Value> &held, const logfunnel_entry &found) {
            taken.emplace(moved_from<Priority>(held, found));
        };
        if constexpr (needs_claim<Priority, Value>) {
            outcome = claims<Value>(handle, raw, flaw(1)).next(receive);
        } else {
            logfunnel_entry found{};
            std::size_t count = 0;
            outcome = send(&found, 1, count);
            if (outcome == status::ok) {
                cell<Value> held(found.value);
                receive(held, found);
            }
        }
        if constexpr (std::is_same_v<Optional, one>) {
            taken.outcome = outcome;
        }
        return taken;
    }

    // It makes room for each batch before it takes it, so that lack of memory cannot lose entries.
    many pop_many(std::size_t room) const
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

    // A vector that grew would move its entries, and that can throw. So it is sized once.
    many claim_many(std::size_t room) const
    {
        checked(room != 0 ? LOGFUNNEL_OK : LOGFUNNEL_INVALID, flaw(room));
        many entries{};
        claims<Value> source(handle, raw, flaw(room));
        entries.outcome = source.await();
        if (entries.outcome != status::ok) {
            return entries;
        }
        room = likely_count(room);
        entries.reserve(room);
        auto receive = [&](cell<Value> &held, const logfunnel_entry &found) {
            entries.emplace_back(moved_from<Priority>(held, found));
        };
        entries.outcome = source.next(receive);
        trap().run([&] {
            while (!entries.empty() && entries.size() < room &&
                   source.next(receive) == status::ok) {
            }
        });
        return entries;
    }

    // What a take could get now, and a batch more for what arrives meanwhile, but at most `room`.
    std::size_t likely_count(std::size_t room) const
    {
        std::vector<logfunnel_entry> seen;
        if (room > largest_batch) {
            request exact = wait(no_wait);
            exact.raw.flags &= ~unsigned{LOGFUNNEL_TAKE_RELAXED};
            exact.look(seen, room);
        }
        return std::min(room, seen.size() + largest_batch);
    }

    // A peek cannot be resumed, so one that fills its buffer starts again with a larger one.
    status look(std::vector<logfunnel_entry> &seen, std::size_t room) const
    {
        const bool has_limit = (raw.flags & (LOGFUNNEL_TAKE_LIMITED | LOGFUNNEL_TAKE_DUE)) != 0;
        const std::size_t guess = largest_batch + (has_limit ? 0 : logfunnel_size(handle));
        status outcome = status::ok;
        std::size_t count = 0;
        do {
            seen.resize(std::min(room, std::max(4 * count, guess)));
            count = 0;
            outcome = with(LOGFUNNEL_TAKE_LEAVE).send(seen.data(), seen.size(), count);
        } while (count == seen.size() && count < room);
        seen.resize(count);
        return outcome;
    }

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

    // The likely reason, if the request is refused.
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
        return entries.capacity() >= entries.size() + more ||
               trap().run([&] { entries.reserve(2 * entries.size() + more); });
    }

    logfunnel *handle;
    logfunnel_request raw = LOGFUNNEL_REQUEST_INIT;
};

} // namespace LOGFUNNEL_MODE
} // namespace lf::detail

#endif
