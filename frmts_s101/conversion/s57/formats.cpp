#include "conversion/s57/formats.h"

#include "base/text.h"

namespace s101::fromS57
{
namespace
{

/// The trimmed parts between any of the separators; none if they are too many.
std::vector<std::string_view> itemsOf(std::string_view text, std::string_view separators)
{
    std::vector<std::string_view> items;
    while (items.size() < mostItems)
    {
        const std::size_t end = text.find_first_of(separators);
        items.push_back(trim(text.substr(0, end)));
        if (end == std::string_view::npos)
            return items;
        text.remove_prefix(end + 1);
    }
    return {};
}

bool addAll(Tree instances, const Path &path, Tree &tree)
{
    for (Node &instance : instances)
        siblingsAt(tree, path).push_back(std::move(instance));
    return !instances.empty();
}

bool isNumber(std::string_view text)
{
    return toReal(text).has_value();
}

/// NATION `DE,DK` and COMCHA `[06];[12]`.
bool list(std::string_view text, const Path &path, Tree &tree, Draft &)
{
    const std::vector<std::string_view> items = itemsOf(text, ",;");
    bool whole = !items.empty();
    for (const std::string_view item : items)
        whole &= item.empty() || add(tree, path, item);
    return whole;
}

/// VALLMA, in minutes of arc, into degrees.
bool minutes(std::string_view text, const Path &path, Tree &tree, Draft &draft)
{
    const std::optional<double> value = toReal(text);
    if (!value)
        return false;
    std::string degrees;
    appendReal(degrees, *value / 60);
    return add(tree, path, draft.keep(std::move(degrees)));
}

/// SIGGRP `(2)(1+3)`: a group to a pair of brackets.
bool groups(std::string_view text, const Path &path, Tree &tree, Draft &)
{
    Tree found;
    while (!text.empty() && found.size() < mostItems)
    {
        const std::size_t length = std::min(text.find(')'), text.size() - 1) + 1;
        found.push_back({path.back()->code, text.substr(0, length), {}});
        text = trim(text.substr(length));
    }
    return text.empty() && addAll(std::move(found), path, tree);
}

/// SIGSEQ `00.5+(01.5)`: seconds of light or sound, and in brackets those of eclipse or silence.
bool sequence(std::string_view text, const Path &path, Tree &tree, Draft &)
{
    Tree steps;
    for (std::string_view item : itemsOf(text, "+,"))
    {
        const bool isPause = startsWith(item, "(") && endsWith(item, ")");
        if (isPause)
            item = trim(item.substr(1, item.size() - 2));
        if (!isNumber(item))
            return false;
        steps.push_back(
            {path.back()->code,
             {},
             {{"signalDuration", item, {}}, {"signalStatus", isPause ? "2" : "1", {}}}});
    }
    return addAll(std::move(steps), path, tree);
}

/// RADWAL `0.03-X,0.10-S`: metres and band.
bool waves(std::string_view text, const Path &path, Tree &tree, Draft &)
{
    Tree found;
    for (const std::string_view item : itemsOf(text, ",;"))
    {
        const std::vector<std::string_view> parts = itemsOf(item, "-");
        if (parts.size() != 2 || !isNumber(parts[0]))
            return false;
        found.push_back({path.back()->code,
                         {},
                         {{"waveLengthValue", parts[0], {}}, {"radarBand", parts[1], {}}}});
    }
    return found.size() <= path.back()->multiplicity.upper && addAll(std::move(found), path, tree);
}

/// NATSUR and NATQUA `4,1/9`, whose items pair up by their place. A stroke leads to a lower layer.
bool layers(std::string_view text, const Path &path, Tree &tree, Draft &draft)
{
    const std::vector<std::string_view> strata = itemsOf(text, "/");
    if (itemsOf(text, ",/").empty())
        return false;
    bool whole = true;
    std::size_t place = 0;
    for (std::size_t layer = 0; layer < strata.size(); ++layer)
        for (const std::string_view item : itemsOf(strata[layer], ","))
        {
            while (place < tree.size() && tree[place].name != path.front()->code)
                ++place;
            if (place == tree.size())
                tree.push_back({path.front()->code, {}, {}});
            Tree &surface = tree[place++].children;
            whole &= item.empty() || add(surface, {path.back()}, item);
            if (strata.size() > 1 && !find(surface, "underlyingLayer"))
                surface.push_back({"underlyingLayer", draft.keep(std::to_string(layer)), {}});
        }
    return whole;
}

/// TS_TSP: a station's number and name, HW or LW, and direction and rate at springs for each hour
/// from six before that tide to six after it.
bool panel(std::string_view text, const Path &path, Tree &tree, Draft &draft)
{
    constexpr std::size_t heading = 3, hours = 13;
    const std::vector<std::string_view> items = itemsOf(text, ",");
    if (items.size() != heading + 2 * hours || (items[2] != "HW" && items[2] != "LW"))
        return false;
    Tree values{{"referenceTide", items[2] == "HW" ? "1" : "2", {}},
                {"referenceTideType", "1", {}}};
    for (std::size_t hour = 0; hour < hours; ++hour)
    {
        const std::string_view direction = items[heading + 2 * hour];
        const std::string_view rate = items[heading + 2 * hour + 1];
        if ((!direction.empty() && !isNumber(direction)) || (!rate.empty() && !isNumber(rate)))
            return false;
        const std::string_view time = draft.keep(std::to_string(static_cast<int>(hour) - 6));
        values.push_back({"tidalStreamValue",
                          {},
                          {{"orientation", {}, {{"orientationValue", direction, {}}}},
                           {"speedMaximum", rate, {}},
                           {"timeRelativeToTide", time, {}}}});
    }
    if (!items[0].empty())
        tree.push_back({"stationNumber", items[0], {}});
    tree.push_back({"stationName", items[1], {}});
    tree.push_back({path.back()->code, {}, std::move(values)});
    return true;
}

} // namespace

Format formatNamed(std::string_view name)
{
    constexpr std::pair<std::string_view, Format> formats[] = {
        {"list", list},   {"minutes", minutes}, {"groups", groups}, {"sequence", sequence},
        {"waves", waves}, {"layers", layers},   {"panel", panel}};
    for (const auto &[known, format] : formats)
        if (known == name)
            return format;
    return nullptr;
}

std::optional<std::string_view> dateOf(std::string_view text, Draft &draft)
{
    const bool hasYear = !startsWith(text, "--");
    const std::size_t yearLength = hasYear ? 4 : 2;
    if (text.size() < 4 || text.size() > yearLength + 4 || text.size() % 2 != 0 ||
        !allDigits(text.substr(hasYear ? 0 : 2)))
        return std::nullopt;
    const std::string_view rest = text.substr(yearLength);
    const std::int64_t month = rest.empty() ? 1 : toInteger(rest.substr(0, 2)).value_or(0);
    const std::int64_t day = rest.size() < 4 ? 1 : toInteger(rest.substr(2)).value_or(0);
    constexpr int days[] = {31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    if (month < 1 || month > 12 || day < 1 || day > days[month - 1])
        return std::nullopt;

    constexpr std::size_t length = 8;
    if (text.size() == length)
        return text;
    std::string date = (hasYear ? "" : "--") + std::string(text);
    date.resize(length, '-');
    return draft.keep(std::move(date));
}

} // namespace s101::fromS57
