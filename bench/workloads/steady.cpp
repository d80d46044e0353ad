// Workloads that leave a known set of ids in a loaded queue.
#include "team.h"
#include "workloads.h"

#include <algorithm>
#include <array>

namespace bench
{
namespace
{

constexpr size_t update_batch = 256;
constexpr unsigned mixed_updates = 8;
constexpr uint64_t drain_most_pops = 100'000;

// Repeats `step` on each thread. It keeps the ids, and notes its latest write in the tally.
template <class Step>
double reprioritise(Arena &arena, unsigned threads, double seconds, Step step)
{
    Queue &queue = *arena.queue;
    const Outcome outcome = team_run(threads, seconds, [&](unsigned thread, const StopFlag &stop) {
        Tally tally;
        Random random(arena.streams + thread);
        stop.repeat([&] { step(queue, random, tally); });
        return tally;
    });
    arena.streams += threads;

    // One thread's last write came after all the others, so it must still stand.
    const auto stands = [&](const Tally &tally) {
        return queue.get(tally.last.id) == tally.last.priority;
    };
    require(!arena.contestant->by_id() ||
                std::any_of(outcome.tallies.begin(), outcome.tallies.end(), stands),
            "the last write is lost");
    require(queue.size() == arena.setup.size, "the size is wrong");
    return outcome.rate();
}

Item random_item(const Arena &arena, Random &random, uint64_t earliest)
{
    return {arena.first + random.below(arena.setup.size), earliest + random.priority()};
}

// Pops an event, puts it back at a later time, and moves `updates` random ids to later times too.
template <unsigned updates>
double simulation(Arena &arena, unsigned threads, double seconds)
{
    // Another thread may have popped an id and not yet put it back.
    const Status also_right = threads > 1 ? LOGFUNNEL_NOT_FOUND : LOGFUNNEL_OK;
    return reprioritise(arena, threads, seconds, [&](Queue &queue, Random &random, Tally &tally) {
        Item event = {0, 0};
        tally.count_ok(queue.pop(event));
        tally.last = {event.id, event.priority + random.priority()};
        tally.count_ok(queue.insert(tally.last));
        for (unsigned left = updates; left > 0; left--) {
            const Item item = random_item(arena, random, event.priority);
            const Status status = queue.update(item);
            tally.count(status == LOGFUNNEL_OK || status == also_right);
            tally.last = status == LOGFUNNEL_OK ? item : tally.last;
        }
    });
}

// Calls `step` on the positions from `cursor` on, in laps of the queue's size, each thread taking
// the same share of every lap. Then the threads that lag catch up, untimed, so that exactly the
// positions below the new cursor are done and any number of threads can go on from there.
template <class Step>
double sweep(Arena &arena, unsigned threads, double seconds, uint64_t &cursor, Step step)
{
    struct Place {
        uint64_t lap_start;
        uint64_t offset;
    };
    const uint64_t size = arena.setup.size;
    const auto advance = [&](unsigned thread, Place &place, Tally &tally) {
        step(place.lap_start + place.offset, tally);
        place.offset += threads;
        place = place.offset < size ? place : Place{place.lap_start + size, thread};
    };
    std::vector<Place> places(threads);
    const Outcome outcome = team_run(threads, seconds, [&](unsigned thread, const StopFlag &stop) {
        Tally tally;
        Place place = {cursor, thread};
        stop.repeat([&] { advance(thread, place, tally); });
        places[thread] = place;
        return tally;
    });

    for (const Place &place : places) {
        cursor = std::max(cursor, place.lap_start + place.offset);
    }
    Tally tally;
    for (unsigned thread = 0; thread < threads; thread++) {
        while (places[thread].lap_start + places[thread].offset < cursor) {
            advance(thread, places[thread], tally);
        }
    }
    require(tally.faults == 0 && arena.queue->size() == size, "catching up went wrong");
    return outcome.rate();
}

// Puts drained items back at random later times.
void drain_refill(Arena &arena, const std::vector<std::vector<Item>> &shares)
{
    std::vector<Item> popped;
    for (const std::vector<Item> &share : shares) {
        require(std::is_sorted(share.begin(), share.end(), item_better), "pops are out of order");
        popped.insert(popped.end(), share.begin(), share.end());
    }
    const Item latest = *std::max_element(popped.begin(), popped.end(), item_better);
    Item next = {0, 0};
    if (arena.queue->pop(next) == LOGFUNNEL_OK) {
        require(item_better(latest, next), "pops passed over an item");
        popped.push_back(next);
    }
    Random random(arena.streams++);
    arena_add(arena, popped.size(), [&](uint64_t i) {
        return Item{popped[i].id, latest.priority + random.priority()};
    });
}

} // namespace

double workload_update(Arena &arena, unsigned threads, double seconds)
{
    return reprioritise(arena, threads, seconds, [&](Queue &queue, Random &random, Tally &tally) {
        tally.last = random_item(arena, random, 0);
        tally.count_ok(queue.update(tally.last));
    });
}

double workload_update_batched(Arena &arena, unsigned threads, double seconds)
{
    return reprioritise(arena, threads, seconds, [&](Queue &queue, Random &random, Tally &tally) {
        std::array<Item, update_batch> items;
        std::array<Status, update_batch> results;
        for (Item &item : items) {
            item = random_item(arena, random, 0);
        }
        queue.update_many(items.data(), items.size(), results.data());
        for (const Status result : results) {
            tally.count_ok(result);
        }
        tally.last = items.back();
    });
}

double workload_mixed(Arena &arena, unsigned threads, double seconds)
{
    return simulation<mixed_updates>(arena, threads, seconds);
}

double workload_hold(Arena &arena, unsigned threads, double seconds)
{
    return simulation<0>(arena, threads, seconds);
}

// Each thread removes its oldest id and inserts a fresh one.
double workload_churn(Arena &arena, unsigned threads, double seconds)
{
    return sweep(arena, threads, seconds, arena.first, [&](uint64_t index, Tally &tally) {
        tally.count_ok(arena.queue->remove(index));
        tally.count_ok(arena.queue->insert(item_at(index + arena.setup.size)));
    });
}

// Each thread moves its earliest deadline to last. The shares' deadlines interleave, so the
// queue's best item belongs to the thread that is furthest behind.
double workload_postpone(Arena &arena, unsigned threads, double seconds)
{
    const uint64_t size = arena.setup.size;
    return sweep(arena, threads, seconds, arena.postponed, [&](uint64_t deadline, Tally &tally) {
        tally.count_ok(arena.queue->update({deadline % size, deadline + size}));
    });
}

// The threads pop the whole queue, or the best part of a large one.
double workload_drain(Arena &arena, unsigned threads, double seconds)
{
    const uint64_t pops = std::min(arena.setup.size, drain_most_pops);
    std::vector<std::vector<Item>> shares(threads);
    for (unsigned thread = 0; thread < threads; thread++) {
        shares[thread].resize((pops + thread) / threads);
    }
    return team_repeat(seconds, [&] {
        Outcome outcome = team_run(threads, std::nullopt, [&](unsigned thread, const StopFlag &) {
            Tally tally;
            for (Item &item : shares[thread]) {
                tally.count_ok(arena.queue->pop(item));
            }
            return tally;
        });
        drain_refill(arena, shares);
        return outcome;
    });
}

} // namespace bench
