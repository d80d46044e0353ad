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
        if (state.fetch_or(is_awaited) != 0) {
            std::unique_lock<std::mutex> hold(lock);
            last_left.wait(hold, [this] { return all_have_left; });
        }
    }

private:
    static constexpr std::size_t is_awaited = 1;
    static constexpr std::size_t one_call = 2;

    // The waiter goes by the flag, not the count, so this object outlasts the notification.
    void leave()
    {
        if (state.fetch_sub(one_call) == (one_call | is_awaited)) {
            const std::lock_guard<std::mutex> hold(lock);
            all_have_left = true;
            last_left.notify_one();
        }
    }

    std::atomic<std::size_t> state{0};
    std::mutex lock;
    std::condition_variable last_left;
    bool all_have_left = false;
};

} // namespace lf::detail

#endif
