#include "portrayal/portrayal_catalogue.h"

#include "base/text.h"
#include "base/xml.h"
#include "portrayal/catalogue_files.h"
#include "records/header.h"

#include <algorithm>

namespace s101
{
namespace
{

/// Reads one catalogue.
class Reader
{
  public:
    Reader(const std::string &index, Palette palette, const Storage &storage)
        : m_files(folderOf(index), storage), m_root(m_files.root())
    {
        const XmlDocument document = m_files.readXml(index);
        const XmlElement root = document.root();
        const std::string_view product = root.attribute("productId");
        if (!contains(upper(root.name()), "PORTRAYALCATALOG") ||
            (!product.empty() && !contains(product, "101")))
            throw Error(index + " is not that of a portrayal catalogue for S-101");
        catalogue->root = m_root;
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
    void readRules(XmlElement root)
    {
        for (const auto &[name, path] : m_files.filesIn("Rules"))
            if (extensionOf(name) == "LUA" && !startsWith(name, "."))
                catalogue->rules.add(std::string(stemOf(path)), m_files.read(path));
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
            ContextParameter &added = catalogue->parameters.back();
            for (const XmlElement rule : parameter.children("validate"))
                added.constraints.push_back(
                    {std::string(parameter.attribute("enable")), std::string(rule["xpath"].text()),
                     std::string(rule["regex"].text()), repairUtf8(rule["errorMessage"].text())});
            if (added.type == "real" && !toReal(added.value))
                throw Error(m_root + ": the catalogue's default for " + quote(added.name) +
                            " is no number");
        }
    }

    void readColours(XmlElement profile, Palette palette)
    {
        constexpr const char *names[] = {"Day", "Dusk", "Night"};
        const char *wanted = names[static_cast<int>(palette)];
        const std::string path = m_files.find("ColorProfiles", profile["fileName"].text());
        if (path.empty())
            throw Error(m_root + " has no colour profile");
        const XmlDocument document = m_files.readXml(path);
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
            catalogue->symbols.emplace(symbol.attribute("id"), symbol["fileName"].text());
        for (const XmlElement fill : root["areaFills"].children())
            catalogue->areaFills.emplace(fill.attribute("id"), fill["fileName"].text());
        for (const XmlElement style : root["lineStyles"].children())
            if (const std::string path = m_files.find("LineStyles", style["fileName"].text());
                !path.empty())
                catalogue->lineStyles.emplace(style.attribute("id"), readLineStyle(path));
    }

    LineStyle readLineStyle(const std::string &path)
    {
        std::string subject;
        try
        {
            const XmlDocument document = m_files.readXml(path);
            subject = path + ": ";
            return {readStrokes(document.root())};
        }
        catch (const Error &error)
        {
            return {{}, subject + error.what()};
        }
    }

    void readModes(XmlElement root)
    {
        for (const XmlElement plane : root["displayPlanes"].children())
            catalogue->planeOrders.emplace(
                plane.attribute("id"),
                static_cast<int>(toInteger(plane.attribute("order")).value_or(0)));
        for (const auto &[id, order] : catalogue->planeOrders)
            catalogue->lowestPlane = std::min(catalogue->lowestPlane, order);
        for (const XmlElement group : root["viewingGroups"].children())
            catalogue->viewingGroups.emplace(group.attribute("id"));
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
        // The question mark for what no rule knows. Catalogue 1.1.2 leaves it out of every mode.
        if (catalogue->modes.size() > 1)
            catalogue->leastModes.emplace("21010", 1);
    }

    CatalogueFiles m_files;
    std::string m_root;
};

} // namespace

PortrayalCatalogues readPortrayalCatalogues(const std::string &path, Palette palette,
                                            const Storage &storage)
{
    PortrayalCatalogues catalogues;
    for (const std::string &index : findPortrayalIndexes(path, storage))
        catalogues.push_back(Reader(index, palette, storage).catalogue);
    return catalogues;
}

void checkLineStyles(const PortrayalCatalogues &catalogues)
{
    for (const auto &catalogue : catalogues)
        for (const auto &[id, style] : catalogue->lineStyles)
            if (!style.fault.empty())
                throw Error(style.fault);
}

const PortrayalCatalogue &latestOf(const PortrayalCatalogues &catalogues)
{
    return **std::max_element(catalogues.begin(), catalogues.end(),
                              [](const auto &a, const auto &b) { return a->edition < b->edition; });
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
