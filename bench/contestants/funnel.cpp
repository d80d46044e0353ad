#include "funnel.h"

#include <array>

namespace bench
{
namespace
{

void funnel_visit(const Build &build, logfunnel *queue, const Visitor &visitor)
{
    const auto show = [](void *context, Item item) {
        (*static_cast<const Visitor *>(context))(item);
        return true;
    };
    require_ok(build.for_each(queue, show, const_cast<Visitor *>(&visitor)));
}

class ItemFunnel : public Queue
{
public:
    ItemFunnel(const Build &calls, const logfunnel_config &config)
        : build(calls), queue(funnel_create(calls, config))
    {
        if (config.expected_size != 0) {
            require_ok(build.reserve(queue.get(), config.expected_size));
        }
    }

    Status insert(Item item) override { return build.insert(queue.get(), item.id, item.priority); }
    Status push(Item item) override { return build.push(queue.get(), item.priority, nullptr); }
    Status pop(Item &item) override { return build.pop(queue.get(), &item); }
    Status update(Item item) final { return build.update(queue.get(), item.id, item.priority); }
    Status remove(uint64_t id) final { return build.remove(queue.get(), id, nullptr); }
    size_t size() final { return build.size(queue.get()); }
    void validate() final { require_ok(build.validate(queue.get())); }

    Status pop_relaxed(uint64_t slack, Item &item) override
    {
        return build.pop_relaxed(queue.get(), slack, &item);
    }

    void update_many(const Item *items, size_t count, Status *results) final
    {
        require_ok(build.apply(queue.get(), LOGFUNNEL_OP_UPDATE, items, count, results));
    }

    void load(const Item *items, size_t count) override
    {
        require_ok(build.apply(queue.get(), LOGFUNNEL_OP_INSERT, items, count, nullptr));
    }

    std::optional<uint64_t> get(uint64_t id) final
    {
        uint64_t priority = 0;
        const bool found = build.get(queue.get(), id, &priority) == LOGFUNNEL_OK;
        return found ? std::optional(priority) : std::nullopt;
    }

    bool visit(const Visitor &visitor) final
    {
        funnel_visit(build, queue.get(), visitor);
        return true;
    }

protected:
    const Build &build;
    FunnelHandle queue;
};

// A value follows from the id, or for a push from the priority, so that a pop can check it. A
// second key is the id, which keeps the order of the other contestants.
class EntryFunnel final : public ItemFunnel
{
public:
    EntryFunnel(const Build &calls, const logfunnel_config &config)
        : ItemFunnel(calls, config), has_second(config.ties == LOGFUNNEL_TIES_BY_SECOND)
    {
    }

    Status insert(Item item) override
    {
        logfunnel_entry entry = pack(item, item.id);
        return build.store(queue.get(), LOGFUNNEL_OP_INSERT, &entry, 0);
    }

    Status push(Item item) override
    {
        logfunnel_entry entry = pack(item, item.priority);
        return build.store(queue.get(), LOGFUNNEL_OP_PUSH, &entry, 0);
    }

    void load(const Item *items, size_t count) override
    {
        std::vector<logfunnel_entry> entries(count);
        for (size_t i = 0; i < count; i++) {
            entries[i] = pack(items[i], items[i].id);
        }
        require_ok(
            build.apply_entries(queue.get(), LOGFUNNEL_OP_INSERT, entries.data(), count, nullptr));
    }

    Status pop(Item &item) override
    {
        logfunnel_entry entry = {};
        const Status status = build.pop_entry(queue.get(), 0, &entry);
        return unpack(status, entry, item);
    }

    Status pop_relaxed(uint64_t slack, Item &item) override
    {
        logfunnel_request request = LOGFUNNEL_REQUEST_INIT;
        request.flags = LOGFUNNEL_TAKE_RELAXED;
        request.slack = slack;
        logfunnel_entry entry = {};
        size_t count = 0;
        const Status status = build.take(queue.get(), &request, &entry, 1, &count);
        return unpack(status, entry, item);
    }

private:
    logfunnel_entry pack(Item item, uint64_t key) const
    {
        return {item.id, item.priority, has_second ? item.id : 0, value_of(key)};
    }

    static Status unpack(Status status, const logfunnel_entry &entry, Item &item)
    {
        item.id = entry.id;
        item.priority = entry.priority;
        const bool is_sound =
            entry.value == value_of(entry.id) || entry.value == value_of(entry.priority);
        return is_sound || status != LOGFUNNEL_OK ? status : LOGFUNNEL_INVALID;
    }

    bool has_second;
};

// The calls of the README's program.
class JobFunnel final : public JobQueue
{
public:
    JobFunnel(const Build &calls, const logfunnel_config &config)
        : build(calls), queue(funnel_create(calls, config))
    {
    }

    Status push(uint64_t priority, uint64_t value) override
    {
        logfunnel_entry entry = {0, priority, 0, value};
        return build.store(queue.get(), LOGFUNNEL_OP_PUSH, &entry, 0);
    }

    Status take(uint64_t &value) override
    {
        logfunnel_entry entry = {};
        const Status status = build.pop_entry(queue.get(), LOGFUNNEL_FOREVER, &entry);
        value = entry.value;
        return status;
    }

    void close() override { require_ok(build.close(queue.get())); }

private:
    const Build &build;
    FunnelHandle queue;
};

// A timer's number is its id and its value.
class TimerFunnel final : public TimerQueue
{
public:
    TimerFunnel(const Build &calls, const logfunnel_config &config)
        : build(calls), queue(funnel_create(calls, config))
    {
    }

    bool arm(uint64_t timer, uint64_t now, uint64_t delay) override
    {
        logfunnel_entry entry = {timer, now + delay, 0, timer};
        return build.store(queue.get(), LOGFUNNEL_OP_PUT, &entry, 0) == LOGFUNNEL_OK;
    }

    uint64_t fire(Fired &fired) override
    {
        logfunnel_request request = LOGFUNNEL_REQUEST_INIT;
        request.flags = LOGFUNNEL_TAKE_LIMITED;
        request.limit = logfunnel_now();
        std::array<logfunnel_entry, 64> due;
        size_t count = due.size();
        while (count == due.size() &&
               build.take(queue.get(), &request, due.data(), due.size(), &count) == LOGFUNNEL_OK) {
            for (size_t i = 0; i < count; i++) {
                fired.push_back(due[i].value);
            }
        }
        return request.limit;
    }

    bool pending(uint64_t timer) override
    {
        return build.get(queue.get(), timer, nullptr) == LOGFUNNEL_OK;
    }

private:
    const Build &build;
    FunnelHandle queue;
};

} // namespace

logfunnel_config funnel_config(const Setup &setup)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.order = LOGFUNNEL_MIN_FIRST;
    config.flags = LOGFUNNEL_WITH_VALUES;
    config.levels = setup.levels;
    config.threads = setup.funnel_threads;
    return config;
}

FunnelHandle funnel_create(const Build &build, const logfunnel_config &config)
{
    logfunnel *made = nullptr;
    require_ok(build.create(&config, &made));
    return {made, build.destroy};
}

logfunnel_stats funnel_stats(const Build &build, logfunnel *queue)
{
    logfunnel_stats stats = LOGFUNNEL_STATS_INIT;
    require_ok(build.get_stats(queue, &stats));
    return stats;
}

void funnel_audit(const Build &build, logfunnel *queue, uint64_t checksum)
{
    require_ok(build.validate(queue));
    funnel_visit(build, queue, [&](Item item) { checksum -= item.priority; });
    require(checksum == 0, "an item is lost or changed");
}

std::unique_ptr<Queue> funnel_make(const Build &build, const logfunnel_config &config)
{
    if ((config.flags & LOGFUNNEL_WITH_VALUES) != 0) {
        return std::make_unique<EntryFunnel>(build, config);
    }
    return std::make_unique<ItemFunnel>(build, config);
}

std::unique_ptr<JobQueue> funnel_make_jobs(const Build &build, const Setup &setup)
{
    logfunnel_config config = funnel_config(setup);
    config.ties = LOGFUNNEL_TIES_OLDEST_FIRST;
    return std::make_unique<JobFunnel>(build, config);
}

std::unique_ptr<TimerQueue> funnel_make_timers(const Build &build, const Setup &setup)
{
    return std::make_unique<TimerFunnel>(build, funnel_config(setup));
}

} // namespace bench
