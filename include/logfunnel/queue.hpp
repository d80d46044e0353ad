// lf::queue and lf::keyed_queue, and how they are made. They share their bases, which hold the
// other members:
//
//   container.hpp  the member types, push_range, insert_range, for_each, erase_if
//   takes.hpp      pop, peek, the waits, request, work
//   adds.hpp       push, insert, put, offer, store, modify_or_add
//   by_name.hpp    contains, get, remove, apply
//   changes.hpp    update, increase, decrease, compare_update, modify, modify_best
//   lifetime.hpp   size, wait_empty, the descriptors, reserve, close, clear, trim, stats
#ifndef LOGFUNNEL_QUEUE_HPP
#define LOGFUNNEL_QUEUE_HPP

#include "container.hpp"

namespace lf::detail
{
inline namespace LOGFUNNEL_MODE
{

// The constructors of both.
template <class Traits, class Compare = typename Traits::compare>
class basic_queue : public queue_container<Traits>
{
public:
    basic_queue() : basic_queue(order::max_first) {}

    explicit basic_queue(order direction, ties among_equals = ties::by_id)
        : basic_queue(config_for(direction, among_equals))
    {
    }

    // It adds what the types need: LOGFUNNEL_WITH_VALUES, the ties, compare and key_of.
    explicit basic_queue(const logfunnel_config &config)
    {
        create_with_default(config, no_listener());
    }

    // `on_drop(edit &) noexcept` sees what is evicted, replaced, cleared or left at the end, and
    // may move its value away.
    template <class Fn, std::enable_if_t<!std::is_convertible_v<Fn, Compare>, int> = 0>
    basic_queue(const logfunnel_config &config, Fn &&on_drop)
    {
        create_with_default(config, std::forward<Fn>(on_drop));
    }

    // `less(a, b)` runs with locks held, on several threads at once, and must not throw.
    explicit basic_queue(Compare less) : basic_queue(order::max_first, std::move(less)) {}

    basic_queue(order direction, Compare less)
    {
        this->create(config_for(direction, ties::by_id), std::move(less));
    }

    template <class Fn = no_listener>
    basic_queue(const logfunnel_config &config, Compare less, Fn &&on_drop = {})
    {
        this->create(config, std::move(less), std::forward<Fn>(on_drop));
    }

private:
    static logfunnel_config config_for(order direction, ties among_equals)
    {
        logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
        config.order = static_cast<logfunnel_order>(direction);
        config.ties = static_cast<logfunnel_ties>(among_equals);
        return config;
    }

    template <class Fn>
    void create_with_default([[maybe_unused]] const logfunnel_config &config,
                             [[maybe_unused]] Fn &&on_drop)
    {
        // A function pointer or a std::function would be null.
        constexpr bool has_default = std::is_default_constructible_v<Compare> &&
                                     !std::is_convertible_v<std::nullptr_t, Compare>;
        static_assert(has_default, "this comparator has no default: give one to the constructor");
        if constexpr (has_default) {
            this->create(config, Compare(), std::forward<Fn>(on_drop));
        }
    }
};

} // namespace LOGFUNNEL_MODE
} // namespace lf::detail

namespace lf
{
inline namespace LOGFUNNEL_MODE
{

// Any number of threads may share one. It owns its entries, and destroys each exactly once. After a
// move, the old object is empty, and calls that can fail are invalid until it is assigned to.
template <class Priority = std::uint64_t, class Value = void, class Compare = natural_order>
class queue : public detail::basic_queue<detail::queue_traits<void, Priority, Value, Compare>>
{
public:
    using detail::basic_queue<detail::queue_traits<void, Priority, Value, Compare>>::basic_queue;

    // A push. It makes the value from all but the first argument, or else the priority from all.
    template <class First = Priority, class... Rest>
    detail::pushed emplace(First &&first, Rest &&...rest)
    {
        if constexpr (std::is_void_v<Value>) {
            return this->push(detail::construct<Priority>(std::forward<First>(first),
                                                          std::forward<Rest>(rest)...));
        } else {
            return this->push(std::forward<First>(first),
                              detail::construct<Value>(std::forward<Rest>(rest)...));
        }
    }
};

// Inherited constructors deduce nothing.
queue(order, ties = {})->queue<>;

template <class... Arguments>
queue(const logfunnel_config &, Arguments &&...) -> queue<>;

// The same, with a key in the place of each id.
template <class Key, class Priority = std::uint64_t, class Value = void,
          class Compare = natural_order>
class keyed_queue : public detail::basic_queue<detail::queue_traits<Key, Priority, Value, Compare>>
{
public:
    using key_type = Key;
    using detail::basic_queue<detail::queue_traits<Key, Priority, Value, Compare>>::basic_queue;

    // An insert. It makes the value from the arguments after the priority, or else the priority.
    template <class K = Key, class First = Priority, class... Rest>
    status emplace(K &&key, First &&first, Rest &&...rest)
    {
        if constexpr (std::is_void_v<Value>) {
            return this->insert(std::forward<K>(key),
                                detail::construct<Priority>(std::forward<First>(first),
                                                            std::forward<Rest>(rest)...));
        } else {
            return this->insert(std::forward<K>(key), std::forward<First>(first),
                                detail::construct<Value>(std::forward<Rest>(rest)...));
        }
    }
};

} // namespace LOGFUNNEL_MODE
} // namespace lf

#endif
