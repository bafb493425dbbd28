-- Buoys, beacons and daymarks, by shape and colour.

PAINTS = {'WHITE', 'BLACK', 'RED', 'GREEN', 'BLUE', 'YELLOW', 'GREY', 'BROWN', 'ORANGE', 'VIOLET',
          'ORANGE', 'CHMGD', 'PINK'}

-- By buoyShape: the symbol, and its height.
local BUOYS = {{'buoyCone', 3.4}, {'buoyCan', 3}, {'buoySphere', 3}, {'buoyPillar', 4.2},
               {'buoySpar', 4.4}, {'buoyBarrel', 2.4}, {'buoySuper', 2.2}, {'buoySpar', 4.4}}
local VESSEL, STAKE, TOWER = {'buoyVessel', 3.4}, {'beaconStake', 3.9}, {'beaconTower', 3.9}
local TOWERS = {[3] = true, [4] = true, [6] = true}

-- By topmarkDaymarkShape, and by categoryOfCardinalMark.
local TOPMARKS = {
    'topUp', 'topDown', 'topSphere', 'topSpheres', 'topSquare', 'topSquare', 'topX', 'topCross',
    'topDiamond', 'topWest', 'topEast', 'topDiamond', 'topNorth', 'topSouth', [19] = 'topSquare',
    [20] = 'topSquare', [21] = 'topSquare', [24] = 'topUp', [25] = 'topDown', [26] = 'topSphere'}
local CARDINALS = {'topNorth', 'topEast', 'topSouth', 'topWest'}

local VERTICAL = {[2] = true}
local NAME = {group = TEXT.mark, size = 7.6, x = -2.3, y = 1.3}
local LONG_NAME = {group = TEXT.minor, size = 7, x = -2.3, y = 1.3, colour = 'CHGRD'}

-- What follows a symbol's name to paint it. A mark of unknown colour is grey.
local function paintOf(feature, path)
    local paints = {feature:has('colourPattern', VERTICAL, path) and '|V' or '|H'}
    for i, colour in ipairs(feature:numbers('colour', path)) do
        if i <= 5 then paints[i + 1] = PAINTS[colour] or 'GREY' end
    end
    return paints[2] and table.concat(paints, '|') or '|H|GREY'
end

local function drawTopmark(feature, height)
    local path = feature:paths('topmark')[1]
    local cardinal = CARDINALS[feature:number('categoryOfCardinalMark')]
    local shape = path and TOPMARKS[feature:number('topmarkDaymarkShape', path)]
    if not shape and (cardinal or feature.code:find('IsolatedDanger')) then
        feature:symbol((cardinal or 'topSpheres') .. '|H|BLACK', 0, height)
    elseif path then
        local paint = cardinal and '|H|BLACK' or paintOf(feature, feature:value('colour', path) and path)
        feature:symbol((shape or 'topOther') .. paint, 0, height)
    end
end

-- "Elizabeth River Lighted Buoy 12" is "12" on a chart.
local function shortName(name)
    return name and (name:match(' (%d+%u?%u?)$') or name:match(' (%u%u?%u?%d*)$') or name)
end

function drawMark(feature)
    local body = feature.code:find('Beacon') and (TOWERS[feature:number('beaconShape')] and TOWER or STAKE) or
                 feature.code:find('^Light') and VESSEL or BUOYS[feature:number('buoyShape')] or BUOYS[4]
    feature:begin(STANDARD, LEVEL.marks)
    feature:symbol(body[1] .. paintOf(feature))
    drawTopmark(feature, body[2])
    local name = shortName(feature:name())
    feature:text(name, name and #name > 12 and LONG_NAME or NAME)
end

function drawDaymark(feature)
    feature:begin(STANDARD, LEVEL.marks)
    local shape = TOPMARKS[feature:number('topmarkDaymarkShape')] or 'topOther'
    feature:symbol('beaconPost')
    feature:symbol(shape .. paintOf(feature), 0, 3.7)
end
