// The part of a queue that changes an entry where it lies.
#ifndef LOGFUNNEL_CHANGES_HPP
#define LOGFUNNEL_CHANGES_HPP

#include "lifetime.hpp"
#include "modify_call.hpp"

namespace lf::detail
{
inline namespace LOGFUNNEL_MODE
{

// `Name` is an id, or what finds a key.
template <class Traits, class Name = typename Traits::lookup,
          class Priority = typename Traits::priority>
class changes : public lifetime<Traits>
{
public:
    // These four leave the value alone.
    status update(Name name, Priority to)
    {
        return set_if(logfunnel_update, name, to,
                      [](auto & /*now*/, auto & /*next*/) { return true; });
    }

    status increase(Name name, Priority to)
    {
        return set_if(logfunnel_increase, name, to,
                      [this](auto &now, auto &next) { return this->sign_of(next, now) > 0; });
    }

    status decrease(Name name, Priority to)
    {
        return set_if(logfunnel_decrease, name, to,
                      [this](auto &now, auto &next) { return this->sign_of(next, now) < 0; });
    }

    status compare_update(Name name, Priority &expected, Priority to)
    {
        if constexpr (Traits::ranking::is_boxed) {
            std::optional<Priority> found;
            const status result = set_if(nullptr, name, to, [&](auto &now, auto & /*next*/) {
                if (this->sign_of(now, expected) != 0) {
                    found.emplace(now);
                }
                return !found;
            });
            if (found) {
                detail::hand_over(*found, expected);
            }
            return result;
        } else {
            logfunnel_entry found = Traits::encode(0, expected);
            auto for_one = [&](logfunnel *handle, std::uint64_t id, std::uint64_t next) {
                return logfunnel_compare_update(handle, id, &found.priority, next);
            };
            const status result = set_if(for_one, name, to, [&](auto &now, auto & /*next*/) {
                return sign_of(std::exchange(found, now), now) == 0;
            });
            if (result == status::unchanged) {
                expected = Traits::ranking::read(found);
            }
            return result;
        }
    }

    // Calls `fn(edit &)` with the entry locked, if there is one. It returns a verdict, or nothing
    // to store. An exception from it counts as `keep`, and reaches the caller.
    template <class Fn>
    status modify(Name name, Fn &&fn)
    {
        return modify_present(Traits::names::locate(name), fn);
    }

    template <class Fn>
    status modify_best(Fn &&fn)
    {
        return modify_present(best{}, fn);
    }

protected:
    // A key is copied and never lent, because the C queue reads `name` until the end.
    template <class Fn, class P, class V>
    status modify_any(Name name, Fn &fn, P &&priority, V &&value)
    {
        modify_call<Traits> call(this->reference().boxes);
        const logfunnel_status result =
            under_lock(this->native_handle(), Traits::names::locate(name),
                       [&](logfunnel_entry *raw, bool present) {
                           return present
                                      ? call.of_present(fn, *raw)
                                      : call.of_absent(fn, *raw, name, std::forward<P>(priority),
                                                       std::forward<V>(value));
                       });
        call.settle(result, name, std::forward<P>(priority), std::forward<V>(value));
        return call.end(result);
    }

private:
    template <class Which, class Fn>
    status modify_present(Which which, Fn &fn)
    {
        modify_call<Traits> call(this->reference().boxes);
        return call.end(
            under_lock(this->native_handle(), which, [&](logfunnel_entry *raw, bool present) {
                return present ? call.of_present(fn, *raw) : LOGFUNNEL_KEEP;
            }));
    }

    // Sets the priority where `holds(now, next)`, which sees words, or else boxed priorities. The
    // item call `for_one` does the same, where an id and one word are all there is to know.
    template <class Call, class Condition>
    status set_if([[maybe_unused]] Call for_one, Name name, Priority &to,
                  [[maybe_unused]] Condition holds)
    {
        const auto which = Traits::names::locate(name);
        if constexpr (Traits::ranking::is_boxed) {
            modify_call<Traits> call(this->reference().boxes);
            auto holds_for = [&](const Priority &now) { return holds(now, to); };
            return call.end(
                under_lock(this->native_handle(), which, [&](logfunnel_entry *raw, bool present) {
                    return present ? call.of_change(holds_for, *raw, to) : LOGFUNNEL_KEEP;
                }));
        } else if constexpr (Traits::ranking::has_second || Traits::has_keys) {
            const logfunnel_entry next = Traits::encode(0, to);
            return checked(
                under_lock(this->native_handle(), which, [&](logfunnel_entry *raw, bool present) {
                    if (!present || !holds(*raw, next)) {
                        return LOGFUNNEL_KEEP;
                    }
                    *raw = {raw->id, next.priority, next.second, raw->value};
                    return LOGFUNNEL_STORE;
                }));
        } else {
            return checked(for_one(this->native_handle(), which, Traits::encode(0, to).priority));
        }
    }

    // Beside a priority of one word, `second` may be a stamp of arrival.
    static int sign_of(const logfunnel_entry &a, const logfunnel_entry &b)
    {
        const bool by_second = Traits::ranking::has_second && a.priority == b.priority;
        return by_second ? three_way(std::less<>(), a.second, b.second)
                         : three_way(std::less<>(), a.priority, b.priority);
    }

    template <class Boxed, class = std::enable_if_t<std::is_same_v<Boxed, Priority>>>
    int sign_of(const Boxed &a, const Boxed &b) const
    {
        auto &less =
            static_cast<control_block_with_order<Traits> *>(this->reference().control)->less;
        return Traits::ranking::compare(less, a, b);
    }
};

} // namespace LOGFUNNEL_MODE
} // namespace lf::detail

#endif
