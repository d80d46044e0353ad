// The part of lf::queue that owns the C queue, and the calls on the queue as a whole.
#ifndef LOGFUNNEL_LIFETIME_HPP
#define LOGFUNNEL_LIFETIME_HPP

#include "cell.hpp"
#include "team.hpp"

namespace lf::detail
{
inline namespace LOGFUNNEL_MODE
{

inline constexpr const char *not_timers =
    "logfunnel: deadlines need a queue made with lf::order::min_first";

template <class Priority, class Value>
class lifetime
{
public:
    lifetime() = default;
    lifetime(lifetime &&other) noexcept { exchange_with(other); }

    // The old values die first, so that their destructors reach the queue that held them.
    lifetime &operator=(lifetime &&other) noexcept
    {
        lifetime next(std::move(other)); // now, since one of the old values may own `other`
        logfunnel_destroy(owned);
        owned = nullptr;
        exchange_with(next);
        return *this;
    }

    // Values may call the queue as they die, so the handle and the listener last until then.
    ~lifetime() { logfunnel_destroy(owned); }

    // For the C calls. The queue keeps ownership. They must not add, take or write values.
    logfunnel *native_handle() const noexcept { return owned; }

    // What the constructor would have thrown, for a program without exceptions.
    status creation() const noexcept { return created; }

    std::size_t size() const noexcept { return logfunnel_size(owned); }

    // Exact even beside other calls, where `size` is an estimate.
    [[nodiscard]] bool empty() const noexcept
    {
        logfunnel_item first{};
        return logfunnel_peek(owned, &first) != LOGFUNNEL_OK;
    }

    status wait_empty(timeout limit = {}) const
    {
        return checked(logfunnel_wait_empty(owned, limit.nanoseconds()));
    }

    int timer_fd()
    {
        static_assert(is_deadline<Priority>,
                      "timer_fd needs std::chrono::steady_clock::time_point");
        int fd = -1;
        checked(logfunnel_timer_fd(owned, &fd), not_timers);
        return fd;
    }

    int ready_fd()
    {
        int fd = -1;
        checked(logfunnel_ready_fd(owned, &fd));
        return fd;
    }

    status reserve(std::size_t count) { return checked(logfunnel_reserve(owned, count)); }
    void close() { checked(logfunnel_close(owned)); }
    void clear() { checked(logfunnel_clear(owned)); }
    void trim() { checked(logfunnel_trim(owned)); }

    logfunnel_stats stats() const
    {
        logfunnel_stats result = LOGFUNNEL_STATS_INIT;
        checked(logfunnel_get_stats(owned, &result));
        return result;
    }

protected:
    void create(const logfunnel_config &config)
    {
        if constexpr (!std::is_void_v<Value>) {
            create_with(config, fits_in_word<Value> ? nullptr : destroy_value);
        } else {
            create_with(config, nullptr);
        }
    }

    template <class Fn>
    void create(const logfunnel_config &config, Fn &&fn)
    {
        using holder = listener_of<std::decay_t<Fn>>;
        auto *made = new (std::nothrow) holder{std::forward<Fn>(fn)};
        if (made == nullptr) {
            created = checked(LOGFUNNEL_NO_MEMORY);
            return;
        }
        listener = {made, holder::destroy};
        create_with(config, holder::hear);
    }

    team &workers() noexcept { return claimers; }

private:
    using drop_fn = decltype(logfunnel_config::on_drop);

    template <class Fn>
    struct listener_of {
        Fn fn;

        static void destroy(void *self) { delete static_cast<listener_of *>(self); }

        static void hear(void *self, logfunnel_entry raw)
        {
            static_assert(std::is_nothrow_invocable_v<Fn &, edit<Priority, Value> &>,
                          "on_drop takes a queue::edit &, and is noexcept");
            cell<Value> dropped(raw.value);
            auto seen = dropped.template to_edit<Priority>(raw, false);
            static_cast<listener_of *>(self)->fn(seen);
        }
    };

    static void destroy_value(void * /*context*/, logfunnel_entry raw)
    {
        [[maybe_unused]] const cell<Value> dropped(raw.value);
    }

    // Why the config does not suit these types, if it does not.
    static const char *flaw_of(const logfunnel_config &config, bool has_listener)
    {
        const bool owns_drops = has_listener || !std::is_void_v<Value>;
        const bool is_extended = owns_drops || key<Priority>::is_pair;
        if (is_extended ? config.struct_size != sizeof config
                        : config.struct_size > sizeof config) {
            return "logfunnel: a config starts from LOGFUNNEL_CONFIG_INIT";
        }
        if (std::is_void_v<Value> && (config.flags & LOGFUNNEL_WITH_VALUES) != 0) {
            return "logfunnel: values need lf::queue<Priority, Value>";
        }
        if (owns_drops && config.on_drop != nullptr) {
            return "logfunnel: give on_drop to the constructor, not in the config";
        }
        if (key<Priority>::is_pair && config.ties != LOGFUNNEL_TIES_BY_ID &&
            config.ties != LOGFUNNEL_TIES_BY_SECOND) {
            return "logfunnel: a pair of priorities cannot have ties by arrival";
        }
        return nullptr;
    }

    void create_with(logfunnel_config config, drop_fn on_drop)
    {
        if (const char *flaw = flaw_of(config, listener != nullptr)) {
            created = checked(LOGFUNNEL_INVALID, flaw);
            return;
        }
        if (on_drop != nullptr) {
            config.on_drop = on_drop;
            config.drop_context = listener.get();
        }
        if constexpr (!std::is_void_v<Value>) {
            config.flags |= LOGFUNNEL_WITH_VALUES;
        }
        if constexpr (key<Priority>::is_pair) {
            config.ties = LOGFUNNEL_TIES_BY_SECOND;
        }
        created = checked(logfunnel_create(&config, &owned));
    }

    // A queue does not move while threads work on it, so the team has nothing to hand on.
    void exchange_with(lifetime &other) noexcept
    {
        std::swap(owned, other.owned);
        listener.swap(other.listener);
        std::swap(created, other.created);
    }

    logfunnel *owned = nullptr;
    std::unique_ptr<void, void (*)(void *)> listener{nullptr, nullptr};
    team claimers;
    status created = status::ok;
};

} // namespace LOGFUNNEL_MODE
} // namespace lf::detail

#endif
