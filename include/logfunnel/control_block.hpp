// What a queue keeps beside the C queue, at an address that a move does not change, and the
// functions by which the C queue reaches it.
#ifndef LOGFUNNEL_CONTROL_BLOCK_HPP
#define LOGFUNNEL_CONTROL_BLOCK_HPP

#include "call_count.hpp"
#include "cell.hpp"
#include "worker_team.hpp"

namespace lf::detail
{
inline namespace LOGFUNNEL_MODE
{

struct control_block {
    box_allocator boxes;
    logfunnel_order direction = LOGFUNNEL_MAX_FIRST;
    void (*destroy)(control_block *) = nullptr;
    worker_team workers;
    call_count long_calls;
};

// All that a call needs of its queue. A queue that was moved from has only nulls.
struct queue_ref {
    logfunnel *handle = nullptr;
    control_block *control = nullptr;
    box_allocator boxes;

    // For a member that may make another C call after one has been seen to take effect.
    [[nodiscard]] call_count::guard keep_alive(bool is_needed = true) const
    {
        return is_needed && control != nullptr ? control->long_calls.enter() : nullptr;
    }
};

template <class Traits>
struct control_block_with_order : control_block {
    explicit control_block_with_order(typename Traits::compare &&chosen) : less(std::move(chosen))
    {
    }

    static int compare(void *self, std::uint64_t a, std::uint64_t b) noexcept
    {
        return Traits::ranking::compare(static_cast<control_block_with_order *>(self)->less,
                                        cell<Traits>::priority_at(a), cell<Traits>::priority_at(b));
    }

    static logfunnel_key key_of(void * /*self*/, std::uint64_t word) noexcept
    {
        return Traits::names::locate(cell<Traits>::key_at(word));
    }

    typename Traits::compare less;
};

// In the place of a program's on_drop.
struct no_listener {
};

template <class Traits, class Listener>
struct control_block_with_listener : control_block_with_order<Traits> {
    static constexpr bool listens = !std::is_same_v<Listener, no_listener>;

    template <class Fn>
    control_block_with_listener(typename Traits::compare &&chosen, Fn &&fn)
        : control_block_with_order<Traits>(std::move(chosen)), listener(std::forward<Fn>(fn))
    {
        this->destroy = [](control_block *self) {
            const box_allocator source = self->boxes;
            source(static_cast<control_block_with_listener *>(self));
        };
    }

    // Adds to `config` what the types need.
    void configure(logfunnel_config &config)
    {
        if constexpr (listens || needs_box<Traits>) {
            config.on_drop = drop;
            config.drop_context = this;
        }
        if constexpr (Traits::uses_value_word) {
            config.flags |= LOGFUNNEL_WITH_VALUES;
        }
        if constexpr (Traits::ranking::has_second) {
            config.ties = LOGFUNNEL_TIES_BY_SECOND;
        }
        if constexpr (Traits::ranking::is_boxed) {
            config.ties = LOGFUNNEL_TIES_BY_COMPARE;
            config.compare = this->compare;
            config.value_context = static_cast<control_block_with_order<Traits> *>(this);
        }
        if constexpr (Traits::has_keys) {
            config.key_of = this->key_of;
        }
    }

    static void drop(void *context, logfunnel_entry raw)
    {
        auto &self = *static_cast<control_block_with_listener *>(context);
        [[maybe_unused]] cell<Traits> dropped(self.boxes, raw.value);
        if constexpr (listens) {
            static_assert(std::is_nothrow_invocable_v<Listener &, typename Traits::edit &>,
                          "on_drop takes a queue::edit &, and is noexcept");
            auto seen = dropped.to_edit(raw, false);
            self.listener(seen);
        }
    }

    Listener listener;
};

} // namespace LOGFUNNEL_MODE
} // namespace lf::detail

#endif
