// How a call fails, with exceptions and without.
//
// Lack of memory throws std::bad_alloc, and a bad argument throws std::invalid_argument. Under
// -fno-exceptions they are the statuses no_memory and invalid.
#ifndef LOGFUNNEL_ERRORS_HPP
#define LOGFUNNEL_ERRORS_HPP

#include <logfunnel.h>

#include <exception>
#include <new>
#include <stdexcept>

// Code that differs between the two modes lies in an inline namespace of this name. Else the linker
// would keep one version for a program that has files of both kinds. The same goes for the
// headers of two releases, so the number changes whenever a class's layout does.
#ifdef __cpp_exceptions
#define LOGFUNNEL_MODE with_exceptions_3
#else
#define LOGFUNNEL_MODE without_exceptions_3
#endif

namespace lf
{
inline namespace LOGFUNNEL_MODE
{

enum class status {
    ok = LOGFUNNEL_OK,
    empty = LOGFUNNEL_EMPTY,
    not_found = LOGFUNNEL_NOT_FOUND,
    exists = LOGFUNNEL_EXISTS,
    unchanged = LOGFUNNEL_UNCHANGED,
    full = LOGFUNNEL_FULL,
    timed_out = LOGFUNNEL_TIMED_OUT,
    closed = LOGFUNNEL_CLOSED,
    no_memory = LOGFUNNEL_NO_MEMORY, // with exceptions, only among the results of a batch
    stopped = LOGFUNNEL_STOPPED,
#ifndef __cpp_exceptions
    invalid = LOGFUNNEL_INVALID, // only here, so that no switch needs a case that cannot happen
#endif
};

inline const char *to_string(status outcome) noexcept
{
    return logfunnel_strerror(static_cast<logfunnel_status>(outcome));
}

} // namespace LOGFUNNEL_MODE
} // namespace lf

namespace lf::detail
{
inline namespace LOGFUNNEL_MODE
{

#ifdef __cpp_exceptions
inline constexpr bool has_exceptions = true;
#else
inline constexpr bool has_exceptions = false;
#endif

inline status checked(logfunnel_status result,
                      [[maybe_unused]] const char *invalid = "logfunnel: invalid argument")
{
#ifdef __cpp_exceptions
    if (result == LOGFUNNEL_NO_MEMORY) {
        throw std::bad_alloc();
    }
    if (result == LOGFUNNEL_INVALID) {
        throw std::invalid_argument(invalid);
    }
#endif
    return static_cast<status>(result);
}

// Holds the first exception of some steps until it is safe to throw. None may pass through the C
// library, or come between a value and its owner.
class trap
{
public:
    // Whether `step` came to its end.
    template <class Step>
    bool run(Step &&step)
    {
#ifdef __cpp_exceptions
        try {
            step();
        } catch (...) {
            const std::exception_ptr caught = std::current_exception();
            if (!caught) {
                throw; // not C++'s own: the unwinding of a cancelled thread, which must go on
            }
            thrown = thrown ? thrown : caught;
            return false;
        }
#else
        step();
#endif
        return true;
    }

    void rethrow() const
    {
        if (thrown) {
            std::rethrow_exception(thrown);
        }
    }

private:
    std::exception_ptr thrown;
};

// Any callback of the C library, for a context that points to a `Step`.
template <class Step, class Result, class... Arguments>
Result relay(void *step, Arguments... arguments)
{
    return (*static_cast<Step *>(step))(arguments...);
}

} // namespace LOGFUNNEL_MODE
} // namespace lf::detail

#endif
