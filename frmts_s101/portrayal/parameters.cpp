#include "portrayal/parameters.h"

#include "base/findings.h"
#include "base/text.h"
#include "catalogue/language.h"
#include "platform/numbers.h"
#include "portrayal/constraints.h"

#include <algorithm>

namespace s101
{
namespace
{

struct Renaming
{
    std::string_view name, formerName;
    bool opposite = false;
};

constexpr Renaming renamings[] = {
    {"FourShades", "TwoShades", true},
    {"ShallowWaterDangers", "ShowIsolatedDangersInShallowWaters"},
    {"SimplifiedSymbols", "SimplifiedPoints"},
    {"FullLightLines", "FullSectors"},
    {"IgnoreScaleMinimum", "IgnoreScamin"},
};

ContextParameter *find(PortrayalCatalogue &catalogue, std::string_view name)
{
    for (ContextParameter &parameter : catalogue.parameters)
        if (equalNoCase(parameter.name, name))
            return &parameter;
    return nullptr;
}

void set(ContextParameter &parameter, std::string_view text, bool opposite)
{
    const std::string word = upper(text);
    const bool isOn = word == "TRUE" || word == "YES" || word == "ON" || word == "1";
    const bool isOff = word == "FALSE" || word == "NO" || word == "OFF" || word == "0";
    const bool isNumber = parameter.type == "real" || parameter.type == "integer";
    if (parameter.type == "boolean" && !isOn && !isOff)
        throw Error(parameter.name + " must be true or false");
    if (parameter.type == "integer" && !toInteger(text))
        throw Error(parameter.name + " must be a whole number");
    if (isNumber && (!toReal(text) || contains(word, "E")))
        throw Error(parameter.name + " must be a number, such as 7.5");
    // The rules would take every depth for a safe one, and show next to no danger.
    if (isNumber && toReal(text) < 0 &&
        (endsWith(parameter.name, "Contour") || endsWith(parameter.name, "Depth")))
        throw Error(parameter.name +
                    " must not be negative: depths are metres below the datum, such as 10");

    parameter.value = parameter.type != "boolean" ? text : isOn != opposite ? "true" : "false";
    if (isNumber)
    {
        parameter.value.clear();
        appendDouble(parameter.value, *toReal(text) + 0.0, false);
    }
    else if (endsWith(parameter.name, "Language"))
    {
        const std::optional<std::string> language = languageCode(text);
        if (!language)
            throw Error(parameter.name + " must be a language code of three letters, such as swe");
        parameter.value = *language;
    }
}

/// False if the catalogue has no such parameter.
bool set(PortrayalCatalogue &catalogue, std::string_view name, std::string_view value)
{
    ContextParameter *parameter = find(catalogue, name);
    bool opposite = false;
    for (const Renaming &renaming : renamings)
        if (!parameter &&
            (equalNoCase(name, renaming.name) || equalNoCase(name, renaming.formerName)))
        {
            parameter = find(catalogue, equalNoCase(name, renaming.name) ? renaming.formerName
                                                                         : renaming.name);
            opposite = renaming.opposite;
        }
    if (parameter)
        set(*parameter, value, opposite);
    return parameter != nullptr;
}

/// Out of order, the rules would shade unsafe water as deep.
void checkContours(PortrayalCatalogue &catalogue)
{
    const auto valueOf = [&](std::string_view name)
    {
        const ContextParameter *parameter = find(catalogue, name);
        return parameter ? std::string_view(parameter->value) : std::string_view();
    };
    const std::optional<double> shallow = toReal(valueOf("ShallowContour")),
                                safety = toReal(valueOf("SafetyContour")),
                                deep = toReal(valueOf("DeepContour"));
    if ((valueOf("FourShades") == "true" || valueOf("TwoShades") == "false") && shallow && safety &&
        deep && (shallow > safety || safety > deep))
        throw Error("with four shades, SafetyContour must lie between ShallowContour (" +
                    std::string(valueOf("ShallowContour")) + ") and DeepContour (" +
                    std::string(valueOf("DeepContour")) + "). Set those too");
}

} // namespace

void setParameters(std::string settings, PortrayalCatalogues &catalogues)
{
    std::replace(settings.begin(), settings.end(), ';', ',');
    for (const std::string_view setting : split(settings, ','))
    {
        const std::size_t equals = setting.find('=');
        if (trim(setting).empty())
            continue;
        if (equals == std::string_view::npos)
            throw Error(quote(setting) + " is not of the form Name=value");
        const std::string_view name = trim(setting.substr(0, equals));
        bool known = false;
        for (const auto &catalogue : catalogues)
            known |= set(*catalogue, name, trim(setting.substr(equals + 1)));
        if (known)
            continue;
        std::string names;
        for (const ContextParameter &parameter : catalogues.back()->parameters)
            names += (names.empty() ? "" : ", ") + repairUtf8(parameter.name);
        throw Error("the catalogue has no parameter " + quote(name) + ". It has " + names);
    }
    for (const auto &catalogue : catalogues)
    {
        if (!catalogue->isPlain()) // whose rules put them in order
            checkContours(*catalogue);
        checkConstraints(*catalogue);
    }
}

std::string spellParameters(const PortrayalCatalogue &catalogue)
{
    std::string text;
    for (const ContextParameter &parameter : catalogue.parameters)
        text += (text.empty() ? "" : ",") + parameter.name + "=" + parameter.value;
    return repairUtf8(text);
}

} // namespace s101
