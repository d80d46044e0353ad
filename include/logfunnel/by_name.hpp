// The part of a queue that gives an entry by its id or its key, and the write behind every add.
#ifndef LOGFUNNEL_BY_NAME_HPP
#define LOGFUNNEL_BY_NAME_HPP

#include "batch.hpp"
#include "changes.hpp"

#include <initializer_list>
#include <optional>

namespace lf::detail
{
inline namespace LOGFUNNEL_MODE
{

template <class Traits, class Name = typename Traits::lookup,
          class Priority = typename Traits::priority, class Entry = typename Traits::entry>
class by_name : public changes<Traits>
{
    using found = owning_answer<std::optional<Entry>>;

public:
    [[nodiscard]] bool contains(Name name) const
    {
        logfunnel_entry raw{};
        return checked(get_words(this->native_handle(), Traits::names::locate(name), raw)) ==
               status::ok;
    }

    std::optional<Priority> get(Name name) const
    {
        const auto which = Traits::names::locate(name);
        std::optional<Priority> now;
        if constexpr (Traits::ranking::is_boxed) {
            inspect<Traits>(this->reference(), which,
                            [&](auto &held, auto &raw) { now.emplace(held.copy_priority(raw)); });
        } else if (logfunnel_entry raw{};
                   checked(get_words(this->native_handle(), which, raw)) == status::ok) {
            now.emplace(Traits::ranking::read(raw));
        }
        return now;
    }

    // Without values it gives only the priority.
    std::conditional_t<Traits::has_values, found, std::optional<Priority>> remove(Name name)
    {
        constexpr bool claims = Traits::needs_claim();
        // It is built in place and returned by name, so the value moves only once.
        decltype(remove(name)) result{};
        [[maybe_unused]] const status outcome = extract<Traits, claims>(
            this->reference(), Traits::names::locate(name), [&](auto &held, auto &raw) {
                if constexpr (Traits::has_values) {
                    result.emplace(moved_from(held, raw));
                } else {
                    result.emplace(held.template priority_of<!claims>(raw));
                }
            });
        if constexpr (Traits::has_values) {
            result.outcome = outcome;
        }
        return result;
    }

    // These copy the entry while it is locked, so that nobody can destroy it meanwhile.
    found get_entry(Name name) const { return copy_entry(Traits::names::locate(name)); }
    found peek_entry() const { return copy_entry(best{}); }

    // `entries` is any range of entry that can be written to. A push fills in their ids, and a
    // remove their priorities and values. `results` gets the status of each, even if this throws,
    // or is left empty if there was no memory to begin.
    template <class Range>
    status apply_entries(op call, Range &&entries, std::vector<status> *results = nullptr)
    {
        return batch<Traits>(this->reference(), call, entries, results).apply(entries);
    }

    // As `apply_entries`, for any range of item or a braced list of them. It fills nothing in.
    template <class Range = std::initializer_list<typename Traits::item>>
    status apply(op call, const Range &items, std::vector<status> *results = nullptr)
    {
        static_assert(!Traits::has_values, "a queue with values needs apply_entries");
        if constexpr (Traits::has_boxed_items) {
            if (results != nullptr) {
                results->clear();
            }
            return apply_entries(call, std::vector<Entry>(std::begin(items), std::end(items)),
                                 results);
        } else {
            return batch<Traits>(this->reference(), call, items, results).apply();
        }
    }

protected:
    // An argument that is an rvalue of the part's own type keeps its contents unless the result is
    // ok.
    template <class N, class P, class V>
    pushed write(op call, timeout limit, N &&name, P &&priority, V &&value)
    {
        static_assert(std::is_convertible_v<N, Name>,
                      "the first argument must convert to an id, or to the queue's key");
        cell<Traits> held(this->reference().boxes);
        logfunnel_entry raw{};
        if constexpr (!Traits::has_keys) {
            raw.id = static_cast<std::uint64_t>(name);
        }
        if (!held.borrow(raw, std::forward<N>(name), std::forward<P>(priority),
                         std::forward<V>(value))) {
            return {std::nullopt, checked(LOGFUNNEL_NO_MEMORY)};
        }
        const logfunnel_status result = logfunnel_store(
            this->native_handle(), static_cast<logfunnel_op>(call), &raw, limit.nanoseconds());
        held.settle(result == LOGFUNNEL_OK, std::forward<N>(name), std::forward<P>(priority),
                    std::forward<V>(value));
        return {result == LOGFUNNEL_OK ? std::optional(raw.id) : std::nullopt, checked(result)};
    }

    template <class Which>
    found copy_entry(Which which) const
    {
        static_assert(std::is_copy_constructible_v<or_nothing<typename Traits::value>>,
                      "this copies the value; to use it in place, call modify");
        found result{};
        result.outcome = inspect<Traits>(this->reference(), which, [&](auto &held, auto &raw) {
            result.emplace(built_by{[&] { return held.to_copy(raw); }});
        });
        return result;
    }
};

} // namespace LOGFUNNEL_MODE
} // namespace lf::detail

#endif
