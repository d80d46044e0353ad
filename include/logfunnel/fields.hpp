// The natural order of a priority, field by field, and how as much of it as fits becomes bits.
#ifndef LOGFUNNEL_FIELDS_HPP
#define LOGFUNNEL_FIELDS_HPP

#include "descending.hpp"
#include "scalars.hpp"
#include "types.hpp"

#include <array>
#include <functional>
#include <string>
#include <string_view>
#include <tuple>

namespace lf::detail
{

// Two words, which are written or read from the top bit down.
struct bit_string {
    static constexpr unsigned capacity = 128;

    std::uint64_t high = 0;
    std::uint64_t low = 0;
    std::uint64_t flip = 0; // all ones where the order is reversed
    unsigned at = 0;

    void put(std::uint64_t code, unsigned bits)
    {
        const std::uint64_t top = (code ^ flip) << (64 - bits);
        if (at >= 64) {
            low |= top >> (at - 64);
        } else {
            high |= top >> at;
            low |= at != 0 ? top << (64 - at) : 0;
        }
        at += bits;
    }

    std::uint64_t get(unsigned bits)
    {
        const std::uint64_t top =
            at >= 64 ? low << (at - 64) : high << at | (at != 0 ? low >> (64 - at) : 0);
        at += bits;
        return (top ^ flip) >> (64 - bits);
    }
};

template <class Less, class Part>
int three_way(Less &&less, const Part &a, const Part &b)
{
    if (less(a, b)) {
        return -1;
    }
    return less(b, a) ? 1 : 0;
}

// Every kind of field has these members. One that fits in a bit_string also has `put` and `get`.
// This kind is any type that is known by its `<` alone.
template <class Part, class = void>
struct field {
    static constexpr unsigned bits = bit_string::capacity + 1;
    static constexpr bool is_ordered = std::is_invocable_v<std::less<>, const Part &, const Part &>;
    static constexpr bool has_c_string = is_c_string<Part>;

    // The first field, if that is a number. Limits, slacks and deadlines concern it alone.
    using leading = void;

    // Of two parts, the smaller never has the larger prefix.
    static std::uint64_t prefix(const Part & /*part*/) { return 0; }
    static int compare(const Part &a, const Part &b) { return three_way(std::less<>(), a, b); }
};

template <class Number, class Code>
struct number_field {
    static constexpr unsigned bits = Code::bits;
    static constexpr bool is_ordered = true;
    static constexpr bool has_c_string = false;
    using leading = number_field;
    using type = Number;
    using code = Code;

    static void put(const Number &part, bit_string &to) { to.put(Code::encode(part), bits); }
    static Number get(bit_string &from) { return Code::decode(from.get(bits)); }
    static std::uint64_t prefix(const Number &part) { return Code::encode(part) << (64 - bits); }
    static int compare(const Number &a, const Number &b)
    {
        return three_way(std::less<>(), Code::encode(a), Code::encode(b));
    }
};

template <class Part, class Field>
struct reversed_field;

template <class Field>
struct reverse_of {
    using type = reversed_field<typename Field::type, Field>;
};

template <>
struct reverse_of<void> {
    using type = void;
};

template <class Part, class Field>
struct reversed_field : Field {
    using leading = typename reverse_of<typename Field::leading>::type;
    using type = descending<Part>;

    static void put(const type &part, bit_string &to)
    {
        to.flip = ~to.flip;
        Field::put(part.value, to);
        to.flip = ~to.flip;
    }
    static type get(bit_string &from)
    {
        from.flip = ~from.flip;
        type part(Field::get(from));
        from.flip = ~from.flip;
        return part;
    }
    static std::uint64_t prefix(const type &part) { return ~Field::prefix(part.value); }
    static int compare(const type &a, const type &b) { return Field::compare(b.value, a.value); }
};

template <class Tuple, class First, class... Rest>
struct tuple_field {
    static constexpr unsigned bits = (First::bits + ... + Rest::bits);
    static constexpr bool is_ordered = (First::is_ordered && ... && Rest::is_ordered);
    static constexpr bool has_c_string = (First::has_c_string || ... || Rest::has_c_string);
    using leading = typename First::leading;

    static void put(const Tuple &parts, bit_string &to)
    {
        std::apply(
            [&](auto &first, auto &...rest) { (First::put(first, to), ..., Rest::put(rest, to)); },
            parts);
    }
    static Tuple get(bit_string &from) { return Tuple{First::get(from), Rest::get(from)...}; }
    static std::uint64_t prefix(const Tuple &parts) { return First::prefix(std::get<0>(parts)); }

    template <std::size_t Index = 0>
    static int compare(const Tuple &a, const Tuple &b)
    {
        using next = std::tuple_element_t<Index, std::tuple<First, Rest...>>;
        const int sign = next::compare(std::get<Index>(a), std::get<Index>(b));
        if constexpr (Index < sizeof...(Rest)) {
            return sign != 0 ? sign : compare<Index + 1>(a, b);
        } else {
            return sign;
        }
    }
};

struct text_field : field<nothing> {
    static constexpr bool is_ordered = true;

    static std::uint64_t prefix(std::string_view text)
    {
        std::array<unsigned char, 8> first{};
        if (text.size() >= first.size()) { // a copy of a known size is one load
            std::memcpy(first.data(), text.data(), first.size());
        } else {
            std::copy(text.begin(), text.end(), first.begin());
        }
        return std::apply(
            [](auto... byte) {
                std::uint64_t word = 0;
                ((word = word << 8 | byte), ...);
                return word;
            },
            first);
    }
    static int compare(std::string_view a, std::string_view b) { return a.compare(b); }
};

// A program's own codec for a type comes before all that follows it here.
template <class Number>
struct field<Number, std::enable_if_t<is_scalar<Number>>> : number_field<Number, scalar<Number>> {
};

template <class Part>
using if_no_codec = std::enable_if_t<!has_codec<Part>>;

template <class Part>
using field_of = field<std::remove_cv_t<Part>>;

template <class Part>
struct field<descending<Part>, if_no_codec<descending<Part>>>
    : reversed_field<Part, field_of<Part>> {
};

template <class First, class Second>
struct field<std::pair<First, Second>, if_no_codec<std::pair<First, Second>>>
    : tuple_field<std::pair<First, Second>, field_of<First>, field_of<Second>> {
};

template <class First, class... Rest>
struct field<std::tuple<First, Rest...>, if_no_codec<std::tuple<First, Rest...>>>
    : tuple_field<std::tuple<First, Rest...>, field_of<First>, field_of<Rest>...> {
};

template <class Allocator>
using text = std::basic_string<char, std::char_traits<char>, Allocator>;

template <class Allocator>
struct field<text<Allocator>, if_no_codec<text<Allocator>>> : text_field {
};

template <class Char>
struct field<
    std::basic_string_view<Char>,
    std::enable_if_t<std::is_same_v<Char, char> && !has_codec<std::basic_string_view<Char>>>>
    : text_field {
};

} // namespace lf::detail

#endif
