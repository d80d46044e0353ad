// Steps that run with an entry locked, and the removals that are made of one.
#ifndef LOGFUNNEL_LOCKED_HPP
#define LOGFUNNEL_LOCKED_HPP

#include "control_block.hpp"

namespace lf::detail
{
inline namespace LOGFUNNEL_MODE
{

// In place of an id or a key: whichever entry is the best.
struct best {
};

template <class Step>
logfunnel_status under_lock(logfunnel *handle, std::uint64_t id, Step step)
{
    return logfunnel_modify(handle, id, relay<Step>, &step);
}

template <class Step>
logfunnel_status under_lock(logfunnel *handle, logfunnel_key key, Step step)
{
    return logfunnel_modify_key(handle, key, relay<Step>, &step);
}

template <class Step>
logfunnel_status under_lock(logfunnel *handle, best /*which*/, Step step)
{
    return logfunnel_modify_best(handle, relay<Step>, &step);
}

inline logfunnel_status get_words(logfunnel *handle, std::uint64_t id, logfunnel_entry &raw)
{
    return logfunnel_get_entry(handle, id, &raw);
}

inline logfunnel_status get_words(logfunnel *handle, logfunnel_key key, logfunnel_entry &raw)
{
    return logfunnel_get_key(handle, key, &raw);
}

// A boxed priority that changes gets a new box, and so another value word.
inline bool is_unchanged(const logfunnel_entry &now, const logfunnel_entry &before)
{
    return now.priority == before.priority && now.second == before.second &&
           now.value == before.value;
}

// Removes an entry only once `receive(cell &, raw)` has given it to the caller. If that gives false
// or throws, the entry stays. What is left of it dies when no lock is held any more.
template <class Traits, class Which, class Receive>
status claim(const queue_ref &queue, Which which, Receive receive)
{
    cell<Traits> held(queue.boxes);
    trap caught;
    const logfunnel_status result =
        under_lock(queue.handle, which, [&](const logfunnel_entry *raw, bool present) {
            bool is_received = false;
            if (present) {
                held.adopt(raw->value);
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

// Shows an entry to `look(cell &, raw)` while nobody can destroy it.
template <class Traits, class Which, class Look>
status inspect(const queue_ref &queue, Which which, Look look)
{
    const status outcome =
        claim<Traits>(queue, which, [&](cell<Traits> &held, const logfunnel_entry &raw) {
            look(held, raw);
            return false;
        });
    return outcome == status::unchanged ? status::ok : outcome;
}

// Removes an entry for `receive(cell &, raw)`: with a claim, or else before it is called.
template <class Traits, bool Claims, class Which, class Receive>
status extract(const queue_ref &queue, Which which, Receive receive)
{
    if constexpr (Claims) {
        return claim<Traits>(queue, which, [&](cell<Traits> &held, const logfunnel_entry &raw) {
            receive(held, raw);
            return true;
        });
    } else {
        cell<Traits> held(queue.boxes);
        logfunnel_entry raw{};
        status outcome = status::ok;
        if constexpr (Traits::has_keys) {
            outcome = checked(logfunnel_remove_key(queue.handle, which, &raw));
        } else {
            outcome = checked(logfunnel_remove_entry(queue.handle, which, &raw));
        }
        if (outcome == status::ok) {
            held.adopt(raw.value);
            receive(held, raw);
        }
        return outcome;
    }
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

template <class Traits>
auto moved_from(cell<Traits> &held, const logfunnel_entry &raw)
{
    return built_by{[&] { return held.template to_entry<!Traits::needs_claim()>(raw); }};
}

template <class Traits>
auto copied_item(const logfunnel_entry &raw)
{
    return built_by{[&] { return cell<Traits>::to_item(raw); }};
}

} // namespace LOGFUNNEL_MODE
} // namespace lf::detail

#endif
