// What calls take and give.
#ifndef LOGFUNNEL_TYPES_HPP
#define LOGFUNNEL_TYPES_HPP

#include "errors.hpp"

#include <chrono>
#include <cstdint>
#include <optional>
#include <type_traits>

namespace lf
{

enum class order { max_first = LOGFUNNEL_MAX_FIRST, min_first = LOGFUNNEL_MIN_FIRST };

// Which of two equal priorities is the better. For a second key, make the priority a std::pair.
enum class ties {
    by_id = LOGFUNNEL_TIES_BY_ID,
    oldest_first = LOGFUNNEL_TIES_OLDEST_FIRST,
    newest_first = LOGFUNNEL_TIES_NEWEST_FIRST,
    by_second = LOGFUNNEL_TIES_BY_SECOND, // what a queue of pairs always does
};

enum class op {
    insert = LOGFUNNEL_OP_INSERT,
    put = LOGFUNNEL_OP_PUT,
    offer = LOGFUNNEL_OP_OFFER,
    update = LOGFUNNEL_OP_UPDATE,
    remove = LOGFUNNEL_OP_REMOVE,
    push = LOGFUNNEL_OP_PUSH,
};

// What a function for `modify` wants done.
enum class verdict { keep = LOGFUNNEL_KEEP, store = LOGFUNNEL_STORE, remove = LOGFUNNEL_DELETE };

// A wait's limit. Any duration converts to it, and one too long to count never passes.
class timeout
{
public:
    constexpr timeout() = default;

    template <class Rep, class Period>
    constexpr timeout(std::chrono::duration<Rep, Period> length)
    {
        const double count = std::chrono::duration<double, std::nano>(length).count();
        if (count < 0x1p63) {
            ns = count > 0 ? static_cast<std::uint64_t>(count) : 0;
        }
    }

    constexpr std::uint64_t nanoseconds() const { return ns; }

private:
    std::uint64_t ns = LOGFUNNEL_FOREVER;
};

// Programs know these by the names in lf::queue.
namespace detail
{

inline constexpr timeout no_wait = std::chrono::nanoseconds::zero();

template <class Priority>
struct item { // NOLINT(bugprone-exception-escape): it moves as its priority does
    std::uint64_t id;
    Priority priority;

    friend bool operator==(const item &a, const item &b)
    {
        return a.id == b.id && a.priority == b.priority;
    }
    friend bool operator!=(const item &a, const item &b) { return !(a == b); }
};

template <class Priority, class Value>
struct item_with_value { // NOLINT(bugprone-exception-escape): it moves as its value does
    std::uint64_t id;
    Priority priority;
    Value value;
};

template <class Key, class Priority>
struct keyed_item { // NOLINT(bugprone-exception-escape): it moves as its members do
    Key key;
    Priority priority;

    friend bool operator==(const keyed_item &a, const keyed_item &b)
    {
        return a.key == b.key && a.priority == b.priority;
    }
    friend bool operator!=(const keyed_item &a, const keyed_item &b) { return !(a == b); }
};

template <class Key, class Priority, class Value>
struct keyed_item_with_value { // NOLINT(bugprone-exception-escape): it moves as its members do
    Key key;
    Priority priority;
    Value value;
};

// An entry as a function for `modify` sees it. The value is the queue's own, not a copy.
template <class Priority, class Value>
struct edit {
    const std::uint64_t id;
    Priority priority;
    Value &value;
    const bool present;
};

template <class Priority>
struct edit<Priority, void> {
    const std::uint64_t id;
    Priority priority;
    const bool present;
};

template <class Key, class Priority, class Value>
struct keyed_edit {
    const Key &key;
    Priority priority;
    Value &value;
    const bool present;
};

template <class Key, class Priority>
struct keyed_edit<Key, Priority, void> {
    const Key &key;
    Priority priority;
    const bool present;
};

// In the place of a key, a priority or a value that is not kept. Any argument converts to it.
struct nothing {
    nothing() = default;

    template <class Ignored>
    nothing(const Ignored & /*ignored*/)
    {
    }
};

template <class Part>
inline constexpr bool is_c_string =
    std::is_same_v<Part, const char *> || std::is_same_v<Part, char *>;

template <class Part>
using or_nothing = std::conditional_t<std::is_void_v<Part>, nothing, Part>;

inline namespace LOGFUNNEL_MODE
{

// An optional or a vector, and in `outcome` the reason if it is empty.
template <class Contents>
struct answer : Contents {
    status outcome;
};

template <class Contents>
struct [[nodiscard]] owning_answer : Contents {
    status outcome;
};

template <class Contents, class Value>
using answer_for =
    std::conditional_t<std::is_void_v<Value>, answer<Contents>, owning_answer<Contents>>;

using pushed = answer<std::optional<std::uint64_t>>;

} // namespace LOGFUNNEL_MODE
} // namespace detail
} // namespace lf

#endif
