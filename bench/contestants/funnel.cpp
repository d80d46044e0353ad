// logfunnel, through its public interface.
#include "contestant.h"

#include <memory>

namespace bench
{
namespace
{

void require_ok(Status status)
{
    require(status == LOGFUNNEL_OK, logfunnel_strerror(status));
}

logfunnel *funnel_create(const Setup &setup)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.order = LOGFUNNEL_MIN_FIRST;
    config.expected_size = setup.hinted ? setup.size : 0;
    config.threads = setup.threads;
    config.levels = setup.levels;
    logfunnel *queue = nullptr;
    require_ok(logfunnel_create(&config, &queue));
    return queue;
}

class Funnel final : public Queue
{
public:
    explicit Funnel(const Setup &setup) : queue(funnel_create(setup), logfunnel_destroy) {}

    Status insert(Item item) override
    {
        return logfunnel_insert(queue.get(), item.id, item.priority);
    }
    Status update(Item item) override
    {
        return logfunnel_update(queue.get(), item.id, item.priority);
    }
    Status remove(uint64_t id) override { return logfunnel_remove(queue.get(), id, nullptr); }
    Status pop(Item &item) override { return logfunnel_pop(queue.get(), &item); }
    size_t size() override { return logfunnel_size(queue.get()); }
    void validate() override { require_ok(logfunnel_validate(queue.get())); }

    void update_many(const Item *items, size_t count, Status *results) override
    {
        require_ok(logfunnel_apply(queue.get(), LOGFUNNEL_OP_UPDATE, items, count, results));
    }

    size_t bytes()
    {
        logfunnel_stats stats = LOGFUNNEL_STATS_INIT;
        require_ok(logfunnel_get_stats(queue.get(), &stats));
        return stats.bytes;
    }

    void load(const Item *items, size_t count) override
    {
        require_ok(logfunnel_apply(queue.get(), LOGFUNNEL_OP_INSERT, items, count, nullptr));
    }

    std::optional<uint64_t> get(uint64_t id) override
    {
        uint64_t priority = 0;
        const bool found = logfunnel_get(queue.get(), id, &priority) == LOGFUNNEL_OK;
        return found ? std::optional(priority) : std::nullopt;
    }

private:
    std::unique_ptr<logfunnel, decltype(&logfunnel_destroy)> queue;
};

} // namespace

std::unique_ptr<Queue> funnel_make(const Setup &setup)
{
    return std::make_unique<Funnel>(setup);
}

size_t funnel_empty_bytes()
{
    return Funnel(Setup()).bytes();
}

} // namespace bench
