// What most programs have: std::priority_queue behind one mutex. Two files build it with
// different options. Each names a type of its own as `Tag`, or the linker would keep only one sift.
#ifndef BENCH_LOCKED_STD_H
#define BENCH_LOCKED_STD_H

#include "contestant.h"
#include "std_heap.h"

#include <condition_variable>
#include <mutex>

namespace bench
{

template <class Tag>
class LockedStd final : public Queue
{
public:
    explicit LockedStd(size_t capacity) { heap.reserve(capacity); }

    Status insert(Item item) override
    {
        const std::lock_guard<std::mutex> guard(mutex);
        heap.push(item);
        return LOGFUNNEL_OK;
    }

    Status pop(Item &item) override
    {
        const std::lock_guard<std::mutex> guard(mutex);
        return heap.take(item) ? LOGFUNNEL_OK : LOGFUNNEL_EMPTY;
    }

    size_t size() override { return heap.size(); }

private:
    struct Worse : ItemWorse {
    };

    std::mutex mutex;
    StdHeap<Item, Worse> heap;
};

template <class Tag>
class LockedStdJobs final : public JobQueue
{
public:
    explicit LockedStdJobs(size_t capacity) { heap.reserve(capacity); }

    Status push(uint64_t priority, uint64_t value) override
    {
        std::unique_lock<std::mutex> lock(mutex);
        heap.push({priority, arrivals++, value});
        lock.unlock(); // or the woken thread would find it locked
        ready.notify_one();
        return LOGFUNNEL_OK;
    }

    Status take(uint64_t &value) override
    {
        std::unique_lock<std::mutex> lock(mutex);
        ready.wait(lock, [&] { return !heap.empty() || closed; });
        Job job = {};
        const bool taken = heap.take(job);
        value = job.value;
        return taken ? LOGFUNNEL_OK : LOGFUNNEL_CLOSED;
    }

    void close() override
    {
        const std::lock_guard<std::mutex> guard(mutex);
        closed = true;
        ready.notify_all();
    }

private:
    struct Job {
        uint64_t priority;
        uint64_t sequence;
        uint64_t value;
    };

    struct JobWorse {
        bool operator()(const Job &a, const Job &b) const
        {
            return a.priority != b.priority ? a.priority > b.priority : a.sequence > b.sequence;
        }
    };

    std::mutex mutex;
    StdHeap<Job, JobWorse> heap;
    uint64_t arrivals = 0;
    bool closed = false;
    std::condition_variable ready;
};

template <class Tag>
class LockedStdWords final : public TextQueue
{
public:
    explicit LockedStdWords(size_t capacity) { heap.reserve(capacity); }

    bool add(const Text &text) override
    {
        std::string word(text.view());
        const std::lock_guard<std::mutex> guard(mutex);
        heap.push(std::move(word));
        return true;
    }

    bool pop(Text &text) override
    {
        std::string word;
        std::unique_lock<std::mutex> lock(mutex);
        const bool taken = heap.take(word);
        lock.unlock();
        text.assign(word, 0);
        return taken;
    }

private:
    struct Worse : std::greater<> {
    };

    std::mutex mutex;
    StdHeap<std::string, Worse> heap;
};

} // namespace bench

#endif
