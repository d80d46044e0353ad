// What the C queue sees of a priority: all of it in one or two words, or else a prefix and a
// function that compares the rest.
#ifndef LOGFUNNEL_RANKING_HPP
#define LOGFUNNEL_RANKING_HPP

#include "fields.hpp"

namespace lf
{

// The default third argument of a queue: a type's codec if it has one, and else its `<`.
struct natural_order {
};

namespace detail
{

template <class Number>
using word_field = number_field<Number, full_width<Number>>;

// A type with a codec has a word to itself, also as half of a pair. So C calls on the native handle
// see the codec's own numbers.
template <class Priority, class = void>
struct outer_field : field<Priority> {
};

template <class Priority>
struct outer_field<Priority, std::enable_if_t<has_codec<Priority>>> : word_field<Priority> {
};

template <class First, class Second>
struct outer_field<
    std::pair<First, Second>,
    std::enable_if_t<has_codec<First> && has_codec<Second> && !has_codec<std::pair<First, Second>>>>
    : tuple_field<std::pair<First, Second>, word_field<First>, word_field<Second>> {
};

// Whether the natural order is known to be that of `<`. With a program's own codec it may not be.
template <class Priority>
struct is_standard : std::bool_constant<has_built_in_codec<Priority> ||
                                        (std::is_base_of_v<text_field, field<Priority>>)> {
};

template <class Whole, class... Parts>
using has_standard_parts =
    std::bool_constant<!has_codec<Whole> && (is_standard<Parts>::value && ...)>;

template <class First, class Second>
struct is_standard<std::pair<First, Second>>
    : has_standard_parts<std::pair<First, Second>, First, Second> {
};

template <class... Parts>
struct is_standard<std::tuple<Parts...>> : has_standard_parts<std::tuple<Parts...>, Parts...> {
};

// Whether `Compare` is the std::less or the std::greater of such a priority.
template <template <class> class Standard, class Compare, class Priority>
inline constexpr bool is_known_as =
    std::conjunction_v<std::disjunction<std::is_same<Compare, Standard<void>>,
                                        std::is_same<Compare, Standard<Priority>>>,
                       is_standard<Priority>>;

// Limits and slacks, for the field that leads the first word. `Flip` is all ones for std::greater.
template <class Field, std::uint64_t Flip>
struct bounds {
    using limit = typename Field::type;
    using slack = typename Field::code::slack;
    static constexpr unsigned spare_bits = 64 - Field::bits;

    // The worst word that begins with `bound`.
    static std::uint64_t encode_limit(const limit &bound, logfunnel_order direction)
    {
        const std::uint64_t spare = (std::uint64_t{1} << spare_bits) - 1;
        const std::uint64_t word = Field::prefix(bound) ^ Flip;
        return direction == LOGFUNNEL_MIN_FIRST ? word | spare : word & ~spare;
    }

    static std::uint64_t encode_slack(slack width)
    {
        const std::uint64_t steps = Field::code::encode_slack(width);
        return steps <= UINT64_MAX >> spare_bits ? steps << spare_bits : UINT64_MAX;
    }
};

// These take any argument, so that a call's only error is the one that says why.
template <std::uint64_t Flip>
struct bounds<void, Flip> {
    using limit = nothing;
    using slack = nothing;

    template <class Limit>
    static std::uint64_t encode_limit(const Limit & /*bound*/, logfunnel_order /*direction*/)
    {
        static_assert(std::is_void_v<Limit>,
                      "a limit needs a priority that starts with a number, and no comparator");
        return 0;
    }

    template <class Slack>
    static std::uint64_t encode_slack(Slack /*width*/)
    {
        static_assert(std::is_void_v<Slack>,
                      "a slack needs a priority that starts with a number, and no comparator");
        return 0;
    }
};

template <class Priority, class Compare>
class ranking_of
{
    static constexpr bool is_reversed = is_known_as<std::greater, Compare, Priority>;
    static constexpr bool is_natural = std::is_same_v<Compare, natural_order> || is_reversed ||
                                       is_known_as<std::less, Compare, Priority>;
    static constexpr std::uint64_t flip = is_reversed ? UINT64_MAX : 0;
    using fields = std::conditional_t<is_natural, outer_field<Priority>, field<nothing>>;

public:
    using bound = bounds<typename fields::leading, flip>;

    static constexpr bool is_boxed = fields::bits > bit_string::capacity;
    static constexpr bool has_second = !is_boxed && fields::bits > 64;
    static constexpr bool is_deadline =
        std::is_same_v<typename bound::limit, std::chrono::steady_clock::time_point>;

    static constexpr bool is_ordered()
    {
        if constexpr (is_natural) {
            static_assert(fields::is_ordered,
                          "a priority needs operator<, an lf::codec, or a comparator");
            static_assert(
                !fields::has_c_string,
                "a char pointer as a priority would sort by its address: use std::string");
            return fields::is_ordered;
        } else {
            constexpr bool fits =
                std::is_invocable_v<Compare &, const Priority &, const Priority &>;
            static_assert(fits,
                          "a comparator takes two const priorities, and says if the first is less");
            return fits && says_yes_or_no(std::bool_constant<fits>());
        }
    }

    static void write(const Priority &priority, logfunnel_entry &raw)
    {
        if constexpr (is_boxed) {
            raw.priority = fields::prefix(priority) ^ flip;
        } else {
            bit_string words{0, 0, flip};
            fields::put(priority, words);
            raw.priority = words.high;
            raw.second = has_second ? words.low : raw.second;
        }
    }

    static Priority read(const logfunnel_entry &raw)
    {
        bit_string words{raw.priority, raw.second, flip};
        return fields::get(words);
    }

    static int compare([[maybe_unused]] Compare &less, const Priority &a,
                       const Priority &b) noexcept
    {
        if constexpr (is_natural) {
            return is_reversed ? fields::compare(b, a) : fields::compare(a, b);
        } else {
            return three_way(less, a, b);
        }
    }

private:
    // One in the style of qsort would compile, and give a wrong order.
    template <bool IsCallable>
    static constexpr bool says_yes_or_no(std::bool_constant<IsCallable> /*is_callable*/)
    {
        if constexpr (IsCallable) {
            using said = std::invoke_result_t<Compare &, const Priority &, const Priority &>;
            constexpr bool fits = std::is_arithmetic_v<said> ? std::is_same_v<said, bool>
                                                             : std::is_constructible_v<bool, said>;
            static_assert(fits, "a comparator returns a bool, as std::less does");
            return fits;
        } else {
            return false;
        }
    }
};

} // namespace detail
} // namespace lf

#endif
