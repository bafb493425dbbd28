#include "writing/datums.h"

#include "base/text.h"
#include "catalogue/well_known.h"

namespace s101::writing
{
namespace
{

constexpr std::string_view unknownDatum = "unknown";

} // namespace

std::vector<std::string_view> datumsIn(std::string_view field)
{
    std::vector<std::string_view> names;
    for (const std::string_view part : split(field, ';'))
        if (!trim(part).empty() && trim(part) != unknownDatum)
            names.push_back(trim(part));
    return names;
}

Datums::Datums(Cell &cell, const Catalogue &catalogue, bool isFixed)
    : m_cell(cell), m_definition(catalogue.attribute(wellKnown::verticalDatum)), m_isFixed(isFixed)
{
}

std::string_view Datums::labelOf(std::string_view code) const
{
    const std::string *label = m_definition->label(toInteger(code).value_or(-1));
    return label ? std::string_view(*label) : "";
}

std::uint32_t Datums::frameFor(std::string_view datums)
{
    if (const auto known = m_frames.find(datums); known != m_frames.end())
        return known->second;
    const std::vector<std::string_view> names = datumsIn(datums);
    Crs wanted{0, Crs::verticalType};
    wanted.datum = names.empty() ? unknownDatum : names.front();
    for (const auto &[code, label] : m_definition->labels)
        if (sameWords(label, wanted.datum) || wanted.datum == std::to_string(code))
        {
            wanted.datum = allDigits(wanted.datum) ? label : wanted.datum;
            wanted.datumCode = std::to_string(code);
            break;
        }

    std::vector<Crs> &all = m_cell.header.crs;
    const auto isIt = [&](const Crs &crs)
    { return crs.isVertical() && sameWords(crs.datum, wanted.datum); };
    if (const auto found = std::find_if(all.begin(), all.end(), isIt); found != all.end())
        wanted = *found;
    else if (!m_isFixed)
    {
        constexpr std::size_t mostComponents = 254;
        if (all.size() == mostComponents)
            throw Error("its depths have more than the 253 datums that a cell can declare");
        wanted.index = static_cast<int>(all.size()) + 1;
        wanted.name = wanted.datum;
        all.push_back(wanted);
    }
    const double factor = m_cell.header.structure.factor[2];
    return m_frames[std::string(datums)] = m_cell.vocabulary.add({factor, 0, wanted.datum});
}

} // namespace s101::writing
