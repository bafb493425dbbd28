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
            std::string("portrayal needs Lua 5.1, and " S101_LUA_LIBRARY " cannot be loaded. ") +
            (liesByThePlugin(S101_LUA_LIBRARY)
                 ? "Keep its folder beside the plugin, or install the plugin again"
                 : "Install it (Debian: liblua5.1-0)"));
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
