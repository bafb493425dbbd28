-- A feature as the rules see it: its values, and the instructions that they add for it.

-- The viewing groups of the three modes, and those of text from the most important.
BASE, STANDARD, OTHER = 'base', 'standard', 'other'
TEXT = {important = 11, light = 23, mark = 21, place = 26, berth = 29, minor = 32}

-- Drawing priorities.
LEVEL = {water = 1, land = 2, cover = 3, zones = 4, works = 6, contours = 9, limits = 10, shore = 12,
         routes = 13, soundings = 15, overhead = 16, landmarks = 17, dangers = 18, dry = 19,
         lights = 20, marks = 21, text = 24}

-- A table of the texts for numbers. To spell one takes longer than most rules.
function spellings(pattern, factor)
    return setmetatable({}, {__index = function(known, number)
        known[number] = pattern:format(number * (factor or 1))
        return known[number]
    end})
end

local PRIORITIES, SCALE_MINIMA = spellings('DrawingPriority:%d'), spellings('ScaleMinimum:%d')

Feature = {}
Feature.__index = Feature

function Feature.new(id)
    local parts = HostFeatureGetSpatialAssociations(id)
    local kind = parts[1] and parts[1].kind
    return setmetatable({id = id, code = HostFeatureGetCode(id), parts = parts, out = {},
                         isPoint = kind == 'Point' or kind == 'MultiPoint',
                         isArea = kind == 'Surface'}, Feature)
end

-- `path` leads to a complex attribute, as in 'topmark:1'. An unknown value is nil.
function Feature:value(code, path)
    local value = HostFeatureGetSimpleAttribute(self.id, path or '', code)[1]
    return value ~= '' and value or nil
end

function Feature:number(code, path) return tonumber(self:value(code, path)) end

function Feature:numbers(code, path)
    local numbers = {}
    for _, value in ipairs(HostFeatureGetSimpleAttribute(self.id, path or '', code)) do
        numbers[#numbers + 1] = tonumber(value)
    end
    return numbers
end

function Feature:has(code, wanted, path)
    for _, number in ipairs(self:numbers(code, path)) do
        if wanted[number] then return true end
    end
    return false
end

local NONE = {}

-- The paths of the repeats of a complex attribute.
function Feature:paths(code, path)
    local count = HostFeatureGetComplexAttributeCount(self.id, path or '', code)
    local paths = count > 0 and {} or NONE
    for i = 1, count do
        paths[i] = (path and path .. ';' or '') .. code .. ':' .. i
    end
    return paths
end

-- That in the mariner's language, else the one for display, else the first.
function Feature:name()
    local best, bestRank = nil, -1
    for _, path in ipairs(self:paths('featureName')) do
        local isShown = self:number('nameUsage', path) == 1 or self:value('displayName', path) == 'true'
        local rank = (self:value('language', path) == settings.NationalLanguage and 2 or 0) +
                     (isShown and 1 or 0)
        local name = self:value('name', path)
        if name and rank > bestRank then best, bestRank = name, rank end
    end
    return best
end

function Feature:add(instructions) self.out[#self.out + 1] = instructions end

local escapes = {['&'] = '&a', [';'] = '&s', [':'] = '&c', [','] = '&m'}
local function escaped(text) return (text:gsub('[&;:,]', escapes)) end

-- What follows shows up to so many times the feature's scale minimum.
function Feature:outlast(factor)
    local limit = not settings.IgnoreScaleMinimum and self:number('scaleMinimum')
    if limit and limit > 0 then self:add(SCALE_MINIMA[math.min(limit * factor, 2e9)]) end
end

-- Starts the drawing. With `always`, the feature's scale minimum does not hide it.
function Feature:begin(group, level, always)
    self.group = group
    self:add('ViewingGroup:' .. group)
    self:level(level)
    if not always then self:outlast(1) end
    -- A season matters more than the years in which it holds.
    local ranges = self:paths('periodicDateRange')
    for _, path in ipairs(ranges[1] and ranges or self:paths('fixedDateRange')) do
        self:add(('Date:%s,%s;TimeValid:closedInterval'):format(
            escaped(self:value('dateStart', path) or ''), escaped(self:value('dateEnd', path) or '')))
    end
end

function Feature:level(level) self:add(PRIORITIES[level]) end
function Feature:fill(colour) self:add('ColorFill:' .. colour) end
function Feature:pattern(name) self:add('AreaFillReference:' .. name) end
function Feature:line(style) self:add('LineInstruction:' .. style) end

-- Moved right and up by millimetres.
function Feature:symbol(name, x, y)
    self:add(x and ('LocalOffset:%s,%s;PointInstruction:%s;LocalOffset:0,0'):format(x, y, name) or
             'PointInstruction:' .. name)
end

function Feature:turnedSymbol(name, bearing)
    self:add(('Rotation:GeographicCRS,%s;PointInstruction:%s;Rotation:PortrayalCRS,0')
        :format(bearing, name))
end

-- `look` has a group, a size, and perhaps a colour, italics, `outlasts` and an offset x, y. The text
-- lies on the side that the offset points to. It must be a feature's last drawing.
function Feature:text(text, look)
    if not text or text == '' then return end
    local x, y = look.x or 0, look.y or 0
    if look.outlasts then self:outlast(look.outlasts) end
    self:add(('ViewingGroup:%s,%s;DrawingPriority:%d;FontSize:%s;FontColor:%s;FontSlant:%s;' ..
              'TextAlignHorizontal:%s;TextAlignVertical:Center;LocalOffset:%s,%s;TextInstruction:%s')
        :format(self.group, look.group, LEVEL.text, look.size, look.colour or 'CHBLK',
                look.italic and 'Italics' or 'Upright',
                x > 0 and 'Start' or x < 0 and 'End' or 'Center', x, y, escaped(text)))
end
