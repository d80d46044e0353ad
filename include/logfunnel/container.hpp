// The part of a queue that generic code expects of a container: its types, and calls on many
// entries in turn.
#ifndef LOGFUNNEL_CONTAINER_HPP
#define LOGFUNNEL_CONTAINER_HPP

#include "takes.hpp"

namespace lf::detail
{
inline namespace LOGFUNNEL_MODE
{

// With braces for an aggregate, which has no constructor to call.
template <class Object, class... Arguments>
Object construct(Arguments &&...arguments)
{
    if constexpr (std::is_constructible_v<Object, Arguments...>) {
        return Object(std::forward<Arguments>(arguments)...);
    } else {
        return Object{std::forward<Arguments>(arguments)...};
    }
}

// A member of a range's element, as an rvalue if the element is one.
template <class Element, class Member>
using forwarded = std::conditional_t<std::is_lvalue_reference_v<Element>, Member &, Member &&>;

// Calls `add` with the `Count` members of a pair, a tuple or a struct.
template <int Count, class Element, class Add>
auto spread(Element &&element, Add add)
{
    if constexpr (Count == 1) {
        return add(std::forward<Element>(element));
    } else if constexpr (Count == 2) {
        auto &&[a, b] = element;
        return add(static_cast<forwarded<Element, decltype(a)>>(a),
                   static_cast<forwarded<Element, decltype(b)>>(b));
    } else {
        auto &&[a, b, c] = element;
        return add(static_cast<forwarded<Element, decltype(a)>>(a),
                   static_cast<forwarded<Element, decltype(b)>>(b),
                   static_cast<forwarded<Element, decltype(c)>>(c));
    }
}

template <class Traits>
class queue_container : public queue_takes<Traits>
{
public:
    using item = typename Traits::item;   // id or key, priority
    using entry = typename Traits::entry; // the same and value; without values, an item
    using edit = typename Traits::edit;   // the same and present
    using slack = typename Traits::slack;
    using pushed = detail::pushed; // an optional id, and an outcome

    using value_type = entry;
    using size_type = std::size_t;
    using priority_type = typename Traits::priority;
    using mapped_type = typename Traits::value;

    // Pushes each priority, or each pair of a priority and a value, until one is refused. It gives
    // the number that it added.
    template <class Iterator, class End>
    size_type push_range(Iterator first, End last)
    {
        return add_each<1>(first, last, [this](auto &&...parts) {
            return this->push(std::forward<decltype(parts)>(parts)...).outcome;
        });
    }

    template <
        class Range = std::initializer_list<std::conditional_t<
            Traits::has_values, std::pair<priority_type, or_nothing<mapped_type>>, priority_type>>>
    size_type push_range(Range &&range)
    {
        return push_range(std::begin(range), std::end(range));
    }

    // The same for entries, or tuples like them. It passes over an id or a key that is there.
    template <class Iterator, class End>
    size_type insert_range(Iterator first, End last)
    {
        return add_each<2>(first, last, [this](auto &&...parts) {
            return this->insert(std::forward<decltype(parts)>(parts)...);
        });
    }

    template <class Range = std::initializer_list<entry>>
    size_type insert_range(Range &&range)
    {
        return insert_range(std::begin(range), std::end(range));
    }

    // `fn(item)` returns nothing, or false to stop. An exception from it reaches the caller.
    template <class Fn>
    void for_each(Fn &&fn) const
    {
        visit_raw([&](const logfunnel_entry &raw) {
            std::optional<item> each;
            auto copy = [&](auto && /*held*/, auto &now) {
                each.emplace(copied_item<Traits>(now));
            };
            if constexpr (Traits::has_boxed_items) {
                inspect<Traits>(this->reference(), raw.id, copy);
            } else {
                copy(nothing(), raw);
            }
            return !each || detail::wants_more(fn, std::as_const(*each));
        });
    }

    // As `for_each`, with a copy of each entry that is still there when its turn comes.
    template <class Fn>
    void for_each_entry(Fn &&fn) const
    {
        if constexpr (Traits::has_values) {
            visit_raw([&](const logfunnel_entry &raw) {
                auto copy = this->copy_entry(raw.id);
                return !copy || detail::wants_more(fn, *copy);
            });
        } else {
            for_each(fn);
        }
    }

    // Removes each entry for which `fn` is true, and gives their number. `fn` sees the members of
    // an entry in place, with that entry locked.
    template <class Fn>
    size_type erase_if(Fn &&fn)
    {
        const auto alive = this->reference().keep_alive();
        size_type count = 0;
        auto is_unwanted = [&](cell<Traits> &held, const logfunnel_entry &raw) {
            if constexpr (std::is_invocable_v<Fn &, const typename Traits::view &>) {
                const auto seen = held.template to_edit<typename Traits::view>(raw, true);
                return static_cast<bool>(fn(seen));
            } else if constexpr (std::conjunction_v<std::is_copy_constructible<entry>,
                                                    std::is_invocable<Fn &, entry>>) {
                return static_cast<bool>(fn(held.to_copy(raw)));
            } else {
                static_assert(std::is_void_v<Fn>, "a function for erase_if takes a const auto &");
                return false;
            }
        };
        visit_raw([&](const logfunnel_entry &raw) {
            count += claim<Traits>(this->reference(), raw.id, is_unwanted) == status::ok ? 1U : 0U;
            return true;
        });
        return count;
    }

private:
    // `Count` is the number of an add's arguments, but for the value.
    template <int Count, class Iterator, class End, class Add>
    size_type add_each(Iterator first, End last, Add add)
    {
        const auto alive = this->reference().keep_alive();
        size_type count = 0;
        for (; first != last; ++first) {
            const status outcome = detail::spread<Count + Traits::has_values>(*first, add);
            if (outcome != status::ok && outcome != status::exists) {
                break;
            }
            count += outcome == status::ok ? 1U : 0U;
        }
        return count;
    }

    template <class Visit>
    void visit_raw(Visit visit) const
    {
        trap caught;
        auto step = [&](logfunnel_entry raw) {
            bool goes_on = false;
            caught.run([&] { goes_on = visit(raw); });
            return goes_on;
        };
        checked(logfunnel_for_each_entry(this->native_handle(), relay<decltype(step)>, &step));
        caught.rethrow();
    }
};

} // namespace LOGFUNNEL_MODE
} // namespace lf::detail

#endif
