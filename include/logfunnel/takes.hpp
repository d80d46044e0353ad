// The part of a queue by which entries leave it best first.
#ifndef LOGFUNNEL_TAKES_HPP
#define LOGFUNNEL_TAKES_HPP

#include "adds.hpp"
#include "request.hpp"

namespace lf::detail
{
inline namespace LOGFUNNEL_MODE
{

template <class Fn, class Argument>
bool wants_more(Fn &fn, Argument &argument)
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

template <class Traits, class Entry = typename Traits::entry, class Slack = typename Traits::slack>
class queue_takes : public queue_adds<Traits>
{
    // A result that owns anything has an outcome, and one with values is [[nodiscard]].
    template <class Contents>
    using result = std::conditional_t<Traits::uses_value_word,
                                      answer_for<Contents, typename Traits::value>, Contents>;

public:
    // What a wait gives: an entry, or else in `outcome` the reason why there is none.
    using awaited = answer_for<std::optional<Entry>, typename Traits::value>;

    detail::request<Traits> request() { return ask(); }

    std::optional<typename Traits::item> peek() const { return ask().peek(); }
    std::vector<typename Traits::item> peek_many(std::size_t room) const
    {
        return ask().peek(room);
    }

    result<std::optional<Entry>> pop()
    {
        if constexpr (Traits::uses_value_word || Traits::ranking::has_second ||
                      Traits::needs_claim()) {
            return pop_one(ask());
        } else { // the shorter way
            logfunnel_item raw{};
            if (checked(logfunnel_pop(this->native_handle(), &raw)) != status::ok) {
                return std::nullopt;
            }
            return cell<Traits>::to_item({raw.id, raw.priority, 0, 0});
        }
    }

    result<std::optional<Entry>> pop_relaxed(Slack width) { return pop_one(ask().relaxed(width)); }

    result<std::vector<Entry>> pop_relaxed_many(Slack width, std::size_t room)
    {
        return ask().relaxed(width).take(room);
    }

    result<std::vector<Entry>> pop_due(typename Traits::limit limit, std::size_t room = SIZE_MAX)
    {
        return ask().limited(limit).take(room);
    }

    awaited pop_wait(timeout limit = {}) { return await(ask().wait(limit)); }
    awaited wait_due(timeout limit = {}) { return await(ask().due().wait(limit)); }

    // `fn(std::vector<entry> &)` returns nothing, or false to stop. The vector is const if its
    // entries own nothing. An exception from `fn` ends this thread's call and reaches its caller;
    // the other workers go on.
    template <class Fn>
    void work(Slack width, Fn &&fn)
    {
        if constexpr (Traits::needs_claim() && !std::is_same_v<Slack, nothing>) {
            work_one_by_one(fn);
        } else {
            work_on_batches(Traits::ranking::bound::encode_slack(width), fn);
        }
    }

    // With no slack, and so for any priority.
    template <class Fn>
    void work(Fn &&fn)
    {
        if constexpr (Traits::needs_claim() || std::is_same_v<Slack, nothing>) {
            work_one_by_one(fn);
        } else {
            work_on_batches(0, fn);
        }
    }

private:
    detail::request<Traits> ask() const { return detail::request<Traits>(this->reference()); }

    static result<std::optional<Entry>> pop_one(const detail::request<Traits> &wanted)
    {
        return wanted.run([](const taker<Traits> &ready) {
            return ready.template take<result<std::optional<Entry>>>();
        });
    }

    // A wait says timed_out even if its timeout is 0, where a take says empty.
    static awaited await(const detail::request<Traits> &wanted)
    {
        awaited got = wanted.take();
        if (got.outcome == status::empty) {
            got.outcome = status::timed_out;
        }
        return got;
    }

    template <class Fn>
    void work_on_batches(std::uint64_t width, Fn &fn)
    {
        const box_allocator boxes = this->reference().boxes;
        std::vector<Entry> batch;
        batch.reserve(largest_batch); // now, so that lack of memory cannot lose entries
        trap caught;
        auto step = [&](const logfunnel_entry *entries, std::size_t count) {
            bool goes_on = false;
            caught.run([&] {
                popped_entries<Traits>(boxes, entries, count).unload_into(batch);
                goes_on = hand_to(fn, batch);
            });
            batch.clear(); // while this worker counts as busy, since a destructor may add work
            if (goes_on && batch.capacity() < largest_batch) { // `fn` kept the vector
                goes_on = caught.run([&] { batch.reserve(largest_batch); });
            }
            return goes_on;
        };
        checked(logfunnel_work_entries(this->native_handle(), width, relay<decltype(step)>, &step));
        caught.rethrow();
    }

    // Each batch is the best entry alone, which is within any slack.
    template <class Fn>
    void work_one_by_one(Fn &fn)
    {
        const queue_ref source = this->reference();
        if (checked(source.handle != nullptr ? LOGFUNNEL_OK : LOGFUNNEL_INVALID) != status::ok) {
            return;
        }
        const auto alive = source.keep_alive();
        source.control->workers.work(source.handle, [&] {
            auto batch = detail::request<Traits>(source).take(1);
            return batch.empty() || hand_to(fn, batch);
        });
    }

    template <class Fn>
    static bool hand_to(Fn &fn, std::vector<Entry> &batch)
    {
        if constexpr (Traits::uses_value_word) {
            return detail::wants_more(fn, batch);
        } else {
            return detail::wants_more(fn, std::as_const(batch));
        }
    }
};

} // namespace LOGFUNNEL_MODE
} // namespace lf::detail

#endif
