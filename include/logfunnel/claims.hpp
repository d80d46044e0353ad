// logfunnel_take for entries that must be claimed: a peek finds each, and a claim takes it.
#ifndef LOGFUNNEL_CLAIMS_HPP
#define LOGFUNNEL_CLAIMS_HPP

#include "locked.hpp"

#include <optional>

namespace lf::detail
{
inline namespace LOGFUNNEL_MODE
{

// The entries of one request, in turn. Only the first is waited for.
template <class Value>
class claims
{
public:
    claims(logfunnel *queue, const logfunnel_request &wanted, const char *if_invalid)
        : handle(queue), request(wanted), flaw(if_invalid),
          start(wanted.timeout_ns != 0 ? logfunnel_now() : 0)
    {
    }

    // Waits until there is an entry to take, and gives what the request would.
    status await()
    {
        logfunnel_request peek = request;
        peek.flags |= LOGFUNNEL_TAKE_LEAVE;
        if (!has(LOGFUNNEL_TAKE_WORST)) {
            peek.flags &= ~unsigned{LOGFUNNEL_TAKE_RELAXED}; // the best is within any slack
        }
        if (peek.timeout_ns != 0 && peek.timeout_ns != LOGFUNNEL_FOREVER) {
            // Not down to 0, at which a timeout is reported as `empty`.
            peek.timeout_ns -= std::min(logfunnel_now() - start, peek.timeout_ns - 1);
        }
        std::size_t count = 0;
        return checked(logfunnel_take(handle, &peek, &seen, 1, &count), flaw);
    }

    // Gives one entry to `receive(cell &, raw)`. If that throws, the entry stays in the queue.
    template <class Receive>
    status next(Receive &receive)
    {
        auto receive_if_suited = [&](cell<Value> &held, const logfunnel_entry &found) {
            if (!suits(found)) {
                return false;
            }
            receive(held, found);
            first = first.value_or(found.priority);
            request.timeout_ns = 0;
            return true;
        };
        for (;;) {
            const status outcome = await();
            if (outcome != status::ok) {
                return outcome;
            }
            if (is_beyond_slack()) {
                return status::empty;
            }
            if (status::ok == (has(LOGFUNNEL_TAKE_WORST)
                                   ? claim<Value>(handle, seen.id, receive_if_suited)
                                   : claim<Value>(handle, best{}, receive_if_suited))) {
                return status::ok;
            }
        }
    }

private:
    bool has(unsigned flags) const { return (request.flags & flags) != 0; }

    // Other threads may have changed the queue since the peek.
    bool suits(const logfunnel_entry &found) const
    {
        if (has(LOGFUNNEL_TAKE_WORST)) {
            return found.priority == seen.priority && found.second == seen.second;
        }
        if (has(LOGFUNNEL_TAKE_DUE)) {
            return found.priority <= logfunnel_now();
        }
        // What was seen is within the limit, and so is all between the two, in either order.
        return !has(LOGFUNNEL_TAKE_LIMITED) ||
               (std::min(seen.priority, request.limit) <= found.priority &&
                found.priority <= std::max(seen.priority, request.limit));
    }

    bool is_beyond_slack() const
    {
        return first && has(LOGFUNNEL_TAKE_RELAXED) &&
               std::max(*first, seen.priority) - std::min(*first, seen.priority) > request.slack;
    }

    logfunnel *handle;
    logfunnel_request request;
    const char *flaw;
    std::uint64_t start;
    logfunnel_entry seen{};
    std::optional<std::uint64_t> first; // the priority of the first entry taken
};

} // namespace LOGFUNNEL_MODE
} // namespace lf::detail

#endif
