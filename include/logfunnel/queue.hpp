// lf::queue: how it is made, and how entries leave it best first. Its bases hold the other members:
//
//   by_id.hpp     push, insert, put, offer, store, modify_or_add, apply, get, remove
//   changes.hpp   update, increase, decrease, compare_update, modify, modify_best
//   lifetime.hpp  size, wait_empty, the descriptors, reserve, close, clear, trim, stats
#ifndef LOGFUNNEL_QUEUE_HPP
#define LOGFUNNEL_QUEUE_HPP

#include "by_id.hpp"
#include "request.hpp"

namespace lf
{
inline namespace LOGFUNNEL_MODE
{

// Any number of threads may share one. It owns its values, and destroys each exactly once. After a
// move, the old object is empty, and calls that can fail are invalid until it is assigned to.
template <class Priority = std::uint64_t, class Value = void>
class queue : public detail::by_id<Priority, Value>
{
    static constexpr bool has_values = !std::is_void_v<Value>;

    // A result with values is [[nodiscard]], and has an outcome.
    template <class Contents>
    using result = std::conditional_t<has_values, detail::owning_answer<Contents>, Contents>;

public:
    using item = detail::item<Priority>;          // id, priority
    using entry = detail::entry<Priority, Value>; // id, priority, value; without values, an item
    using edit = detail::edit<Priority, Value>;   // id, priority, value, present
    using slack = detail::slack_of<Priority>;
    using pushed = detail::pushed; // an optional id, and an outcome

    // What a wait gives: an entry, or else in `outcome` the reason why there is none.
    using awaited = detail::answer_for<std::optional<entry>, Value>;

    queue() : queue(order::max_first) {}

    explicit queue(order direction, ties among_equals = ties::by_id)
    {
        logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
        config.order = static_cast<logfunnel_order>(direction);
        config.ties = static_cast<logfunnel_ties>(among_equals);
        this->create(config);
    }

    // It adds what the types need: LOGFUNNEL_WITH_VALUES, and ties by second for a pair.
    explicit queue(const logfunnel_config &config) { this->create(config); }

    // `on_drop(edit &) noexcept` sees what is evicted, replaced, cleared or left at the end, and
    // may move its value away.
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
        if constexpr (has_values || detail::key<Priority>::is_pair ||
                      detail::needs_claim<Priority, Value>) {
            return ask().template take_as<result<std::optional<entry>>>();
        } else { // the shorter way
            logfunnel_item raw{};
            if (detail::checked(logfunnel_pop(this->native_handle(), &raw)) != status::ok) {
                return std::nullopt;
            }
            return item{raw.id, codec<Priority>::decode(raw.priority)};
        }
    }

    result<std::optional<entry>> pop_relaxed(slack width)
    {
        return ask().relaxed(width).template take_as<result<std::optional<entry>>>();
    }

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

    // `fn(std::vector<entry> &)` returns nothing, or false to stop. Without values the vector is
    // const. An exception from it ends this thread's call and reaches its caller; the other workers
    // go on.
    template <class Fn>
    void work([[maybe_unused]] slack width, Fn &&fn)
    {
        if constexpr (detail::needs_claim<Priority, Value>) {
            work_on_claims(fn);
        } else {
            work_on_pops(codec<detail::leading_of<Priority>>::encode_slack(width), fn);
        }
    }

    // `fn(item)` returns nothing, or false to stop. An exception from it reaches the caller.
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

    // As `for_each`, with a copy of each entry that is still there when its turn comes.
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

    template <class Fn>
    void work_on_pops(std::uint64_t width, Fn &fn)
    {
        std::vector<entry> batch;
        batch.reserve(detail::largest_batch); // now, so that lack of memory cannot lose entries
        detail::trap caught;
        auto step = [&](const logfunnel_entry *entries, std::size_t count) {
            bool goes_on = false;
            caught.run([&] {
                detail::haul<Priority, Value>(entries, count).unload_into(batch);
                goes_on = hand_to(fn, batch);
            });
            batch.clear(); // while this worker counts as busy, since a destructor may add work
            if (goes_on && batch.capacity() < detail::largest_batch) { // `fn` kept the vector
                goes_on = caught.run([&] { batch.reserve(detail::largest_batch); });
            }
            return goes_on;
        };
        detail::checked(logfunnel_work_entries(this->native_handle(), width,
                                               detail::relay<decltype(step)>, &step));
        caught.rethrow();
    }

    // Each batch is the best entry alone, which is within any slack.
    template <class Fn>
    void work_on_claims(Fn &fn)
    {
        auto step = [&] {
            auto batch = ask().take(1);
            return batch.empty() || hand_to(fn, batch);
        };
        this->workers().work([&] { return !peek(); }, step);
    }

    template <class Fn>
    static bool hand_to(Fn &fn, std::vector<entry> &batch)
    {
        if constexpr (has_values) {
            return wants_more(fn, batch);
        } else {
            return wants_more(fn, std::as_const(batch));
        }
    }

    // A wait says timed_out even if its timeout is 0, where a take says empty.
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
