// The code of version 0.1.0, as released. It never changes.
#ifndef LOGFUNNEL_HPP
#define LOGFUNNEL_HPP
#include <algorithm>
#include <array>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <initializer_list>
#include <iterator>
#include <logfunnel.h>
#include <memory>
#include <new>
#include <optional>
#include <stdexcept>
#include <type_traits>
#include <vector>
namespace lf
{
enum class order { max_first = LOGFUNNEL_MAX_FIRST, min_first = LOGFUNNEL_MIN_FIRST };
enum class status {
    ok = LOGFUNNEL_OK,
    empty = LOGFUNNEL_EMPTY,
    not_found = LOGFUNNEL_NOT_FOUND,
    exists = LOGFUNNEL_EXISTS,
    unchanged = LOGFUNNEL_UNCHANGED,
    full = LOGFUNNEL_FULL,
    timed_out = LOGFUNNEL_TIMED_OUT,
    closed = LOGFUNNEL_CLOSED,
    no_memory = LOGFUNNEL_NO_MEMORY,
};
inline const char *to_string(status outcome) noexcept
{
    return logfunnel_strerror(static_cast<logfunnel_status>(outcome));
}
enum class op {
    insert = LOGFUNNEL_OP_INSERT,
    put = LOGFUNNEL_OP_PUT,
    offer = LOGFUNNEL_OP_OFFER,
    update = LOGFUNNEL_OP_UPDATE,
    remove = LOGFUNNEL_OP_REMOVE,
};
struct relative {
    double fraction;
};
template <class Priority, class = void>
struct codec;
template <class Integer>
struct codec<Integer, std::enable_if_t<std::is_integral_v<Integer> && sizeof(Integer) <= 8>> {
    using slack = std::uint64_t;
    static std::uint64_t encode(Integer value)
    {
        if constexpr (std::is_signed_v<Integer>) {
            return logfunnel_from_int64(value);
        } else {
            return value;
        }
    }
    static Integer decode(std::uint64_t code)
    {
        if constexpr (std::is_signed_v<Integer>) {
            return static_cast<Integer>(logfunnel_to_int64(code));
        } else {
            return static_cast<Integer>(code);
        }
    }
    static std::uint64_t encode_slack(slack width) { return width; }
};
template <class Real>
struct codec<Real, std::enable_if_t<std::is_floating_point_v<Real> && sizeof(Real) <= 8>> {
    using slack = relative;
    static std::uint64_t encode(Real value) { return logfunnel_from_double(value); }
    static Real decode(std::uint64_t code) { return static_cast<Real>(logfunnel_to_double(code)); }
    static std::uint64_t encode_slack(slack width)
    {
        const double steps = width.fraction * 0x1p52;
        return steps > 0 ? static_cast<std::uint64_t>(std::min(steps, 0x1p63)) : 0;
    }
};
template <class Clock, class Duration>
struct codec<std::chrono::time_point<Clock, Duration>> {
    using time = std::chrono::time_point<Clock, Duration>;
    using ticks = codec<typename Duration::rep>;
    static constexpr bool is_whole = std::is_integral_v<typename Duration::rep>;
    using slack = std::conditional_t<is_whole, Duration, relative>;
    static std::uint64_t encode(time at) { return ticks::encode(at.time_since_epoch().count()); }
    static time decode(std::uint64_t code) { return time(Duration(ticks::decode(code))); }
    static std::uint64_t encode_slack(slack width)
    {
        if constexpr (is_whole) {
            return static_cast<std::uint64_t>(std::max(width, Duration::zero()).count());
        } else {
            return ticks::encode_slack(width);
        }
    }
};
template <>
struct codec<std::chrono::steady_clock::time_point> {
    using time = std::chrono::steady_clock::time_point;
    using slack = std::chrono::nanoseconds;
    static std::uint64_t encode(time at) { return encode_slack(at.time_since_epoch()); }
    static time decode(std::uint64_t code) { return time(slack(static_cast<slack::rep>(code))); }
    static std::uint64_t encode_slack(slack width)
    {
        return static_cast<std::uint64_t>(std::max(width, slack::zero()).count());
    }
};
class timeout
{
public:
    constexpr timeout() = default;
    template <class Rep, class Period>
    constexpr timeout(std::chrono::duration<Rep, Period> length)
    {
        const double count = std::chrono::duration<double, std::nano>(length).count();
        if (count < 0x1p63) {
            ns = count > 0 ? static_cast<std::uint64_t>(count) : 0;
        }
    }
    constexpr std::uint64_t nanoseconds() const { return ns; }

private:
    std::uint64_t ns = LOGFUNNEL_FOREVER;
};
template <class Priority = std::uint64_t>
class queue
{
    using code = codec<Priority>;

public:
    using slack = typename code::slack;
    struct item {
        std::uint64_t id;
        Priority priority;
        friend bool operator==(const item &a, const item &b)
        {
            return a.id == b.id && a.priority == b.priority;
        }
        friend bool operator!=(const item &a, const item &b) { return !(a == b); }
    };
    struct awaited : std::optional<item> {
        status outcome;
    };
    queue() : queue(order::max_first) {}
    explicit queue(order direction) : queue(config_for(direction)) {}
    explicit queue(const logfunnel_config &config)
    {
        logfunnel *made = nullptr;
        check(logfunnel_create(&config, &made));
        owner.reset(made);
    }
    logfunnel *native_handle() const noexcept { return owner.get(); }
    status insert(std::uint64_t id, Priority to) { return write(logfunnel_insert, id, to); }
    status put(std::uint64_t id, Priority to) { return write(logfunnel_put, id, to); }
    status offer(std::uint64_t id, Priority to) { return write(logfunnel_offer, id, to); }
    status update(std::uint64_t id, Priority to) { return write(logfunnel_update, id, to); }
    status increase(std::uint64_t id, Priority to) { return write(logfunnel_increase, id, to); }
    status decrease(std::uint64_t id, Priority to) { return write(logfunnel_decrease, id, to); }
    status compare_update(std::uint64_t id, Priority &expected, Priority to)
    {
        std::uint64_t found = code::encode(expected);
        const status result =
            check(logfunnel_compare_update(owner.get(), id, &found, code::encode(to)));
        if (result == status::unchanged) {
            expected = code::decode(found);
        }
        return result;
    }
    std::optional<Priority> remove(std::uint64_t id) { return read(logfunnel_remove, id); }
    std::optional<Priority> get(std::uint64_t id) const { return read(logfunnel_get, id); }
    std::optional<item> peek() const { return take(logfunnel_peek); }
    std::optional<item> pop() { return take(logfunnel_pop); }
    std::size_t size() const noexcept { return logfunnel_size(owner.get()); }
    [[nodiscard]] bool empty() const noexcept { return size() == 0; }
    template <class Range = std::initializer_list<item>>
    status apply(op call, const Range &items, std::vector<status> *results = nullptr)
    {
        std::vector<logfunnel_item> encoded;
        std::transform(std::begin(items), std::end(items), std::back_inserter(encoded),
                       [](const item &each) {
                           return logfunnel_item{each.id, code::encode(each.priority)};
                       });
        std::vector<logfunnel_status> raw(results != nullptr ? encoded.size() : 0);
        if (results != nullptr) {
            results->resize(raw.size());
        }
        const logfunnel_status outcome =
            logfunnel_apply(owner.get(), static_cast<logfunnel_op>(call), encoded.data(),
                            encoded.size(), raw.empty() ? nullptr : raw.data());
        for (std::size_t i = 0; i < raw.size(); i++) {
            (*results)[i] = static_cast<status>(raw[i]);
        }
        return check(outcome);
    }
    std::optional<item> pop_relaxed(slack width)
    {
        return take(logfunnel_pop_relaxed, code::encode_slack(width));
    }
    std::vector<item> pop_relaxed_many(slack width, std::size_t room)
    {
        return take_many(logfunnel_pop_relaxed_many, code::encode_slack(width), room);
    }
    std::vector<item> pop_due(Priority limit, std::size_t room = SIZE_MAX)
    {
        return take_many(logfunnel_pop_due, code::encode(limit), room);
    }
    template <class Fn>
    void work(slack width, Fn &&fn)
    {
        std::vector<item> batch;
        batch.reserve(largest_batch);
        auto step = [&](const logfunnel_item *items, std::size_t count) {
            batch.clear();
            std::transform(items, items + count, std::back_inserter(batch), decode);
            return goes_on(fn, batch);
        };
        using guard = guarded<decltype(step)>;
        guard callback{step, nullptr};
        check(logfunnel_work(owner.get(), code::encode_slack(width), guard::call, &callback));
        callback.rethrow();
    }
    template <class Fn>
    void for_each(Fn &&fn) const
    {
        auto step = [&](logfunnel_item each) { return goes_on(fn, decode(each)); };
        using guard = guarded<decltype(step)>;
        guard callback{step, nullptr};
        check(logfunnel_for_each(owner.get(), guard::call, &callback));
        callback.rethrow();
    }
    awaited pop_wait(timeout limit = {}) { return take(logfunnel_pop_wait, limit.nanoseconds()); }
    awaited wait_due(timeout limit = {})
    {
        static_assert(holds_deadlines, "wait_due needs std::chrono::steady_clock::time_point");
        logfunnel_item raw{};
        const logfunnel_status outcome = logfunnel_wait_due(owner.get(), limit.nanoseconds(), &raw);
        return give(check(outcome, not_timers), raw);
    }
    int timer_fd()
    {
        static_assert(holds_deadlines, "timer_fd needs std::chrono::steady_clock::time_point");
        int fd = -1;
        check(logfunnel_timer_fd(owner.get(), &fd), not_timers);
        return fd;
    }
    void close() { check(logfunnel_close(owner.get())); }
    void clear() { check(logfunnel_clear(owner.get())); }
    void trim() { check(logfunnel_trim(owner.get())); }
    logfunnel_stats stats() const
    {
        logfunnel_stats result = LOGFUNNEL_STATS_INIT;
        check(logfunnel_get_stats(owner.get(), &result));
        return result;
    }

private:
    static constexpr std::size_t largest_batch = 256;
    static constexpr const char *not_timers =
        "logfunnel: deadlines need a queue made with lf::order::min_first";
    static constexpr bool holds_deadlines =
        std::is_same_v<Priority, std::chrono::steady_clock::time_point>;
    struct destroyer {
        void operator()(logfunnel *handle) const noexcept { logfunnel_destroy(handle); }
    };
    template <class Step>
    struct guarded {
        Step step;
        std::exception_ptr thrown;
        template <class... Arguments>
        static bool call(void *context, Arguments... arguments)
        {
            auto *self = static_cast<guarded *>(context);
            try {
                return self->step(arguments...);
            } catch (...) {
                self->thrown = std::current_exception();
                return false;
            }
        }
        void rethrow() const
        {
            if (thrown) {
                std::rethrow_exception(thrown);
            }
        }
    };
    template <class Fn, class Argument>
    static bool goes_on(Fn &fn, const Argument &argument)
    {
        using result = decltype(fn(argument));
        static_assert(std::is_void_v<result> || std::is_same_v<std::decay_t<result>, bool>,
                      "a callback returns nothing, or a bool that is false to stop");
        if constexpr (std::is_void_v<result>) {
            fn(argument);
            return true;
        } else {
            return fn(argument);
        }
    }
    static logfunnel_config config_for(order direction)
    {
        logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
        config.order = static_cast<logfunnel_order>(direction);
        return config;
    }
    static status check(logfunnel_status result,
                        const char *invalid = "logfunnel: invalid argument")
    {
        if (result == LOGFUNNEL_NO_MEMORY) {
            throw std::bad_alloc();
        }
        if (result == LOGFUNNEL_INVALID) {
            throw std::invalid_argument(invalid);
        }
        return static_cast<status>(result);
    }
    static item decode(logfunnel_item raw) { return {raw.id, code::decode(raw.priority)}; }
    template <class Call>
    status write(Call call, std::uint64_t id, Priority to)
    {
        return check(call(owner.get(), id, code::encode(to)));
    }
    template <class Call>
    std::optional<Priority> read(Call call, std::uint64_t id) const
    {
        std::uint64_t found = 0;
        const bool present = check(call(owner.get(), id, &found)) == status::ok;
        return present ? std::optional(code::decode(found)) : std::nullopt;
    }
    template <class Call, class... Arguments>
    awaited take(Call call, Arguments... arguments) const
    {
        logfunnel_item raw{};
        const status outcome = check(call(owner.get(), arguments..., &raw));
        return give(outcome, raw);
    }
    static awaited give(status outcome, logfunnel_item raw)
    {
        return {outcome == status::ok ? std::optional(decode(raw)) : std::nullopt, outcome};
    }
    template <class Call>
    std::vector<item> take_many(Call call, std::uint64_t bound, std::size_t room)
    {
        std::array<logfunnel_item, largest_batch> raw; // NOLINT(*-member-init): the call fills it
        std::vector<item> items;
        std::size_t wanted = std::min(room, raw.size());
        items.reserve(wanted);
        for (;;) {
            std::size_t count = 0;
            check(call(owner.get(), bound, raw.data(), wanted, &count));
            std::transform(raw.data(), raw.data() + count, std::back_inserter(items), decode);
            wanted = count < wanted ? 0 : std::min(room - items.size(), raw.size());
            if (wanted == 0 || !make_room(items, wanted)) {
                return items;
            }
        }
    }
    static bool make_room(std::vector<item> &items, std::size_t more)
    {
        try {
            if (items.capacity() < items.size() + more) {
                items.reserve(2 * items.size() + more);
            }
            return true;
        } catch (const std::bad_alloc &) {
            return false;
        }
    }
    std::unique_ptr<logfunnel, destroyer> owner;
};
} // namespace lf
#endif
