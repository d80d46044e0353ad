// The workloads. They are templates over the queue, so a timed loop makes no indirect call.
//
//   steady    true: it runs until stopped; false: it ends by itself, and is timed whole
//   prepare   brings an empty queue to the starting state
//   work      one thread's timed part
//   verify    checks the queue afterwards
#ifndef BENCH_WORKLOADS_H
#define BENCH_WORKLOADS_H

#include "inputs.h"
#include "verify.h"

#include <array>

namespace bench
{

using ItemAt = Item (*)(uint64_t index);

// The start of a workload that needs a full queue.
template <ItemAt initial>
struct Loaded {
    template <class Queue>
    static void prepare(Queue &queue, const Setup &setup)
    {
        std::array<Item, 256> batch{};
        for (uint64_t first = 0; first < setup.size; first += batch.size()) {
            const size_t count = std::min<uint64_t>(batch.size(), setup.size - first);
            for (size_t i = 0; i < count; i++) {
                batch[i] = initial(first + i);
            }
            queue.load(batch.data(), count);
        }
        require(queue.size() == setup.size, "loading lost items");
    }
};

// Each thread inserts its share of the items.
template <ItemAt inserted>
struct Insertion {
    static constexpr bool steady = false;

    template <class Queue>
    static void prepare(Queue & /*queue*/, const Setup & /*setup*/)
    {
    }

    template <class Queue>
    static Tally work(Queue &queue, Setup setup, unsigned thread, const StopFlag & /*stop*/)
    {
        Tally tally;
        for (uint64_t index = thread; index < setup.size; index += setup.threads) {
            tally.count_ok(queue.insert(inserted(index)));
        }
        return tally;
    }

    template <class Queue>
    static void verify(Queue &queue, const Setup &setup, const Outcome & /*outcome*/)
    {
        verify_contents(queue, setup.size,
                        [](uint64_t index) { return Expected::exactly(inserted(index)); });
    }
};

using Fill = Insertion<item_at>;

inline Item rising_item_at(uint64_t index)
{
    return {id_at(index), (uint64_t{1} << priority_bits) - index};
}

// Each item is its thread's best yet, and the queue's best unless another thread is further on.
// A shared counter would close that gap, but would itself be the bottleneck.
using Rising = Insertion<rising_item_at>;

// A workload that keeps its ids, and gives them priorities that depend on timing.
struct Reprioritising : Loaded<item_at> {
    static constexpr bool steady = true;

    template <class Queue>
    static void verify(Queue &queue, const Setup &setup, const Outcome &outcome)
    {
        verify_last_write(queue, outcome);
        verify_contents(queue, setup.size, [](uint64_t index) {
            return Expected{id_at(index), std::nullopt};
        });
    }
};

// Gives a random id a random priority.
struct Update : Reprioritising {
    template <class Queue>
    static Tally work(Queue &queue, Setup setup, unsigned thread, const StopFlag &stop)
    {
        Tally tally;
        Random random(thread);
        stop.repeat([&] {
            tally.last = {id_at(random.below(setup.size)), random.priority()};
            tally.count_ok(queue.update(tally.last));
        });
        return tally;
    }
};

// Pops an event, puts it back at a later time, and moves `updates` random ids to later times too.
template <unsigned updates>
struct Simulation : Reprioritising {
    template <class Queue>
    static Tally work(Queue &queue, Setup setup, unsigned thread, const StopFlag &stop)
    {
        Tally tally;
        Random random(thread);
        // An update may meet an id that another thread has popped and not yet put back.
        const Status also_right = setup.threads > 1 ? LOGFUNNEL_NOT_FOUND : LOGFUNNEL_OK;
        stop.repeat([&] {
            Item event = {0, 0};
            tally.count_ok(queue.pop(event));
            tally.last = {event.id, event.priority + random.priority()};
            tally.count_ok(queue.insert(tally.last));
            for (unsigned left = updates; left > 0; left--) {
                tally.last = {id_at(random.below(setup.size)), event.priority + random.priority()};
                const Status status = queue.update(tally.last);
                tally.count(status == LOGFUNNEL_OK || status == also_right);
            }
        });
        return tally;
    }
};

using Hold = Simulation<0>;
using Mixed = Simulation<8>;

// Each thread removes its oldest id and inserts a fresh one.
struct Churn : Loaded<item_at> {
    static constexpr bool steady = true;
    static constexpr uint64_t calls_per_step = 2;

    template <class Queue>
    static Tally work(Queue &queue, Setup setup, unsigned thread, const StopFlag &stop)
    {
        Tally tally;
        const uint64_t window = share_size(setup, thread) * setup.threads;
        uint64_t oldest = thread;
        stop.repeat([&] {
            tally.count_ok(queue.remove(id_at(oldest)));
            tally.count_ok(queue.insert(item_at(oldest + window)));
            oldest += setup.threads;
        });
        return tally;
    }

    template <class Queue>
    static void verify(Queue &queue, const Setup &setup, const Outcome &outcome)
    {
        verify_contents(queue, setup.size, [&](uint64_t index) {
            const uint64_t steps = outcome.tallies[index % setup.threads].calls / calls_per_step;
            return Expected::exactly(item_at(index + steps * setup.threads));
        });
    }
};

// The threads pop the whole queue, or its best million: the peers take minutes over more.
struct Drain : Loaded<item_at> {
    static constexpr bool steady = false;
    static constexpr uint64_t most_pops = 1'000'000;

    static uint64_t fingerprint(Item item) { return item.id ^ item.priority; }

    template <class Queue>
    static Tally work(Queue &queue, Setup setup, unsigned thread, const StopFlag & /*stop*/)
    {
        Tally tally;
        Item previous = {0, 0};
        Item item = {0, 0};
        for (uint64_t pop = thread; pop < std::min(setup.size, most_pops); pop += setup.threads) {
            const bool popped = queue.pop(item) == LOGFUNNEL_OK;
            tally.count(popped && (tally.calls == 0 || item_better(previous, item)));
            tally.checksum += fingerprint(item);
            previous = item;
        }
        return tally;
    }

    template <class Queue>
    static void verify(Queue &queue, const Setup &setup, const Outcome &outcome)
    {
        // What was popped must be exactly the items that are better than the best one left.
        const uint64_t left = setup.size - outcome.total(&Tally::calls);
        verify_structure(queue, left);
        Item best_left = {0, 0};
        require((queue.pop(best_left) == LOGFUNNEL_OK) == (left > 0), "the last pop is wrong");
        uint64_t checksum = 0;
        for (uint64_t index = 0; index < setup.size; index++) {
            const Item item = item_at(index);
            checksum += left == 0 || item_better(item, best_left) ? fingerprint(item) : 0;
        }
        require(outcome.total(&Tally::checksum) == checksum, "the popped items are wrong");
    }
};

inline Item deadline_item_at(uint64_t index)
{
    return {id_at(index), index};
}

// Each thread cycles through its share, moving its earliest deadline to last. The shares' deadlines
// interleave, so the queue's best item belongs to the thread that is furthest behind.
struct Postpone : Loaded<deadline_item_at> {
    static constexpr bool steady = true;

    static uint64_t deadline(const Setup &setup, uint64_t thread, uint64_t step)
    {
        return setup.size + step * setup.threads + thread;
    }

    template <class Queue>
    static Tally work(Queue &queue, Setup setup, unsigned thread, const StopFlag &stop)
    {
        Tally tally;
        uint64_t index = thread;
        stop.repeat([&] {
            tally.count_ok(queue.update({id_at(index), deadline(setup, thread, tally.calls)}));
            index = index + setup.threads < setup.size ? index + setup.threads : thread;
        });
        return tally;
    }

    template <class Queue>
    static void verify(Queue &queue, const Setup &setup, const Outcome &outcome)
    {
        verify_contents(queue, setup.size, [&](uint64_t index) {
            const uint64_t thread = index % setup.threads;
            const uint64_t first_step = index / setup.threads;
            const uint64_t steps = outcome.tallies[thread].calls;
            if (first_step >= steps) {
                return Expected::exactly(deadline_item_at(index));
            }
            const uint64_t steps_since = (steps - 1 - first_step) % share_size(setup, thread);
            return Expected{id_at(index), deadline(setup, thread, steps - 1 - steps_since)};
        });
    }
};

} // namespace bench

#endif
