// The code of version 0.2.0, as released. It never changes.
#ifndef LOGFUNNEL_QUEUE_HPP
#define LOGFUNNEL_QUEUE_HPP
#include "by_id.hpp"
#include "request.hpp"
namespace lf
{
inline namespace LOGFUNNEL_MODE
{
template <class Priority = std::uint64_t, class Value = void>
class queue : public detail::by_id<Priority, Value>
{
    static constexpr bool has_values = !std::is_void_v<Value>;
    template <class Contents>
    using result = std::conditional_t<has_values, detail::owning_answer<Contents>, Contents>;

public:
    using item = detail::item<Priority>;
    using entry = detail::entry<Priority, Value>;
    using edit = detail::edit<Priority, Value>;
    using slack = detail::slack_of<Priority>;
    using pushed = detail::pushed;
    using awaited = detail::answer_for<std::optional<entry>, Value>;
    queue() : queue(order::max_first) {}
    explicit queue(order direction, ties among_equals = ties::by_id)
    {
        logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
        config.order = static_cast<logfunnel_order>(direction);
        config.ties = static_cast<logfunnel_ties>(among_equals);
        this->create(config);
    }
    explicit queue(const logfunnel_config &config) { this->create(config); }
    template <class Fn>
    queue(const logfunnel_config &config, Fn &&on_drop)
    {
        this->create(config, std::forward<Fn>(on_drop));
    }
    detail::request<Priority, Value> request() { return ask(); }
    std::optional<item> peek() const { return ask().peek(); }
    std::vector<item> peek_many(std::size_t room) const { return ask().peek(room); }
    result<std::optional<entry>> pop()
    {
        if constexpr (has_values || detail::key<Priority>::is_pair) {
            return ask().take();
        } else {
            logfunnel_item raw{};
            if (detail::checked(logfunnel_pop(this->native_handle(), &raw)) != status::ok) {
                return std::nullopt;
            }
            return item{raw.id, codec<Priority>::decode(raw.priority)};
        }
    }
    result<std::optional<entry>> pop_relaxed(slack width) { return ask().relaxed(width).take(); }
    result<std::vector<entry>> pop_relaxed_many(slack width, std::size_t room)
    {
        return ask().relaxed(width).take(room);
    }
    result<std::vector<entry>> pop_due(detail::leading_of<Priority> limit,
                                       std::size_t room = SIZE_MAX)
    {
        return ask().limited(limit).take(room);
    }
    awaited pop_wait(timeout limit = {}) { return await(ask().wait(limit)); }
    awaited wait_due(timeout limit = {}) { return await(ask().due().wait(limit)); }
    template <class Fn>
    void work(slack width, Fn &&fn)
    {
        std::vector<entry> batch;
        batch.reserve(detail::largest_batch);
        detail::trap caught;
        auto step = [&](const logfunnel_entry *entries, std::size_t count) {
            bool goes_on = false;
            caught.run([&] {
                detail::haul<Priority, Value>(entries, count).unload_into(batch);
                if constexpr (has_values) {
                    goes_on = wants_more(fn, batch);
                } else {
                    goes_on = wants_more(fn, std::as_const(batch));
                }
            });
            batch.clear();
            if (goes_on && batch.capacity() < detail::largest_batch) {
                goes_on = caught.run([&] { batch.reserve(detail::largest_batch); });
            }
            return goes_on;
        };
        const std::uint64_t reach = codec<detail::leading_of<Priority>>::encode_slack(width);
        detail::checked(logfunnel_work_entries(this->native_handle(), reach,
                                               detail::relay<decltype(step)>, &step));
        caught.rethrow();
    }
    template <class Fn>
    void for_each(Fn &&fn) const
    {
        detail::trap caught;
        auto step = [&](logfunnel_entry raw) {
            bool goes_on = false;
            caught.run([&] {
                const item each = detail::cell<void>::to_entry<Priority>(raw);
                goes_on = wants_more(fn, each);
            });
            return goes_on;
        };
        detail::checked(
            logfunnel_for_each_entry(this->native_handle(), detail::relay<decltype(step)>, &step));
        caught.rethrow();
    }
    template <class Fn>
    void for_each_entry(Fn &&fn) const
    {
        if constexpr (has_values) {
            for_each([&](const item &each) {
                auto copy = this->get_entry(each.id);
                return !copy || wants_more(fn, *copy);
            });
        } else {
            for_each(fn);
        }
    }

private:
    detail::request<Priority, Value> ask() const
    {
        return detail::request<Priority, Value>(this->native_handle());
    }
    static awaited await(const detail::request<Priority, Value> &wanted)
    {
        awaited got = wanted.take();
        if (got.outcome == status::empty) {
            got.outcome = status::timed_out;
        }
        return got;
    }
    template <class Fn, class Argument>
    static bool wants_more(Fn &fn, Argument &argument)
    {
        using said = decltype(fn(argument));
        static_assert(std::is_void_v<said> || std::is_same_v<std::decay_t<said>, bool>,
                      "a callback returns nothing, or a bool that is false to stop");
        if constexpr (std::is_void_v<said>) {
            fn(argument);
            return true;
        } else {
            return fn(argument);
        }
    }
};
} // namespace LOGFUNNEL_MODE
} // namespace lf
#endif
