#include "portrayal/plain_catalogue.h"

#include "base/paths.h"
#include "base/text.h"
#include "catalogue/embedded.h"
#include "catalogue/tables.h"

namespace s101
{
namespace
{

std::vector<TableRow> plainTable(std::string_view name)
{
    return tableAmong(embedded::portrayalFiles(), name);
}

double realOf(std::string_view text)
{
    return toReal(text).value_or(0);
}

/// From `a+b,c+d`, with that sign; or none from `-`.
std::vector<std::vector<std::string_view>> pairsIn(std::string_view text, char sign)
{
    std::vector<std::vector<std::string_view>> pairs;
    for (const std::string_view pair : split(text, ','))
        if (pair != "-")
            pairs.push_back(split(pair, sign));
    return pairs;
}

void addStyles(PortrayalCatalogue &catalogue)
{
    for (const TableRow &row : plainTable("symbols.tsv"))
        catalogue.symbols.emplace(row.at(0), "<svg viewBox=\"" + std::string(row.at(1)) + "\">" +
                                                 std::string(row.at(2)) + "</svg>");
    for (const TableRow &row : plainTable("fills.tsv"))
    {
        const auto vector = [&](std::size_t x) {
            return "<x>" + std::string(row.at(x)) + "</x><y>" + std::string(row.at(x + 1)) + "</y>";
        };
        catalogue.areaFills.emplace(row.at(0), "<fill><symbol reference=\"" +
                                                   std::string(row.at(1)) + "\"/><v1>" + vector(2) +
                                                   "</v1><v2>" + vector(4) + "</v2></fill>");
    }
    for (const TableRow &row : plainTable("lines.tsv"))
    {
        Stroke stroke{{std::string(row.at(1)), realOf(row.at(2)), 0, realOf(row.at(3))}};
        for (const auto &dash : pairsIn(row.at(4), '+'))
            stroke.dashes.emplace_back(realOf(dash.at(0)), realOf(dash.at(1)));
        for (const auto &ornament : pairsIn(row.at(5), '@'))
            stroke.ornaments.push_back({std::string(ornament.at(0)), realOf(ornament.at(1))});
        catalogue.lineStyles.emplace(row.at(0), LineStyle{{stroke}});
    }
}

} // namespace

std::unique_ptr<PortrayalCatalogue> plainCatalogue(Palette palette)
{
    auto catalogue = std::make_unique<PortrayalCatalogue>();
    catalogue->version = "built-in";
    catalogue->mainRule = "main";
    for (const auto &[name, text] : embedded::portrayalFiles())
        if (endsWith(name, ".lua"))
            catalogue->rules.add(std::string(stemOf(name)), std::string(text));
    catalogue->parameters = {
        {"SafetyContour", "real", "5"},
        {"SafetyDepth", "real", "5"},
        {"ShallowContour", "real", "2"},
        {"DeepContour", "real", "10"},
        {"FourShades", "boolean", "true"},
        {"FullLightLines", "boolean", "false"},
        {"IgnoreScaleMinimum", "boolean", "false"},
        {"NationalLanguage", "text", "eng"},
    };
    for (const TableRow &row : plainTable("colours.tsv"))
        catalogue->colours.emplace(row.at(0), row.at(1 + static_cast<std::size_t>(palette)));
    addStyles(*catalogue);
    catalogue->modes = {"DisplayBase", "StandardDisplay", "OtherInformation"};
    catalogue->leastModes = {{"base", 0}, {"standard", 1}, {"other", 2}};
    return catalogue;
}

} // namespace s101
