#include "options.h"

#include "base/limits.h"
#include "base/text.h"
#include "catalogue/language.h"
#include "option_reader.h"
#include "platform/native_paths.h"

#include "cpl_multiproc.h"
#include "cpl_string.h"

#include <algorithm>
#include <cmath>

namespace s101
{
namespace
{

constexpr std::string_view noOrYes = "NO|YES", yesOrNo = "YES|NO";

constexpr OptionDeclaration declarations[] = {
    {"UPDATES", "string", "APPLY", "APPLY, IGNORE, or the number of the last update to apply"},
    {"STRICT", "boolean", noOrYes, "Make every warning an error"},
    {"FEATURE_CATALOG", "string", "",
     "S-100 feature catalogue XML to use in place of the built-in ones"},
    {"LAYERS", "string-select", "BY_GEOMETRY|BY_TYPE|SINGLE",
     "A layer per type and kind of geometry, one per type, or one for all features"},
    {"ALL_TYPES", "boolean", noOrYes, "Give every type of the catalogue its layers, even if empty"},
    {"TABLES", "boolean", yesOrNo, "List the layers that have no geometry"},
    {"FIDS", "string-select", "RECORDS|ROWS",
     "Feature ids from the cell and the record, or counting from 1 in each layer"},
    {"SPLIT_MULTIPOINT", "boolean", noOrYes, "Give each sounding as a point with a depth field"},
    {"ENUMS", "string-select", "CODES|LABELS",
     "Enumerations as numbers with a field domain, or as text"},
    {"DOMAINS", "boolean", yesOrNo, "Give enumerations a field domain with their labels"},
    {"LISTS", "string-select", "JSON|NATIVE",
     "Repeatable simple attributes as JSON arrays, or as list fields"},
    {"FLATTEN", "boolean", noOrYes,
     "A plain column for each part of complex and repeatable attributes"},
    {"MAX_FIELDS", "int", "",
     "Where flattening would give a layer more fields, leave its widest attributes as JSON"},
    {"NAMES", "string-select", "S101|SHORT",
     "Field names as in S-101, or of at most 10 characters"},
    {"PROFILE", "string-select", "DEFAULT|SHAPEFILE",
     "SHAPEFILE shapes the data so that Shapefiles lose nothing"},
    {"ASSOCIATIONS", "boolean", noOrYes, "Add the table Associations, with relationships"},
    {"RELATIONSHIPS", "boolean", noOrYes,
     "Add relationships that a GeoPackage can keep, each with a table of its own"},
    {"RETURN_PRIMITIVES", "boolean", noOrYes,
     "Add layers of the spatial records, and fields that refer to them"},
    {"CHANGES", "boolean", noOrYes, "Add the layer Changes: what each update did"},
    {"CHANGES_SINCE", "string", "",
     "Add the layer Changes: what differs from this earlier cell, folder or exchange set"},
    {"FILES", "boolean", noOrYes, "Add the table Files: what became of each file found"},
    {"VALIDATE", "boolean", noOrYes, "Add the layer Validation: what is wrong with the chart"},
    {"SCALE", "int", "",
     "Only the cells that the loading rule picks at 1:SCALE; for a raster, its scale"},
    {"BBOX", "string", "", "Only the cells that meet west,south,east,north, in degrees"},
    {"QUILT", "boolean", noOrYes, "Take each place from the most detailed cell that covers it"},
    {"CELLS", "string", "",
     "Only these cells of a folder or exchange set: file names without extension, parted by "
     "commas"},
    {"S57", "string-select", "IGNORE|CONVERT", "Read S-57 cells as S-101 Edition 2.0"},
    {"LANGUAGE", "string", "", "The language of national texts in S-57 cells, such as swe"},
    {"EDITION", "string-select", "AS_ENCODED|2.0", "Read cells of Editions 1.x as Edition 2.0"},
    {"PORTRAYAL", "string", "",
     "Run this IHO portrayal catalogue, a folder or zip file, for layers or for the raster"},
    {"PORTRAYAL_PARAMETERS", "string", "",
     "Context parameters, such as SafetyContour=10,FourShades=true"},
    {"PALETTE", "string-select", "DAY|DUSK|NIGHT", "The colours of the portrayal"},
    {"VERIFY", "string-select", "AUTO|NO|REQUIRE",
     "Warn of invalid signatures, do not check them, or read only what is trusted"},
    {"TRUSTED_CERTIFICATES", "string", "", "File or folder of root certificates, PEM or DER"},
    {"PERMIT", "string", "",
     "PERMIT.XML for encrypted cells; also needs the configuration option OGR_S101_HW_ID"},
};

iso8211::Implementation chooseFraming(const std::string &wanted)
{
    const bool gdal = iso8211::hasGdalReader();
    if (equalNoCase(wanted, "OWN") || (wanted.empty() && !gdal))
        return iso8211::Implementation::Own;
    if (!gdal || !(wanted.empty() || equalNoCase(wanted, "GDAL")))
        refuseOption("OGR_S101_ISO8211_READER", wanted,
                     gdal ? "GDAL or OWN" : "OWN: this plugin was built without GDAL's reader");
    return iso8211::Implementation::Gdal;
}

Window parseWindow(const std::string &text)
{
    std::vector<double> sides;
    for (const std::string_view part : split(text, ','))
        sides.push_back(toReal(trim(part)).value_or(HUGE_VAL));
    if (sides.size() != 4 || std::max(std::abs(sides[0]), std::abs(sides[2])) > 180 ||
        std::max(std::abs(sides[1]), std::abs(sides[3])) > 90 || sides[1] > sides[3])
        refuseOption("BBOX", text,
                     "west,south,east,north: longitudes within 180 degrees, and rising latitudes");
    return {sides[0], sides[1], sides[2], sides[3]};
}

std::size_t threadCount()
{
    const std::string_view wanted = CPLGetConfigOption("GDAL_NUM_THREADS", "");
    const int cpus = CPLGetNumCPUs();
    const std::int64_t count =
        equalNoCase(wanted, "ALL_CPUS") ? cpus : toInteger(wanted).value_or(std::min(cpus, 4));
    return static_cast<std::size_t>(std::clamp<std::int64_t>(count, 1, 64));
}

} // namespace

std::string_view withoutPrefix(std::string_view path)
{
    const std::size_t size = connectionPrefix.size();
    return path.substr(equalNoCase(path.substr(0, size), connectionPrefix) ? size : 0);
}

bool Options::wantsS57(CSLConstList openOptions)
{
    return EQUAL(CSLFetchNameValueDef(openOptions, "S57", CPLGetConfigOption("OGR_S101_S57", "")),
                 "CONVERT");
}

Options Options::parse(CSLConstList openOptions, bool hasPrefix)
{
    const OptionReader read(openOptions, {declarations, std::size(declarations)});
    Options options;
    const std::string updates = upper(read.text("UPDATES"));
    options.load.updates.apply = updates != "IGNORE";
    if (updates != "APPLY" && updates != "IGNORE")
        options.load.updates.last =
            read.number("UPDATES", 0, "APPLY or IGNORE, or an update number");

    options.strict = read.isOn("STRICT");
    options.shapefile = read.isOn("PROFILE");
    options.layersByType = read.isOn("LAYERS");
    options.singleLayer = read.choice("LAYERS") == 2;
    options.splitMultiPoint = read.isOn("SPLIT_MULTIPOINT", options.shapefile);
    options.labels = read.isOn("ENUMS");
    options.flatten = read.isOn("FLATTEN", options.shapefile);
    options.nativeLists = read.isOn("LISTS") && !options.flatten;
    options.shortNames = read.isOn("NAMES", options.shapefile);
    options.associations = read.isOn("ASSOCIATIONS");
    options.relationships = read.isOn("RELATIONSHIPS");
    options.allTypes = read.isOn("ALL_TYPES");
    options.tables = read.isOn("TABLES", true);
    options.domains = read.isOn("DOMAINS", true);
    options.countsRows = read.isOn("FIDS");
    options.maxFields = read.number("MAX_FIELDS", 1, "a number of fields, such as 255");
    options.primitives = read.isOn("RETURN_PRIMITIVES");
    options.changesSince = inCommonSpelling(withoutPrefix(read.text("CHANGES_SINCE")));
    options.changes = read.isOn("CHANGES") || !options.changesSince.empty();
    options.files = read.isOn("FILES");
    options.validate = read.isOn("VALIDATE");
    options.quilt = read.isOn("QUILT");
    options.scale = read.number("SCALE", 1, "the scale's denominator, such as 22000");
    if (options.scale && !options.changesSince.empty())
        throw Error(
            "CHANGES_SINCE cannot be used with SCALE, which would pick other cells now than "
            "then. Pick them with CELLS or BBOX");
    if (const std::string box = read.text("BBOX"); !box.empty())
        options.window = parseWindow(box);

    const std::string cells = read.text("CELLS");
    for (const std::string_view name : split(cells, ','))
        options.cells.emplace_back(trim(name));

    options.protection = {static_cast<Verify>(read.choice("VERIFY")),
                          inCommonSpelling(read.text("TRUSTED_CERTIFICATES")),
                          inCommonSpelling(read.text("PERMIT")),
                          CPLGetConfigOption("OGR_S101_HW_ID", "")};
    options.featureCatalogue = inCommonSpelling(read.text("FEATURE_CATALOG"));
    if (options.featureCatalogue.empty())
        options.featureCatalogue =
            inCommonSpelling(CPLGetConfigOption("GDAL_S101_FEATURE_CATALOG", ""));

    options.s57 = read.isOn("S57")                        ? S57Choice::Convert
                  : hasPrefix && read.text("S57").empty() ? S57Choice::IfAlone
                                                          : S57Choice::Ignore;
    options.load.asEdition2 = read.isOn("EDITION");
    if (const std::string language = read.text("LANGUAGE"); !language.empty())
    {
        options.load.language = languageCode(language).value_or("");
        if (options.load.language.empty())
            refuseOption("LANGUAGE", language, "a language code of three letters, such as swe");
    }
    options.settings = hasPrefix ? "prefix" : "";
    options.portrayal = inCommonSpelling(read.text("PORTRAYAL"));
    options.portrayalParameters = read.text("PORTRAYAL_PARAMETERS");
    // As a configuration option, it is a default for whenever there is a portrayal.
    if (options.portrayal.empty() && !options.portrayalParameters.empty() &&
        !read.given("PORTRAYAL_PARAMETERS").empty())
        throw Error("PORTRAYAL_PARAMETERS has no effect without a portrayal. Give PORTRAYAL too");
    options.palette = static_cast<Palette>(read.choice("PALETTE"));

    const OptionReader configuration(nullptr, {});
    options.portrayalSeconds = configuration.number("PORTRAYAL_SECONDS", 1, "a number of seconds");
    options.load.framing = chooseFraming(configuration.text("ISO8211_READER"));
    options.cacheSize = limits::mebibyte *
                        static_cast<std::size_t>(
                            configuration.number("CACHE_SIZE", 0, "a number of MiB").value_or(64));
    options.threads = threadCount();
    options.share = CPLTestBool(CPLGetConfigOption("OGR_S101_SHARE", "YES"));

    for (const OptionDeclaration &option : declarations)
        options.settings.append(read.text(option.name)).push_back('\0');
    for (const std::string &other :
         {options.featureCatalogue, options.protection.hardwareId,
          configuration.text("ISO8211_READER"), configuration.text("CACHE_SIZE"),
          configuration.text("PORTRAYAL_SECONDS")})
        options.settings.append(other).push_back('\0');
    return options;
}

std::string Options::declaration()
{
    return declareOptions({declarations, std::size(declarations)});
}

} // namespace s101
