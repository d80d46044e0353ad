// What a queue keeps beside the C queue, at an address that a move does not change, and the
// functions by which the C queue reaches it.
#ifndef LOGFUNNEL_ANNEX_HPP
#define LOGFUNNEL_ANNEX_HPP

#include "cell.hpp"
#include "team.hpp"

#include <shared_mutex>

namespace lf::detail
{
inline namespace LOGFUNNEL_MODE
{

struct annex {
    heap boxes;
    logfunnel_order direction = LOGFUNNEL_MAX_FIRST;
    void (*destroy)(annex *) = nullptr;
    team workers;
    std::shared_mutex long_calls;
};

// All that a call needs of its queue. A queue that was moved from has only nulls.
struct queue_ref {
    logfunnel *handle = nullptr;
    annex *extras = nullptr;
    heap boxes;

    // The queue may be destroyed once a call is seen to take effect. A call that then has more C
    // calls to make holds this, and the destructor waits for it.
    [[nodiscard]] std::shared_lock<std::shared_mutex> keep_alive(bool is_needed = true) const
    {
        return is_needed && extras != nullptr ? std::shared_lock(extras->long_calls)
                                              : std::shared_lock<std::shared_mutex>();
    }
};

template <class Shape>
struct annex_with_order : annex {
    explicit annex_with_order(typename Shape::compare &&chosen) : less(std::move(chosen)) {}

    static int compare(void *self, std::uint64_t a, std::uint64_t b) noexcept
    {
        return Shape::ranking::compare(static_cast<annex_with_order *>(self)->less,
                                       cell<Shape>::priority_at(a), cell<Shape>::priority_at(b));
    }

    static logfunnel_key key_of(void * /*self*/, std::uint64_t word) noexcept
    {
        return Shape::names::locate(cell<Shape>::key_at(word));
    }

    typename Shape::compare less;
};

// In the place of a program's on_drop.
struct no_listener {
};

template <class Shape, class Listener>
struct annex_with_listener : annex_with_order<Shape> {
    static constexpr bool listens = !std::is_same_v<Listener, no_listener>;

    template <class Fn>
    annex_with_listener(typename Shape::compare &&chosen, Fn &&fn)
        : annex_with_order<Shape>(std::move(chosen)), listener(std::forward<Fn>(fn))
    {
        this->destroy = [](annex *self) {
            const heap source = self->boxes;
            source(static_cast<annex_with_listener *>(self));
        };
    }

    // Adds to `config` what the types need.
    void enlist(logfunnel_config &config)
    {
        if constexpr (listens || needs_box<Shape>) {
            config.on_drop = drop;
            config.drop_context = this;
        }
        if constexpr (Shape::uses_value_word) {
            config.flags |= LOGFUNNEL_WITH_VALUES;
        }
        if constexpr (Shape::ranking::has_second) {
            config.ties = LOGFUNNEL_TIES_BY_SECOND;
        }
        if constexpr (Shape::ranking::is_boxed) {
            config.ties = LOGFUNNEL_TIES_BY_COMPARE;
            config.compare = this->compare;
            config.value_context = static_cast<annex_with_order<Shape> *>(this);
        }
        if constexpr (Shape::has_keys) {
            config.key_of = this->key_of;
        }
    }

    static void drop(void *context, logfunnel_entry raw)
    {
        auto &self = *static_cast<annex_with_listener *>(context);
        [[maybe_unused]] cell<Shape> dropped(self.boxes, raw.value);
        if constexpr (listens) {
            static_assert(std::is_nothrow_invocable_v<Listener &, typename Shape::edit &>,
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
