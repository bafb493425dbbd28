#include "picture_options.h"

#include "base/dates.h"
#include "base/limits.h"
#include "base/text.h"
#include "messages.h"
#include "option_reader.h"
#include "portfolio/sharing.h"

namespace s101
{
namespace
{

constexpr std::string_view modes = "OtherInformation|StandardDisplay|DisplayBase";
constexpr std::size_t lastMode = 2;

constexpr OptionDeclaration ofPictures[] = {
    {"ZOOM", "int", "",
     "The finest level of the web tile grid; else that of the most detailed cell"},
    {"DPI", "float", "96", "The size of symbols and text"},
    {"SRS", "string", "", "A projected system; else EPSG:3857, or a polar or Pacific one"},
    {"MODE", "string-select", modes, "The display mode"},
    {"TEXT", "string-select", "THINNED|ALL|NO", "THINNED drops a text that would lie over another"},
    {"VIEWING_GROUPS", "string", "", "Groups to show besides those of the mode, parted by commas"},
    {"DATE", "string", "", "The day for seasonal features, as YYYYMMDD; else today"},
    {"BLOCKSIZE", "int", "512", "The side of a block in pixels. The picture does not depend on it"},
    {"MAX_PIXELS", "int", "500000000", "Refuse a request for more pixels"},
    // Options declares this one.
    {"PALETTE", "string-select", "DAY|DUSK|NIGHT", ""},
};

constexpr Span<OptionDeclaration> ofPicturesAlone{ofPictures, std::size(ofPictures) - 1};

OptionReader readerOfPictures(CSLConstList openOptions)
{
    return {openOptions, {ofPictures, std::size(ofPictures)}};
}

int dateOf(const OptionReader &read)
{
    constexpr const char *valid = "a day as YYYYMMDD";
    const std::optional<int> date = read.number("DATE", 19000101, valid, 29991231);
    if (date && !isDay(std::to_string(*date)))
        refuseOption("DATE", read.text("DATE"), valid);
    return date ? *date : std::stoi(today());
}

void checkHasChart(const ProjectedAtlas &map, const PictureOptions &options)
{
    if (!map.extent().empty())
        return;
    Announcer(false).tell(map.findings());
    throw Error(!map.atlas().cells().empty() ? "it has no cell that can be drawn"
                : options.reading.window
                    ? "none of its cells meets that BBOX"
                    : "it holds no cell. Check that it is the right folder or file");
}

} // namespace

std::string_view nameOfMode(std::size_t mode)
{
    return split(modes, '|').at(lastMode - mode);
}

bool PictureOptions::areGiven(CSLConstList openOptions)
{
    return std::any_of(ofPicturesAlone.begin(), ofPicturesAlone.end(),
                       [&](const OptionDeclaration &option)
                       { return CSLFetchNameValue(openOptions, option.name); });
}

bool PictureOptions::wantsS57(CSLConstList openOptions)
{
    return !EQUAL(CSLFetchNameValueDef(openOptions, "S57", CPLGetConfigOption("OGR_S101_S57", "")),
                  "IGNORE");
}

Style PictureOptions::parseStyle(CSLConstList openOptions)
{
    const OptionReader read = readerOfPictures(openOptions);
    Style style{read.text("PORTRAYAL_PARAMETERS"), static_cast<Palette>(read.choice("PALETTE")),
                lastMode - read.choice("MODE"), static_cast<TextChoice>(read.choice("TEXT"))};
    const std::string groups = read.text("VIEWING_GROUPS");
    for (const std::string_view group : split(groups, ','))
        if (!trim(group).empty())
            style.groups.emplace(trim(group));
    style.date = dateOf(read);
    return style;
}

PictureOptions PictureOptions::parse(CSLConstList openOptions)
{
    // These mean something else for layers, and one renderer serves all their values.
    CPLStringList ofReading(openOptions);
    for (const char *name : {"SCALE", "PALETTE", "PORTRAYAL_PARAMETERS"})
        while (ofReading.FindName(name) >= 0)
            ofReading.SetNameValue(name, nullptr);
    const OptionReader read = readerOfPictures(openOptions);
    PictureOptions options{Options::parse(ofReading.List(), false), read.text("SRS"),
                           parseStyle(openOptions), read.text("DATE").empty()};
    options.reading.s57 = wantsS57(openOptions) ? S57Choice::Convert : S57Choice::Ignore;

    options.zoom = read.number("ZOOM", 0, "a level from 0 to 24", limits::deepestZoom);
    options.scale = read.number("SCALE", 100, "the scale's denominator, such as 22000");
    if (options.zoom && options.scale)
        throw Error("ZOOM and SCALE both set the size of a pixel. Give one of them");
    if (const std::string dpi = read.text("DPI"); !dpi.empty())
        if (options.dpi = toReal(dpi).value_or(0); options.dpi < 24 || options.dpi > 1200)
            refuseOption("DPI", dpi, "a number from 24 to 1200");
    options.blockSize =
        read.number("BLOCKSIZE", 16, "a number from 16 to 4096", 4096).value_or(options.blockSize);
    options.maxPixels = read.number("MAX_PIXELS", 0, "a number up to 2147483647, or 0 for no limit")
                            .value_or(limits::requestedPixels);
    return options;
}

std::string PictureOptions::declaration()
{
    return declareOptions(ofPicturesAlone, "raster");
}

OpenedChart openForDrawing(const std::string &path, const PictureOptions &options)
{
    const Options &reading = options.reading;
    const std::string key =
        sharingKey(path, reading, "picture" + options.system + reading.settings);
    OpenedChart chart{reading.share ? findShared(key) : nullptr};
    if (!chart.work)
    {
        auto made = std::make_shared<SharedWork>(SharedWork{key});
        const FileAccess::Watch watch([&](const std::string &file) { made->stamps.add(file); });
        const auto renderer = std::make_shared<const Renderer>(path, reading, options.system);
        renderer->cataloguesFor(options.style); // so that its files are stamped too
        made->result = renderer;
        chart.work = made;
    }
    checkHasChart(chart.renderer().map(), options);
    chart.renderer().cataloguesFor(options.style);
    if (reading.share && chart.work->stamps.canHold() &&
        !chart.renderer().map().atlas().metUnreadableFile())
        share(chart.work, reading.cacheSize);
    return chart;
}

} // namespace s101
