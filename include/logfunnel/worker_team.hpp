// The threads in `work` on a queue whose entries must be taken one by one. logfunnel_work cannot
// serve them, because it pops a relaxed batch before anyone has built it.
#ifndef LOGFUNNEL_WORKER_TEAM_HPP
#define LOGFUNNEL_WORKER_TEAM_HPP

#include "errors.hpp"

#include <condition_variable>
#include <mutex>

namespace lf::detail
{
inline namespace LOGFUNNEL_MODE
{

class worker_team
{
public:
    // Repeats `step` until it gives false, or until the queue is empty while no thread is in a
    // step.
    template <class Step>
    void work(logfunnel *queue, Step step)
    {
        for (bool goes_on = true; goes_on && begin_step(queue);) {
            const step_guard guard{*this, queue};
            goes_on = step();
        }
    }

private:
    // A thread that sleeps in the queue until an entry comes, or the last step ends.
    struct sleeper {
        logfunnel_stop stop;
        sleeper *next;
    };

    struct step_guard {
        worker_team &workers;
        logfunnel *queue;

        ~step_guard() { workers.end_step(queue); }
    };

    bool begin_step(logfunnel *queue)
    {
        std::unique_lock<std::mutex> hold(lock);
        logfunnel_item first{};
        while (checked(logfunnel_peek(queue, &first)) != status::ok) {
            if (busy == 0) {
                return false;
            }
            if (sleep_in(queue, hold) == LOGFUNNEL_CLOSED) {
                all_idle.wait(hold, [this] { return busy == 0; });
            }
        }
        busy++;
        return true;
    }

    void end_step(logfunnel *queue)
    {
        const std::lock_guard<std::mutex> hold(lock);
        if (--busy == 0) {
            for (sleeper *each = sleepers; each != nullptr; each = each->next) {
                logfunnel_stop_waits(queue, &each->stop);
            }
            all_idle.notify_all();
        }
    }

    logfunnel_status sleep_in(logfunnel *queue, std::unique_lock<std::mutex> &hold)
    {
        sleeper self{LOGFUNNEL_STOP_INIT, sleepers};
        sleepers = &self;
        logfunnel_request peek = LOGFUNNEL_REQUEST_INIT;
        peek.flags = LOGFUNNEL_TAKE_LEAVE;
        peek.timeout_ns = LOGFUNNEL_FOREVER;
        peek.stop = &self.stop;
        logfunnel_entry seen{};
        std::size_t count = 0;

        hold.unlock();
        const logfunnel_status result = logfunnel_take(queue, &peek, &seen, 1, &count);
        hold.lock();

        sleeper **link = &sleepers;
        while (*link != &self) {
            link = &(*link)->next;
        }
        *link = self.next;
        return result;
    }

    std::mutex lock;
    std::condition_variable all_idle; // for a closed queue, in which nobody can sleep
    std::size_t busy = 0;
    sleeper *sleepers = nullptr;
};

} // namespace LOGFUNNEL_MODE
} // namespace lf::detail

#endif
