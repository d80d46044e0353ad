// The codes of single numbers, in no more bits than each needs, so that several can share a word.
//
// Enums and durations are here and not in lf::codec, where they would clash with a program's own.
#ifndef LOGFUNNEL_SCALARS_HPP
#define LOGFUNNEL_SCALARS_HPP

#include "codec.hpp"

#include <cstring>
#include <limits>

namespace lf::detail
{

template <class Number>
struct full_width {
    using slack = typename codec<Number>::slack;
    static constexpr unsigned bits = 64;

    static std::uint64_t encode(const Number &value) { return codec<Number>::encode(value); }
    static Number decode(std::uint64_t code) { return codec<Number>::decode(code); }
    static std::uint64_t encode_slack(slack width) { return codec<Number>::encode_slack(width); }
};

template <class Integer>
struct short_integer : full_width<Integer> {
    static constexpr unsigned bits =
        std::numeric_limits<Integer>::digits + std::is_signed_v<Integer>;
    static constexpr std::int64_t least =
        std::is_signed_v<Integer> ? -(std::int64_t{1} << (bits - 1)) : 0;

    static std::uint64_t encode(Integer value) { return static_cast<std::uint64_t>(value - least); }
    static Integer decode(std::uint64_t code)
    {
        return static_cast<Integer>(static_cast<std::int64_t>(code) + least);
    }
};

// As logfunnel_from_double: one zero, and one NaN, above infinity.
struct short_real {
    using slack = relative;
    static constexpr unsigned bits = 32;
    static constexpr std::uint32_t sign = 0x80000000;
    static constexpr std::uint32_t infinity = 0x7f800000;
    static constexpr std::uint32_t quiet_nan = 0x7fc00000;

    static std::uint64_t encode(float value)
    {
        std::uint32_t pattern = 0;
        std::memcpy(&pattern, &value, sizeof pattern);
        if ((pattern & ~sign) > infinity) {
            pattern = quiet_nan;
        }
        return pattern > sign ? ~pattern : pattern | sign;
    }
    static float decode(std::uint64_t code)
    {
        const auto pattern = static_cast<std::uint32_t>(code >= sign ? code ^ sign : ~code);
        float value = 0;
        std::memcpy(&value, &pattern, sizeof value);
        return value;
    }
    static std::uint64_t encode_slack(slack width)
    {
        return full_width<float>::encode_slack(width) >>
               (std::numeric_limits<double>::digits - std::numeric_limits<float>::digits);
    }
};

// It has the members of a codec, and `bits`, if the type is a single number.
template <class Number, class = void>
struct scalar {
};

template <class Number, class = void>
inline constexpr bool is_scalar = false;

template <class Number>
inline constexpr bool is_scalar<Number, std::void_t<typename scalar<Number>::slack>> = true;

template <class Number>
auto shortest_code()
{
    if constexpr (!has_built_in_codec<Number>) {
        return full_width<Number>();
    } else if constexpr (std::is_same_v<Number, float>) {
        return short_real();
    } else {
        return std::conditional_t<sizeof(Number) < 8, short_integer<Number>, full_width<Number>>();
    }
}

template <class Number>
struct scalar<Number, std::enable_if_t<has_codec<Number>>> : decltype(shortest_code<Number>()) {
};

template <class Enum>
struct scalar<Enum, std::enable_if_t<std::is_enum_v<Enum> && !has_codec<Enum>>>
    : scalar<std::underlying_type_t<Enum>> {
    using number = std::underlying_type_t<Enum>;

    static std::uint64_t encode(Enum value)
    {
        return scalar<number>::encode(static_cast<number>(value));
    }
    static Enum decode(std::uint64_t code)
    {
        return static_cast<Enum>(scalar<number>::decode(code));
    }
};

template <class Rep, class Period>
struct scalar<std::chrono::duration<Rep, Period>,
              std::enable_if_t<has_codec<Rep> && !has_codec<std::chrono::duration<Rep, Period>>>> {
    using duration = std::chrono::duration<Rep, Period>;
    using slack =
        std::conditional_t<std::is_integral_v<Rep>, duration, typename scalar<Rep>::slack>;
    static constexpr unsigned bits = scalar<Rep>::bits;

    static std::uint64_t encode(duration length) { return scalar<Rep>::encode(length.count()); }
    static duration decode(std::uint64_t code) { return duration(scalar<Rep>::decode(code)); }
    static std::uint64_t encode_slack(slack width)
    {
        if constexpr (std::is_integral_v<Rep>) {
            return static_cast<std::uint64_t>(std::max(width, duration::zero()).count());
        } else {
            return scalar<Rep>::encode_slack(width);
        }
    }
};

} // namespace lf::detail

#endif
