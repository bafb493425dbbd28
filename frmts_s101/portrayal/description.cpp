#include "portrayal/description.h"

#include "base/text.h"
#include "chart/json.h"
#include "portrayal/catalogue_files.h"

namespace s101
{

namespace
{

void writeStroke(const Stroke &stroke, JsonWriter &json)
{
    json.open('{')
        .key("colour")
        .string(stroke.colour)
        .key("transparency")
        .real(stroke.transparency);
    json.key("width").real(stroke.width).key("offset").real(stroke.offset);
    json.key("interval").real(stroke.interval).key("dashes").open('[');
    for (const auto &[start, length] : stroke.dashes)
        json.open('[').real(start).real(length).close(']');
    json.close(']').key("ornaments").open('[');
    for (const auto &[symbol, position, scale] : stroke.ornaments)
        json.open('{')
            .key("symbol")
            .string(symbol)
            .key("position")
            .real(position)
            .key("scale")
            .real(scale)
            .close('}');
    json.close(']').close('}');
}

/// Writes a member for each item, with what `write(path)` adds, or with its fault.
template <class Write>
void writeFiles(const PortrayalCatalogue::ById<std::string> &items, const char *folder,
                CatalogueFiles &files, JsonWriter &json, Write write)
{
    json.open('{');
    for (const auto &[id, name] : items)
    {
        json.key(repairUtf8(id)).open('{');
        try
        {
            const std::string path = files.find(folder, name);
            if (path.empty())
                throw Error(std::string(folder) + " has no " + name);
            write(path);
        }
        catch (const Error &error)
        {
            json.key("fault").string(repairUtf8(error.what()));
        }
        json.close('}');
    }
    json.close('}');
}

void writeArtwork(const PortrayalCatalogue &catalogue, CatalogueFiles &files, JsonWriter &json)
{
    writeFiles(catalogue.symbols, "Symbols", files, json.key("symbols"),
               [&](const std::string &path)
               {
                   const std::string svg = decodeTextFile(files.read(path));
                   json.key("svg").string(svg);
               });
    writeFiles(catalogue.areaFills, "AreaFills", files, json.key("areaFills"),
               [&](const std::string &path)
               {
                   const Pattern pattern = readPattern(files.readXml(path).root());
                   json.key("symbol").string(pattern.symbol).key("vectors").open('[');
                   for (const auto &[x, y] : pattern.vectors)
                       json.open('[').real(x).real(y).close(']');
                   json.close(']');
               });
    json.key("lineStyles").open('{');
    for (const auto &[id, style] : catalogue.lineStyles)
    {
        json.key(repairUtf8(id)).open('{');
        if (!style.fault.empty())
            json.key("fault").string(repairUtf8(style.fault));
        json.key("strokes").open('[');
        for (const Stroke &stroke : style.strokes)
            writeStroke(stroke, json);
        json.close(']').close('}');
    }
    json.close('}');
}

void writeCatalogue(const PortrayalCatalogue &catalogue, const Storage &storage, JsonWriter &json)
{
    json.open('{').key("version").string(catalogue.version).key("colours").open('{');
    for (const auto &[token, rgb] : catalogue.colours)
        json.key(repairUtf8(token)).string(rgb);
    json.close('}').key("planes").open('{');
    for (const auto &[id, order] : catalogue.planeOrders)
        json.key(repairUtf8(id)).integer(order);
    json.close('}').key("modes").open('[');
    for (std::size_t mode = 0; mode < std::max<std::size_t>(catalogue.modes.size(), 1); ++mode)
    {
        json.open('{').key("name").string(mode < catalogue.modes.size() ? catalogue.modes[mode]
                                                                        : "");
        json.key("viewingGroups").open('[');
        for (const auto &[group, least] : catalogue.leastModes)
            if (least <= mode)
                json.string(repairUtf8(group));
        json.close(']').close('}');
    }
    json.close(']');
    CatalogueFiles files(catalogue.root, storage);
    writeArtwork(catalogue, files, json);
    json.close('}');
}

} // namespace

std::string describePortrayalCatalogues(const std::string &path, Palette palette)
{
    const Storage storage;
    JsonWriter json;
    json.open('[');
    for (const auto &catalogue : readPortrayalCatalogues(path, palette, storage))
        writeCatalogue(*catalogue, storage, json);
    return json.close(']').text();
}

} // namespace s101
