// Objects in memory from a queue's allocator.
#ifndef LOGFUNNEL_BOX_ALLOCATOR_HPP
#define LOGFUNNEL_BOX_ALLOCATOR_HPP

#include "errors.hpp"

#include <memory>
#include <new>
#include <utility>

namespace lf::detail
{
inline namespace LOGFUNNEL_MODE
{

// Whoever owns such an object has a copy of this, since the queue may be destroyed meanwhile.
class box_allocator
{
public:
    box_allocator() = default;
    explicit box_allocator(const logfunnel_allocator &chosen) : source(chosen) {}

    // Without memory it gives null, and has not touched the arguments.
    template <class Object, class... Arguments>
    Object *make(Arguments &&...arguments) const
    {
        if (source.allocate == nullptr) {
            return new (std::nothrow) Object(std::forward<Arguments>(arguments)...);
        }
        auto release = [this](void *unused) {
            source.release(source.context, unused, sizeof(Object));
        };
        std::unique_ptr<void, decltype(release)> block(
            source.allocate(source.context, sizeof(Object), alignof(Object)), release);
        if (block == nullptr) {
            return nullptr;
        }
        auto *made = ::new (block.get()) Object(std::forward<Arguments>(arguments)...);
        static_cast<void>(block.release());
        return made;
    }

    // As a deleter.
    template <class Object>
    void operator()(Object *made) const
    {
        if (source.allocate == nullptr) {
            delete made;
        } else {
            made->~Object();
            source.release(source.context, made, sizeof(Object));
        }
    }

private:
    logfunnel_allocator source{};
};

} // namespace LOGFUNNEL_MODE
} // namespace lf::detail

#endif
