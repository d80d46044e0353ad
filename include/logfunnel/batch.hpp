// Many writes in one call.
#ifndef LOGFUNNEL_BATCH_HPP
#define LOGFUNNEL_BATCH_HPP

#include "locked.hpp"

#include <iterator>
#include <optional>
#include <vector>

namespace lf::detail
{
inline namespace LOGFUNNEL_MODE
{

// It gets all its memory before the queue changes, so that every value finds its owner afterwards.
template <class Priority, class Value>
class batch
{
public:
    template <class Range>
    batch(op kind, const Range &entries, std::vector<status> *statuses)
        : call(kind), results(statuses)
    {
        if (results != nullptr) {
            results->clear();
        }
        std::transform(std::begin(entries), std::end(entries), std::back_inserter(raw),
                       [this](const entry<Priority, Value> &each) {
                           logfunnel_entry encoded{};
                           caught.run([&] { encoded = raw_entry(each.id, each.priority); });
                           return encoded;
                       });
        if (results != nullptr) {
            results->assign(raw.size(), status::no_memory);
        }
        caught.rethrow();
    }

    // For entries that have no values, and want nothing back.
    status apply(logfunnel *handle)
    {
        outcomes.resize(results != nullptr ? raw.size() : 0);
        return checked(send(handle));
    }

    // `entries` is the range that it was made from.
    template <class Range>
    status apply(logfunnel *handle, Range &entries)
    {
        if constexpr (has_exceptions &&
                      (decoding_can_throw<Priority> || cell<Value>::hand_over_can_throw)) {
            if (call == op::remove && handle != nullptr) {
                return claim_all(handle, entries);
            }
        }
        outcomes.resize(raw.size(), LOGFUNNEL_NO_MEMORY);
        const logfunnel_status result = borrow(entries) ? send(handle) : LOGFUNNEL_NO_MEMORY;
        // Every word is with its owner before anything can throw.
        for (std::size_t i = 0; i < cells.size(); i++) {
            if (call == op::remove && outcomes[i] == LOGFUNNEL_OK) {
                cells[i] = cell<Value>(raw[i].value);
            } else if (outcomes[i] == LOGFUNNEL_OK) {
                cells[i].disown();
            }
        }
        auto each = std::begin(entries);
        for (std::size_t i = 0; i < cells.size(); i++, ++each) {
            caught.run([&] { report(i, *each); });
        }
        caught.rethrow();
        return checked(result);
    }

private:
    // An entry whose move throws stays in the queue, and its status stays no_memory.
    template <class Range>
    status claim_all(logfunnel *handle, Range &entries)
    {
        auto each = std::begin(entries);
        for (std::size_t i = 0; i < raw.size(); i++, ++each) {
            caught.run([&] {
                const status outcome = claim_into(handle, *each);
                if (results != nullptr) {
                    (*results)[i] = outcome;
                }
            });
        }
        caught.rethrow();
        return status::ok;
    }

    static status claim_into(logfunnel *handle, entry<Priority, Value> &target)
    {
        // The target's old value may call the queue as it dies, so that waits for the unlock.
        [[maybe_unused]] std::optional<std::conditional_t<std::is_void_v<Value>, bool, Value>> old;
        return claim<Value>(handle, target.id, [&]([[maybe_unused]] auto &held, auto &found) {
            target.priority = key<Priority>::read(found);
            if constexpr (!std::is_void_v<Value>) {
                old.emplace(std::move(target.value));
                held.hand_over(target.value);
            }
            return true;
        });
    }

    template <class Range>
    bool borrow([[maybe_unused]] Range &entries)
    {
        cells.reserve(raw.size());
        if constexpr (!std::is_void_v<Value>) {
            if (call != op::remove) {
                return std::all_of(std::begin(entries), std::end(entries),
                                   [this](auto &each) { return this->borrow_next(each.value); });
            }
        }
        cells.resize(raw.size());
        return true;
    }

    template <class Source>
    bool borrow_next(Source &value)
    {
        cell<Value> held;
        bool has_borrowed = false;
        caught.run([&] { has_borrowed = held.borrow(std::move(value)); });
        if (has_borrowed) {
            raw[cells.size()].value = held.word();
            cells.push_back(std::move(held));
        }
        return has_borrowed;
    }

    logfunnel_status send(logfunnel *handle)
    {
        // It stays so if the call as a whole is refused.
        std::fill(outcomes.begin(), outcomes.end(), LOGFUNNEL_INVALID);
        const logfunnel_status result =
            logfunnel_apply_entries(handle, static_cast<logfunnel_op>(call), raw.data(), raw.size(),
                                    outcomes.empty() ? nullptr : outcomes.data());
        if (results != nullptr) {
            std::transform(outcomes.begin(), outcomes.end(), results->begin(),
                           [](logfunnel_status each) { return static_cast<status>(each); });
        }
        return result;
    }

    void report(std::size_t i, entry<Priority, Value> &target)
    {
        const bool is_done = outcomes[i] == LOGFUNNEL_OK;
        if (is_done && call == op::push) {
            target.id = raw[i].id;
        } else if (is_done && call == op::remove) {
            target.priority = key<Priority>::read(raw[i]);
        }
        if constexpr (!std::is_void_v<Value>) {
            const bool is_callers = call == op::remove ? is_done : !is_done;
            if (is_callers) {
                cells[i].hand_over(target.value);
            }
        }
    }

    op call;
    std::vector<status> *results;
    std::vector<logfunnel_entry> raw;
    std::vector<logfunnel_status> outcomes;
    std::vector<cell<Value>> cells;
    trap caught;
};

} // namespace LOGFUNNEL_MODE
} // namespace lf::detail

#endif
