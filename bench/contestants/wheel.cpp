// A hashed timer wheel after Varghese and Lauck, written here, under one mutex. It keeps no order
// within a tick.
#include "contestant.h"
#include "huge_array.h"

#include <mutex>

namespace bench
{
namespace
{

class Wheel final : public TimerQueue
{
public:
    explicit Wheel(size_t count) : timers(count) {}

    bool arm(uint64_t timer, uint64_t now, uint64_t delay) override
    {
        Timer &node = timers[timer];
        const std::lock_guard<std::mutex> guard(mutex);
        if (node.back != nullptr) {
            unlink(node);
        }
        node.tick = std::max((now + delay) / timer_tick + 1, next_tick);
        link(node, slots[node.tick % slot_count]);
        return true;
    }

    uint64_t fire(Fired &fired) override
    {
        const uint64_t now = logfunnel_now();
        const std::lock_guard<std::mutex> guard(mutex);
        for (; next_tick <= now / timer_tick; next_tick++) {
            for (Timer *node = slots[next_tick % slot_count]; node != nullptr; node = node->next) {
                if (node->tick == next_tick) {
                    unlink(*node);
                    fired.push_back(static_cast<uint64_t>(node - &timers[0]));
                }
            }
        }
        return now;
    }

    bool pending(uint64_t timer) override { return timers[timer].back != nullptr; }

private:
    struct Timer {
        Timer *next;
        Timer **back; // what points to this one; null unless it is pending
        uint64_t tick;
    };

    // With 10^6 timers, one turn of the wheel outlasts the longest timeout.
    static constexpr size_t slot_count = 16384;

    static void link(Timer &node, Timer *&head)
    {
        node.next = head;
        node.back = &head;
        if (head != nullptr) {
            head->back = &node.next;
        }
        head = &node;
    }

    static void unlink(Timer &node)
    {
        *node.back = node.next;
        if (node.next != nullptr) {
            node.next->back = node.back;
        }
        node.back = nullptr;
    }

    std::mutex mutex;
    uint64_t next_tick = logfunnel_now() / timer_tick; // the first that has not fired
    HugeArray<Timer> timers;
    std::vector<Timer *> slots = std::vector<Timer *>(slot_count);
};

} // namespace

std::unique_ptr<TimerQueue> wheel_make_timers(const Setup &setup)
{
    return std::make_unique<Wheel>(setup.size);
}

} // namespace bench
