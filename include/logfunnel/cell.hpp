// Who owns the parts of an entry on their way in and out.
#ifndef LOGFUNNEL_CELL_HPP
#define LOGFUNNEL_CELL_HPP

#include "storage.hpp"

namespace lf::detail
{
inline namespace LOGFUNNEL_MODE
{

template <class Part>
inline constexpr bool can_hand_over =
    std::is_move_assignable_v<Part> || std::is_nothrow_move_constructible_v<Part>;

template <class Part>
inline constexpr bool hand_over_can_throw =
    std::is_move_assignable_v<Part> && !std::is_nothrow_move_assignable_v<Part>;

template <class Part>
void hand_over(Part &part, Part &target)
{
    static_assert(can_hand_over<Part>, "this needs move assignment or a noexcept move constructor");
    if constexpr (std::is_move_assignable_v<Part>) {
        target = std::move(part);
    } else { // a lambda, say
        std::destroy_at(std::addressof(target));
        ::new (static_cast<void *>(std::addressof(target))) Part(std::move(part));
    }
}

// Whether an argument is moved into the queue, and back if that refuses it.
template <class Part, class Source>
inline constexpr bool is_lent =
    std::is_same_v<Source, Part> && !std::is_same_v<Part, nothing> && can_hand_over<Part>;

// What to make a part from. With `ConvertsNow`, a copy that throws does so before anything is lent.
template <class Part, bool ConvertsNow, class Source>
decltype(auto) lend(Source &&source)
{
    constexpr bool is_own_rvalue = std::is_same_v<Source, Part>;
    if constexpr (is_own_rvalue && !can_hand_over<Part>) {
        static_assert(std::is_copy_constructible_v<Part>,
                      "a value needs move assignment, a noexcept move constructor or a copy");
        return std::as_const(source);
    } else if constexpr (ConvertsNow && !is_own_rvalue && can_hand_over<Part>) {
        return static_cast<Part>(std::forward<Source>(source));
    } else {
        return std::forward<Source>(source);
    }
}

// The owner of a value word while neither the queue nor the caller has what it stands for.
//
// An entry must be whole before the queue takes it, since another thread may pop it at once. So an
// add borrows the parts from its arguments, and gives them back if the queue refuses.
template <class Traits>
class cell : public storage_for<Traits>
{
    using storage = storage_for<Traits>;
    using ranking = typename Traits::ranking;
    using key_part = typename storage::key_part;
    using priority_part = typename storage::priority_part;
    using value_part = or_nothing<typename Traits::value>;

public:
    explicit cell(const box_allocator &boxes, std::uint64_t word = 0) : storage(boxes, word) {}

    // False for lack of memory. Else `raw` is ready to store, but for its id.
    template <class K, class P, class V>
    bool borrow(logfunnel_entry &raw, K &&key, P &&priority, V &&value)
    {
        static_assert(
            std::is_convertible_v<P, typename Traits::priority>,
            "the argument must convert to the queue's priority type; is std::move missing?");
        static_assert(std::is_convertible_v<V, value_part>,
                      "the argument must convert to the queue's value type; is std::move missing?");
        static_assert(Traits::has_values || std::is_same_v<V, nothing>, "this queue has no values");
        refuse_dangling<key_part, K>();
        refuse_dangling<priority_part, P>();
        if constexpr (!ranking::is_boxed) {
            ranking::write(static_cast<const typename Traits::priority &>(priority), raw);
        }
        constexpr bool lends_key = is_lent<key_part, K>;
        constexpr bool lends_any = lends_key || is_lent<priority_part, P>;
        if (!this->make(lend<key_part, false>(std::forward<K>(key)),
                        lend<priority_part, lends_key>(std::forward<P>(priority)),
                        lend<value_part, lends_any>(std::forward<V>(value)))) {
            return false;
        }
        raw.value = this->word();
        if constexpr (ranking::is_boxed) {
            ranking::write(priority_of(raw), raw);
        }
        return true;
    }

    // Ends a borrow of the same arguments.
    template <class K, class P, class V>
    void settle(bool was_accepted, [[maybe_unused]] K &&key, [[maybe_unused]] P &&priority,
                [[maybe_unused]] V &&value)
    {
        if (was_accepted) {
            this->disown();
            return;
        }
        if constexpr (is_lent<key_part, K>) {
            detail::hand_over(storage::key_at(this->word()), key);
        }
        if constexpr (is_lent<priority_part, P>) {
            detail::hand_over(storage::priority_at(this->word()), priority);
        }
        if constexpr (is_lent<value_part, V>) {
            detail::hand_over(this->value(), value);
        }
    }

    // For a queued entry whose boxed priority changes: a new box, with the value of `old`.
    bool succeed(cell &old, logfunnel_entry &raw, typename Traits::priority &priority)
    {
        logfunnel_entry next = raw;
        ranking::write(priority, next);
        if (!this->make(name_of(raw), std::move(priority), std::move(old.value()))) {
            return false;
        }
        next.value = this->word();
        raw = next;
        return true;
    }

    // These two read a boxed part where it lies. `Moves` is for an entry that has left the queue.
    template <bool Moves = false>
    static decltype(auto) name_of(const logfunnel_entry &raw)
    {
        if constexpr (Traits::has_keys) {
            return pass<Moves>(storage::key_at(raw.value));
        } else {
            return std::uint64_t{raw.id};
        }
    }

    template <bool Moves = false>
    static decltype(auto) priority_of(const logfunnel_entry &raw)
    {
        if constexpr (ranking::is_boxed) {
            return pass<Moves>(storage::priority_at(raw.value));
        } else {
            return ranking::read(raw);
        }
    }

    static typename Traits::priority copy_priority(const logfunnel_entry &raw)
    {
        constexpr bool can_copy = !ranking::is_boxed || Traits::edits_a_copy;
        static_assert(can_copy, "this copies the priority; to see it in place, call modify");
        return priority_of<!can_copy>(raw);
    }

    static typename Traits::item to_item(const logfunnel_entry &raw)
    {
        return {name_of(raw), copy_priority(raw)};
    }

    typename Traits::entry to_copy(const logfunnel_entry &raw)
    {
        if constexpr (Traits::has_values) {
            return {name_of(raw), copy_priority(raw), std::as_const(this->value())};
        } else {
            return to_item(raw);
        }
    }

    // The value moves last, so that a copy that throws leaves the entry whole.
    template <bool HasLeft>
    typename Traits::entry to_entry(const logfunnel_entry &raw)
    {
        if constexpr (Traits::has_values) {
            return {name_of<HasLeft>(raw), priority_of<HasLeft>(raw), std::move(this->value())};
        } else {
            return {name_of<HasLeft>(raw), priority_of<HasLeft>(raw)};
        }
    }

    // For an entry that is not in the queue, or whose priority is not edited in a copy.
    template <class Edit = typename Traits::edit>
    Edit to_edit(const logfunnel_entry &raw, bool present)
    {
        if constexpr (ranking::is_boxed) {
            return to_edit<Edit>(raw, present, storage::priority_at(raw.value));
        } else {
            return to_edit<Edit>(raw, present, ranking::read(raw));
        }
    }

    template <class Edit = typename Traits::edit, class Shown>
    Edit to_edit(const logfunnel_entry &raw, bool present, Shown &&priority)
    {
        if constexpr (Traits::has_values) {
            return {name_of(raw), std::forward<Shown>(priority), this->value(), present};
        } else {
            return {name_of(raw), std::forward<Shown>(priority), present};
        }
    }

private:
    template <bool Moves, class Part>
    static std::conditional_t<Moves, Part &&, const Part &> pass(Part &part)
    {
        return static_cast<Part &&>(part);
    }
};

// Owns entries that have left the C queue. It destroys those that an exception leaves in it,
// which only a codec that breaks its rules can throw.
template <class Traits>
class popped_entries
{
public:
    popped_entries(const box_allocator &source, const logfunnel_entry *first, std::size_t count)
        : boxes(source), next(first), end(first + count)
    {
    }
    popped_entries(const popped_entries &) = delete;
    popped_entries &operator=(const popped_entries &) = delete;

    ~popped_entries()
    {
        for (; next != end; ++next) {
            [[maybe_unused]] const cell<Traits> dropped(boxes, next->value);
        }
    }

    template <class Vector>
    void unload_into(Vector &entries)
    {
        while (next != end) {
            const logfunnel_entry &raw = *next++;
            entries.push_back(cell<Traits>(boxes, raw.value).template to_entry<true>(raw));
        }
    }

private:
    box_allocator boxes;
    const logfunnel_entry *next;
    const logfunnel_entry *end;
};

} // namespace LOGFUNNEL_MODE
} // namespace lf::detail

#endif
