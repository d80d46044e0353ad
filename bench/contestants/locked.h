// A sequential queue with calls by id, behind one mutex.
#ifndef BENCH_LOCKED_H
#define BENCH_LOCKED_H

#include "contestant.h"

#include <mutex>

namespace bench
{

// The mutex shares a cache line with the start of the queue, so that one transfer brings both.
template <class Sequential>
class Locked : public Queue
{
public:
    template <class... Arguments>
    explicit Locked(Arguments... arguments) : inner(arguments...)
    {
    }

    Status insert(Item item) final
    {
        return locked([&] { return inner.insert(item); });
    }
    Status update(Item item) final
    {
        return locked([&] { return inner.update(item); });
    }
    Status remove(uint64_t id) final
    {
        return locked([&] { return inner.remove(id); });
    }
    Status pop(Item &item) final
    {
        return locked([&] { return inner.pop(item); });
    }

    std::optional<uint64_t> get(uint64_t id) final { return inner.get(id); }
    size_t size() final { return inner.size(); }
    void validate() final { require(inner.valid(), "an invariant of the queue is broken"); }

protected:
    const Sequential &sequential() const { return inner; }

private:
    template <class Call>
    Status locked(Call call)
    {
        const std::lock_guard<std::mutex> guard(mutex);
        return call();
    }

    std::mutex mutex;
    Sequential inner;
};

} // namespace bench

#endif
