// The code of version 0.2.0, as released. It never changes.
#ifndef LOGFUNNEL_TYPES_HPP
#define LOGFUNNEL_TYPES_HPP
#include "errors.hpp"
#include <chrono>
#include <cstdint>
#include <type_traits>
namespace lf
{
enum class order { max_first = LOGFUNNEL_MAX_FIRST, min_first = LOGFUNNEL_MIN_FIRST };
enum class ties {
    by_id = LOGFUNNEL_TIES_BY_ID,
    oldest_first = LOGFUNNEL_TIES_OLDEST_FIRST,
    newest_first = LOGFUNNEL_TIES_NEWEST_FIRST,
    by_second = LOGFUNNEL_TIES_BY_SECOND,
};
enum class op {
    insert = LOGFUNNEL_OP_INSERT,
    put = LOGFUNNEL_OP_PUT,
    offer = LOGFUNNEL_OP_OFFER,
    update = LOGFUNNEL_OP_UPDATE,
    remove = LOGFUNNEL_OP_REMOVE,
    push = LOGFUNNEL_OP_PUSH,
};
enum class verdict { keep = LOGFUNNEL_KEEP, store = LOGFUNNEL_STORE, remove = LOGFUNNEL_DELETE };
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
namespace detail
{
inline constexpr timeout no_wait = std::chrono::nanoseconds::zero();
template <class Priority>
struct item {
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
template <class Priority, class Value>
using entry =
    std::conditional_t<std::is_void_v<Value>, item<Priority>, item_with_value<Priority, Value>>;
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
inline namespace LOGFUNNEL_MODE
{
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
} // namespace LOGFUNNEL_MODE
} // namespace detail
} // namespace lf
#endif
