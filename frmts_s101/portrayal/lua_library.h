#pragma once

#include <lua.hpp>

static_assert(LUA_VERSION_NUM == 501, "S-100 Part 13 asks for Lua 5.1");

namespace s101
{

// clang-format off
#define S101_LUA_FUNCTIONS(each)                                                                   \
    each(lua_call) each(lua_createtable) each(lua_dump) each(lua_error) each(lua_gc)               \
    each(lua_getallocf) each(lua_getfield) each(lua_gettop) each(lua_insert) each(lua_newstate)    \
    each(lua_pcall) each(lua_cpcall) each(lua_pushboolean) each(lua_pushcclosure)                  \
    each(lua_pushlightuserdata) each(lua_pushlstring) each(lua_pushnil) each(lua_pushnumber)       \
    each(lua_pushvalue) each(lua_rawseti) each(lua_setfield) each(lua_sethook) each(lua_settop)    \
    each(lua_toboolean) each(lua_tolstring) each(lua_tonumber) each(lua_touserdata)                \
    each(lua_type) each(luaL_loadbuffer) each(luaopen_base) each(luaopen_math)                     \
    each(luaopen_string) each(luaopen_table)
// clang-format on

/// Lua 5.1's functions. The library is loaded when first needed, and for the plugin alone: were it
/// linked, another Lua in the process could answer to its names, or it to the other's.
struct LuaLibrary
{
#define S101_DECLARE(name) decltype(&::name) name; // NOLINT(bugprone-macro-parentheses)
    S101_LUA_FUNCTIONS(S101_DECLARE)
#undef S101_DECLARE

    /// Throws Error if it is not installed.
    static const LuaLibrary &get();
};

} // namespace s101
