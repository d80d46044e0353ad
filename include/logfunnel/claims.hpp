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
template <class Traits>
class claims
{
public:
    claims(const queue_ref &source, const logfunnel_request &wanted, const char *if_invalid)
        : queue(source), request(wanted), flaw(if_invalid),
          start(wanted.timeout_ns != 0 ? logfunnel_now() : 0)
    {
    }

    // Waits until there is an entry to take, and gives what the request would.
    status await()
    {
        logfunnel_request peek = request;
        peek.flags |= LOGFUNNEL_TAKE_LEAVE;
        if (!has(LOGFUNNEL_TAKE_WORST | LOGFUNNEL_TAKE_LEAVE)) {
            peek.flags &= ~unsigned{LOGFUNNEL_TAKE_RELAXED}; // the best is within any slack
        }
        if (peek.timeout_ns != 0 && peek.timeout_ns != LOGFUNNEL_FOREVER) {
            // Not down to 0, at which a timeout is reported as `empty`.
            peek.timeout_ns -= std::min(logfunnel_now() - start, peek.timeout_ns - 1);
        }
        std::size_t count = 0;
        return checked(logfunnel_take(queue.handle, &peek, &seen, 1, &count), flaw);
    }

    // Shows one entry to `receive(cell &, raw)`, locked. It then leaves the queue, unless the
    // request is a peek or `receive` throws.
    template <class Receive>
    status next(Receive &receive)
    {
        bool is_received = false;
        auto receive_if_suited = [&](cell<Traits> &held, const logfunnel_entry &found) {
            if (!suits(found)) {
                return false;
            }
            receive(held, found);
            is_received = true;
            first = first.value_or(found.priority);
            request.timeout_ns = 0;
            return !has(LOGFUNNEL_TAKE_LEAVE);
        };
        while (!is_received) {
            const status outcome = await();
            if (outcome != status::ok) {
                return outcome;
            }
            if (is_beyond_slack()) {
                return status::empty;
            }
            if (has(LOGFUNNEL_TAKE_WORST)) {
                claim<Traits>(queue, seen.id, receive_if_suited);
            } else {
                claim<Traits>(queue, best{}, receive_if_suited);
            }
        }
        return status::ok;
    }

private:
    bool has(unsigned flags) const { return (request.flags & flags) != 0; }

    // Other threads may have changed the queue since the peek.
    bool suits(const logfunnel_entry &found) const
    {
        if (has(LOGFUNNEL_TAKE_WORST)) { // what was seen is beyond any limit, and so is its equal
            return is_unchanged(found, seen);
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

    queue_ref queue;
    logfunnel_request request;
    const char *flaw;
    std::uint64_t start;
    logfunnel_entry seen{};
    std::optional<std::uint64_t> first; // the priority of the first entry taken
};

} // namespace LOGFUNNEL_MODE
} // namespace lf::detail

#endif
