#include "conversion/draft.h"

#include <algorithm>

namespace s101
{
namespace
{

class Finisher
{
  public:
    explicit Finisher(Draft &draft) : m_draft(draft), m_cell(draft.cell) {}

    void finish()
    {
        // Those whose own id is free go first, so that no derived id can take one.
        std::vector<DraftObject *> waiting;
        for (const Kind kind : {Kind::Information, Kind::Feature})
            for (DraftObject &object : m_draft.objects)
                if (object.kind == kind && !add(object))
                    waiting.push_back(&object);
        for (DraftObject *object : waiting)
            giveDerivedId(*object);
        for (DraftObject &object : m_draft.objects)
            if (object.kind != Kind::None)
                fill(m_cell.records[object.place], object);
        addSpatialAssociations();
    }

  private:
    bool add(DraftObject &object)
    {
        const auto place = static_cast<std::uint32_t>(m_cell.records.size());
        object.place = place;
        m_cell.records.emplace_back().key = {object.kind, object.id};
        if (m_cell.find({object.kind, object.id}))
            return false;
        m_cell.index.insert({object.kind, object.id}, place);
        return true;
    }

    /// The second feature made of object 5 is 10000005.
    void giveDerivedId(DraftObject &object)
    {
        constexpr std::uint32_t step = 10000000;
        constexpr int mostSteps = 400;
        RecordKey key{object.kind, object.id};
        for (int steps = 0; m_cell.find(key); ++steps)
            key.id = steps < mostSteps ? key.id + step : --m_lastResort;
        m_cell.records[object.place].key = key;
        m_cell.index.insert(key, object.place);
        object.id = key.id;
    }

    void addAssociation(DraftAssociation &association)
    {
        if (const DraftObject &target = *association.target; target.kind != Kind::None)
            m_cell.associations.push_back({{target.kind, target.id},
                                           m_cell.vocabulary.intern(association.name),
                                           m_cell.vocabulary.intern(association.role),
                                           store(association.attributes, m_cell)});
    }

    void fill(Record &record, DraftObject &object)
    {
        record.type = m_cell.vocabulary.intern(object.type);
        record.version = object.version;
        record.hasFoid = object.foid.has_value();
        record.foid = object.foid.value_or(Foid());
        record.attributes = store(object.attributes, m_cell);
        record.links = append<Link>(m_cell.links, object.geometry);
        record.masks = append<Link>(m_cell.links, object.masks);
        const std::size_t first = m_cell.associations.size();
        for (DraftAssociation &association : object.associations)
            addAssociation(association);
        record.associations = Range<Association>::since(first, m_cell.associations);

        if (object.sources.empty() && object.unconverted.empty() && object.reason.empty())
            return;
        Origin &origin = m_cell.origins[m_cell.placeOf(record)];
        for (const s57::Object *source : object.sources)
            origin.objects.emplace_back(source->acronym, source->foid);
        origin.unconverted = std::move(object.unconverted);
        origin.reason = object.reason;
        origin.facts = object.facts;
    }

    void addSpatialAssociations()
    {
        auto &all = m_draft.spatialAssociations;
        std::stable_sort(
            all.begin(), all.end(),
            [](const auto &a, const auto &b)
            { return std::pair(a.first.kind, a.first.id) < std::pair(b.first.kind, b.first.id); });
        for (auto at = all.begin(); at != all.end();)
        {
            const RecordKey key = at->first;
            const std::size_t first = m_cell.associations.size();
            for (; at != all.end() && at->first == key; ++at)
                addAssociation(at->second);
            m_cell.records[m_cell.index.find(key)].associations =
                Range<Association>::since(first, m_cell.associations);
        }
    }

    Draft &m_draft;
    Cell &m_cell;
    std::uint32_t m_lastResort = 0;
};

} // namespace

Cell finish(Draft draft)
{
    Finisher(draft).finish();
    return std::move(draft.cell);
}

} // namespace s101
