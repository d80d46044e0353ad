// What the C++ tests share. They are plain programs, so that they run under ThreadSanitizer.
#ifndef CXX_CHECK_HPP
#define CXX_CHECK_HPP

#include <logfunnel.hpp>

#include <atomic>
#include <cstdio>
#include <cstdlib>

#define CHECK(...) check(static_cast<bool>(__VA_ARGS__), __FILE__, __LINE__, #__VA_ARGS__)

inline void check(bool holds, const char *file, int line, const char *condition)
{
    if (!holds) {
        std::fprintf(stderr, "%s:%d: failed: %s\n", file, line, condition);
        std::abort();
    }
}

inline logfunnel_config bounded(std::size_t max_size, unsigned flags = 0)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.max_size = max_size;
    config.flags = flags;
    return config;
}

#ifdef __cpp_exceptions
struct failure {
};

template <class Exception, class Fn>
bool throws(Fn fn)
{
    try {
        static_cast<void>(fn());
    } catch (const Exception &) {
        return true;
    }
    return false;
}

// A move-only value that counts its objects. Its memory shows a sanitizer a second destruction.
struct counted {
    static inline std::atomic<long> alive{0};
    static inline thread_local long moves_until_throw = -1;

    std::unique_ptr<int> number;

    explicit counted(int n) : number(std::make_unique<int>(n)) { alive++; }
    // NOLINTBEGIN(*-noexcept-move-constructor,bugprone-exception-escape): they throw on demand
    counted(counted &&other) : number(leave(other)) { alive++; }
    counted &operator=(counted &&other)
    {
        number = leave(other);
        return *this;
    }
    // NOLINTEND(*-noexcept-move-constructor,bugprone-exception-escape)
    ~counted() { alive--; }

    bool is(int n) const { return number && *number == n; }

    static std::unique_ptr<int> leave(counted &other)
    {
        if (moves_until_throw >= 0 && moves_until_throw-- == 0) {
            throw failure();
        }
        return std::move(other.number);
    }
};
#endif

// std::move, for an argument that is looked at again because the call may leave it alone.
template <class Value>
Value &&offered(Value &value)
{
    return std::move(value);
}

#endif
