// The threads in `work` on a queue whose entries must be claimed. logfunnel_work cannot serve them,
// because it pops a batch before anyone has built it.
#ifndef LOGFUNNEL_TEAM_HPP
#define LOGFUNNEL_TEAM_HPP

#include "errors.hpp"

#include <chrono>
#include <condition_variable>
#include <mutex>

namespace lf::detail
{
inline namespace LOGFUNNEL_MODE
{

class team
{
public:
    // Repeats `step` until it gives false, or until `is_empty()` while no thread is in a step.
    template <class IsEmpty, class Step>
    void work(IsEmpty is_empty, Step step)
    {
        for (bool goes_on = true; goes_on && begin_step(is_empty);) {
            const step_guard guard{*this};
            goes_on = step();
        }
    }

private:
    // An add cannot tell the team: once it has taken effect, the queue may be destroyed. So an idle
    // thread is woken by the end of a step, and looks this often for what a long one has added.
    static constexpr std::chrono::milliseconds look_interval{4};

    struct step_guard {
        team &crew;

        ~step_guard()
        {
            const std::lock_guard<std::mutex> hold(crew.lock);
            crew.busy--;
            crew.step_ended.notify_all();
        }
    };

    template <class IsEmpty>
    bool begin_step(IsEmpty &is_empty)
    {
        std::unique_lock<std::mutex> hold(lock);
        while (is_empty()) {
            if (busy == 0) {
                return false;
            }
            step_ended.wait_for(hold, look_interval);
        }
        busy++;
        return true;
    }

    std::mutex lock;
    std::condition_variable step_ended;
    std::size_t busy = 0;
};

} // namespace LOGFUNNEL_MODE
} // namespace lf::detail

#endif
