#include "catalogue/builtin.h"

#include "base/text.h"
#include "catalogue/embedded.h"
#include "records/header.h"

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <mutex>
#include <tuple>

namespace s101::builtin
{
namespace
{

using Row = std::vector<std::string_view>;

/// Calls `visit` with the columns of each line; a short line has empty ones.
template <class Visit>
void forEachRow(std::string_view table, Visit visit)
{
    constexpr std::size_t columns = 6;
    for (const std::string_view line : split(table, '\n'))
        if (Row row = split(line, '\t'); !row.empty() && line.front() != '#')
        {
            row.resize(columns);
            visit(row);
        }
}

std::vector<std::string> words(std::string_view column)
{
    const Row parts = split(column, ' ');
    return {parts.begin(), parts.end()};
}

Primitives parsePrimitives(std::string_view column)
{
    Primitives all = 0;
    for (const std::string_view word : split(column, ' '))
        all |= primitiveNamed(word);
    return all;
}

int number(std::string_view text)
{
    return static_cast<int>(toInteger(text).value_or(0));
}

template <class T>
T *define(Catalogue::ByCode<T> &all, const Row &row)
{
    T &definition = all[std::string(row[1])];
    definition.code = row[1];
    definition.name = row[2];
    definition.acronyms = words(row[3]);
    return &definition;
}

// The rows are described in data/catalogues/make_tables.py.
void parse(const embedded::Table &table, Catalogue &catalogue)
{
    catalogue.version = table.name;
    AttributeDefinition *attribute = nullptr;
    TypeDefinition *type = nullptr;
    Definition *owner = nullptr;
    forEachRow(table.text,
               [&](const Row &row)
               {
                   if (row[0] == "attribute")
                   {
                       owner = attribute = define(catalogue.attributes, row);
                       attribute->type = valueTypeNamed(row[4]);
                       attribute->unit = row[5];
                   }
                   else if (row[0] == "feature" || row[0] == "information")
                   {
                       owner = type = define(catalogue.types, row);
                       type->information = row[0] == "information";
                       type->primitives = parsePrimitives(row[4]);
                   }
                   else if (row[0] == "value" && attribute)
                       attribute->labels.emplace_back(number(row[1]), row[2]);
                   else if (row[0] == "has" && owner)
                   {
                       Binding &binding = owner->bindings.emplace_back();
                       binding.code = row[1];
                       binding.multiplicity = Multiplicity::parse(row[2], row[3]);
                       for (const std::string_view value : split(row[4], ' '))
                           binding.permitted.push_back(number(value));
                   }
                   else if (row[0] == "link" && type)
                       type->associations.push_back({std::string(row[1]), std::string(row[2]),
                                                     Multiplicity::parse(row[3], row[4]),
                                                     words(row[5])});
                   else if (row[0] == "roles")
                       catalogue.roles[std::string(row[1])] = words(row[2]);
               });
    catalogue.link();
}

const Catalogue &edition(std::size_t index)
{
    struct Slot
    {
        std::once_flag parsed;
        Catalogue catalogue;
    };
    static std::vector<Slot> slots(embedded::editions().size());
    Slot &slot = slots[index];
    std::call_once(slot.parsed, parse, embedded::editions()[index], std::ref(slot.catalogue));
    return slot.catalogue;
}

/// The editions, nearest first.
std::vector<std::size_t> byDistance(Version wanted)
{
    std::vector<std::tuple<int, int, int, int, std::size_t>> ranked;
    for (const embedded::Table &table : embedded::editions())
    {
        const Version have = parseVersion(table.name);
        // Among other major editions the facing end is nearest. A cell that names no
        // clarification gets the last, which corrects the earlier ones.
        const int major = wanted[0] == 0 ? -have[0] : std::abs(have[0] - wanted[0]);
        const int minor = have[0] == wanted[0]  ? std::abs(have[1] - wanted[1])
                          : have[0] < wanted[0] ? -have[1]
                                                : have[1];
        const int clarification = wanted[2] == 0 ? -have[2] : std::abs(have[2] - wanted[2]);
        ranked.emplace_back(major, minor, -have[1], clarification, ranked.size());
    }
    std::sort(ranked.begin(), ranked.end());
    std::vector<std::size_t> order;
    order.reserve(ranked.size());
    for (const auto &rank : ranked)
        order.push_back(std::get<4>(rank));
    return order;
}

/// Every code of every edition, with the primitives of the types, so that neither a layer's name
/// nor an unknown code makes it necessary to parse them all.
const std::map<std::string_view, Primitives> &summary()
{
    static const std::map<std::string_view, Primitives> codes = []
    {
        std::map<std::string_view, Primitives> all;
        forEachRow(embedded::summary(),
                   [&](const Row &row) { all[row[0]] = parsePrimitives(row[1]); });
        return all;
    }();
    return codes;
}

template <class T>
const T *search(const T *(Catalogue::*find)(std::string_view) const, std::string_view code,
                Version wanted)
{
    if (summary().count(code) > 0)
        for (const std::size_t index : byDistance(wanted))
            if (const T *found = (edition(index).*find)(code))
                return found;
    return nullptr;
}

} // namespace

const Catalogue &nearest(Version wanted)
{
    return edition(byDistance(wanted).front());
}

const AttributeDefinition *attribute(std::string_view code, Version wanted)
{
    return search(&Catalogue::attribute, code, wanted);
}

const TypeDefinition *type(std::string_view code, Version wanted)
{
    return search(&Catalogue::type, code, wanted);
}

Primitives primitives(std::string_view type)
{
    const auto found = summary().find(type);
    return found == summary().end() ? 0 : found->second;
}

} // namespace s101::builtin
