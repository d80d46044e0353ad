// How a number, or a type that a program likens to one, becomes a number that the C queue orders.
#ifndef LOGFUNNEL_CODEC_HPP
#define LOGFUNNEL_CODEC_HPP

#include <logfunnel.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <type_traits>
#include <utility>

namespace lf
{

// The slack for floating-point priorities: a fraction of the larger of the two magnitudes.
struct relative {
    double fraction;
};

// How a priority type, and a slack on it, become 64-bit numbers. Specialise it for your own type.
template <class Priority, class = void>
struct codec;

template <class Integer>
struct codec<Integer, std::enable_if_t<std::is_integral_v<Integer> && sizeof(Integer) <= 8>> {
    using built_in_for = Integer;
    using slack = std::uint64_t;

    static std::uint64_t encode(Integer value)
    {
        if constexpr (std::is_signed_v<Integer>) {
            return logfunnel_from_int64(value);
        } else {
            return value;
        }
    }
    static Integer decode(std::uint64_t code)
    {
        if constexpr (std::is_signed_v<Integer>) {
            return static_cast<Integer>(logfunnel_to_int64(code));
        } else {
            return static_cast<Integer>(code);
        }
    }
    static std::uint64_t encode_slack(slack width) { return width; }
};

template <class Real>
struct codec<Real, std::enable_if_t<std::is_floating_point_v<Real> && sizeof(Real) <= 8>> {
    using built_in_for = Real;
    using slack = relative;

    static std::uint64_t encode(Real value) { return logfunnel_from_double(value); }
    static Real decode(std::uint64_t code) { return static_cast<Real>(logfunnel_to_double(code)); }
    static std::uint64_t encode_slack(slack width)
    {
        // Neighbouring normal doubles differ by at most 2^-52 of their size.
        const double steps = width.fraction * 0x1p52;
        return steps > 0 ? static_cast<std::uint64_t>(std::min(steps, 0x1p63)) : 0;
    }
};

template <class Clock, class Duration>
struct codec<std::chrono::time_point<Clock, Duration>> {
    using time = std::chrono::time_point<Clock, Duration>;
    using ticks = codec<typename Duration::rep>;
    static constexpr bool is_whole = std::is_integral_v<typename Duration::rep>;
    using slack = std::conditional_t<is_whole, Duration, relative>;

    static std::uint64_t encode(time at) { return ticks::encode(at.time_since_epoch().count()); }
    static time decode(std::uint64_t code) { return time(Duration(ticks::decode(code))); }
    static std::uint64_t encode_slack(slack width)
    {
        if constexpr (is_whole) {
            return static_cast<std::uint64_t>(std::max(width, Duration::zero()).count());
        } else {
            return ticks::encode_slack(width);
        }
    }
};

// The steady clock is the clock of logfunnel_now, so these are deadlines that wait_due can use.
// A time before the clock's start is stored as its start.
template <>
struct codec<std::chrono::steady_clock::time_point> {
    using time = std::chrono::steady_clock::time_point;
    using slack = std::chrono::nanoseconds;

    static std::uint64_t encode(time at) { return encode_slack(at.time_since_epoch()); }
    static time decode(std::uint64_t code) { return time(slack(static_cast<slack::rep>(code))); }
    static std::uint64_t encode_slack(slack width)
    {
        return static_cast<std::uint64_t>(std::max(width, slack::zero()).count());
    }
};

namespace detail
{

template <class Priority, class = void>
inline constexpr bool has_codec = false;

template <class Priority>
inline constexpr bool has_codec<Priority, std::void_t<typename codec<Priority>::slack>> = true;

// False where the program has put a codec of its own in the place of ours.
template <class Number, class = Number>
inline constexpr bool has_built_in_codec = false;

template <class Number>
inline constexpr bool has_built_in_codec<Number, typename codec<Number>::built_in_for> = true;

} // namespace detail
} // namespace lf

#endif
