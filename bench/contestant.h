// The queues that are compared. Each pays the same well-predicted indirect call an operation.
#ifndef BENCH_CONTESTANT_H
#define BENCH_CONTESTANT_H

#include "setup.h"

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace bench
{

using Visitor = std::function<void(Item)>;

class alignas(cache_line) Queue
{
public:
    virtual ~Queue() = default;

    // Timed, and from any thread. A queue without calls by id refuses those.
    virtual Status insert(Item item) = 0;
    virtual Status pop(Item &item) = 0;
    virtual Status update(Item /*item*/) { return LOGFUNNEL_INVALID; }
    virtual Status remove(uint64_t /*id*/) { return LOGFUNNEL_INVALID; }
    virtual void update_many(const Item *items, size_t count, Status *results);
    // An insert for which the queue may choose another id.
    virtual Status push(Item item) { return insert(item); }
    virtual Status pop_relaxed(uint64_t /*slack*/, Item &item) { return pop(item); }

    // The rest run while no other thread does. `load` is the fastest way to insert.
    virtual void load(const Item *items, size_t count) { insert_each(items, count); }
    virtual std::optional<uint64_t> get(uint64_t /*id*/) { return std::nullopt; }
    // Shows every item to `visitor`, or returns false if the queue cannot.
    virtual bool visit(const Visitor & /*visitor*/) { return false; }
    virtual size_t size() = 0;
    // Throws if an invariant is broken. Some peers show none of theirs.
    virtual void validate() {}

protected:
    void insert_each(const Item *items, size_t count);
};

// A server's queue of values: the smallest priority first, and among those the oldest.
class alignas(cache_line) JobQueue
{
public:
    virtual ~JobQueue() = default;

    virtual Status push(uint64_t priority, uint64_t value) = 0;
    // Sleeps until there is a job, or gives CLOSED once there will be none.
    virtual Status take(uint64_t &value) = 0;
    virtual void close() = 0;
};

// In nanoseconds, as all times of timers are. No peer's clock or wheel is coarser.
constexpr uint64_t timer_tick = 1'000'000;

using Fired = std::vector<uint64_t>;

// A server's timeouts, which are numbered from 0.
class alignas(cache_line) TimerQueue
{
public:
    virtual ~TimerQueue() = default;

    // Sets a timer, pending or not. `now` is what this thread's last `fire` gave.
    virtual bool arm(uint64_t timer, uint64_t now, uint64_t delay) = 0;
    // Reads the queue's own clock, adds the timers that are due to `fired`, and gives the reading.
    virtual uint64_t fire(Fired &fired) = 0;
    // While no other thread runs.
    virtual bool pending(uint64_t timer) = 0;
};

// A string in the caller's own buffer.
struct Text {
    uint64_t priority; // 0 where strings go by their own order
    std::array<char, 31> bytes;
    uint8_t size;

    std::string_view view() const { return {bytes.data(), size}; }

    void assign(std::string_view text, uint64_t new_priority)
    {
        priority = new_priority;
        size = static_cast<uint8_t>(text.copy(bytes.data(), bytes.size()));
    }
};

// An add copies the string to memory of its own, and a pop copies it out and frees that, both with
// no lock held. A queue of words pops the smallest string. A frontier holds each string once, with
// the smallest priority that it was offered at, and pops by that.
class alignas(cache_line) TextQueue
{
public:
    virtual ~TextQueue() = default;

    // False on a failure.
    virtual bool add(const Text &text) = 0;
    // False if it is empty.
    virtual bool pop(Text &text) = 0;
};

enum class Role {
    lead,    // logfunnel and the locked heap, which enter everything
    variant, // logfunnel with other settings
    slow,    // has calls by id, but takes long to load
    keyless, // has no calls by id
    relaxed, // has no calls by id, and is not meant for exact pops
};

template <class Made>
using Maker = std::function<std::unique_ptr<Made>(const Setup &)>;

struct Build;

// It has a maker for each kind of queue that it can be.
struct Contestant {
    std::string name;
    Role role;
    bool grows; // whether it can start without a size hint
    Maker<Queue> make = {};
    Maker<JobQueue> make_jobs = {};
    Maker<TimerQueue> make_timers = {};
    Maker<TextQueue> make_words = {};
    Maker<TextQueue> make_frontier = {};
    std::shared_ptr<const Build> build = {}; // null for a peer
    std::vector<std::string> usual = {}; // a variant's workloads, unless it is asked for by name
    bool in_targets = true;              // whether a target needs it in every workload

    bool by_id() const { return role != Role::keyless && role != Role::relaxed; }
    bool funnel() const { return build != nullptr; }
    bool leading_funnel() const { return funnel() && role == Role::lead; }
};

// Each peer is one file of contestants/.
std::unique_ptr<Queue> locked_heap_make(const Setup &setup);
std::unique_ptr<Queue> locked_std_o2_make(const Setup &setup);
std::unique_ptr<JobQueue> locked_std_o2_make_jobs(const Setup &setup);
std::unique_ptr<TextQueue> locked_std_o2_make_words(const Setup &setup);
std::unique_ptr<Queue> locked_std_o3_make(const Setup &setup);
std::unique_ptr<JobQueue> locked_std_o3_make_jobs(const Setup &setup);
std::unique_ptr<TextQueue> locked_std_o3_make_words(const Setup &setup);
std::unique_ptr<Queue> locked_set_make(const Setup &setup);
std::unique_ptr<TextQueue> locked_set_make_frontier(const Setup &setup);
std::unique_ptr<Queue> paper_make(const Setup &setup);
std::unique_ptr<Queue> onetbb_make(const Setup &setup);
std::unique_ptr<Queue> libcds_make(const Setup &setup);
std::unique_ptr<Queue> multiqueue_make(const Setup &setup);
std::unique_ptr<TimerQueue> libevent_make_timers(const Setup &setup);
std::unique_ptr<TimerQueue> libuv_make_timers(const Setup &setup);
std::unique_ptr<TimerQueue> wheel_make_timers(const Setup &setup);

// Makes the list: the linked logfunnel and the peers, or else the two shared libraries in `builds`,
// which are named before and after.
void contestants_enter(const std::vector<std::string> &builds);

const std::vector<Contestant> &contestant_list();

} // namespace bench

#endif
