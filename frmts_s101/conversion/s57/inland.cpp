#include "conversion/s57/inland.h"

#include "base/text.h"
#include "catalogue/tables.h"
#include "catalogue/well_known.h"

namespace s101::fromS57
{

namespace
{

struct Twin
{
    std::string_view acronym; ///< empty if there is none
    /// The name of a class, or the values of an attribute that mean something else in its twin.
    std::string_view remark;
};

/// s57_inland.tsv.
struct InlandTable
{
    std::unordered_map<std::string_view, Twin> classes, attributes;
    std::map<std::int64_t, std::string_view> datums;

    static const InlandTable &get()
    {
        static const InlandTable table = []
        {
            InlandTable all;
            for (TableRow row : conversionTable("s57_inland"))
            {
                row.resize(5);
                if (row[0] == "datum")
                    all.datums.emplace(toInteger(row[1]).value_or(0), row[2]);
                else
                    (row[0] == "object" ? all.classes : all.attributes)
                        .emplace(row[2], Twin{row[3], row[4]});
            }
            return all;
        }();
        return table;
    }
};

bool isInland(std::string_view acronym)
{
    return !acronym.empty() && acronym.front() >= 'a';
}

Twin twinIn(const std::unordered_map<std::string_view, Twin> &twins, std::string_view acronym)
{
    const auto found = twins.find(acronym);
    return found == twins.end() ? Twin() : found->second;
}

/// The items of a list that are not among some others.
std::string without(std::string_view list, std::string_view unwanted)
{
    const std::vector<std::string_view> others = split(unwanted, ',');
    std::string rest;
    for (const std::string_view item : split(list, ','))
        if (std::none_of(others.begin(), others.end(),
                         [&](auto other) { return toInteger(other) == toInteger(trim(item)); }))
            rest.append(rest.empty() ? "" : ",").append(item);
    return rest;
}

} // namespace

std::string_view inlandClassName(std::string_view acronym)
{
    const Twin twin = isInland(acronym) ? twinIn(InlandTable::get().classes, acronym) : Twin();
    return twin.acronym.empty() ? twin.remark : std::string_view();
}

std::string datumName(std::int64_t code, const s57::Dataset &dataset)
{
    if (code == 0 || code == 255)
        return {};
    if (const std::string *label =
            Rules::get().catalogue.attribute(wellKnown::verticalDatum)->label(code))
        return *label;
    const auto &datums = InlandTable::get().datums;
    const auto found = dataset.id.isInland() ? datums.find(code) : datums.end();
    return found == datums.end() ? std::to_string(code) : std::string(found->second);
}

const s57::Object &MaritimeTwins::of(const s57::Object &object)
{
    if (!isInland(object.acronym) &&
        std::none_of(object.attributes.begin(), object.attributes.end(),
                     [](const s57::Value &value) { return isInland(value.acronym); }))
        return object;
    const InlandTable &table = InlandTable::get();
    s57::Object &copy = m_copies.emplace_back(object);
    if (const Twin twin = twinIn(table.classes, object.acronym); !twin.acronym.empty())
        copy.acronym = twin.acronym;
    for (const s57::Value &value : object.attributes)
    {
        const Twin twin = twinIn(table.attributes, value.acronym);
        if (twin.acronym.empty() || find(object, twin.acronym))
            continue;
        const auto add = [&](std::string_view text)
        {
            copy.attributes.change(
                [&](std::vector<s57::Value> &all) {
                    all.push_back({twin.acronym, text});
                });
        };
        if (twin.remark.empty())
            add(value.text);
        else if (const std::string rest = without(value.text, twin.remark); !rest.empty())
            add(m_draft.keep(rest));
    }
    return copy;
}

} // namespace s101::fromS57
