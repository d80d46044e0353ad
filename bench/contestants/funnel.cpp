// logfunnel, through its public interface.
#include "measure.h"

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

class alignas(cache_line) Funnel
{
public:
    explicit Funnel(const Setup &setup) : queue(funnel_create(setup), logfunnel_destroy) {}

    Status insert(Item item) { return logfunnel_insert(queue.get(), item.id, item.priority); }
    Status update(Item item) { return logfunnel_update(queue.get(), item.id, item.priority); }
    Status remove(uint64_t id) { return logfunnel_remove(queue.get(), id, nullptr); }
    Status pop(Item &item) { return logfunnel_pop(queue.get(), &item); }
    size_t size() { return logfunnel_size(queue.get()); }
    bool valid() { return logfunnel_validate(queue.get()) == LOGFUNNEL_OK; }

    void load(const Item *items, size_t count)
    {
        require_ok(logfunnel_apply(queue.get(), LOGFUNNEL_OP_INSERT, items, count, nullptr));
    }

    std::optional<uint64_t> get(uint64_t id)
    {
        uint64_t priority = 0;
        const bool found = logfunnel_get(queue.get(), id, &priority) == LOGFUNNEL_OK;
        return found ? std::optional(priority) : std::nullopt;
    }

private:
    std::unique_ptr<logfunnel, decltype(&logfunnel_destroy)> queue;
};

} // namespace

Contestant contestant_funnel()
{
    return {"logfunnel", measure_all_workloads<Funnel>()};
}

} // namespace bench
