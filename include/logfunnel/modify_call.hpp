// One call of a function for `modify`.
#ifndef LOGFUNNEL_MODIFY_CALL_HPP
#define LOGFUNNEL_MODIFY_CALL_HPP

#include "locked.hpp"

#include <optional>

namespace lf::detail
{
inline namespace LOGFUNNEL_MODE
{

// What the function removes or replaces dies with this object, when no lock is held any more and
// the C queue has stopped comparing it.
template <class Traits>
class modify_call
{
public:
    explicit modify_call(const box_allocator &boxes) : held(boxes), successor(boxes) {}

    template <class Fn>
    logfunnel_verdict of_present(Fn &fn, logfunnel_entry &raw)
    {
        return of_entry(raw, [&] {
            if constexpr (Traits::edits_a_copy) {
                copy.emplace(cell<Traits>::priority_of(raw));
                auto seen = held.to_edit(raw, true, *copy);
                const verdict said = ask(fn, seen);
                return said == verdict::store ? store_boxed(raw, *copy) : said;
            } else {
                return edit_in_place(fn, raw, true);
            }
        });
    }

    // Sets a boxed priority, if `holds` for the present one.
    template <class Condition>
    logfunnel_verdict of_change(Condition &holds, logfunnel_entry &raw,
                                typename Traits::priority &to)
    {
        return of_entry(raw, [&] {
            return holds(cell<Traits>::priority_of(raw)) ? store_boxed(raw, to) : verdict::keep;
        });
    }

    // `parts` are the arguments of an add.
    template <class Fn, class... Parts>
    logfunnel_verdict of_absent(Fn &fn, logfunnel_entry &raw, Parts &&...parts)
    {
        verdict said = verdict::keep;
        caught.run([&] {
            has_borrowed = held.borrow(raw, std::forward<Parts>(parts)...);
            lacks_memory = !has_borrowed;
            said = has_borrowed ? edit_in_place(fn, raw, false) : verdict::keep;
        });
        raw.value = held.word();
        return static_cast<logfunnel_verdict>(said);
    }

    template <class... Parts>
    void settle(logfunnel_status result, Parts &&...parts)
    {
        if (has_borrowed) {
            caught.run([&] { held.settle(result == LOGFUNNEL_OK, std::forward<Parts>(parts)...); });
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
    template <class Decide>
    logfunnel_verdict of_entry(logfunnel_entry &raw, Decide decide)
    {
        const std::uint64_t before = raw.value;
        held.adopt(before);
        verdict said = verdict::keep;
        caught.run([&] { said = decide(); });
        if (said != verdict::remove && !has_successor) {
            raw.value = held.word();
            held.disown();
        }
        // A change to a boxed value lasts whatever the verdict, so one to a word must too.
        only_saves_value = said == verdict::keep && raw.value != before;
        return only_saves_value ? LOGFUNNEL_STORE : static_cast<logfunnel_verdict>(said);
    }

    template <class Fn>
    verdict edit_in_place(Fn &fn, logfunnel_entry &raw, bool present)
    {
        auto seen = held.to_edit(raw, present);
        const verdict said = ask(fn, seen);
        if (said == verdict::store) {
            Traits::ranking::write(seen.priority, raw);
        }
        return said;
    }

    verdict store_boxed(logfunnel_entry &raw, typename Traits::priority &to)
    {
        has_successor = successor.succeed(held, raw, to);
        successor.disown(); // a store to an entry that is present cannot fail
        lacks_memory = !has_successor;
        return has_successor ? verdict::store : verdict::keep;
    }

    template <class Fn>
    static verdict ask(Fn &fn, typename Traits::edit &seen)
    {
        using result = decltype(fn(seen));
        static_assert(std::is_void_v<result> || std::is_same_v<std::decay_t<result>, verdict>,
                      "a function for modify returns an lf::verdict, or nothing to store");
        if constexpr (std::is_void_v<result>) {
            fn(seen);
            return verdict::store;
        } else {
            return fn(seen);
        }
    }

    cell<Traits> held;
    cell<Traits> successor;
    std::optional<std::conditional_t<Traits::edits_a_copy, typename Traits::priority, nothing>>
        copy;
    trap caught;
    bool has_borrowed = false;
    bool has_successor = false;
    bool lacks_memory = false;
    bool only_saves_value = false;
};

} // namespace LOGFUNNEL_MODE
} // namespace lf::detail

#endif
