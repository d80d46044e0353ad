// What the standard library offers: an ordered set, and a table from ids or keys to its nodes.
#include "locked.h"

#include <set>
#include <unordered_map>

namespace bench
{
namespace
{

class IndexedSet
{
public:
    explicit IndexedSet(size_t capacity) { places.reserve(capacity); }

    Status insert(Item item)
    {
        const auto [place, fresh] = places.try_emplace(item.id);
        if (!fresh) {
            return LOGFUNNEL_EXISTS;
        }
        place->second = items.insert(item).first;
        return LOGFUNNEL_OK;
    }

    Status update(Item item)
    {
        const auto place = places.find(item.id);
        if (place == places.end()) {
            return LOGFUNNEL_NOT_FOUND;
        }
        auto node = items.extract(place->second); // reused, to spare an allocation
        node.value() = item;
        place->second = items.insert(std::move(node)).position;
        return LOGFUNNEL_OK;
    }

    Status remove(uint64_t id)
    {
        const auto place = places.find(id);
        if (place == places.end()) {
            return LOGFUNNEL_NOT_FOUND;
        }
        items.erase(place->second);
        places.erase(place);
        return LOGFUNNEL_OK;
    }

    Status pop(Item &item)
    {
        if (items.empty()) {
            return LOGFUNNEL_EMPTY;
        }
        item = *items.begin();
        return remove(item.id);
    }

    std::optional<uint64_t> get(uint64_t id) const
    {
        const auto place = places.find(id);
        return place == places.end() ? std::nullopt : std::optional(place->second->priority);
    }

    size_t size() const { return items.size(); }
    bool valid() const { return items.size() == places.size(); }

private:
    using Items = std::set<Item, ItemBetter>;
    Items items;
    std::unordered_map<uint64_t, Items::iterator> places;
};

// The table owns each key, and the set points to it.
class LockedFrontier final : public TextQueue
{
public:
    explicit LockedFrontier(size_t capacity) { places.reserve(capacity); }

    bool add(const Text &text) override
    {
        std::string key(text.view());
        const std::lock_guard<std::mutex> guard(mutex);
        const auto [place, fresh] = places.try_emplace(std::move(key));
        if (fresh) {
            place->second = order.emplace(text.priority, &place->first).first;
        } else if (text.priority < place->second->first) {
            auto node = order.extract(place->second);
            node.value().first = text.priority;
            place->second = order.insert(std::move(node)).position;
        }
        return true;
    }

    bool pop(Text &text) override
    {
        std::unique_lock<std::mutex> lock(mutex);
        if (order.empty()) {
            return false;
        }
        const auto best = order.extract(order.begin());
        const auto place = places.extract(*best.value().second);
        lock.unlock();
        text.assign(place.key(), best.value().first);
        return true;
    }

private:
    using Order = std::set<std::pair<uint64_t, const std::string *>>;

    std::mutex mutex;
    Order order;
    std::unordered_map<std::string, Order::iterator> places;
};

} // namespace

std::unique_ptr<Queue> locked_set_make(const Setup &setup)
{
    return std::make_unique<Locked<IndexedSet>>(setup.hinted ? setup.size : 0);
}

std::unique_ptr<TextQueue> locked_set_make_frontier(const Setup &setup)
{
    return std::make_unique<LockedFrontier>(setup.size);
}

} // namespace bench
