#pragma once

#include <string_view>

namespace s101
{

/// Lua that spares the IHO's framework some work that has no result, so the rules emit the same
/// without it. It runs once they are loaded, and leaves alone what a catalogue does not define.
inline constexpr std::string_view economies = R"(
    local function nothing() end
    -- It tells the debugger of every step, for a profiler: most of all calls to the host.
    if type(Debug) == 'table' then
        Debug.StartPerformance, Debug.StopPerformance = nothing, nothing
    end
    -- Its type checks do nothing while they are off, but are declared with `...`, for which Lua
    -- 5.1 makes a table at each call. Whether they are off shows only in switching them.
    if type(TypeSystemChecks) == 'function' then
        local wereOn = TypeSystemChecks(false)
        if wereOn == false then
            CheckSelf, CheckType, CheckTypeOrNil = nothing, nothing, nothing
        elseif wereOn then
            TypeSystemChecks(true)
        end
    end
    -- It lists the settings that each feature depends on, for a host that would draw it again.
    if type(ObservedContextParametersAsString) == 'function' then
        ObservedContextParametersAsString = function() return '' end
        -- For that list it also copies all the settings, for each feature.
        local initialize = PortrayalInitializeContextParameters
        PortrayalInitializeContextParameters = initialize and function(...)
            initialize(...)
            local settings = type(portrayalContext) == 'table' and portrayalContext.ContextParameters
            if type(settings) == 'table' then rawset(settings, '_asTable', settings._asTable) end
        end
    end
    -- It keeps what it is told of each type, but takes two calls and a dozen steps to find it.
    for _, kind in ipairs{'Feature', 'SimpleAttribute', 'ComplexAttribute'} do
        local name = 'Get' .. kind .. 'TypeInfo'
        local find, known = _G[name], {}
        if type(find) == 'function' then
            _G[name] = function(code)
                local info = known[code]
                if info then return info end
                info = find(code)
                if info then known[code] = info end
                return info
            end
        end
    end
    -- It makes four passes over a text to escape it, and most are the names of curves.
    if type(EncodeDEFString) == 'function' then
        local encode, known = EncodeDEFString, {}
        EncodeDEFString = function(text)
            if type(text) ~= 'string' then return encode(text) end
            known[text] = known[text] or text:find('[^%w_]') and encode(text) or text
            return known[text]
        end
    end
    -- It takes as long to find that an attribute is absent as to fetch one, and forgets that it did.
    -- The answer is nil or an empty list, and the same for all features of a type that have the
    -- same attributes. A key is a code, with or without a sign before it.
    if type(CreateFeature) == 'function' then
        local create, absentByKind, rawget = CreateFeature, {}, rawget
        local function remembering(find, absent)
            return function(feature, key)
                local known = absent[key]
                if known and rawget(feature, known.code) == nil then
                    if not known.isList then return nil end
                    local list = {}
                    feature[known.code], feature[known.optional] = list, list
                    return list
                end
                local value = find(feature, key)
                if known == nil and type(key) == 'string' then
                    local code = key:match('^!?(.*)')
                    absent[key] = (value == nil or type(value) == 'table' and next(value) == nil)
                        and HostFeatureLacksAttribute(feature.ID, code)
                        and {code = code, optional = '!' .. code, isList = value ~= nil}
                end
                return value
            end
        end
        CreateFeature = function(id, code)
            local feature = create(id, code)
            local meta = getmetatable(feature)
            if type(meta) == 'table' and type(meta.__index) == 'function' and not meta.remembers then
                local kind = HostFeatureGetKind(id)
                absentByKind[kind] = absentByKind[kind] or {}
                setmetatable(feature, {
                    __index = remembering(meta.__index, absentByKind[kind]),
                    __newindex = meta.__newindex, remembers = true})
            end
            return feature
        end
    end
)";

} // namespace s101
