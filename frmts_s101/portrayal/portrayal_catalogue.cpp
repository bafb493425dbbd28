#include "portrayal/portrayal_catalogue.h"

#include "archive/storage.h"
#include "base/file.h"
#include "base/file_names.h"
#include "base/limits.h"
#include "base/text.h"
#include "base/xml.h"
#include "records/header.h"

#include <algorithm>

namespace s101
{
namespace
{

constexpr std::string_view indexName = "portrayal_catalogue.xml";

std::vector<std::string> namesIn(const std::string &folder, const Storage &storage)
{
    return storage.listFolder(folder).value_or(std::vector<std::string>());
}

/// Reads one catalogue. The names in its index are only compared with the files that are there.
class Reader
{
  public:
    Reader(const std::string &index, Palette palette, const Storage &storage)
        : m_storage(storage), m_root(folderOf(index))
    {
        const XmlDocument document = readXml(index);
        const XmlElement root = document.root();
        const std::string_view product = root.attribute("productId");
        if (!contains(upper(root.name()), "PORTRAYALCATALOG") ||
            (!product.empty() && !contains(product, "101")))
            throw Error(index + " is not that of a portrayal catalogue for S-101");
        catalogue->version = repairUtf8(root.attribute("version"));
        catalogue->edition = parseVersion(catalogue->version);
        readRules(root);
        readParameters(root["context"]);
        readColours(root["colorProfiles"]["colorProfile"], palette);
        readStyles(root);
        readModes(root);
    }

    std::unique_ptr<PortrayalCatalogue> catalogue = std::make_unique<PortrayalCatalogue>();

  private:
    std::string read(const std::string &path)
    {
        try
        {
            std::string bytes = m_storage.readFile(path, limits::xmlSize);
            if ((m_size += bytes.size()) > limits::xmlSize)
                throw Error("the catalogue's files exceed the limit of " +
                            std::to_string(limits::xmlSize / limits::mebibyte) + " MiB");
            return bytes;
        }
        catch (const Error &error)
        {
            throw Error(path + ": " + error.what());
        }
    }

    XmlDocument readXml(const std::string &path)
    {
        const std::string bytes = read(path);
        try
        {
            return XmlDocument(bytes);
        }
        catch (const Error &error)
        {
            throw Error(path + ": " + error.what());
        }
    }

    /// Empty if it is not there, in any letter case.
    std::string find(const std::string &folder, std::string_view name)
    {
        auto [listing, isNew] = m_listings.try_emplace(folder);
        if (isNew)
            listing->second = namesIn(folder, m_storage);
        for (const std::string &found : listing->second)
            if (equalNoCase(found, name))
                return joinPath(folder, found);
        return "";
    }

    void readRules(XmlElement root)
    {
        const std::string folder = find(m_root, "Rules");
        for (const std::string &name :
             folder.empty() ? std::vector<std::string>() : namesIn(folder, m_storage))
            if (extensionOf(name) == "LUA" && !startsWith(name, "."))
                catalogue->rules.add(std::string(stemOf(name)), read(joinPath(folder, name)));
        catalogue->mainRule = "main";
        for (const XmlElement rule : root["rules"].children())
            if (rule["ruleType"].text() == "TopLevelTemplate")
                catalogue->mainRule = stemOf(rule["fileName"].text());
        if (!catalogue->rules.find(catalogue->mainRule))
            throw Error(m_root + " has no file Rules/" + repairUtf8(catalogue->mainRule) + ".lua");
    }

    void readParameters(XmlElement context)
    {
        for (const XmlElement parameter : context.children("parameter"))
        {
            const std::string type = upper(parameter["type"].text());
            catalogue->parameters.push_back({std::string(parameter.attribute("id")),
                                             type == "DOUBLE" || type == "REAL" ? "real"
                                             : type == "BOOLEAN"                ? "boolean"
                                             : type == "INTEGER"                ? "integer"
                                             : type == "DATE"                   ? "date"
                                                                                : "text",
                                             std::string(parameter["default"].text())});
            if (const ContextParameter &added = catalogue->parameters.back();
                added.type == "real" && !toReal(added.value))
                throw Error(m_root + ": the catalogue's default for " + quote(added.name) +
                            " is no number");
        }
    }

    void readColours(XmlElement profile, Palette palette)
    {
        constexpr const char *names[] = {"Day", "Dusk", "Night"};
        const char *wanted = names[static_cast<int>(palette)];
        const std::string path = find(find(m_root, "ColorProfiles"), profile["fileName"].text());
        if (path.empty())
            throw Error(m_root + " has no colour profile");
        const XmlDocument document = readXml(path);
        for (const XmlElement candidate : document.root().findAll("palette"))
            for (const XmlElement item : equalNoCase(candidate.attribute("name"), wanted)
                                             ? candidate.children("item")
                                             : std::vector<XmlElement>())
            {
                std::string rgb = "#";
                for (const char *channel : {"red", "green", "blue"})
                {
                    const std::int64_t value = toInteger(item["srgb"][channel].text()).value_or(-1);
                    if (value < 0 || value > 255)
                        throw Error(path + ": the catalogue's colour " +
                                    quote(item.attribute("token")) + " has no " + channel +
                                    " from 0 to 255");
                    rgb.append({"0123456789abcdef"[value / 16], "0123456789abcdef"[value % 16]});
                }
                catalogue->colours.emplace(item.attribute("token"), rgb);
            }
        if (catalogue->colours.empty())
            throw Error(path + " has no palette " + wanted);
    }

    void readStyles(XmlElement root)
    {
        for (const XmlElement symbol : root["symbols"].children())
            catalogue->symbols.emplace(symbol.attribute("id"));
        for (const XmlElement fill : root["areaFills"].children())
            catalogue->areaFills.emplace(fill.attribute("id"));
        for (const XmlElement style : root["lineStyles"].children())
            if (const std::string path = find(find(m_root, "LineStyles"), style["fileName"].text());
                !path.empty())
                catalogue->lineStyles.emplace(style.attribute("id"),
                                              penOf(readXml(path).root(), path));
    }

    static Pen penOf(XmlElement style, const std::string &path)
    {
        if (const std::vector<XmlElement> stacked = style.children("lineStyle"); !stacked.empty())
            style = stacked.back();
        const auto number = [&](std::string_view text)
        {
            if (!text.empty() && !toReal(text))
                throw Error(path + ": the catalogue has " + quote(text) +
                            " where a number belongs");
            return toReal(text).value_or(0);
        };
        if (!style["pen"] && !style["symbol"])
            throw Error(path + " is no line style of a catalogue");
        Pen pen{repairUtf8(style["pen"]["color"].text()), number(style["pen"].attribute("width")),
                number(style["pen"]["color"].attribute("transparency")),
                number(style["intervalLength"].text())};
        for (const XmlElement dash : style.children("dash"))
            pen.dashes.emplace_back(number(dash["start"].text()), number(dash["length"].text()));
        return pen;
    }

    void readModes(XmlElement root)
    {
        for (const XmlElement plane : root["displayPlanes"].children())
            catalogue->planeOrders.emplace(
                plane.attribute("id"),
                static_cast<int>(toInteger(plane.attribute("order")).value_or(0)));
        for (const auto &[id, order] : catalogue->planeOrders)
            catalogue->lowestPlane = std::min(catalogue->lowestPlane, order);
        std::map<std::string_view, XmlElement> layers;
        for (const XmlElement layer : root["viewingGroupLayers"].children())
            layers.emplace(layer.attribute("id"), layer);
        std::vector<XmlElement> modes = root["displayModes"].children();
        std::stable_sort(modes.begin(), modes.end(),
                         [](XmlElement a, XmlElement b) {
                             return a.children("viewingGroupLayer").size() <
                                    b.children("viewingGroupLayer").size();
                         });

        const auto addGroupsOf = [&](XmlElement holder)
        {
            for (const XmlElement group : holder.children("viewingGroup"))
                catalogue->leastModes.emplace(group.text(), catalogue->modes.size());
        };
        addGroupsOf(root["foundationMode"]);
        for (const XmlElement mode : modes)
        {
            for (const XmlElement layer : mode.children("viewingGroupLayer"))
                addGroupsOf(layers[layer.text()]);
            // Editions 1.x number the three modes that 2.0 names.
            const std::string_view id = mode.attribute("id");
            catalogue->modes.push_back(id == "1"   ? "DisplayBase"
                                       : id == "2" ? "StandardDisplay"
                                       : id == "3" ? "OtherInformation"
                                                   : repairUtf8(id));
        }
    }

    const Storage &m_storage;
    std::string m_root;
    std::map<std::string, std::vector<std::string>> m_listings;
    std::size_t m_size = 0;
};

/// As deep as in catalogues/download.zip/repository-tag/PortrayalCatalog.
void findIndexes(const std::string &path, int levels, const Storage &storage,
                 std::vector<std::string> &found)
{
    const FileStatus status = storage.statusOf(path);
    const bool isFile = status.state == FileStatus::State::File;
    if (isFile && equalNoCase(fileNameOf(path), indexName))
        return found.push_back(path);
    if (isFile && extensionOf(path) != "ZIP")
        return;
    if (isFile && !storage.archiveAt(path)->fault().empty())
        throw Error(path + ": " + storage.archiveAt(path)->fault());
    const std::string folder = isFile ? pathInside(path, *storage.archiveAt(path)) : path;
    const std::vector<std::string> names = namesIn(folder, storage);
    for (const std::string &name : names)
        if (equalNoCase(name, indexName))
            return found.push_back(joinPath(folder, name));
    for (const std::string &name : levels > 0 ? names : std::vector<std::string>())
        if (!isSystemFolder(name) && !namedAsDocument(name))
            findIndexes(joinPath(folder, name), levels - 1, storage, found);
}

} // namespace

PortrayalCatalogues readPortrayalCatalogues(const std::string &path, Palette palette)
{
    std::vector<std::string> indexes;
    const Storage storage;
    findIndexes(path, 3, storage, indexes);
    if (indexes.empty())
        throw Error((statusOf(path).exists() ? "it holds no " + std::string(indexName)
                                             : "there is no such folder or file") +
                    ". Give the folder PortrayalCatalog of the IHO's portrayal catalogue");
    PortrayalCatalogues catalogues;
    for (const std::string &index : indexes)
        catalogues.push_back(Reader(index, palette, storage).catalogue);
    return catalogues;
}

const PortrayalCatalogue *catalogueFor(const PortrayalCatalogues &catalogues,
                                       std::array<int, 3> edition)
{
    // Editions 1.3 to 1.5 are drafts of 2.0, and have its names.
    const auto family = [](std::array<int, 3> version)
    {
        return version >= std::array{1, 3, 0} ? std::pair(std::max(version[0], 2), 0)
                                              : std::pair(version[0], version[1]);
    };
    const auto rank = [&](const PortrayalCatalogue &catalogue)
    {
        return std::pair(catalogue.edition[0] == edition[0] && catalogue.edition[1] == edition[1],
                         catalogue.edition);
    };
    const PortrayalCatalogue *best = nullptr;
    for (const auto &catalogue : catalogues)
        if (family(catalogue->edition) == family(edition) &&
            (!best || rank(*catalogue) > rank(*best)))
            best = catalogue.get();
    return best;
}

} // namespace s101
