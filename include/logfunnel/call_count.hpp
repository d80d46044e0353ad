// The member calls that a queue's destructor has to wait for.
//
// A queue may be destroyed once every call has been seen to take effect. logfunnel_destroy waits
// for the C calls, but a member that is made of several may be between two.
#ifndef LOGFUNNEL_CALL_COUNT_HPP
#define LOGFUNNEL_CALL_COUNT_HPP

#include <atomic>
#include <condition_variable>
#include <memory>
#include <mutex>

namespace lf::detail
{

// Not a shared mutex: such calls nest, and must be able to while the destructor waits.
class call_count
{
    struct leaver {
        void operator()(call_count *calls) const { calls->leave(); }
    };

public:
    using guard = std::unique_ptr<call_count, leaver>;

    guard enter()
    {
        state += one_call;
        return guard(this);
    }

    void wait_for_all()
    {
        std::unique_lock<std::mutex> hold(lock);
        state |= is_awaited;
        one_left.wait(hold, [this] { return state == is_awaited; });
    }

private:
    static constexpr std::size_t is_awaited = 1;
    static constexpr std::size_t one_call = 2;

    // Once it is awaited, a call leaves under the lock, so this object outlasts the notification.
    void leave()
    {
        for (std::size_t seen = state; (seen & is_awaited) == 0;) {
            if (state.compare_exchange_weak(seen, seen - one_call)) {
                return;
            }
        }
        const std::lock_guard<std::mutex> hold(lock);
        state -= one_call;
        one_left.notify_one();
    }

    std::atomic<std::size_t> state{0};
    std::mutex lock;
    std::condition_variable one_left;
};

} // namespace lf::detail

#endif
