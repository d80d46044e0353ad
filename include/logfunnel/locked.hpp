// Steps that run with an entry locked, and the take that is made of one.
#ifndef LOGFUNNEL_LOCKED_HPP
#define LOGFUNNEL_LOCKED_HPP

#include "cell.hpp"

namespace lf::detail
{
inline namespace LOGFUNNEL_MODE
{

// In place of an id: whichever entry is the best.
struct best {
};

template <class Step>
logfunnel_status under_lock(logfunnel *handle, std::uint64_t id, Step step)
{
    return logfunnel_modify(handle, id, relay<Step>, &step);
}

template <class Step>
logfunnel_status under_lock(logfunnel *handle, best /*which*/, Step step)
{
    return logfunnel_modify_best(handle, relay<Step>, &step);
}

// Whether building an entry for the caller can throw. Such an entry is claimed, not popped: one
// that has left cannot be put back, since the queue may be closed or full by then.
template <class Priority, class Value>
inline constexpr bool needs_claim = has_exceptions &&
                                    (decoding_can_throw<Priority> ||
                                     !std::is_nothrow_move_constructible_v<entry<Priority, Value>>);

// Removes an entry only once `receive(cell &, raw)` has given it to the caller. If that gives false
// or throws, the entry stays. What is left of the value dies when no lock is held any more.
template <class Value, class Which, class Receive>
status claim(logfunnel *handle, Which which, Receive receive)
{
    cell<Value> held;
    trap caught;
    const logfunnel_status result =
        under_lock(handle, which, [&](const logfunnel_entry *raw, bool present) {
            bool is_received = false;
            if (present) {
                held = cell<Value>(raw->value);
                caught.run([&] { is_received = receive(held, *raw); });
            }
            if (!is_received) {
                held.disown();
            }
            return is_received ? LOGFUNNEL_DELETE : LOGFUNNEL_KEEP;
        });
    caught.rethrow();
    return checked(result);
}

// An argument for `emplace` that builds the element where it is to lie. A temporary would cost a
// second move, which could throw, and a destructor under the lock, which could call the queue.
template <class Make>
struct built_by {
    Make make;

    operator std::invoke_result_t<Make &>() { return make(); }
};

template <class Make>
built_by(Make) -> built_by<Make>;

template <class Priority, class Value>
auto moved_from(cell<Value> &held, const logfunnel_entry &raw)
{
    return built_by{[&] { return held.template to_entry<Priority>(raw); }};
}

} // namespace LOGFUNNEL_MODE
} // namespace lf::detail

#endif
