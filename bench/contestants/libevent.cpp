// libevent's timers, under one mutex in place of its own locks.
#include "contestant.h"
#include "huge_array.h"

#include <event2/event.h>
#include <event2/event_struct.h>

#include <mutex>

namespace bench
{
namespace
{

constexpr uint64_t ns_per_us = 1000;
constexpr uint64_t us_per_second = 1'000'000;

class Libevent final : public TimerQueue
{
public:
    explicit Libevent(size_t count) : timers(count)
    {
        require(base != nullptr, "cannot start libevent");
        for (size_t i = 0; i < count; i++) {
            timers[i].owner = this;
            require(evtimer_assign(&timers[i].handle, base.get(), on_due, &timers[i]) == 0,
                    "cannot make a timer");
        }
    }

    bool arm(uint64_t timer, uint64_t /*now*/, uint64_t delay) override
    {
        const uint64_t us = delay / ns_per_us;
        const timeval timeout = {static_cast<time_t>(us / us_per_second),
                                 static_cast<suseconds_t>(us % us_per_second)};
        const std::lock_guard<std::mutex> guard(mutex);
        return evtimer_add(&timers[timer].handle, &timeout) == 0;
    }

    uint64_t fire(Fired &fired) override
    {
        const std::lock_guard<std::mutex> guard(mutex);
        timeval now = {};
        output = &fired;
        require(event_gettime_monotonic(base.get(), &now) == 0 &&
                    event_base_loop(base.get(), EVLOOP_NONBLOCK) >= 0,
                "libevent's loop failed");
        return (static_cast<uint64_t>(now.tv_sec) * us_per_second +
                static_cast<uint64_t>(now.tv_usec)) *
               ns_per_us;
    }

    bool pending(uint64_t timer) override
    {
        return evtimer_pending(&timers[timer].handle, nullptr) != 0;
    }

private:
    struct Timer {
        event handle;
        Libevent *owner;
    };

    static void on_due(evutil_socket_t /*descriptor*/, short /*what*/, void *context)
    {
        const Timer *timer = static_cast<Timer *>(context);
        timer->owner->output->push_back(static_cast<uint64_t>(timer - &timer->owner->timers[0]));
    }

    std::mutex mutex;
    Fired *output = nullptr;
    HugeArray<Timer> timers;
    // After the timers, which it touches when it is freed.
    std::unique_ptr<event_base, decltype(&event_base_free)> base{event_base_new(), event_base_free};
};

} // namespace

std::unique_ptr<TimerQueue> libevent_make_timers(const Setup &setup)
{
    return std::make_unique<Libevent>(setup.size);
}

} // namespace bench
