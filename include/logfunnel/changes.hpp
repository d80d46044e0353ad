// The part of lf::queue that changes an entry where it lies.
#ifndef LOGFUNNEL_CHANGES_HPP
#define LOGFUNNEL_CHANGES_HPP

#include "lifetime.hpp"
#include "locked.hpp"

namespace lf::detail
{
inline namespace LOGFUNNEL_MODE
{

// One call of a function for `modify`. A value that it removes dies with this object, when no lock
// is held any more.
template <class Priority, class Value>
class hearing
{
public:
    template <class Fn>
    logfunnel_verdict of_present(Fn &fn, logfunnel_entry &raw)
    {
        held = cell<Value>(raw.value);
        const std::uint64_t before = raw.value;
        const logfunnel_verdict said = ask(fn, raw, true);
        if (said != LOGFUNNEL_DELETE) {
            held.disown();
        }
        // A change to a boxed value lasts whatever the verdict, so one to a word must too.
        only_saves_value = said == LOGFUNNEL_KEEP && raw.value != before;
        return only_saves_value ? LOGFUNNEL_STORE : said;
    }

    template <class Fn, class... Source>
    logfunnel_verdict of_absent(Fn &fn, logfunnel_entry &raw, Source &&...value)
    {
        caught.run([&] { has_borrowed = held.borrow(std::forward<Source>(value)...); });
        lacks_memory = !has_borrowed;
        return has_borrowed ? ask(fn, raw, false) : LOGFUNNEL_KEEP;
    }

    template <class... Source>
    void settle(logfunnel_status result, Source &&...value)
    {
        if (has_borrowed) {
            caught.run(
                [&] { held.settle(result == LOGFUNNEL_OK, std::forward<Source>(value)...); });
        }
    }

    status end(logfunnel_status result) const
    {
        caught.rethrow();
        if (lacks_memory) {
            return checked(LOGFUNNEL_NO_MEMORY);
        }
        return only_saves_value ? status::unchanged : checked(result);
    }

private:
    template <class Fn>
    logfunnel_verdict ask(Fn &fn, logfunnel_entry &raw, bool present)
    {
        verdict said = verdict::store;
        const bool has_returned = caught.run([&] {
            auto seen = held.template to_edit<Priority>(raw, present);
            using result = decltype(fn(seen));
            static_assert(std::is_void_v<result> || std::is_same_v<std::decay_t<result>, verdict>,
                          "a function for modify returns an lf::verdict, or nothing to store");
            if constexpr (std::is_void_v<result>) {
                fn(seen);
            } else {
                said = fn(seen);
            }
            if (said == verdict::store) {
                key<Priority>::write(seen.priority, raw);
            }
        });
        raw.value = held.word();
        return has_returned ? static_cast<logfunnel_verdict>(said) : LOGFUNNEL_KEEP;
    }

    cell<Value> held;
    trap caught;
    bool has_borrowed = false;
    bool lacks_memory = false;
    bool only_saves_value = false;
};

template <class Priority, class Value>
class changes : public lifetime<Priority, Value>
{
public:
    // These four leave the value alone.
    status update(std::uint64_t id, Priority to)
    {
        return set_if(logfunnel_update, id, to, [](numbers, numbers) { return true; });
    }

    status increase(std::uint64_t id, Priority to)
    {
        return set_if(logfunnel_increase, id, to,
                      [](numbers now, numbers next) { return next > now; });
    }

    status decrease(std::uint64_t id, Priority to)
    {
        return set_if(logfunnel_decrease, id, to,
                      [](numbers now, numbers next) { return next < now; });
    }

    status compare_update(std::uint64_t id, Priority &expected, Priority to)
    {
        logfunnel_entry found = raw_entry(id, expected);
        auto for_one = [&](logfunnel *handle, std::uint64_t /*id*/, std::uint64_t next) {
            return logfunnel_compare_update(handle, id, &found.priority, next);
        };
        const status result = set_if(for_one, id, to, [&](numbers now, numbers) {
            const numbers wanted{std::exchange(found.priority, now.first),
                                 std::exchange(found.second, now.second)};
            return now == wanted;
        });
        if (result == status::unchanged) {
            expected = key<Priority>::read(found);
        }
        return result;
    }

    // Calls `fn(edit &)` with the entry locked, if there is one. It returns a verdict, or nothing
    // to store. An exception from it counts as `keep`, and reaches the caller.
    template <class Fn>
    status modify(std::uint64_t id, Fn &&fn)
    {
        return modify_present(id, fn);
    }

    template <class Fn>
    status modify_best(Fn &&fn)
    {
        return modify_present(best{}, fn);
    }

protected:
    // `which` is an id, or `best`.
    template <class Which, class Fn>
    status modify_present(Which which, Fn &fn) const
    {
        hearing<Priority, Value> call;
        return call.end(
            under_lock(this->native_handle(), which, [&](logfunnel_entry *raw, bool present) {
                return present ? call.of_present(fn, *raw) : LOGFUNNEL_KEEP;
            }));
    }

    template <class Fn, class... Source>
    status modify_any(const logfunnel_entry &if_absent, Fn &fn, Source &&...value)
    {
        hearing<Priority, Value> call;
        const logfunnel_status result = under_lock(
            this->native_handle(), if_absent.id, [&](logfunnel_entry *raw, bool present) {
                return present
                           ? call.of_present(fn, *raw)
                           : call.of_absent(fn, *raw = if_absent, std::forward<Source>(value)...);
            });
        call.settle(result, std::forward<Source>(value)...);
        return call.end(result);
    }

private:
    using numbers = std::pair<std::uint64_t, std::uint64_t>;

    // The item call `for_one` knows one number only, so a pair is set where `holds` for it.
    template <class Call, class Condition>
    status set_if([[maybe_unused]] Call for_one, std::uint64_t id, const Priority &to,
                  [[maybe_unused]] Condition holds)
    {
        const logfunnel_entry next = raw_entry(id, to);
        if constexpr (key<Priority>::is_pair) {
            return checked(
                under_lock(this->native_handle(), id, [&](logfunnel_entry *raw, bool present) {
                    if (!present ||
                        !holds({raw->priority, raw->second}, {next.priority, next.second})) {
                        return LOGFUNNEL_KEEP;
                    }
                    *raw = {id, next.priority, next.second, raw->value};
                    return LOGFUNNEL_STORE;
                }));
        } else {
            return checked(for_one(this->native_handle(), id, next.priority));
        }
    }
};

} // namespace LOGFUNNEL_MODE
} // namespace lf::detail

#endif
