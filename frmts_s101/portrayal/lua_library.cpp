#include "portrayal/lua_library.h"

#include "base/findings.h"
#include "platform/shared_library.h"

namespace s101
{
namespace
{

template <class Function>
void bind(Function &function, const char *name)
{
    function = reinterpret_cast<Function>(findPrivateFunction(S101_LUA_LIBRARY, name));
    if (!function)
        throw Error(
            "portrayal needs Lua 5.1, and " S101_LUA_LIBRARY " cannot be loaded. Install "
            "it (Debian: liblua5.1-0), or keep the folder s101 beside a plugin that came with one");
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
