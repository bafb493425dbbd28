#include "geometry/sounding_datums.h"

#include "base/limits.h"
#include "base/text.h"
#include "catalogue/well_known.h"

namespace s101
{
namespace
{

std::vector<const Record *> areasOf(const Cell &cell)
{
    std::vector<const Record *> areas;
    for (const Record &record : cell.records)
        if (record.key.kind == Kind::Feature && record.links.count > 0 &&
            equalNoCase(cell.name(record.type), wellKnown::soundingDatum))
            areas.push_back(&record);
    return areas;
}

/// As the cell's own catalogue labels it, or else its number; empty if it is unknown.
std::string datumOf(const Record &area, const Cell &cell, const Dictionary &dictionary)
{
    const Origin *origin = cell.originOf(area);
    std::string datum(origin ? origin->facts.datum : "");
    dictionary.forEachRun(cell.attributesOf(area), dictionary.type(area),
                          [&](const Run &run)
                          {
                              const Value code =
                                  parseValue(run.first.value, ValueType::Enumeration);
                              if (run.code != wellKnown::verticalDatum || !code.known())
                                  return;
                              const std::string *label =
                                  run.definition ? run.definition->label(code.integer) : nullptr;
                              datum = label ? *label : std::to_string(code.integer);
                          });
    return datum;
}

} // namespace

SoundingDatums::SoundingDatums(const Outlines &outlines, const Dictionary &dictionary)
    : m_outlines(outlines)
{
    const Cell &cell = outlines.cell();
    std::vector<const Record *> surfaces;
    std::size_t vertices = 0;
    for (const Record *area : areasOf(cell))
    {
        const Outline &outline = outlines.of(*area);
        m_complete &= outline.sound;
        if (!outline.sound || outline.primitive != SurfacePrimitive)
            continue;
        vertices += outline.vertices;
        if (vertices > limits::verticesPerFeature)
        {
            m_complete = false;
            return;
        }
        outlines.forEachPart(*area, [&](const Record &part, bool) { surfaces.push_back(&part); });
        m_datums.resize(surfaces.size(), datumOf(*area, cell, dictionary));
    }
    if (surfaces.empty())
        return;

    std::uint64_t points = 0;
    for (const Record &record : cell.records)
        points += outlines.of(record).hasDepth ? outlines.of(record).vertices : 0;
    AreaIndex<Vertex> index(cell.vertices);
    for (std::uint32_t surface = 0; surface < surfaces.size(); ++surface)
        for (const Link &ring : cell.linksOf(*surfaces[surface]))
            outlines.forEachCurve(*cell.find(ring.target), false,
                                  [&](const Record &curve, bool)
                                  { index.add(curve.vertices, surface); });
    index.finish();
    if (index.worstSearch() * points <= limits::datumSteps)
        m_index = std::move(index);
    else
        m_complete = false;
}

const SoundingDatums::Names &SoundingDatums::of(const Position &position) const
{
    m_names.clear();
    add(position);
    return m_names;
}

const SoundingDatums::Names &SoundingDatums::of(const Record &record) const
{
    const Cell &cell = m_outlines.cell();
    const Position &first = m_outlines.positionAt(record, 0);
    if (m_datums.empty() && first.frame != 0 && cell.vocabulary.frameCount() == 1)
        return of(first);
    m_names.clear();
    m_outlines.forEachPart(record,
                           [&](const Record &part, bool)
                           {
                               for (const Position &position : cell.positionsOf(part))
                                   add(position);
                           });
    return m_names;
}

void SoundingDatums::add(const Position &position) const
{
    if (position.frame == 0)
        return;
    bool isInArea = false;
    if (m_index)
        m_index->forEachAreaAt(placeOf(position.at),
                               [&](std::uint32_t surface, bool)
                               {
                                   isInArea = true;
                                   add(m_datums[surface]);
                               });
    if (!isInArea)
        add(m_complete ? m_outlines.cell().vocabulary.frame(position.frame).datum
                       : std::string_view());
}

// The CRS record spells a datum freely: `meanSeaLevel` is the catalogue's `Mean Sea Level`.
void SoundingDatums::add(std::string_view name) const
{
    if (std::none_of(m_names.begin(), m_names.end(),
                     [&](std::string_view known)
                     { return known.data() == name.data() || sameWords(known, name); }))
        m_names.push_back(name);
}

} // namespace s101
