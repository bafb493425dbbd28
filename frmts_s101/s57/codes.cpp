#include "s57/codes.h"

#include "base/text.h"
#include "catalogue/tables.h"

#include <unordered_map>

namespace s101::s57
{
namespace
{

std::string_view acronymOf(bool isObject, std::uint16_t code)
{
    constexpr std::int64_t objects = 1 << 16;
    static const auto acronyms = []
    {
        std::unordered_map<std::int64_t, std::string_view> all;
        // Of two meanings of a code, that of today's Inland ENCs holds.
        for (const char *table : {"s57_inland", "s57_codes"})
            for (const TableRow &row : conversionTable(table))
                if (row[0] != "datum")
                    all.emplace((row[0] == "object" ? objects : 0) + toInteger(row[1]).value_or(0),
                                row[2]);
        return all;
    }();
    const auto found = acronyms.find((isObject ? objects : 0) + code);
    return found == acronyms.end() ? std::string_view() : found->second;
}

} // namespace

std::string_view objectAcronym(std::uint16_t code)
{
    return acronymOf(true, code);
}

std::string_view attributeAcronym(std::uint16_t code)
{
    return acronymOf(false, code);
}

} // namespace s101::s57
