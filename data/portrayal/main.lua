-- The built-in portrayal: what a host calls (S-100 Part 9a), and the choice of each feature's rule.
require 'feature'
require 'depths'
require 'dangers'
require 'marks'
require 'lights'
require 'types'

settings = {}

function PortrayalCreateContextParameter(name, kind, value)
    if kind == 'boolean' then return {name, value == 'true'} end
    return {name, kind == 'real' and tonumber(value) or value}
end

function PortrayalInitializeContextParameters(parameters)
    for _, parameter in ipairs(parameters) do settings[parameter[1]] = parameter[2] end
end

function GetUnknownAttributeString() return '' end
function CreateSpatialAssociation(kind, id) return {kind = kind, id = id} end
function CreatePoint(x, y, z) return {x = x, y = y, depth = tonumber(z)} end
function CreateMultiPoint(points) return points end
function CreateCompositeCurve(parts) return parts end

function CreateSurface(outer, holes)
    table.insert(holes, outer)
    return holes
end

local function unknown(feature)
    feature:begin(BASE, LEVEL.dangers)
    if not feature.isPoint then feature:line('limit') end
    feature:symbol('QUESMRK1')
end

function PortrayalMain()
    local features = {}
    for _, id in ipairs(HostGetFeatureIDs()) do table.insert(features, Feature.new(id)) end
    findSafeEdges(features)
    for _, feature in ipairs(features) do
        if feature.parts[1] then
            local worked, why = pcall(ruleFor(feature.code) or unknown, feature)
            if not worked then
                HostDebuggerEntry('trace', ('Error: %s.  Default symbology for %s ID=%s returned.')
                    :format(tostring(why), feature.code, feature.id))
                feature.out = {}
                feature:add('ViewingGroup:base;DrawingPriority:20;PointInstruction:QUESMRK1')
            end
            if feature.out[1] then HostPortrayalEmit(feature.id, table.concat(feature.out, ';'), '') end
            feature.out = nil
        end
    end
    return true
end
