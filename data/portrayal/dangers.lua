-- Wrecks, rocks and obstructions. Each is drawn in every mode, whatever its attributes lack.

local DRY, COVERS, AWASH = {[1] = true, [2] = true}, 4, 5
local NON_DANGEROUS, SHOWING = 1, {[4] = true, [5] = true}
local FOUL_AREA = 6
local OWN_SYMBOLS = {MarineFarmCulture = 'farm', FoulGround = 'foul'}
local LABEL = {group = TEXT.minor, size = 7.6, italic = true, x = 3.2}

local function symbolOf(feature, level, isUnsafe)
    if feature.code == 'Wreck' then
        local category = feature:number('categoryOfWreck')
        if SHOWING[category] or DRY[level] or level == COVERS then return 'wreckShowing' end
        return category == NON_DANGEROUS and not isUnsafe and 'wreck' or 'wreckDangerous'
    elseif feature.code == 'UnderwaterAwashRock' then
        return level == COVERS and 'rockCovers' or level == AWASH and 'rockAwash' or 'rock'
    end
    return OWN_SYMBOLS[feature.code] or DRY[level] and 'obstructionDry' or
           level == COVERS and 'obstructionCovers' or 'obstruction'
end

function drawDanger(feature)
    local level, depth = feature:number('waterLevelEffect'), feature:number('valueOfSounding')
    local clearance = depth or feature:number('defaultClearanceDepth')
    -- A wreck that is called non-dangerous has at least 20 m over it.
    if not clearance and feature:number('categoryOfWreck') == NON_DANGEROUS then clearance = 20 end
    local isUnsafe = not clearance or clearance <= settings.SafetyContour
    local around = feature:number('surroundingDepth') or isUnsafe and HostFeatureGetDepthAround(feature.id)
    local liesInSafeWater = not around or around >= settings.SafetyContour
    feature:begin(BASE, LEVEL.works, isUnsafe and liesInSafeWater)

    if feature.isArea and DRY[level] then
        feature:fill('LANDC')
    elseif feature.isArea and isUnsafe then
        feature:fill(level == COVERS and 'DEPIT' or 'DEPVS')
    end
    if feature.isArea and feature:number('categoryOfObstruction') == FOUL_AREA then
        feature:pattern('foul')
    end
    feature:level(LEVEL.dangers)
    if not feature.isPoint then feature:line(DRY[level] and 'coast' or 'danger') end
    if isUnsafe and liesInSafeWater and not DRY[level] then feature:symbol('isolated') end
    if depth and not DRY[level] then
        feature:symbol(isUnsafe and 'dangerDepth' or 'deepDepth')
        drawDepth(feature, depth)
        feature.group = OTHER
        feature:text(feature.code == 'Wreck' and 'Wk' or feature.code == 'Obstruction' and 'Obstn', LABEL)
    else
        feature:symbol(symbolOf(feature, level, isUnsafe))
    end
end
