// The code of version 0.2.0, as released. It never changes.
#ifndef LOGFUNNEL_LIFETIME_HPP
#define LOGFUNNEL_LIFETIME_HPP
#include "cell.hpp"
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
    logfunnel *native_handle() const noexcept { return owner.get(); }
    status creation() const noexcept { return created; }
    std::size_t size() const noexcept { return logfunnel_size(owner.get()); }
    [[nodiscard]] bool empty() const noexcept { return size() == 0; }
    status wait_empty(timeout limit = {}) const
    {
        return checked(logfunnel_wait_empty(owner.get(), limit.nanoseconds()));
    }
    int timer_fd()
    {
        static_assert(is_deadline<Priority>,
                      "timer_fd needs std::chrono::steady_clock::time_point");
        int fd = -1;
        checked(logfunnel_timer_fd(owner.get(), &fd), not_timers);
        return fd;
    }
    int ready_fd()
    {
        int fd = -1;
        checked(logfunnel_ready_fd(owner.get(), &fd));
        return fd;
    }
    status reserve(std::size_t count) { return checked(logfunnel_reserve(owner.get(), count)); }
    void close() { checked(logfunnel_close(owner.get())); }
    void clear() { checked(logfunnel_clear(owner.get())); }
    void trim() { checked(logfunnel_trim(owner.get())); }
    logfunnel_stats stats() const
    {
        logfunnel_stats result = LOGFUNNEL_STATS_INIT;
        checked(logfunnel_get_stats(owner.get(), &result));
        return result;
    }

protected:
    void create(const logfunnel_config &config)
    {
        if constexpr (!std::is_void_v<Value>) {
            create_with(config, fits_in_word<Value> ? nullptr : destroy_value, nullptr);
        } else {
            create_with(config, nullptr, nullptr);
        }
    }
    template <class Fn>
    void create(const logfunnel_config &config, Fn &&fn)
    {
        using listener = listener_of<std::decay_t<Fn>>;
        auto *made = new (std::nothrow) listener{std::forward<Fn>(fn)};
        if (made == nullptr) {
            created = checked(LOGFUNNEL_NO_MEMORY);
            return;
        }
        owner.get_deleter().listener = {made, listener::destroy};
        create_with(config, listener::hear, made);
    }

private:
    using drop_fn = decltype(logfunnel_config::on_drop);
    struct destroyer {
        std::unique_ptr<void, void (*)(void *)> listener;
        destroyer() noexcept : listener(nullptr, nullptr) {}
        void operator()(logfunnel *handle) const noexcept { logfunnel_destroy(handle); }
    };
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
    void create_with(logfunnel_config config, drop_fn on_drop, void *listener)
    {
        if (const char *flaw = flaw_of(config, listener != nullptr)) {
            created = checked(LOGFUNNEL_INVALID, flaw);
            return;
        }
        if (on_drop != nullptr) {
            config.on_drop = on_drop;
            config.drop_context = listener;
        }
        if constexpr (!std::is_void_v<Value>) {
            config.flags |= LOGFUNNEL_WITH_VALUES;
        }
        if constexpr (key<Priority>::is_pair) {
            config.ties = LOGFUNNEL_TIES_BY_SECOND;
        }
        logfunnel *made = nullptr;
        created = checked(logfunnel_create(&config, &made));
        owner.reset(made);
    }
    std::unique_ptr<logfunnel, destroyer> owner;
    status created = status::ok;
};
} // namespace LOGFUNNEL_MODE
} // namespace lf::detail
#endif
