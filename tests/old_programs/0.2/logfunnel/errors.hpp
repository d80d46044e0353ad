// The code of version 0.2.0, as released. It never changes.
#ifndef LOGFUNNEL_ERRORS_HPP
#define LOGFUNNEL_ERRORS_HPP
#include <exception>
#include <logfunnel.h>
#include <new>
#include <stdexcept>
#ifdef __cpp_exceptions
#define LOGFUNNEL_MODE with_exceptions
#else
#define LOGFUNNEL_MODE without_exceptions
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
    no_memory = LOGFUNNEL_NO_MEMORY,
#ifndef __cpp_exceptions
    invalid = LOGFUNNEL_INVALID,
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
class trap
{
public:
    template <class Step>
    bool run(Step &&step)
    {
#ifdef __cpp_exceptions
        try {
            step();
        } catch (...) {
            const std::exception_ptr caught = std::current_exception();
            if (!caught) {
                throw;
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
template <class Step, class Result, class... Arguments>
Result relay(void *step, Arguments... arguments)
{
    return (*static_cast<Step *>(step))(arguments...);
}
} // namespace LOGFUNNEL_MODE
} // namespace lf::detail
#endif
