-- Lights: a flare, or sectors, and the description.

local NAUTICAL_MILE, RADIUS = 1852, 14 -- metres; millimetres
local DESCRIPTION = {group = TEXT.light, size = 7.6, x = 2.3, y = 1.3}
local OBSCURED = {[3] = true, [7] = true, [8] = true}

-- White is yellow on a chart, and several colours are magenta.
local function colourOf(feature, path)
    local colours = feature:numbers('colour', path)
    return colours[2] and 'CHMGD' or colours[1] == 1 and 'YELLOW' or PAINTS[colours[1]] or 'CHMGD'
end

local function drawFlare(feature, colour)
    feature:add(('Rotation:PortrayalCRS,%d;PointInstruction:flare|H|%s;Rotation:PortrayalCRS,0')
        :format(colour == 'RED' and 135 or colour == 'GREEN' and 150 or 120, colour))
end

-- A chart gives bearings towards the light.
local function drawRay(feature, bearing, miles)
    local length = settings.FullLightLines and miles and 'GeographicCRS,' .. miles * NAUTICAL_MILE or
                   'LocalCRS,' .. RADIUS + 4
    feature:add(('AugmentedRay:GeographicCRS,%s,%s'):format((bearing + 180) % 360, length))
    feature:line('sector')
end

local function drawArc(feature, from, to, colour)
    local sweep = (to - from) % 360
    feature:add(('ArcByRadius:0,0,%s,%s,%s;AugmentedPath:LocalCRS,GeographicCRS,LocalCRS')
        :format(RADIUS, (from + 180) % 360, sweep == 0 and 360 or sweep))
    if colour then
        feature:add('LineStyle:_casing_,,1.05,CHGRD;LineInstruction:_casing_;' ..
                    'LineStyle:_arc_,,0.7,' .. colour .. ';LineInstruction:_arc_')
    else
        feature:line('sector')
    end
end

local function drawSector(feature, path)
    local from = feature:number('sectorBearing', path .. ';sectorLimit:1;sectorLimitOne:1')
    local to = feature:number('sectorBearing', path .. ';sectorLimit:1;sectorLimitTwo:1')
    local along = feature:number('orientationValue', path .. ';directionalCharacter:1;orientation:1')
    local miles, colour = feature:number('valueOfNominalRange', path), colourOf(feature, path)
    if from and to then
        drawRay(feature, from, miles)
        drawRay(feature, to, miles)
        drawArc(feature, from, to, not feature:has('lightVisibility', OBSCURED, path) and colour)
    elseif along then
        drawRay(feature, along, miles)
    end
    feature:add('ClearGeometry')
    if not (from and to) then drawFlare(feature, colour) end
end

function drawLight(feature)
    feature:begin(STANDARD, LEVEL.lights)
    local count = #feature.out
    for _, characteristics in ipairs(feature:paths('sectorCharacteristics')) do
        for _, path in ipairs(feature:paths('lightSector', characteristics)) do
            drawSector(feature, path)
        end
    end
    if #feature.out == count then drawFlare(feature, colourOf(feature)) end
    feature:symbol('light')
    feature:text(HostFeatureGetLightDescription(feature.id), DESCRIPTION)
end
