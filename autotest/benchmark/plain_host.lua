-- The benchmark's baseline: a portrayal catalogue's rules under a host with no tuning.
--
--     lua5.1 plain_host.lua RULES_FOLDER DUMP
--
-- DUMP is a cell as dump_cell.py writes it. Prints the seconds that the rules took, then the id and
-- the instructions of each string that they emitted, each ended by a zero byte.

package.path = arg[1] .. '/?.lua'
local dump = { parameters = {}, types = {}, features = {}, information = {}, spatials = {} }
local featureIds = {}

-- A line is a chunk of its own, as one function cannot hold all the constants of a large cell.
for line in io.lines(arg[2]) do
    local section, key, value = assert(loadstring('return ' .. line))()
    dump[section][key] = value
    if section == 'features' then featureIds[#featureIds + 1] = key end
end
collectgarbage()
local start = os.clock()

local function map(list, convert)
    local result = {}
    for i, item in ipairs(list) do result[i] = convert(item) end
    return result
end

local function append(index, key, value)
    index[key] = index[key] or {}
    table.insert(index[key], value)
end

-- Who uses each spatial record, and the links that lead to each feature.
local users, incoming = {}, {}
local function use(parts, featureId)
    for _, part in ipairs(parts) do
        local known = users[part.id]
        if not known or known[#known] ~= featureId then append(users, part.id, featureId) end
        if part.kind ~= 'Curve' then use(dump.spatials[part.id].parts, featureId) end
    end
end
for _, id in ipairs(featureIds) do
    use(dump.features[id].parts, id)
    for _, link in ipairs(dump.features[id].featureLinks) do
        append(incoming, link.id, { id = id, association = link.association, role = link.role })
    end
end

local function valuesAt(record, path, code)
    local attributes = record.attributes
    for parent, index in path:gmatch('([^:;]+):(%d+)') do
        attributes = attributes[parent][tonumber(index)]
    end
    return attributes[code] or {}
end

for prefix, records in pairs({ Feature = dump.features, InformationType = dump.information }) do
    _G['Host' .. prefix .. 'GetCode'] = function(id) return records[id].code end
    _G['Host' .. prefix .. 'GetSimpleAttribute'] = function(id, path, code)
        return map(valuesAt(records[id], path, code),
            function(value) return value or GetUnknownAttributeString() end)
    end
    _G['Host' .. prefix .. 'GetComplexAttributeCount'] = function(id, path, code)
        return #valuesAt(records[id], path, code)
    end
end

local function linked(links, association, role)
    local ids = {}
    for _, link in ipairs(links) do
        if link.association == association and ((role or '') == '' or link.role == role) then
            ids[#ids + 1] = link.id
        end
    end
    return ids
end

function HostFeatureGetAssociatedFeatureIDs(id, association, role)
    local ids, seen = linked(dump.features[id].featureLinks, association, role), {}
    for _, other in ipairs(ids) do seen[other] = true end
    for _, link in ipairs(incoming[id] or {}) do
        if link.association == association and link.role ~= role and not seen[link.id] then
            ids[#ids + 1] = link.id
        end
    end
    return ids
end

function HostFeatureGetAssociatedInformationIDs(id, association, role)
    return linked(dump.features[id].informationLinks, association, role)
end

function HostSpatialGetAssociatedInformationIDs(id, association, role)
    return linked(dump.spatials[id].informationLinks, association, role)
end

function HostGetFeatureIDs() return featureIds end
function HostSpatialGetAssociatedFeatureIDs(id) return users[id] or {} end

local function association(part)
    return CreateSpatialAssociation(part.kind, part.id, part.orientation)
end

local function point(at) return CreatePoint(at[1], at[2], at[3]) end

function HostFeatureGetSpatialAssociations(id) return map(dump.features[id].parts, association) end

function HostGetSpatial(id)
    local spatial = dump.spatials[id]
    if spatial.kind == 'Point' then return point(spatial.points[1]) end
    if spatial.kind == 'MultiPoint' then return CreateMultiPoint(map(spatial.points, point)) end
    local parts = map(spatial.parts, association)
    if spatial.kind == 'Curve' then return CreateCurve(parts[1], parts[#parts], {}) end
    if spatial.kind == 'CompositeCurve' then return CreateCompositeCurve(parts) end
    local exterior = table.remove(parts, 1)
    return CreateSurface(exterior, parts)
end

for _, kind in ipairs({ 'Feature', 'Information', 'SimpleAttribute', 'ComplexAttribute', 'Role',
    'InformationAssociation', 'FeatureAssociation' }) do
    local types = dump.types[kind] or {}
    _G['HostGet' .. kind .. 'TypeCodes'] = function()
        local codes = {}
        for code in pairs(types) do codes[#codes + 1] = code end
        return codes
    end
    _G['HostGet' .. kind .. 'TypeInfo'] = function(code) return types[code] end
end

local emitted, traces = {}, {}

function HostPortrayalEmit(id, instructions)
    emitted[#emitted + 1] = id .. '\0' .. instructions .. '\0'
    return true
end

function HostDebuggerEntry(action, text)
    if action == 'trace' then traces[#traces + 1] = text end
end

require('main')
PortrayalInitializeContextParameters(map(dump.parameters, function(parameter)
    return PortrayalCreateContextParameter(unpack(parameter))
end))
assert(PortrayalMain(nil))
io.write(os.clock() - start, '\0', table.concat(emitted))
