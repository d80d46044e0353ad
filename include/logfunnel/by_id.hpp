// The part of lf::queue whose calls differ in form with values and without: those that add an
// entry, or give one by its id.
#ifndef LOGFUNNEL_BY_ID_HPP
#define LOGFUNNEL_BY_ID_HPP

#include "batch.hpp"
#include "changes.hpp"

#include <initializer_list>
#include <optional>

namespace lf::detail
{
inline namespace LOGFUNNEL_MODE
{

using pushed = answer<std::optional<std::uint64_t>>;

// What the two forms share. `Source` is the value's argument, or nothing.
template <class Priority, class Value>
class by_id_base : public changes<Priority, Value>
{
public:
    std::optional<Priority> get(std::uint64_t id) const { return read(logfunnel_get_entry, id); }

    // `entries` is any range of entry that can be written to. A push fills in their ids, and a
    // remove their priorities and values. `results` gets the status of each, even if this throws,
    // or is left empty if there was no memory to begin.
    template <class Range>
    status apply_entries(op call, Range &&entries, std::vector<status> *results = nullptr)
    {
        return batch<Priority, Value>(call, entries, results).apply(this->native_handle(), entries);
    }

protected:
    template <class Call>
    std::optional<Priority> read(Call call, std::uint64_t id) const
    {
        logfunnel_entry raw{};
        const bool present = checked(call(this->native_handle(), id, &raw)) == status::ok;
        return present ? std::optional(key<Priority>::read(raw)) : std::nullopt;
    }

    template <class... Source>
    pushed write(op call, logfunnel_entry raw, timeout limit, Source &&...value)
    {
        cell<Value> held;
        if (!held.borrow(std::forward<Source>(value)...)) {
            return {std::nullopt, checked(LOGFUNNEL_NO_MEMORY)};
        }
        raw.value = held.word();
        const logfunnel_status result = logfunnel_store(
            this->native_handle(), static_cast<logfunnel_op>(call), &raw, limit.nanoseconds());
        held.settle(result == LOGFUNNEL_OK, std::forward<Source>(value)...);
        return {result == LOGFUNNEL_OK ? std::optional(raw.id) : std::nullopt, checked(result)};
    }
};

// With values. An argument that is an rvalue of type Value keeps its value unless the result is ok.
template <class Priority, class Value>
class by_id : public by_id_base<Priority, Value>
{
    using base = by_id_base<Priority, Value>;
    using found = owning_answer<std::optional<entry<Priority, Value>>>;

public:
    using base::update;

    template <class Source = Value>
    pushed push(Priority to, Source &&value)
    {
        return push_wait(to, std::forward<Source>(value), no_wait);
    }

    template <class Source = Value>
    pushed push_wait(Priority to, Source &&value, timeout limit = {})
    {
        return this->write(op::push, raw_entry(0, to), limit, std::forward<Source>(value));
    }

    template <class Source = Value>
    status insert(std::uint64_t id, Priority to, Source &&value)
    {
        return store(op::insert, id, to, std::forward<Source>(value), no_wait);
    }

    template <class Source = Value>
    status put(std::uint64_t id, Priority to, Source &&value)
    {
        return store(op::put, id, to, std::forward<Source>(value), no_wait);
    }

    template <class Source = Value>
    status offer(std::uint64_t id, Priority to, Source &&value)
    {
        return store(op::offer, id, to, std::forward<Source>(value), no_wait);
    }

    template <class Source = Value>
    status update(std::uint64_t id, Priority to, Source &&value)
    {
        return store(op::update, id, to, std::forward<Source>(value), no_wait);
    }

    template <class Source = Value>
    status store(op call, std::uint64_t id, Priority to, Source &&value, timeout limit = {})
    {
        return this->write(call, raw_entry(id, to), limit, std::forward<Source>(value)).outcome;
    }

    // As `modify`. If the id is absent, `fn` sees this priority and value, and may store them.
    template <class Source = Value, class Fn>
    status modify_or_add(std::uint64_t id, Priority to, Source &&value, Fn &&fn)
    {
        return this->modify_any(raw_entry(id, to), fn, std::forward<Source>(value));
    }

    found remove(std::uint64_t id)
    {
        // It is built in place and returned by name, so the value moves only once.
        found result{};
        if constexpr (needs_claim<Priority, Value>) {
            result.outcome = claim<Value>(this->native_handle(), id, [&](auto &held, auto &raw) {
                result.emplace(moved_from<Priority>(held, raw));
                return true;
            });
        } else {
            logfunnel_entry raw{};
            result.outcome = checked(logfunnel_remove_entry(this->native_handle(), id, &raw));
            if (result.outcome == status::ok) {
                cell<Value> held(raw.value);
                result.emplace(moved_from<Priority>(held, raw));
            }
        }
        return result;
    }

    // These copy the value with its entry locked, so that nobody can destroy it meanwhile.
    found get_entry(std::uint64_t id) const { return copy(id); }
    found peek_entry() const { return copy(best{}); }

private:
    template <class Which>
    found copy(Which which) const
    {
        static_assert(std::is_copy_constructible_v<Value>,
                      "this copies the value; to use it in place, call modify");
        found result{};
        auto look = [&](const edit<Priority, Value> &seen) {
            result.emplace(built_by{[&] {
                return entry<Priority, Value>{seen.id, seen.priority, std::as_const(seen.value)};
            }});
            return verdict::keep;
        };
        const status outcome = this->modify_present(which, look);
        result.outcome = result ? status::ok : outcome;
        return result;
    }
};

// Without values.
template <class Priority>
class by_id<Priority, void> : public by_id_base<Priority, void>
{
public:
    pushed push(Priority to) { return push_wait(to, no_wait); }

    pushed push_wait(Priority to, timeout limit = {})
    {
        return this->write(op::push, raw_entry(0, to), limit);
    }

    status insert(std::uint64_t id, Priority to)
    {
        return add(logfunnel_insert, op::insert, id, to);
    }
    status put(std::uint64_t id, Priority to) { return add(logfunnel_put, op::put, id, to); }
    status offer(std::uint64_t id, Priority to) { return add(logfunnel_offer, op::offer, id, to); }

    status store(op call, std::uint64_t id, Priority to, timeout limit = {})
    {
        return this->write(call, raw_entry(id, to), limit).outcome;
    }

    // As `modify`. If the id is absent, `fn` sees this priority, and may store it.
    template <class Fn>
    status modify_or_add(std::uint64_t id, Priority to, Fn &&fn)
    {
        return this->modify_any(raw_entry(id, to), fn);
    }

    std::optional<Priority> remove(std::uint64_t id)
    {
        std::optional<Priority> had;
        if constexpr (needs_claim<Priority, void>) {
            claim<void>(this->native_handle(), id, [&](auto & /*held*/, auto &raw) {
                had.emplace(key<Priority>::read(raw));
                return true;
            });
        } else if (auto gone = this->read(logfunnel_remove_entry, id)) {
            had.emplace(std::move(*gone));
        }
        return had;
    }

    // As `apply_entries`, for any range of item or a braced list of them. It fills nothing in.
    template <class Range = std::initializer_list<item<Priority>>>
    status apply(op call, const Range &items, std::vector<status> *results = nullptr)
    {
        return batch<Priority, void>(call, items, results).apply(this->native_handle());
    }

private:
    // The item call is the shorter way, where one number is the whole priority.
    template <class Call>
    status add(Call for_one, op call, std::uint64_t id, const Priority &to)
    {
        return key<Priority>::is_pair
                   ? store(call, id, to, no_wait)
                   : checked(for_one(this->native_handle(), id, raw_entry(id, to).priority));
    }
};

} // namespace LOGFUNNEL_MODE
} // namespace lf::detail

#endif
