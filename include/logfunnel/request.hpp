// Says which entries to pop or peek at.
#ifndef LOGFUNNEL_REQUEST_HPP
#define LOGFUNNEL_REQUEST_HPP

#include "taker.hpp"

#if __cplusplus >= 202002L && __has_include(<stop_token>)
#include <stop_token>
#endif

namespace lf::detail
{
inline namespace LOGFUNNEL_MODE
{

#ifdef __cpp_lib_jthread
template <class Traits>
class stoppable_request;
#endif

// The steps that every request has. Each gives a new `Request`, and `Request::run` ends them.
template <class Traits, class Request>
class request_steps
{
    using bound = typename Traits::ranking::bound;

public:
    // With `worst`, it takes only what is strictly worse than `limit`.
    Request limited(typename Traits::limit limit) const
    {
        Request next = with(LOGFUNNEL_TAKE_LIMITED);
        next.raw.limit = bound::encode_limit(
            limit, queue.control != nullptr ? queue.control->direction : LOGFUNNEL_MAX_FIRST);
        return next;
    }

    Request due() const
    {
        static_assert(Traits::ranking::is_deadline,
                      "deadlines need std::chrono::steady_clock::time_point");
        return with(LOGFUNNEL_TAKE_DUE);
    }

    Request relaxed(typename Traits::slack width) const
    {
        Request next = with(LOGFUNNEL_TAKE_RELAXED);
        next.raw.slack = bound::encode_slack(width);
        return next;
    }

    // With the widest slack, to drain all that is within a limit.
    Request relaxed() const
    {
        Request next = with(LOGFUNNEL_TAKE_RELAXED);
        next.raw.slack = UINT64_MAX;
        return next;
    }

    Request worst() const { return with(LOGFUNNEL_TAKE_WORST); }

    Request wait(timeout limit = {}) const
    {
        Request next = self();
        next.raw.timeout_ns = limit.nanoseconds();
        return next;
    }

    typename taker<Traits>::one take() const
    {
        return self().run([](const taker<Traits> &ready) { return ready.take(); });
    }

    // Once it has an entry it does not throw. It stops, and the rest stay queued.
    typename taker<Traits>::many take(std::size_t room) const
    {
        return self().run([room](const taker<Traits> &ready) { return ready.take(room); });
    }

    // A peek gives no value, because another thread may destroy that at any time.
    answer<std::optional<typename Traits::item>> peek() const
    {
        return self().run([](const taker<Traits> &ready) { return ready.peek(); });
    }

    answer<std::vector<typename Traits::item>> peek(std::size_t room) const
    {
        return self().run([room](const taker<Traits> &ready) { return ready.peek(room); });
    }

protected:
    request_steps(const queue_ref &source, const logfunnel_request &wanted)
        : queue(source), raw(wanted)
    {
    }

    queue_ref queue;
    logfunnel_request raw;

private:
    const Request &self() const { return static_cast<const Request &>(*this); }

    Request with(unsigned flag) const
    {
        Request next = self();
        next.raw.flags |= flag;
        return next;
    }
};

// Which entries to take from a queue, which must outlive it:
// `queue.request().limited(5).wait(1s).take(8)`.
template <class Traits>
class [[nodiscard]] request : public request_steps<Traits, request<Traits>>
{
public:
    explicit request(const queue_ref &source)
        : request::request_steps(source, LOGFUNNEL_REQUEST_INIT)
    {
    }

    // The token must outlive the request. The queue's `stop_waits` sets it.
    request stop(logfunnel_stop &token) const
    {
        request next = *this;
        next.raw.stop = &token;
        return next;
    }

#ifdef __cpp_lib_jthread
    // It is another type, so that this one is the same in files built as C++17.
    stoppable_request<Traits> stop(std::stop_token token) const
    {
        return {this->queue, this->raw, std::move(token)};
    }
#endif

    // Gives `step` what carries the request out.
    template <class Step>
    auto run(Step step) const
    {
        return step(taker<Traits>(this->queue, this->raw));
    }
};

#ifdef __cpp_lib_jthread
template <class Traits>
class [[nodiscard]] stoppable_request : public request_steps<Traits, stoppable_request<Traits>>
{
public:
    stoppable_request(const queue_ref &source, const logfunnel_request &wanted,
                      std::stop_token chosen)
        : stoppable_request::request_steps(source, wanted), token(std::move(chosen))
    {
    }

    template <class Step>
    auto run(Step step) const
    {
        const auto alive = this->queue.keep_alive(); // a stop may come just after the take
        logfunnel_stop stop = LOGFUNNEL_STOP_INIT;
        const std::stop_callback wake(token,
                                      [&] { logfunnel_stop_waits(this->queue.handle, &stop); });
        logfunnel_request wanted = this->raw;
        wanted.stop = &stop;
        return step(taker<Traits>(this->queue, wanted));
    }

private:
    std::stop_token token;
};
#endif

} // namespace LOGFUNNEL_MODE
} // namespace lf::detail

#endif
