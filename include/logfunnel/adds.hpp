// The part of a queue that adds one entry. The calls are the same in every queue, but their
// parameters come in three forms.
#ifndef LOGFUNNEL_ADDS_HPP
#define LOGFUNNEL_ADDS_HPP

#include "by_name.hpp"

namespace lf::detail
{
inline namespace LOGFUNNEL_MODE
{

// With ids, priorities in words, and values.
template <class Traits, class Priority = typename Traits::priority,
          class Value = typename Traits::value, bool HasBoxedItems = Traits::has_boxed_items>
class queue_adds : public by_name<Traits>
{
public:
    using by_name<Traits>::update;

    template <class Source = Value>
    pushed push(Priority to, Source &&value)
    {
        return push_wait(to, std::forward<Source>(value), no_wait);
    }

    template <class Source = Value>
    pushed push_wait(Priority to, Source &&value, timeout limit = {})
    {
        return this->write(op::push, limit, 0U, to, std::forward<Source>(value));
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
        return this->write(call, limit, id, to, std::forward<Source>(value)).outcome;
    }

    // As `modify`. If the id is absent, `fn` sees this priority and value, and may store them.
    template <class Source = Value, class Fn>
    status modify_or_add(std::uint64_t id, Priority to, Source &&value, Fn &&fn)
    {
        return this->modify_any(id, fn, to, std::forward<Source>(value));
    }
};

// The same without values.
template <class Traits, class Priority>
class queue_adds<Traits, Priority, void, false> : public by_name<Traits>
{
public:
    pushed push(Priority to) { return push_wait(to, no_wait); }
    pushed push_wait(Priority to, timeout limit = {})
    {
        return this->write(op::push, limit, 0U, to, nothing());
    }

    status insert(std::uint64_t id, Priority to)
    {
        return add(logfunnel_insert, op::insert, id, to);
    }
    status put(std::uint64_t id, Priority to) { return add(logfunnel_put, op::put, id, to); }
    status offer(std::uint64_t id, Priority to) { return add(logfunnel_offer, op::offer, id, to); }

    status store(op call, std::uint64_t id, Priority to, timeout limit = {})
    {
        return this->write(call, limit, id, to, nothing()).outcome;
    }

    template <class Fn>
    status modify_or_add(std::uint64_t id, Priority to, Fn &&fn)
    {
        return this->modify_any(id, fn, to, nothing());
    }

private:
    // The item call is the shorter way, where one number is the whole priority.
    template <class Call>
    status add(Call for_one, op call, std::uint64_t id, const Priority &to)
    {
        return Traits::ranking::has_second
                   ? store(call, id, to, no_wait)
                   : checked(for_one(this->native_handle(), id, Traits::encode(id, to).priority));
    }
};

// With keys or boxed priorities, which are lent as a value is. `N` is an id or a key.
template <class Traits, class Priority, class Value>
class queue_adds<Traits, Priority, Value, true> : public by_name<Traits>
{
    using name_argument = typename Traits::names::name;
    using value_argument = or_nothing<Value>;

    static value_argument omitted()
    {
        static_assert(!Traits::has_values, "an add to this queue needs a value");
        return {};
    }

public:
    using by_name<Traits>::update;

    template <class P = Priority, class V = value_argument>
    pushed push(P &&to, V &&value = omitted())
    {
        return push_parts(no_wait, std::forward<P>(to), std::forward<V>(value));
    }

    template <class P = Priority, class V = value_argument, bool Has = Traits::has_values,
              std::enable_if_t<Has, int> = 0>
    pushed push_wait(P &&to, V &&value, timeout limit = {})
    {
        return push_parts(limit, std::forward<P>(to), std::forward<V>(value));
    }

    template <class P = Priority, bool Has = Traits::has_values, std::enable_if_t<!Has, int> = 0>
    pushed push_wait(P &&to, timeout limit = {})
    {
        return push_parts(limit, std::forward<P>(to), nothing());
    }

    template <class N = name_argument, class P = Priority, class V = value_argument>
    status insert(N &&name, P &&to, V &&value = omitted())
    {
        return add(op::insert, std::forward<N>(name), std::forward<P>(to), std::forward<V>(value));
    }

    template <class N = name_argument, class P = Priority, class V = value_argument>
    status put(N &&name, P &&to, V &&value = omitted())
    {
        return add(op::put, std::forward<N>(name), std::forward<P>(to), std::forward<V>(value));
    }

    template <class N = name_argument, class P = Priority, class V = value_argument>
    status offer(N &&name, P &&to, V &&value = omitted())
    {
        return add(op::offer, std::forward<N>(name), std::forward<P>(to), std::forward<V>(value));
    }

    template <class N = name_argument, class P = Priority, class V = value_argument>
    status update(N &&name, P &&to, V &&value)
    {
        return add(op::update, std::forward<N>(name), std::forward<P>(to), std::forward<V>(value));
    }

    template <class N = name_argument, class P = Priority, class V = value_argument,
              bool Has = Traits::has_values, std::enable_if_t<Has, int> = 0>
    status store(op call, N &&name, P &&to, V &&value, timeout limit = {})
    {
        return this
            ->write(call, limit, std::forward<N>(name), std::forward<P>(to), std::forward<V>(value))
            .outcome;
    }

    template <class N = name_argument, class P = Priority, bool Has = Traits::has_values,
              std::enable_if_t<!Has, int> = 0>
    status store(op call, N &&name, P &&to, timeout limit = {})
    {
        return this->write(call, limit, std::forward<N>(name), std::forward<P>(to), nothing())
            .outcome;
    }

    template <class N = name_argument, class P = Priority, class V = value_argument, class Fn>
    status modify_or_add(N &&name, P &&to, V &&value, Fn &&fn)
    {
        refuse_dangling<name_argument, N>();
        return this->modify_any(static_cast<typename Traits::lookup>(name), fn, std::forward<P>(to),
                                std::forward<V>(value));
    }

    template <class N = name_argument, class P = Priority, class Fn>
    status modify_or_add(N &&name, P &&to, Fn &&fn)
    {
        return modify_or_add(std::forward<N>(name), std::forward<P>(to), omitted(), fn);
    }

private:
    template <class... Parts>
    status add(op call, Parts &&...parts)
    {
        return this->write(call, no_wait, std::forward<Parts>(parts)...).outcome;
    }

    template <class... Parts>
    pushed push_parts([[maybe_unused]] timeout limit, [[maybe_unused]] Parts &&...parts)
    {
        static_assert(!Traits::has_keys, "every entry of a keyed_queue needs a key: call insert");
        if constexpr (Traits::has_keys) {
            return {};
        } else {
            return this->write(op::push, limit, 0U, std::forward<Parts>(parts)...);
        }
    }
};

} // namespace LOGFUNNEL_MODE
} // namespace lf::detail

#endif
