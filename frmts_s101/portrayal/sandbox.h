#pragma once

#include "portrayal/lua_heap.h"
#include "portrayal/lua_library.h"
#include "portrayal/rules.h"

#include <atomic>
#include <chrono>
#include <functional>

namespace s101
{

/// A Lua state in which a catalogue's rules can reach nothing but each other and the functions
/// that they are given, for a limited time and with limited memory.
///
/// Lua leaves a function by longjmp when it raises an error, and nearly any of its functions may.
/// So code that it calls has no local with a destructor alive while calling it back.
class Sandbox
{
  public:
    /// The rules must outlive it. Throws Error if Lua cannot be loaded.
    Sandbox(const Rules &rules, std::chrono::seconds time);

    /// Runs something that uses the state. Throws Error with Lua's message, or for a limit.
    void run(const std::function<void()> &body);

    /// Makes a method that returns its number of results into a global function. It may throw.
    template <auto Method, class Owner>
    void define(const char *name, Owner &owner)
    {
        lua.lua_pushlightuserdata(state, &owner);
        lua.lua_pushcclosure(state, call<Method, Owner>, 1);
        lua.lua_setfield(state, LUA_GLOBALSINDEX, name);
    }

    /// Empty for what is neither a string nor a number.
    std::string_view textAt(int index) const;
    /// Onto Lua's stack.
    void push(std::string_view text) const { lua.lua_pushlstring(state, text.data(), text.size()); }
    void pushGlobal(const char *name) const { lua.lua_getfield(state, LUA_GLOBALSINDEX, name); }
    /// Runs Lua source of the host's own.
    void evaluate(std::string_view source) const;
    /// Runs a rule file, unless it has been run.
    void require(std::string_view name);
    /// For long work outside Lua. Throws Error once the time is up.
    void checkTime() const;
    /// For memory that the rules make the host take. Throws Error once there is no more.
    void spend(std::size_t bytes);

    const LuaLibrary &lua;
    lua_State *state = nullptr;

  private:
    static Sandbox &of(lua_State *state);

    template <auto Method, class Owner>
    static int call(lua_State *state)
    {
        Sandbox &sandbox = of(state);
        try
        {
            return (static_cast<Owner *>(sandbox.lua.lua_touserdata(state, lua_upvalueindex(1)))
                        ->*Method)();
        }
        catch (const std::exception &error)
        {
            sandbox.keepMessage(error.what());
        }
        return sandbox.raise();
    }

    void keepMessage(const char *message) noexcept;
    int raise();
    bool isSpent() const { return m_timeIsUp || m_heap.isExhausted(); }
    void *allocate(void *block, std::size_t oldSize, std::size_t newSize) noexcept;
    void interrupt() const;
    void openLibraries();
    int requireByName();
    int guardedString();
    int runBody();

    const Rules &m_rules;
    LuaHeap m_heap;
    std::chrono::seconds m_time;
    std::atomic<bool> m_timeIsUp{false};
    bool m_collecting = false;
    std::array<char, 512> m_message{};
    const std::function<void()> *m_body = nullptr;
};

} // namespace s101
