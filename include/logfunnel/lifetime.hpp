// The part of a queue that owns the C queue, and the calls on the queue as a whole.
#ifndef LOGFUNNEL_LIFETIME_HPP
#define LOGFUNNEL_LIFETIME_HPP

#include "control_block.hpp"

#include <cstddef>

namespace lf::detail
{
inline namespace LOGFUNNEL_MODE
{

inline constexpr const char *not_timers =
    "logfunnel: deadlines need a queue made with lf::order::min_first";

template <class Traits>
class lifetime
{
public:
    lifetime() = default;
    lifetime(lifetime &&other) noexcept { exchange_with(other); }

    // The old values die first, so that their destructors reach the queue that held them.
    lifetime &operator=(lifetime &&other) noexcept
    {
        lifetime next(std::move(other)); // now, since one of the old values may own `other`
        destroy_queue();
        exchange_with(next);
        return *this;
    }

    ~lifetime() { destroy_queue(); }

    // For the C calls. The queue keeps ownership. They must not add, take or write values.
    logfunnel *native_handle() const noexcept { return owned.handle; }

    // What the constructor would have thrown, for a program without exceptions.
    status creation() const noexcept { return created; }

    std::size_t size() const noexcept { return logfunnel_size(owned.handle); }

    // Exact even beside other calls, where `size` is an estimate.
    [[nodiscard]] bool empty() const noexcept
    {
        logfunnel_item first{};
        return logfunnel_peek(owned.handle, &first) != LOGFUNNEL_OK;
    }

    status wait_empty(timeout limit = {}) const
    {
        return checked(logfunnel_wait_empty(owned.handle, limit.nanoseconds()));
    }

    int timer_fd()
    {
        static_assert(Traits::ranking::is_deadline,
                      "timer_fd needs std::chrono::steady_clock::time_point");
        int fd = -1;
        checked(logfunnel_timer_fd(owned.handle, &fd), not_timers);
        return fd;
    }

    int ready_fd()
    {
        int fd = -1;
        checked(logfunnel_ready_fd(owned.handle, &fd));
        return fd;
    }

    status reserve(std::size_t count) { return checked(logfunnel_reserve(owned.handle, count)); }
    status set_max_size(std::size_t count)
    {
        return checked(logfunnel_set_max_size(owned.handle, count),
                       "logfunnel: set_max_size needs a queue made with a max_size, and not 0");
    }

    // For a request that was given `token`. With C++20, a std::stop_token needs no such call.
    void stop_waits(logfunnel_stop &token) { checked(logfunnel_stop_waits(owned.handle, &token)); }

    void close() { checked(logfunnel_close(owned.handle)); }
    void clear() { checked(logfunnel_clear(owned.handle)); }
    void trim() { checked(logfunnel_trim(owned.handle)); }

    logfunnel_stats stats() const
    {
        logfunnel_stats result = LOGFUNNEL_STATS_INIT;
        checked(logfunnel_get_stats(owned.handle, &result));
        return result;
    }

protected:
    template <class Compare, class Fn = no_listener>
    void create(logfunnel_config config, [[maybe_unused]] Compare less,
                [[maybe_unused]] Fn &&on_drop = {})
    {
        if constexpr (Traits::is_usable()) {
            using block = control_block_with_listener<Traits, std::decay_t<Fn>>;
            if (const char *flaw = flaw_of(config, block::listens)) {
                created = checked(LOGFUNNEL_INVALID, flaw);
                return;
            }
            const logfunnel_allocator *chosen = allocator_of(config);
            owned.boxes = chosen != nullptr ? box_allocator(*chosen) : box_allocator();
            auto *made = owned.boxes.make<block>(std::move(less), std::forward<Fn>(on_drop));
            if (made == nullptr) {
                created = checked(LOGFUNNEL_NO_MEMORY);
                return;
            }
            owned.control = made;
            made->boxes = owned.boxes;
            made->direction = config.order;
            made->configure(config);
            created = checked(logfunnel_create(&config, &owned.handle));
        }
    }

    const queue_ref &reference() const noexcept { return owned; }

private:
    static const logfunnel_allocator *allocator_of(const logfunnel_config &config)
    {
        return config.struct_size > offsetof(logfunnel_config, allocator) ? config.allocator
                                                                          : nullptr;
    }

    // Why the config does not suit these types, if it does not.
    static const char *flaw_of(const logfunnel_config &config, bool has_listener)
    {
        using ranking = typename Traits::ranking;
        const bool owns_drops = has_listener || Traits::uses_value_word;
        const bool is_extended = owns_drops || ranking::has_second;
        if (is_extended ? config.struct_size != sizeof config
                        : config.struct_size > sizeof config) {
            return "logfunnel: a config starts from LOGFUNNEL_CONFIG_INIT";
        }
        const logfunnel_allocator *chosen = allocator_of(config);
        if (chosen != nullptr && (chosen->allocate == nullptr || chosen->release == nullptr)) {
            return "logfunnel: an allocator needs both of its functions";
        }
        if (!Traits::uses_value_word && (config.flags & LOGFUNNEL_WITH_VALUES) != 0) {
            return "logfunnel: values need lf::queue<Priority, Value>";
        }
        if (owns_drops && config.on_drop != nullptr) {
            return "logfunnel: give on_drop to the constructor, not in the config";
        }
        if (config.compare != nullptr || config.key_of != nullptr) {
            return "logfunnel: compare and key_of come from the queue's types, not from the config";
        }
        const logfunnel_ties needed =
            ranking::is_boxed ? LOGFUNNEL_TIES_BY_COMPARE : LOGFUNNEL_TIES_BY_SECOND;
        if ((ranking::is_boxed || ranking::has_second) && config.ties != LOGFUNNEL_TIES_BY_ID &&
            config.ties != needed) {
            return "logfunnel: ties by arrival need a priority that fits in one word";
        }
        return nullptr;
    }

    // Values may call the queue as they die, so the handle and the control block last until then.
    void destroy_queue() noexcept
    {
        if (owned.control != nullptr) {
            owned.control->long_calls.wait_for_all();
            logfunnel_destroy(owned.handle);
            control_block *control = std::exchange(owned, {}).control;
            control->destroy(control);
        }
    }

    void exchange_with(lifetime &other) noexcept
    {
        std::swap(owned, other.owned);
        std::swap(created, other.created);
    }

    queue_ref owned;
    status created = status::ok;
};

} // namespace LOGFUNNEL_MODE
} // namespace lf::detail

#endif
