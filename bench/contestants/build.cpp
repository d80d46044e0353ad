#include "build.h"

#include <dlfcn.h>

namespace bench
{

Build build_load(const std::string &path)
{
    // Without DEEPBIND, a library's calls to its own functions would reach the linked one.
    void *library = path.empty() ? dlopen(nullptr, RTLD_NOW)
                                 : dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL | RTLD_DEEPBIND);
    if (library == nullptr) {
        throw std::runtime_error(dlerror());
    }
    const auto bind = [&](auto &call, const std::string &name) {
        void *address = dlsym(library, ("logfunnel_" + name).c_str());
        require(address != nullptr, "that library is not logfunnel 0.2.0 or later");
        call = reinterpret_cast<std::remove_reference_t<decltype(call)>>(address);
    };
    Build build = {};
    bind(build.create, "create");
    bind(build.destroy, "destroy");
    bind(build.reserve, "reserve");
    bind(build.close, "close");
    bind(build.insert, "insert");
    bind(build.push, "push");
    bind(build.store, "store");
    bind(build.update, "update");
    bind(build.remove, "remove");
    bind(build.get, "get");
    bind(build.pop, "pop");
    bind(build.pop_entry, "pop_entry");
    bind(build.pop_relaxed, "pop_relaxed");
    bind(build.pop_relaxed_many, "pop_relaxed_many");
    bind(build.take, "take");
    bind(build.work, "work");
    bind(build.apply, "apply");
    bind(build.apply_entries, "apply_entries");
    bind(build.size, "size");
    bind(build.for_each, "for_each");
    bind(build.get_stats, "get_stats");
    bind(build.validate, "validate");
    build.has_texts = dlsym(library, "logfunnel_get_key") != nullptr;
    return build;
}

} // namespace bench
