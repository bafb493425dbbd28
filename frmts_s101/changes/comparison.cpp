#include "changes/comparison.h"

#include "changes/matching.h"
#include "chart/ties.h"
#include "chart/unparsed.h"
#include "geometry/normal_form.h"
#include "geometry/packed.h"

#include <algorithm>
#include <set>

namespace s101
{
namespace
{

/// Gives equal texts equal numbers, and the empty text 0.
class Numbering
{
  public:
    std::uint32_t of(std::string text)
    {
        const auto next = static_cast<std::uint32_t>(m_numbers.size());
        return m_numbers.try_emplace(std::move(text), next).first->second;
    }

    /// For a list of such numbers.
    std::uint32_t of(const std::vector<std::uint32_t> &numbers)
    {
        return of(std::string(reinterpret_cast<const char *>(numbers.data()),
                              numbers.size() * sizeof(std::uint32_t)));
    }

  private:
    std::unordered_map<std::string, std::uint32_t> m_numbers{{"", 0}};
};

/// One state of the cell.
class Side
{
  public:
    /// Values that have no place in Edition 2.0 count only if the other side may have them too.
    Side(const Chart &chart, bool withUnconverted, Numbering &numbering)
        : m_chart(chart), m_cell(chart.cell), m_ties(chart.outlines, chart.dictionary),
          m_withUnconverted(withUnconverted), m_numbering(numbering),
          m_identities(m_cell.records.size()), m_saysNothing(m_cell.records.size())
    {
        std::vector<Likeness> information;
        for (const Record &record : m_cell.records)
            if (record.isObject())
            {
                const Likeness &likeness =
                    (record.key.kind == Kind::Feature ? features : information)
                        .emplace_back(likenessOf(record));
                m_identities[m_cell.placeOf(record)] = likeness.content;
                m_saysNothing[m_cell.placeOf(record)] = record.key.kind == Kind::Information &&
                                                        record.associations.count == 0 &&
                                                        likeness.attributes == numbering.of("{}");
            }
        // An information record has no identity but its content, and that of those it links to.
        addLinks(information);
        for (const Likeness &record : information)
            m_identities[m_cell.placeOf(*record.record)] = record.withLinks;
        addLinks(features);
    }

    /// Which of a feature's vertices each association of its geometry applies to, such as that they
    /// are approximate.
    std::uint32_t placesOfQualities(const Record &feature) const
    {
        if (!m_chart.outlines.of(feature).annotated)
            return 0;
        std::set<std::array<std::uint32_t, 3>> places;
        m_chart.outlines.forEachPart(feature,
                                     [&](const Record &part, bool) { addPlaces(part, 0, places); });
        std::vector<std::uint32_t> numbers;
        for (const auto &place : places)
            numbers.insert(numbers.end(), place.begin(), place.end());
        return m_numbering.of(numbers);
    }

    /// Once the twins are known: from then on, a link to a feature that was altered is the same
    /// link.
    void adoptIdentitiesOfTwins()
    {
        for (const Likeness &feature : features)
            if (feature.twin)
                m_identities[m_cell.placeOf(*feature.record)] = feature.twin->content;
    }

    /// Whether its twin has each of a feature's associations, be it encoded at the other end.
    bool keepsLinks(const Likeness &feature, const Side &other) const
    {
        std::set<std::uint32_t> outward{0};
        std::set<std::pair<std::string_view, std::uint32_t>> inward;
        for (const Tie &tie : other.m_ties.from(*feature.twin->record))
            outward.insert(other.numberOf(tie));
        const Span<Tie> own = m_ties.from(*feature.record);
        for (const Tie &tie : own.empty() ? own : other.m_ties.to(*feature.twin->record))
            inward.emplace(other.m_cell.name(tie.association->name), other.identityAt(tie.owner));
        const auto isKept = [&](const Tie &tie)
        {
            return outward.count(numberOf(tie)) > 0 ||
                   inward.count({m_cell.name(tie.association->name), identityAt(tie.target)}) > 0;
        };
        return std::all_of(own.begin(), own.end(), isKept);
    }

    Change::State stateOf(const Record &feature, bool labels) const
    {
        Change::State state = s101::stateOf(feature, m_chart.outlines, m_chart.dictionary, labels);
        state.attributes = valuesOf(feature, labels);
        return state;
    }

    std::vector<Likeness> features;

  private:
    /// The attributes as JSON, with all else that the layers give of a record's values.
    std::string valuesOf(const Record &record, bool labels) const
    {
        JsonWriter json;
        JsonForms forms(m_chart.outlines, m_chart.dictionary, labels, json);
        forms.object(m_cell.attributesOf(record), m_chart.dictionary.type(record));
        json.reopen();
        const Outline &outline = m_chart.outlines.of(record);
        if (outline.sound && outline.hasDepth)
        {
            const SoundingDatums::Names &datums = m_chart.soundingDatums().of(record);
            json.key("depthDatum").open('[');
            for (const std::string_view datum : std::set(datums.begin(), datums.end()))
                json.string(datum);
            json.close(']');
        }
        UnparsedValues unparsed;
        if (findUnparsed(m_chart, record, false, unparsed); !unparsed.empty())
            writeUnparsed(unparsed, json.key("unparsed"));
        if (const Origin *origin = m_cell.originOf(record);
            origin && !origin->unconverted.empty() &&
            (m_withUnconverted || m_cell.isUnconverted(record)))
        {
            json.key("unconverted");
            forms.unconverted(*origin);
        }
        return json.close('}').text();
    }

    Likeness likenessOf(const Record &record) const
    {
        std::string type(m_cell.name(record.type));
        if (m_cell.isUnconverted(record))
            for (const auto &[acronym, foid] : m_cell.originOf(record)->objects)
                type.append(" ").append(acronym);
        ByteWriter packed;
        if (m_chart.outlines.of(record).sound)
            packGeometry(m_chart.outlines, record, packed);

        Likeness likeness{&record, m_numbering.of(type), m_numbering.of(valuesOf(record, false)),
                          m_numbering.of(normalFormOf(packed.view()))};
        likeness.content = m_numbering.of(
            std::vector<std::uint32_t>{likeness.type, likeness.attributes, likeness.geometry});
        const Span<Attribute> tree = m_cell.attributesOf(record);
        likeness.isNamed = std::any_of(tree.begin(), tree.end(),
                                       [&](const Attribute &attribute)
                                       { return m_cell.name(attribute.name) == "featureName"; });
        return likeness;
    }

    /// Each place is a vertex, after one number for all the associations that apply to it.
    void addPlaces(const Record &spatial, std::uint32_t qualities,
                   std::set<std::array<std::uint32_t, 3>> &places) const
    {
        if (qualities == 0 && !m_chart.outlines.of(spatial).annotated)
            return;
        std::set<std::uint32_t> all{0, qualities};
        for (const Association &association : m_cell.associationsOf(spatial))
            all.insert(numberOf({&association, 0, m_cell.index.find(association.target)}));
        qualities =
            all.size() <= 2 ? *all.rbegin() : m_numbering.of(std::vector(all.begin(), all.end()));
        const auto add = [&](Vertex at)
        {
            if (qualities != 0)
                places.insert({qualities, static_cast<std::uint32_t>(at.x),
                               static_cast<std::uint32_t>(at.y)});
        };
        for (const Position &position : m_cell.positionsOf(spatial))
            add(position.at);
        for (const Vertex vertex : m_cell.verticesOf(spatial))
            add(vertex);
        if (spatial.key.kind != Kind::Curve)
            for (const Link &link : m_cell.linksOf(spatial))
                addPlaces(*m_cell.find(link.target), qualities, places);
    }

    std::uint32_t identityAt(std::uint32_t place) const
    {
        return place == RecordIndex::absent ? 0 : m_identities[place];
    }

    /// 0 for a link to an information record that says nothing, as a conversion can leave.
    std::uint32_t numberOf(const Tie &tie) const
    {
        if (tie.target != RecordIndex::absent && m_saysNothing[tie.target])
            return 0;
        JsonWriter json;
        json.string(m_cell.name(tie.association->name)).string(m_cell.name(tie.association->role));
        json.integer(identityAt(tie.target));
        JsonForms(m_chart.outlines, m_chart.dictionary, false, json).attributes(*tie.association);
        return m_numbering.of(json.text());
    }

    void addLinks(std::vector<Likeness> &records) const
    {
        for (Likeness &record : records)
        {
            std::vector<std::uint32_t> numbers{record.content};
            for (const Tie &tie : m_ties.from(*record.record))
                if (const std::uint32_t number = numberOf(tie))
                    numbers.push_back(number);
            std::sort(numbers.begin() + 1, numbers.end());
            record.withLinks = m_numbering.of(numbers);
        }
    }

    const Chart &m_chart;
    const Cell &m_cell;
    const Ties m_ties;
    bool m_withUnconverted;
    Numbering &m_numbering;
    /// By place: what stands for a record in the links to it.
    std::vector<std::uint32_t> m_identities;
    std::vector<bool> m_saysNothing;
};

std::string foidOf(const Likeness *feature)
{
    return feature && feature->record->hasFoid ? feature->record->foid.text() : "";
}

} // namespace

std::vector<Change> compareCharts(const Chart *earlier, const Chart *later, bool labels)
{
    const bool isOfOneSource = !earlier || !later ||
                               (earlier->cell.isConverted == later->cell.isConverted &&
                                earlier->cell.header.id.isS57 == later->cell.header.id.isS57);
    Findings none;
    const Chart nothing(Cell(), builtin::nearest({2, 0, 0}), false, none);
    const Chart &then = earlier ? *earlier : nothing, &now = later ? *later : nothing;
    Numbering numbering;
    Side before(then, isOfOneSource, numbering), after(now, isOfOneSource, numbering);
    matchFeatures(before.features, after.features);
    before.adoptIdentitiesOfTwins();

    std::vector<Change> changes;
    const auto report = [&](const Likeness *was, const Likeness *is)
    {
        const Likeness &feature = is ? *is : *was;
        Change &change = changes.emplace_back();
        change.change = !was ? "added" : is ? "altered" : "deleted";
        change.cellChange = !earlier ? "added" : later ? "altered" : "deleted";
        change.featureType = (is ? now : then).cell.name(feature.record->type);
        change.recordId = feature.record->key.id;
        change.foid = foidOf(&feature);
        change.foidBefore = foidOf(was);
        change.before = was ? before.stateOf(*was->record, labels) : Change::State();
        change.after = is ? after.stateOf(*is->record, labels) : Change::State();
        change.geometryChanged = (was ? was->geometry : 0) != (is ? is->geometry : 0);
    };
    for (const Likeness &was : before.features)
        if (!was.twin || was.content != was.twin->content || !before.keepsLinks(was, after) ||
            !after.keepsLinks(*was.twin, before) ||
            before.placesOfQualities(*was.record) != after.placesOfQualities(*was.twin->record))
            report(&was, was.twin);
    for (const Likeness &is : after.features)
        if (!is.twin)
            report(nullptr, &is);
    return changes;
}

} // namespace s101
