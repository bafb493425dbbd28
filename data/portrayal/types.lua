-- The rule for each feature type of every edition.

local PLACE = {group = TEXT.place, size = 9.5, outlasts = 8}
local WATER = {group = TEXT.place, size = 9, italic = true, colour = 'DEPSC', outlasts = 4}
local LANDMARK = {group = TEXT.minor, size = 7.6, x = 1.8}
local ZONE = {group = TEXT.minor, size = 7.6, italic = true, colour = 'CHMGD', y = -3.6}
local BERTH = {group = TEXT.berth, size = 7.6, colour = 'CHMGD', y = -2.2}
local IMPORTANT = {group = TEXT.important, size = 7.6, x = 1.6, y = -1.6}

-- A rule from a table. For an area: `fill` at the level `under`, `pattern`, and the symbol `centre`.
-- For it and a line: `line`. For a point: `symbol`, or else `centre`. `name` is the look of the name.
local function plain(look)
    return function(feature)
        feature:begin(look.group, look.under or LEVEL.works, look.always)
        if feature.isArea and look.fill then feature:fill(look.fill) end
        if feature.isArea and look.pattern then feature:pattern(look.pattern) end
        -- No wreck's symbol may hide an islet or a dolphin.
        feature:level(feature.isPoint and look.group == BASE and LEVEL.dry or look.level)
        local line = feature.isArea and look.edge or look.line
        if not feature.isPoint and line and line ~= '' then feature:line(line) end
        local symbol = feature.isPoint and look.symbol or (feature.isPoint or feature.isArea) and look.centre
        -- A type may come as a point where it should not.
        if not symbol and feature.isPoint and line and not look.more then symbol = 'station' end
        if symbol then feature:symbol(symbol) end
        if look.more then look.more(feature) end
        if look.name then feature:text(feature:name(), look.name) end
    end
end

local function addClearance(feature)
    local words = {}
    for _, kind in ipairs{'Fixed', 'Safe', 'Closed', 'Open'} do
        local metres = feature:number('verticalClearanceValue', 'verticalClearance' .. kind .. ':1')
        if metres then
            table.insert(words, (kind == 'Fixed' and '' or kind:lower() .. ' ') .. metres .. ' m')
        end
    end
    feature:text(words[1] and 'clr ' .. table.concat(words, ', '), IMPORTANT)
end

local function orientationOf(feature)
    return feature:number('orientationValue') or feature:number('orientationValue', 'orientation:1')
end

local function addBearing(feature)
    local bearing = orientationOf(feature)
    feature:text(bearing and ('%05.1f'):format(bearing) .. '\194\176', IMPORTANT)
end

local function addSweptDepth(feature)
    local depth = feature:number('depthRangeMinimumValue')
    feature:text(depth and 'swept to ' .. depth .. ' m', {group = TEXT.important, size = 7.6, italic = true})
end

local TWO_WAY = 4

local function addPointer(name)
    return function(feature)
        local bearing, isTwoWay = orientationOf(feature), feature:number('trafficFlow') == TWO_WAY
        if bearing then
            feature:turnedSymbol(name == 'arrow' and isTwoWay and 'arrows' or name, bearing)
        elseif feature.isPoint then
            feature:symbol('facility')
        end
    end
end

local NO_ENTRY, NO_ANCHOR = {[7] = true, [14] = true}, {[1] = true}

local function addRestriction(feature)
    local symbol = feature:has('restriction', NO_ENTRY) and 'noEntry' or
                   feature:has('restriction', NO_ANCHOR) and 'noAnchor'
    if symbol then feature:symbol(symbol) end
end

local SEABEDS = {'M', 'Cy', 'Si', 'S', 'St', 'G', 'P', 'Cb', 'R', [11] = 'Lv', [14] = 'Co',
                 [17] = 'Sh', [18] = 'Bo'}
local COVERS = 4

local function drawSeabed(feature)
    local dries = feature:number('waterLevelEffect') == COVERS
    feature:begin(dries and STANDARD or OTHER, LEVEL.limits)
    if not feature.isPoint then feature:line(dries and 'danger' or 'dredged') end
    local words = {}
    for _, path in ipairs(feature:paths('surfaceCharacteristics')) do
        words[#words + 1] = SEABEDS[feature:number('natureOfSurface', path)]
    end
    feature:text(table.concat(words, '.'), {group = TEXT.minor, size = 7.6, italic = true, colour = 'CHGRD'})
end

local TALL = {[3] = true, [6] = true, [7] = true, [10] = true, [12] = true, [17] = true, [20] = true}

local function drawLandmark(feature)
    local isConspicuous = feature:number('visualProminence') == 1 or feature:number('visuallyConspicuous') == 1
    feature:begin(isConspicuous and STANDARD or OTHER, LEVEL.landmarks)
    if not feature.isPoint then feature:line('land') end
    feature:symbol((feature:has('categoryOfLandmark', TALL) and 'tower' or 'landmark') ..
                   (isConspicuous and '|H|CHBLK' or '|H|LANDF'))
    feature:text(feature:name(), LANDMARK)
end

local SUBMERGED = {[3] = true, [4] = true, [5] = true}
local drawPier = plain{group = BASE, level = LEVEL.shore + 1, fill = 'LANDC', line = 'pier',
                       edge = 'coast', symbol = 'dolphin'}
local drawSunkenWork = plain{group = BASE, level = LEVEL.shore + 1, fill = 'DEPIT', line = 'barrier',
                             symbol = 'obstructionCovers'}

local function drawWork(feature)
    (SUBMERGED[feature:number('waterLevelEffect')] and drawSunkenWork or drawPier)(feature)
end

-- What stands in the water is a danger, and what stands on land is not.
local function ashore(look)
    local onLand = plain(look)
    return function(feature) (feature:value('inTheWater') == 'true' and drawPier or onLand)(feature) end
end

local function nothing() end

local rules = {}

local function rule(codes, draw)
    draw = type(draw) == 'table' and plain(draw) or draw
    for code in codes:gmatch('%S+') do rules[code] = draw end
end

-- Water.
rule('DepthArea DredgedArea', drawDepthArea)
rule('UnsurveyedArea', drawUnsurveyed)
rule('DepthContour', drawContour)
rule('Sounding DepthNoBottomFound', drawSoundings)
rule('SeabedArea', drawSeabed)
rule('SeaAreaNamedWaterArea', {group = STANDARD, level = LEVEL.zones, name = WATER})
rule('DockArea LockBasin Canal', {group = BASE, under = LEVEL.zones, level = LEVEL.shore, fill = 'DEPVS', line = 'outline'})
rule('Lake River Rapids Waterfall', {group = STANDARD, under = LEVEL.zones, level = LEVEL.contours, fill = 'DEPVS', line = 'stream', symbol = 'waves'})
rule('SweptArea', {group = STANDARD, level = LEVEL.contours, line = 'dredged', more = addSweptDepth})
rule('Tideway DepthDiscontinuity', {group = OTHER, level = LEVEL.contours, line = 'dredged'})
rule('IceArea', {group = BASE, level = LEVEL.shore, fill = 'ICE', line = 'outlineDashed'})
rule('CurrentNonGravitational TidalStreamFloodEbb', {group = OTHER, level = LEVEL.routes, more = addPointer('current')})
rule('TidalStreamPanelData Spring LocalMagneticAnomaly', {group = OTHER, level = LEVEL.limits, line = 'boundary', symbol = 'station'})

-- Dangers.
rule('Wreck Obstruction UnderwaterAwashRock MarineFarmCulture', drawDanger)
local drawFoulGround = plain{group = BASE, level = LEVEL.dangers, line = 'outlineDashed', centre = 'foul'}
rule('FoulGround', function(feature) (feature:number('valueOfSounding') and drawDanger or drawFoulGround)(feature) end)
rule('FishingFacility', {group = BASE, level = LEVEL.dangers, line = 'barrier', centre = 'farm'})
rule('WaterTurbulence Sandwave DiscolouredWater', {group = BASE, level = LEVEL.dangers, line = 'outlineDashed', centre = 'waves'})
rule('WeedKelp Seagrass', {group = STANDARD, level = LEVEL.limits, line = 'dredged', centre = 'weed'})
rule('OilBarrier LogPond', {group = BASE, level = LEVEL.dry, line = 'barrier', symbol = 'obstructionDry'})
rule('Pile Bollard', {group = BASE, level = LEVEL.dry, line = 'barrier', symbol = 'post'})
rule('OffshorePlatform', {group = BASE, level = LEVEL.dry, fill = 'LANDC', line = 'pier', symbol = 'platform', name = LANDMARK})
rule('WindTurbine', {group = BASE, level = LEVEL.dry, symbol = 'turbine'})

-- The shore, and what is built on it.
rule('LandArea', {group = BASE, under = LEVEL.land, level = LEVEL.shore, fill = 'LANDA', line = 'coast', edge = '', symbol = 'islet', name = PLACE})
rule('Coastline', {group = BASE, level = LEVEL.shore, line = 'coast'})
rule('ShorelineConstruction Causeway Dam Dolphin MooringWarpingFacility PylonBridgeSupport Pontoon Hulk FloatingDock Gridiron', drawWork)
rule('DryDock Gate', {group = BASE, level = LEVEL.shore + 1, fill = 'LANDB', line = 'pier', edge = 'outline', symbol = 'dolphin'})
rule('Bridge SpanFixed SpanOpening StructureOverNavigableWater', {group = BASE, under = LEVEL.overhead, level = LEVEL.overhead, fill = 'LANDC,0.35', line = 'bridge', edge = 'outline', symbol = 'dolphin', more = addClearance})
rule('CableOverhead PipelineOverhead Conveyor', {group = BASE, level = LEVEL.overhead, line = 'overhead', more = addClearance})
rule('Tunnel', {group = STANDARD, level = LEVEL.limits, line = 'outlineDashed'})
rule('BuiltUpArea', {group = STANDARD, under = LEVEL.cover, level = LEVEL.contours, fill = 'LANDB', symbol = 'building', name = PLACE})
rule('LandRegion IslandGroup', {group = STANDARD, level = LEVEL.cover, name = {group = TEXT.place, size = 8, outlasts = 2}})
rule('Vegetation', {group = OTHER, under = LEVEL.cover, level = LEVEL.contours, pattern = 'marsh', line = 'land', edge = '', symbol = 'tuft'})
rule('Building FortifiedStructure Crane', ashore{group = OTHER, level = LEVEL.contours, fill = 'LANDC', line = 'land', symbol = 'building'})
rule('SiloTank', ashore{group = OTHER, level = LEVEL.contours, fill = 'LANDC', line = 'land', symbol = 'tank'})
rule('Landmark', drawLandmark)
rule('Road Runway', {group = OTHER, level = LEVEL.contours, fill = 'LANDC', line = 'road', edge = '', symbol = 'building'})
rule('Railway FenceWall Dyke SlopeTopline SlopingGround LandElevation AirportAirfield Helipad ProductionStorageArea', {group = OTHER, level = LEVEL.contours, line = 'land', symbol = 'spot'})
rule('Berth', {group = OTHER, level = LEVEL.limits, name = BERTH})
rule('HarbourFacility SmallCraftFacility Checkpoint', {group = OTHER, level = LEVEL.landmarks, centre = 'facility'})
rule('CoastGuardStation CoastguardStation RescueStation SignalStationTraffic SignalStationWarning RadarStation RadioStation DistanceMark', {group = OTHER, level = LEVEL.landmarks, centre = 'station'})

-- Aids.
rule('LightFloat LightVessel', drawMark)
rule('Daymark', drawDaymark)
rule('LightAllAround LightSectored LightFogDetector LightAirObstruction', drawLight)
rule('FogSignal', {group = STANDARD, level = LEVEL.lights, symbol = 'fog'})
rule('RadarTransponderBeacon PhysicalAISAidToNavigation', {group = STANDARD, level = LEVEL.lights, symbol = 'radio'})
rule('VirtualAISAidToNavigation', {group = STANDARD, level = LEVEL.marks, symbol = 'virtual', name = ZONE})

-- Routes.
rule('NavigationLine', {group = STANDARD, level = LEVEL.routes, line = 'leading'})
rule('RecommendedTrack RecommendedRouteCentreline', {group = STANDARD, level = LEVEL.routes + 1, line = 'track', more = addBearing})
rule('Fairway', {group = STANDARD, level = LEVEL.limits, line = 'fairway'})
rule('FerryRoute RadarLine DeepWaterRouteCentreline ArchipelagicSeaLaneAxis', {group = STANDARD, level = LEVEL.routes, line = 'limit'})
rule('TrafficSeparationSchemeLanePart RecommendedTrafficLanePart', {group = STANDARD, level = LEVEL.routes, more = addPointer('arrow')})
rule('DeepWaterRoutePart TwoWayRoutePart', {group = STANDARD, level = LEVEL.routes, line = 'limit', more = addPointer('arrow')})
rule('SeparationZoneOrLine TrafficSeparationZone TrafficSeparationLine', {group = STANDARD, level = LEVEL.limits, fill = 'CHMGF,0.45', line = 'separation', edge = ''})
rule('TrafficSeparationSchemeBoundary InshoreTrafficZone ArchipelagicSeaLaneArea', {group = STANDARD, level = LEVEL.limits, line = 'traffic'})
rule('PrecautionaryArea TrafficSeparationSchemeCrossing TrafficSeparationSchemeRoundabout', {group = STANDARD, level = LEVEL.limits, line = 'limitFaint', centre = 'caution'})
rule('PilotBoardingPlace', {group = STANDARD, level = LEVEL.routes, line = 'limit', centre = 'pilot'})
rule('RadioCallingInPoint', {group = STANDARD, level = LEVEL.routes, line = 'limit', more = addPointer('callIn')})

-- Limits.
rule('RestrictedArea RestrictedAreaNavigational RestrictedAreaRegulatory', {group = STANDARD, level = LEVEL.limits, line = 'restricted', more = addRestriction})
rule('MilitaryPracticeArea OffshoreProductionArea SubmarineTransitLane', {group = STANDARD, level = LEVEL.limits, line = 'restricted', centre = 'caution'})
rule('AnchorageArea AnchorBerth MooringArea', {group = STANDARD, level = LEVEL.limits, line = 'limit', centre = 'anchor', name = ZONE})
rule('CautionArea', {group = STANDARD, level = LEVEL.limits, line = 'limitFaint', symbol = 'caution'})
rule('DumpingGround CargoTranshipmentArea SeaplaneLandingArea', {group = STANDARD, level = LEVEL.limits, line = 'limit', symbol = 'caution'})
rule('CableArea SubmarinePipelineArea', {group = OTHER, level = LEVEL.limits, line = 'limitFaint', symbol = 'noAnchor'})
rule('CableSubmarine', {group = OTHER, level = LEVEL.limits, line = 'cable'})
rule('PipelineSubmarineOnLand', {group = OTHER, level = LEVEL.limits, line = 'pipeline'})
rule([[AdministrationArea CollisionRegulations CollisionRegulationsLimit ContiguousZone
       ContinentalShelfArea CustomZone ExclusiveEconomicZone FisheryZone FishingGround FreePortArea
       HarbourAreaAdministrative InformationArea MarinePollutionRegulationsArea PilotageDistrict
       RadarRange StraightTerritorialSeaBaseline TerritorialSeaArea VesselTrafficServiceArea]],
     {group = OTHER, level = LEVEL.contours, line = 'boundary', symbol = 'station'})

-- What is about the data, or about other features that are drawn themselves.
rule([[ArchipelagicSeaLane Chart1Feature DataCoverage DeepWaterRoute FairwaySystem
       HighConfidenceDepthArea LocalDirectionOfBuoyage MagneticVariation MooringTrot
       NavigationalSystemOfMarks QualityOfBathymetricData QualityOfNonBathymetricData QualityOfSurvey
       RadarReflector RangeSystem Retroreflector SoundingDatum TextPlacement TrafficSeparationScheme
       TwoWayRoute UpdateInformation VerticalDatumOfData]], nothing)

-- Editions differ in whether it is LateralBuoy or BuoyLateral. Nil for a type that is not known.
function ruleFor(code)
    local isMark = code:find('Buoy$') or code:find('^Buoy%u') or code:find('Beacon$') or code:find('^Beacon%u')
    return rules[code] or isMark and drawMark or nil
end
