#include "portrayal/portrayal.h"

#include "base/checks.h"
#include "base/limits.h"
#include "base/text.h"
#include "portrayal/lua_library.h"
#include "portrayal/parameters.h"
#include "portrayal/plain_catalogue.h"

#include <algorithm>

namespace s101
{
namespace
{

/// The default symbol is no danger symbol, and is not in the display base. So each is named.
void reportFailed(const RuleOutput &output, const Cell &cell, Findings &findings)
{
    if (output.failed.empty())
        return;
    std::map<std::string_view, std::set<std::uint32_t>> byType;
    for (const Record *feature : output.failed)
        byType[cell.name(feature->type)].insert(feature->key.id);
    std::string list;
    std::size_t count = 0;
    for (const auto &[type, ids] : byType)
    {
        list.append(list.empty() ? "" : "; ").append(type);
        for (const std::uint32_t id : ids)
            list += (id == *ids.begin() ? " " : ", ") + std::to_string(id);
        count += ids.size();
    }
    findings.report(checks::portrayalRule, cell.path,
                    "the portrayal rule fails for " + std::to_string(count) +
                        (count == 1 ? " feature" : " features") +
                        ", drawn as a question mark that the display base does not show, even for "
                        "a danger. By recordId: " +
                        list + ". The first failure is: " + output.firstFailure);
}

} // namespace

PortrayalCatalogues prepareCatalogues(const std::string &path, Palette palette,
                                      const std::string &parameters)
{
    std::string option = path.empty() ? "the built-in portrayal" : "PORTRAYAL=" + path;
    try
    {
        LuaLibrary::get();
        PortrayalCatalogues catalogues;
        if (path.empty())
            catalogues.push_back(plainCatalogue(palette));
        else
            catalogues = readPortrayalCatalogues(path, palette, Storage());
        checkLineStyles(catalogues);
        option = "PORTRAYAL_PARAMETERS";
        setParameters(parameters, catalogues);
        return catalogues;
    }
    catch (const Error &error)
    {
        throw Error(option + " cannot be used: " + error.what());
    }
}

std::size_t chooseCatalogue(const PortrayalCatalogues &catalogues, const Cell &cell,
                            Findings &findings)
{
    const builtin::Version edition =
        cell.isConverted ? builtin::Version{2, 0, 0} : cell.header.id.productVersion();
    const PortrayalCatalogue *best = catalogueFor(catalogues, edition);
    for (std::size_t i = 0; i < catalogues.size(); ++i)
        if (catalogues[i].get() == best || catalogues[i]->isPlain())
            return i;
    findings.report(checks::portrayalEdition, cell.path,
                    "it is of S-101 Edition " + std::to_string(edition[0]) + "." +
                        std::to_string(edition[1]) + ", but the portrayal catalogue is version " +
                        quote(catalogues.back()->version) + ", so it may be drawn wrongly");
    return catalogues.size() - 1;
}

RuleOutput portray(const Chart &chart, const PortrayalCatalogue &catalogue,
                   std::optional<int> seconds, Findings &findings)
{
    const auto mebibytes = static_cast<int>(chart.cell.fileSize / limits::mebibyte);
    RuleOutput output = runRules(
        catalogue, chart,
        std::chrono::seconds(seconds.value_or(limits::portrayalSeconds * (1 + mebibytes))));
    reportFailed(output, chart.cell, findings);
    return output;
}

} // namespace s101
