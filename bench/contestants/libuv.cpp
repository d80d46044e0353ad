// libuv's timers, under one mutex.
#include "contestant.h"
#include "huge_array.h"

#include <uv.h>

#include <mutex>

namespace bench
{
namespace
{

class Libuv final : public TimerQueue
{
public:
    explicit Libuv(size_t count) : timers(count)
    {
        require(uv_loop_init(&loop) == 0, "cannot start libuv");
        for (size_t i = 0; i < count; i++) {
            uv_timer_init(&loop, &timers[i]);
            timers[i].data = this;
        }
    }

    ~Libuv() override
    {
        const auto close = [](uv_handle_t *handle, void *) { uv_close(handle, nullptr); };
        uv_walk(&loop, close, nullptr);
        uv_run(&loop, UV_RUN_DEFAULT);
        uv_loop_close(&loop);
    }

    bool arm(uint64_t timer, uint64_t /*now*/, uint64_t delay) override
    {
        const std::lock_guard<std::mutex> guard(mutex);
        return uv_timer_start(&timers[timer], on_due, delay / timer_tick, 0) == 0;
    }

    uint64_t fire(Fired &fired) override
    {
        const std::lock_guard<std::mutex> guard(mutex);
        uv_update_time(&loop);
        const uint64_t now = uv_now(&loop) * timer_tick;
        output = &fired;
        uv_run(&loop, UV_RUN_NOWAIT);
        return now;
    }

    bool pending(uint64_t timer) override
    {
        return uv_is_active(reinterpret_cast<uv_handle_t *>(&timers[timer])) != 0;
    }

private:
    static void on_due(uv_timer_t *timer)
    {
        Libuv &owner = *static_cast<Libuv *>(timer->data);
        owner.output->push_back(static_cast<uint64_t>(timer - &owner.timers[0]));
    }

    std::mutex mutex;
    Fired *output = nullptr;
    HugeArray<uv_timer_t> timers;
    uv_loop_t loop = {};
};

} // namespace

std::unique_ptr<TimerQueue> libuv_make_timers(const Setup &setup)
{
    return std::make_unique<Libuv>(setup.size);
}

} // namespace bench
