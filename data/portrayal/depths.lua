-- Depth areas, the safety contour, contours and soundings.

-- Millimetres by half digits, and whole numbers.
local OFFSETS, WHOLE = spellings('%.5f', 1.5875 / 2), spellings('%.0f')

-- Metres, with any decimetres lowered, and underlined where it dries. It is rounded to the shoaler.
function drawDepth(feature, depth, line)
    local colour = '|H|' .. (depth <= settings.SafetyDepth and 'SNDG2' or 'SNDG1')
    local tenths = math.abs(math.floor(depth * 10 + 1e-6))
    local metres, rest = WHOLE[math.floor(tenths / 10)], tenths % 10
    local hasRest = rest > 0 and depth < 31
    local x = -(#metres - (hasRest and 0 or 1)) -- in half digits
    line = depth < 0 and 'underline' or line
    for digit in metres:gmatch('%d') do
        feature:add('LocalOffset:' .. OFFSETS[x] .. ',0;PointInstruction:digit' .. digit .. colour)
        if line then feature:add('PointInstruction:' .. line .. colour) end
        x = x + 2
    end
    if hasRest then
        feature:add('LocalOffset:' .. OFFSETS[x] .. ',-0.8;ScaleFactor:0.8;PointInstruction:digit' .. WHOLE[rest] ..
                    colour .. ';ScaleFactor:1')
    end
    feature:add('LocalOffset:0,0')
end

local DOUBTFUL, MAY_NOT_EXIST = {[3] = true, [4] = true, [8] = true, [9] = true}, {[18] = true}

function drawSoundings(feature)
    feature:begin(OTHER, LEVEL.soundings, true)
    local wasDeep
    local isDoubtful = feature:has('qualityOfVerticalMeasurement', DOUBTFUL) or
                       feature:has('status', MAY_NOT_EXIST)
    for _, part in ipairs(feature.parts) do
        local spatial = HostGetSpatial(part.id)
        for _, point in ipairs(part.kind == 'Point' and {spatial} or spatial) do
            feature:add('AugmentedPoint:GeographicCRS,' .. point.x .. ',' .. point.y)
            -- The host thins them, so they can stay for longer than their producer allows for.
            local isDeep = (point.depth or 0) >= settings.DeepContour
            if isDeep ~= wasDeep then feature:outlast(isDeep and 6 or 2) end
            wasDeep = isDeep
            if isDoubtful then feature:symbol('doubt') end
            if point.depth then
                drawDepth(feature, point.depth, feature.code == 'DepthNoBottomFound' and 'noBottom')
            else
                feature:symbol('QUESMRK1')
            end
        end
    end
end

local function forEachCurve(parts, visit)
    for _, part in ipairs(parts) do
        if part.kind == 'Curve' then
            visit(part.id)
        elseif part.kind == 'CompositeCurve' or part.kind == 'Surface' then
            forEachCurve(HostGetSpatial(part.id), visit)
        end
    end
end

local function isSafe(feature)
    local depth = feature:number('depthRangeMinimumValue')
    return depth and depth >= settings.SafetyContour
end

local safeEdges = {}

function findSafeEdges(features)
    for _, feature in ipairs(features) do
        if (feature.code == 'DepthArea' or feature.code == 'DredgedArea') and isSafe(feature) then
            forEachCurve(feature.parts, function(curve) safeEdges[curve] = true end)
        end
    end
end

-- The safety contour is where water that is not known to be safe meets water that is.
local function drawSafetyContour(feature)
    local count = #feature.out
    forEachCurve(feature.parts, function(curve)
        if safeEdges[curve] then feature:add('SpatialReference:' .. curve) end
    end)
    if #feature.out > count then
        feature:level(LEVEL.limits + 1)
        feature:line('safety')
        feature:add('ClearGeometry')
    end
end

-- The safety contour decides, whatever the other two are set to.
local function shadeOf(least, most)
    if least and least >= settings.SafetyContour then
        return (least >= settings.DeepContour or not settings.FourShades) and 'DEPDW' or 'DEPMD'
    end
    if (most and most <= 0 and (not least or least < 0)) or (least and least < 0 and not most) then
        return 'DEPIT'
    end
    return settings.FourShades and least and least >= settings.ShallowContour and 'DEPMS' or 'DEPVS'
end

function drawDepthArea(feature)
    local least = feature:number('depthRangeMinimumValue')
    feature:begin(BASE, LEVEL.water, true)
    feature:fill(shadeOf(least, feature:number('depthRangeMaximumValue')))
    if not least then feature:pattern('unsurveyed') end
    if not isSafe(feature) then drawSafetyContour(feature) end
    if feature.code == 'DredgedArea' then
        feature:level(LEVEL.limits)
        feature:line('dredged')
        feature.group = OTHER
        feature:text(least and least .. ' m', {group = TEXT.important, size = 7.6, italic = true})
    end
end

function drawUnsurveyed(feature)
    feature:begin(BASE, LEVEL.water, true)
    feature:fill('NODTA')
    feature:pattern('unsurveyed')
    drawSafetyContour(feature)
end

function drawContour(feature)
    local depth = feature:number('valueOfDepthContour')
    feature:begin(OTHER, LEVEL.contours)
    feature:line('contour')
    feature:text(depth and depth > 0 and tostring(depth),
                 {group = TEXT.minor, size = 7, colour = 'DEPSC'})
end
