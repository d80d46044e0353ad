// Carries out a request: every kind of pop and peek.
#ifndef LOGFUNNEL_TAKER_HPP
#define LOGFUNNEL_TAKER_HPP

#include "claims.hpp"

#include <array>
#include <optional>
#include <vector>

namespace lf::detail
{
inline namespace LOGFUNNEL_MODE
{

// The most that logfunnel_work hands over at once, and so the most that a take does here.
inline constexpr std::size_t largest_batch = 256;

template <class Traits>
class taker
{
    using item = typename Traits::item;
    using entry = typename Traits::entry;

public:
    using one = answer_for<std::optional<entry>, typename Traits::value>;
    using many = answer_for<std::vector<entry>, typename Traits::value>;

    taker(const queue_ref &source, const logfunnel_request &wanted) : queue(source), raw(wanted) {}

    // The result is built in place and returned by name, so that the entry moves only once.
    template <class Optional = one>
    Optional take() const
    {
        Optional taken{};
        status outcome = status::ok;
        auto receive = [&](cell<Traits> &held, const logfunnel_entry &found) {
            taken.emplace(moved_from(held, found));
        };
        if constexpr (Traits::needs_claim()) {
            outcome = claims<Traits>(queue, raw, flaw(1)).next(receive);
        } else {
            logfunnel_entry found{};
            std::size_t count = 0;
            outcome = send(&found, 1, count);
            if (outcome == status::ok) {
                cell<Traits> held(queue.boxes, found.value);
                receive(held, found);
            }
        }
        if constexpr (!std::is_same_v<Optional, std::optional<entry>>) {
            taken.outcome = outcome;
        }
        return taken;
    }

    many take(std::size_t room) const
    {
        const auto alive = queue.keep_alive(Traits::needs_claim() || room > largest_batch);
        if constexpr (Traits::needs_claim()) {
            return claim_many(room);
        } else {
            return pop_many(room);
        }
    }

    answer<std::optional<item>> peek() const
    {
        answer<std::optional<item>> seen{};
        if constexpr (Traits::has_boxed_items) {
            auto copy = [&](auto & /*held*/, auto &found) {
                seen.emplace(copied_item<Traits>(found));
            };
            seen.outcome = claims<Traits>(queue, leaving().raw, flaw(1)).next(copy);
        } else {
            logfunnel_entry found{};
            std::size_t count = 0;
            seen.outcome = leaving().send(&found, 1, count);
            if (count != 0) {
                seen.emplace(copied_item<Traits>(found));
            }
        }
        return seen;
    }

    answer<std::vector<item>> peek(std::size_t room) const
    {
        answer<std::vector<item>> items{};
        std::vector<logfunnel_entry> seen;
        do {
            items.outcome = look(seen, room);
            items.reserve(seen.size());
            for (const logfunnel_entry &each : seen) {
                copy_if_unchanged(each, items);
            }
        } while (items.empty() && !seen.empty());
        return items;
    }

private:
    void copy_if_unchanged(const logfunnel_entry &seen, std::vector<item> &items) const
    {
        if constexpr (Traits::has_boxed_items) {
            inspect<Traits>(queue, seen.id, [&](auto & /*held*/, auto &found) {
                if (is_unchanged(found, seen)) {
                    items.emplace_back(copied_item<Traits>(found));
                }
            });
        } else {
            items.push_back(cell<Traits>::to_item(seen));
        }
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
            popped_entries<Traits>(queue.boxes, taken.data(), count).unload_into(entries);
            wanted = count < wanted ? 0 : std::min(room - entries.size(), taken.size());
            count = 0;
            if (wanted != 0 && make_room(entries, wanted)) {
                at_once().send(taken.data(), wanted, count);
            }
        }
        return entries;
    }

    // A vector that grew would move its entries, and that can throw. So it is sized once.
    many claim_many(std::size_t room) const
    {
        checked(room != 0 ? LOGFUNNEL_OK : LOGFUNNEL_INVALID, flaw(room));
        many entries{};
        claims<Traits> source(queue, raw, flaw(room));
        entries.outcome = source.await();
        if (entries.outcome != status::ok) {
            return entries;
        }
        room = likely_count(room);
        entries.reserve(room);
        auto receive = [&](cell<Traits> &held, const logfunnel_entry &found) {
            entries.emplace_back(moved_from(held, found));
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
            taker exact = at_once();
            exact.raw.flags &= ~unsigned{LOGFUNNEL_TAKE_RELAXED};
            exact.look(seen, room);
        }
        return std::min(room, seen.size() + largest_batch);
    }

    // A peek cannot be resumed, so one that fills its buffer starts again with a larger one.
    status look(std::vector<logfunnel_entry> &seen, std::size_t room) const
    {
        const bool has_limit = (raw.flags & (LOGFUNNEL_TAKE_LIMITED | LOGFUNNEL_TAKE_DUE)) != 0;
        const std::size_t guess = largest_batch + (has_limit ? 0 : logfunnel_size(queue.handle));
        status outcome = status::ok;
        std::size_t count = 0;
        do {
            seen.resize(std::min(room, std::max(4 * count, guess)));
            count = 0;
            outcome = leaving().send(seen.data(), seen.size(), count);
        } while (count == seen.size() && count < room);
        seen.resize(count);
        return outcome;
    }

    status send(logfunnel_entry *entries, std::size_t room, std::size_t &count) const
    {
        return checked(logfunnel_take(queue.handle, &raw, entries, room, &count), flaw(room));
    }

    // The likely reason, if the request is refused.
    const char *flaw(std::size_t room) const
    {
        if (queue.handle == nullptr || room == 0) {
            return "logfunnel: no queue, or no room to take anything";
        }
        if ((raw.flags & LOGFUNNEL_TAKE_WORST) != 0) {
            return "logfunnel: worst() needs LOGFUNNEL_WITH_BOTH_ENDS, and goes with neither due() "
                   "nor relaxed()";
        }
        return "logfunnel: deadlines need a queue made with lf::order::min_first; due() does not "
               "go with limited(), nor relaxed() with a peek";
    }

    static bool make_room(many &entries, std::size_t more)
    {
        return entries.capacity() >= entries.size() + more ||
               trap().run([&] { entries.reserve(2 * entries.size() + more); });
    }

    taker at_once() const
    {
        taker next = *this;
        next.raw.timeout_ns = 0;
        return next;
    }

    taker leaving() const
    {
        taker next = *this;
        next.raw.flags |= LOGFUNNEL_TAKE_LEAVE;
        return next;
    }

    queue_ref queue;
    logfunnel_request raw;
};

} // namespace LOGFUNNEL_MODE
} // namespace lf::detail

#endif
