// Many writes in one call.
#ifndef LOGFUNNEL_BATCH_HPP
#define LOGFUNNEL_BATCH_HPP

#include "locked.hpp"

#include <iterator>
#include <optional>
#include <vector>

namespace lf::detail
{
inline namespace LOGFUNNEL_MODE
{

// It gets all its memory before the queue changes, so that every part finds its owner afterwards.
template <class Traits>
class batch
{
    using entry = typename Traits::entry;
    using ranking = typename Traits::ranking;
    using value_part = or_nothing<typename Traits::value>;

public:
    template <class Range>
    batch(const queue_ref &target, op kind, const Range &entries, std::vector<status> *statuses)
        : queue(target), call(kind), results(statuses)
    {
        if (results != nullptr) {
            results->clear();
        }
        std::transform(std::begin(entries), std::end(entries), std::back_inserter(raw),
                       [this](const entry &each) {
                           logfunnel_entry encoded{};
                           caught.run(
                               [&] { encoded = Traits::encode(id_of(each), each.priority); });
                           return encoded;
                       });
        if (results != nullptr) {
            results->assign(raw.size(), status::no_memory);
        }
        caught.rethrow();
    }

    // For entries that lie wholly in their words, and want nothing back.
    status apply()
    {
        outcomes.resize(results != nullptr ? raw.size() : 0);
        return checked(send());
    }

    // `entries` is the range that it was made from.
    template <class Range>
    status apply(Range &entries)
    {
        if constexpr (claims_removals || Traits::has_keys) {
            if (call == op::remove && queue.handle != nullptr) {
                return remove_each(entries);
            }
        }
        outcomes.resize(raw.size(), LOGFUNNEL_NO_MEMORY);
        const logfunnel_status result = borrow(entries) ? send() : LOGFUNNEL_NO_MEMORY;
        // Every word is with its owner before anything can throw.
        for (std::size_t i = 0; i < cells.size(); i++) {
            if (call == op::remove && outcomes[i] == LOGFUNNEL_OK) {
                cells[i].adopt(raw[i].value);
            } else if (outcomes[i] == LOGFUNNEL_OK) {
                cells[i].disown();
            }
        }
        auto each = std::begin(entries);
        for (std::size_t i = 0; i < cells.size(); i++, ++each) {
            caught.run([&] { report(i, *each); });
        }
        caught.rethrow();
        return checked(result);
    }

private:
    static constexpr bool claims_removals =
        has_exceptions && (Traits::decoding_can_throw() || hand_over_can_throw<value_part> ||
                           (ranking::is_boxed && hand_over_can_throw<typename Traits::priority>));

    static std::uint64_t id_of([[maybe_unused]] const entry &each)
    {
        if constexpr (Traits::has_keys) {
            return 0;
        } else {
            return each.id;
        }
    }

    // Calls `step` with the parts of `each`, as the arguments of an add.
    template <class Step>
    static auto with_parts(entry &each, Step step)
    {
        auto with_key = [&](auto &&key) {
            if constexpr (Traits::has_values) {
                return step(std::forward<decltype(key)>(key), std::move(each.priority),
                            std::move(each.value));
            } else {
                return step(std::forward<decltype(key)>(key), std::move(each.priority), nothing());
            }
        };
        if constexpr (Traits::has_keys) {
            return with_key(std::move(each.key));
        } else {
            return with_key(nothing());
        }
    }

    // An entry whose move throws stays in the queue, and its status stays no_memory.
    template <class Range>
    status remove_each(Range &entries)
    {
        const auto alive = queue.keep_alive();
        auto each = std::begin(entries);
        for (std::size_t i = 0; i < raw.size(); i++, ++each) {
            caught.run([&] {
                const status outcome = remove_into(*each);
                if (results != nullptr) {
                    (*results)[i] = outcome;
                }
            });
        }
        caught.rethrow();
        return status::ok;
    }

    status remove_into(entry &target)
    {
        // The target's old value may call the queue as it dies, so that waits for the unlock.
        [[maybe_unused]] std::optional<value_part> old;
        const auto which = Traits::names::locate(Traits::name_of(target));
        return extract<Traits, claims_removals>(
            queue, which, [&]([[maybe_unused]] auto &held, auto &found) {
                fill_priority<!claims_removals>(target, found);
                if constexpr (Traits::has_values) {
                    old.emplace(std::move(target.value));
                    detail::hand_over(held.value(), target.value);
                }
            });
    }

    template <bool HasLeft>
    static void fill_priority(entry &target, const logfunnel_entry &found)
    {
        typename Traits::priority had = cell<Traits>::template priority_of<HasLeft>(found);
        detail::hand_over(had, target.priority);
    }

    template <class Range>
    bool borrow(Range &entries)
    {
        cells.reserve(raw.size());
        return std::all_of(std::begin(entries), std::end(entries),
                           [this](entry &each) { return this->borrow_next(each); });
    }

    bool borrow_next(entry &each)
    {
        cell<Traits> held(queue.boxes);
        bool is_ready = call == op::remove || !Traits::uses_value_word;
        if (!is_ready) {
            caught.run([&] {
                is_ready = with_parts(each, [&](auto &&...parts) {
                    return held.borrow(raw[cells.size()], std::forward<decltype(parts)>(parts)...);
                });
            });
        }
        if (is_ready) {
            cells.push_back(std::move(held));
        }
        return is_ready;
    }

    logfunnel_status send()
    {
        // It stays so if the call as a whole is refused.
        std::fill(outcomes.begin(), outcomes.end(), LOGFUNNEL_INVALID);
        const logfunnel_status result =
            logfunnel_apply_entries(queue.handle, static_cast<logfunnel_op>(call), raw.data(),
                                    raw.size(), outcomes.empty() ? nullptr : outcomes.data());
        if (results != nullptr) {
            std::transform(outcomes.begin(), outcomes.end(), results->begin(),
                           [](logfunnel_status each) { return static_cast<status>(each); });
        }
        return result;
    }

    void report(std::size_t i, entry &target)
    {
        const bool is_done = outcomes[i] == LOGFUNNEL_OK;
        if (call == op::remove) {
            if (is_done) {
                fill_priority<true>(target, raw[i]);
                if constexpr (Traits::has_values) {
                    detail::hand_over(cells[i].value(), target.value);
                }
            }
        } else if (!is_done) {
            with_parts(target, [&](auto &&...parts) {
                cells[i].settle(false, std::forward<decltype(parts)>(parts)...);
            });
        } else if constexpr (!Traits::has_keys) {
            target.id = raw[i].id;
        }
    }

    queue_ref queue;
    op call;
    std::vector<status> *results;
    std::vector<logfunnel_entry> raw;
    std::vector<logfunnel_status> outcomes;
    std::vector<cell<Traits>> cells;
    trap caught;
};

} // namespace LOGFUNNEL_MODE
} // namespace lf::detail

#endif
