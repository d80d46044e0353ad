// All that follows from a queue's template arguments. The other parts take it as their `Traits`.
#ifndef LOGFUNNEL_TRAITS_HPP
#define LOGFUNNEL_TRAITS_HPP

#include "keys.hpp"
#include "ranking.hpp"

namespace lf::detail
{
inline namespace LOGFUNNEL_MODE
{

template <class Part>
inline constexpr bool is_storable = std::is_object_v<Part>
    &&std::is_same_v<Part, std::remove_cv_t<Part>> &&std::is_move_constructible_v<Part>;

// `Key` is void for a queue by id. `Value` may be incomplete until a constructor is used, so what
// depends on its nature is a function.
template <class Key, class Priority, class Value, class Compare>
struct queue_traits {
    using key = Key;
    using priority = Priority;
    using value = Value;
    using compare = Compare;
    using names = naming<Key>;
    using lookup = typename names::lookup;
    using ranking = ranking_of<Priority, Compare>;
    using limit = typename ranking::bound::limit;
    using slack = typename ranking::bound::slack;

    static constexpr bool has_keys = !std::is_void_v<Key>;
    static constexpr bool has_values = !std::is_void_v<Value>;

    // Whether an item lies partly in a box, so that only its owner or a lock's holder may read it.
    static constexpr bool has_boxed_items = has_keys || ranking::is_boxed;
    static constexpr bool uses_value_word = has_values || has_boxed_items;

    using item = std::conditional_t<has_keys, keyed_item<Key, Priority>, detail::item<Priority>>;
    using entry =
        std::conditional_t<!has_values, item,
                           std::conditional_t<has_keys, keyed_item_with_value<Key, Priority, Value>,
                                              item_with_value<Priority, Value>>>;

    template <class PriorityMember, class SeenValue>
    using edit_with = std::conditional_t<has_keys, keyed_edit<Key, PriorityMember, SeenValue>,
                                         detail::edit<PriorityMember, SeenValue>>;

    // The queue goes on comparing a boxed priority during an edit, so only a copy may be changed.
    static constexpr bool edits_a_copy = std::conjunction_v<std::bool_constant<ranking::is_boxed>,
                                                            std::is_copy_constructible<Priority>>;
    using seen_priority = std::conditional_t<ranking::is_boxed, const Priority &, Priority>;
    using edit = edit_with<std::conditional_t<edits_a_copy, Priority &, seen_priority>, Value>;
    using view = edit_with<seen_priority, std::conditional_t<has_values, const Value, void>>;

    // A codec may need memory to make a priority that owns something.
    static constexpr bool decoding_can_throw()
    {
        return !ranking::is_boxed && !std::is_trivially_destructible_v<Priority>;
    }

    // Whether building an entry for the caller can throw. Such an entry is claimed, not popped: one
    // that has left cannot be put back, since the queue may be closed or full by then.
    static constexpr bool needs_claim()
    {
        return has_exceptions &&
               (decoding_can_throw() || !std::is_nothrow_move_constructible_v<entry>);
    }

    // If not, the compiler has been told one reason.
    static constexpr bool is_usable()
    {
        constexpr bool keeps_value = is_storable<or_nothing<Value>>;
        constexpr bool keeps_priority = !ranking::is_boxed || is_storable<Priority>;
        static_assert(keeps_value,
                      "a value is of a movable type, and neither const nor a reference");
        static_assert(keeps_priority,
                      "a priority is of a movable type, and neither const nor a reference");
        if constexpr (keeps_value && keeps_priority) {
            constexpr bool can_leave = !ranking::is_boxed || edits_a_copy || !needs_claim();
            static_assert(can_leave, "a priority that cannot be copied needs noexcept moves, of "
                                     "itself and of the value");
            return can_leave && names::is_usable() && ranking::is_ordered();
        } else {
            return false;
        }
    }

    static logfunnel_entry encode(std::uint64_t id, const Priority &rank)
    {
        logfunnel_entry raw{id, 0, 0, 0};
        ranking::write(rank, raw);
        return raw;
    }

    static lookup name_of(const entry &named)
    {
        if constexpr (has_keys) {
            return named.key;
        } else {
            return named.id;
        }
    }
};

} // namespace LOGFUNNEL_MODE
} // namespace lf::detail

#endif
