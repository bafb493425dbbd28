#include "portrayal/lua_library.h"

#include "base/findings.h"

#include "cpl_conv.h"

#ifndef _WIN32
#include <dlfcn.h>
#endif

namespace s101
{
namespace
{

void *find(const char *name)
{
#ifdef _WIN32
    return CPLGetSymbol(S101_LUA_LIBRARY, name);
#else
#if defined(RTLD_DEEPBIND) && !defined(S101_SANITIZED) // sanitizers refuse it
    constexpr int ownNamesFirst = RTLD_DEEPBIND;
#else
    constexpr int ownNamesFirst = 0;
#endif
    void *library = dlopen(S101_LUA_LIBRARY, RTLD_NOW | RTLD_LOCAL | ownNamesFirst);
    return library ? dlsym(library, name) : nullptr;
#endif
}

template <class Function>
void bind(Function &function, const char *name)
{
    function = reinterpret_cast<Function>(find(name));
    if (!function)
        throw Error("portrayal needs Lua 5.1, and " S101_LUA_LIBRARY " cannot be loaded. Install "
                    "it (Debian: liblua5.1-0)");
}

} // namespace

const LuaLibrary &LuaLibrary::get()
{
    static const LuaLibrary loaded = []
    {
        LuaLibrary library{};
#define S101_BIND(name) bind(library.name, #name);
        S101_LUA_FUNCTIONS(S101_BIND)
#undef S101_BIND
        return library;
    }();
    return loaded;
}

} // namespace s101
