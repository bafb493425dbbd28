#include "portrayal/sandbox.h"

#include "base/findings.h"
#include "base/limits.h"
#include "base/text.h"
#include "platform/locale.h"
#include "portrayal/watchdog.h"

#include <algorithm>
#include <cmath>
#include <cstdio>

namespace s101
{
namespace
{

/// Lua 5.1's table functions trust their indexes, and cannot be interrupted.
constexpr std::string_view tableGuards = R"(
    local insert, remove, sort, spread = table.insert, table.remove, table.sort, unpack
    local error, select, tonumber, type = error, select, tonumber, type
    local function check(list, first, last)
        first, last = tonumber(first) or 1, tonumber(last) or 1
        if not (first >= 0 and first < 2^24 and last >= -1 and last < 2^24)
            or type(list) == 'table' and #list >= 2^24 then
            error('an index is beyond the limit', 3)
        end
    end
    local function less(a, b) return a < b end
    function table.insert(list, ...)
        if select('#', ...) > 1 then check(list, (...)) end
        return insert(list, ...)
    end
    function table.remove(list, ...) check(list, ...) return remove(list, ...) end
    function table.sort(list, order) return sort(list, function(a, b) return (order or less)(a, b) end) end
    function unpack(list, first, last)
        if first or last then check(list, first, last) end
        return spread(list, first, last)
    end
)";

/// The most steps that matching could take. Lua's matcher backtracks, and cannot be interrupted.
double costOf(std::string_view pattern, std::size_t textSize)
{
    const auto size = static_cast<double>(textSize + 1);
    double cost = (startsWith(pattern, "^") ? 1 : size) * static_cast<double>(pattern.size() + 1);
    // A repeat that ends the pattern takes all that it can, and is never tried again.
    pattern = pattern.substr(0, pattern.find_last_not_of(')'));
    for (std::size_t i = 0; i < pattern.size(); ++i)
        if (pattern[i] == '%')
            cost *= ++i < pattern.size() && (pattern[i] == 'b' || isDigit(pattern[i])) ? size : 1;
        else if (pattern[i] == '*' || pattern[i] == '+' || pattern[i] == '-')
            cost *= size;
        else if (pattern[i] == '?')
            cost *= 2;
    return cost;
}

} // namespace

Sandbox::Sandbox(const Rules &rules, std::chrono::seconds time)
    : lua(LuaLibrary::get()), m_rules(rules), m_heap(limits::portrayalMemory), m_time(time)
{
    // Nothing in the state has a finaliser, so it is never closed: it goes with its heap.
    state = lua.lua_newstate(
        [](void *self, void *block, std::size_t oldSize, std::size_t newSize) -> void *
        {
            // Nearly every call is for a new small block, or for none, and brings no limit nearer.
            auto &sandbox = *static_cast<Sandbox *>(self);
            void *ready = block ? nullptr : sandbox.m_heap.takeReady(newSize);
            return ready || (!block && newSize == 0) ? ready
                                                     : sandbox.allocate(block, oldSize, newSize);
        },
        this);
    if (!state)
        throw std::bad_alloc();
    run([&] { openLibraries(); });
}

void *Sandbox::allocate(void *block, std::size_t oldSize, std::size_t newSize) noexcept
{
    void *moved = m_heap.resize(block, oldSize, newSize);
    if (state &&
        (m_heap.isExhausted() || (!m_collecting && m_heap.used() > limits::portrayalMemory / 4)))
        interrupt();
    return moved;
}

// A hook that is always set would slow every instruction. To set one is safe at any time, even
// from another thread.
void Sandbox::interrupt() const
{
    constexpr lua_Hook hook = [](lua_State *own, lua_Debug *)
    {
        Sandbox &sandbox = of(own);
        sandbox.m_collecting = true;
        sandbox.lua.lua_gc(own, LUA_GCRESTART, 0);
        if (!sandbox.isSpent())
            sandbox.lua.lua_sethook(own, nullptr, 0, 0);
        if (!sandbox.isSpent())
            return;
        // The hook stays, so every instruction fails and no pcall can carry on.
        sandbox.interrupt();
        sandbox.raise();
    };
    lua.lua_sethook(state, hook, LUA_MASKCOUNT, 1);
}

void Sandbox::evaluate(std::string_view source) const
{
    if (lua.luaL_loadbuffer(state, source.data(), source.size(), "=host") != 0)
        lua.lua_error(state);
    lua.lua_call(state, 0, 0);
}

Sandbox &Sandbox::of(lua_State *state)
{
    void *self = nullptr;
    LuaLibrary::get().lua_getallocf(state, &self);
    return *static_cast<Sandbox *>(self);
}

void Sandbox::openLibraries()
{
    for (const lua_CFunction open :
         {lua.luaopen_base, lua.luaopen_string, lua.luaopen_table, lua.luaopen_math})
    {
        lua.lua_pushcclosure(state, open, 0);
        lua.lua_call(state, 0, 0);
    }
    for (const char *name : {"collectgarbage", "coroutine", "dofile", "gcinfo", "getfenv", "load",
                             "loadfile", "loadstring", "newproxy", "print", "setfenv", "xpcall"})
    {
        lua.lua_pushnil(state);
        lua.lua_setfield(state, LUA_GLOBALSINDEX, name);
    }
    for (const auto &[library, name] : {std::pair("string", "dump"),
                                        {"string", "gfind"},
                                        {"math", "random"},
                                        {"math", "randomseed"}})
    {
        pushGlobal(library);
        lua.lua_pushnil(state);
        lua.lua_setfield(state, -2, name);
    }
    pushGlobal("string");
    for (const char *name : {"find", "match", "gmatch", "gsub", "rep"})
    {
        lua.lua_pushlightuserdata(state, this);
        lua.lua_getfield(state, -2, name);
        lua.lua_pushnumber(state, name[0]);
        lua.lua_pushcclosure(state, call<&Sandbox::guardedString, Sandbox>, 3);
        lua.lua_setfield(state, -2, name);
    }
    define<&Sandbox::requireByName>("require", *this);
    lua.lua_createtable(state, 0, 0);
    lua.lua_setfield(state, LUA_REGISTRYINDEX, "required");

    // Most of what the rules make lives to the end, so nothing is collected before it must be.
    lua.lua_gc(state, LUA_GCSTOP, 0);
    evaluate(tableGuards);
}

int Sandbox::guardedString()
{
    const auto initial = static_cast<char>(lua.lua_tonumber(state, lua_upvalueindex(3)));
    const bool plain = initial == 'f' && lua.lua_toboolean(state, 4);
    const std::string_view text = textAt(1), pattern = initial == 'r' ? "" : textAt(2);
    const double cost = initial == 'r' ? lua.lua_tonumber(state, 2)
                        : plain
                            ? static_cast<double>(text.size()) * static_cast<double>(pattern.size())
                            : costOf(pattern, text.size());
    if (cost > limits::patternSteps || (!plain && pattern.size() > limits::patternLength))
        throw Error("a rule asks for more work on one text than the limit allows");
    checkTime();
    lua.lua_pushvalue(state, lua_upvalueindex(2));
    lua.lua_insert(state, 1);
    lua.lua_call(state, lua.lua_gettop(state) - 1, LUA_MULTRET);
    return lua.lua_gettop(state);
}

int Sandbox::requireByName()
{
    require(textAt(1));
    return 1;
}

// Leaves what the file returned, or true, on the stack.
void Sandbox::require(std::string_view name)
{
    const Rules::File *file = m_rules.find(name);
    if (!file)
        throw Error("the catalogue has no rule " + quote(name));
    lua.lua_getfield(state, LUA_REGISTRYINDEX, "required");
    lua.lua_getfield(state, -1, file->name.c_str());
    if (lua.lua_toboolean(state, -1))
        return;

    const std::string_view code = m_rules.codeOf(*file);
    if (lua.luaL_loadbuffer(state, code.data(), code.size(), file->chunkName.c_str()) != 0)
        lua.lua_error(state);
    m_rules.keepCompiled(*file,
                         [&](std::string &compiled)
                         {
                             const lua_Writer append = [](lua_State *, const void *bytes,
                                                          std::size_t size, void *to) {
                                 return static_cast<std::string *>(to)->append(
                                            static_cast<const char *>(bytes), size),
                                        0;
                             };
                             lua.lua_dump(state, append, &compiled);
                         });
    // Files require each other, so one counts as run as soon as it starts.
    lua.lua_pushboolean(state, 1);
    lua.lua_setfield(state, -4, file->name.c_str());
    lua.lua_call(state, 0, 1);
    if (lua.lua_toboolean(state, -1))
        lua.lua_setfield(state, -3, file->name.c_str());
    else
        lua.lua_settop(state, -2);
    lua.lua_getfield(state, -2, file->name.c_str());
}

std::string_view Sandbox::textAt(int index) const
{
    std::size_t size = 0;
    const char *text = lua.lua_tolstring(state, index, &size);
    return text ? std::string_view(text, size) : std::string_view();
}

void Sandbox::checkTime() const
{
    if (isSpent())
        throw Error("a limit is reached");
}

void Sandbox::spend(std::size_t bytes)
{
    if (m_heap.spend(bytes))
        return;
    interrupt();
    checkTime();
}

void Sandbox::keepMessage(const char *message) noexcept
{
    std::snprintf(m_message.data(), m_message.size(), "%s", message);
}

int Sandbox::raise()
{
    push(m_message.data());
    return lua.lua_error(state);
}

int Sandbox::runBody()
{
    (*m_body)();
    return 0;
}

void Sandbox::run(const std::function<void()> &body)
{
    [[maybe_unused]] const PlainLocale locale;
    m_body = &body;
    const lua_CFunction start = [](lua_State *own)
    {
        // The argument is the sandbox, and becomes the upvalue that call() expects.
        LuaLibrary::get().lua_pushcclosure(own, call<&Sandbox::runBody, Sandbox>, 1);
        LuaLibrary::get().lua_call(own, 0, 0);
        return 0;
    };
    const bool failed = [&]
    {
        const Watchdog watchdog(m_time, [this] { m_timeIsUp = true, interrupt(); });
        return lua.lua_cpcall(state, start, this) != 0;
    }();
    if (m_heap.isExhausted())
        throw Error("its rules need more than the limit of " +
                    std::to_string(limits::portrayalMemory / limits::mebibyte) + " MiB of memory");
    if (m_timeIsUp)
        throw Error("its rules run for longer than the limit of " + std::to_string(m_time.count()) +
                    " s. OGR_S101_PORTRAYAL_SECONDS sets another");
    if (failed)
        throw Error("its rules fail: " + (lua.lua_type(state, -1) == LUA_TSTRING
                                              ? repairUtf8(textAt(-1).substr(0, 300))
                                              : "an error with no message"));
}

} // namespace s101
