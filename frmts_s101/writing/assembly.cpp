#include "writing/assembly.h"

#include "base/text.h"
#include "catalogue/well_known.h"
#include "conversion/edition1/from_edition1.h"
#include "model/uses.h"
#include "writing/datums.h"
#include "writing/figures.h"
#include "writing/identities.h"
#include "writing/losses.h"
#include "writing/nulls.h"
#include "writing/replacement.h"
#include "writing/stitching.h"
#include "writing/stock_curves.h"
#include "writing/topology.h"

namespace s101::writing
{
namespace
{

bool isOfSkin(std::string_view type)
{
    const auto *skin = std::begin(wellKnown::skinOfTheEarth);
    return type == wellKnown::dataCoverage || std::find(skin, skin + 4, type) != skin + 4;
}

std::vector<Object> objectsAmong(const std::vector<SketchRow *> &rows, const Cell *base)
{
    // Of a feature that was pasted into another layer, the original must come first.
    std::unordered_map<std::uint64_t, std::string_view> types;
    for (const Record &record : base ? Span<Record>(base->records) : Span<Record>())
        if (record.hasFoid)
            types.emplace(record.foid.packed(), base->name(record.type));
    const auto rank = [&](const SketchRow &row)
    {
        const auto former = row.foid ? types.find(row.foid->packed()) : types.end();
        const std::string_view type = row.layer->type;
        return std::tuple(!row.id, row.id, former == types.end() || former->second != type, type);
    };

    std::vector<Object> objects;
    for (SketchRow *row : rows)
        if (!isSpatial(row->layer->kind))
            objects.push_back({row});
    // The order of the layers depends on the format, and must not show in the cell.
    std::stable_sort(objects.begin(), objects.end(),
                     [&](const Object &a, const Object &b) { return rank(*a.row) < rank(*b.row); });
    return objects;
}

class Assembler
{
  public:
    Assembler(const Order &order, Sketch &sketch)
        : m_order(order), m_sketch(sketch), m_base(order.base ? &order.base->cell : nullptr),
          m_objects(objectsAmong(order.rows, m_base)),
          m_identities(m_objects, order.subject, sketch.findings),
          m_hasPrimitives(m_objects.size() < order.rows.size()),
          m_datums(m_cell, *sketch.catalogue, m_base != nullptr)
    {
    }

    Assembled run()
    {
        if (m_base && !m_hasPrimitives)
            m_cell = *m_base;
        else if (m_base)
            m_cell.vocabulary = m_base->vocabulary;
        m_cell.header = m_order.header;
        m_cell.path = m_order.subject;
        prepareFigures();
        m_identities.assign(m_order.base, stemOf(m_order.header.id.name), m_order.agency);
        chooseDatum();
        if (m_base)
            m_orphans = unusedRecords(*m_base);

        if (m_base && !m_hasPrimitives)
            build(m_order.base->outlines);
        else
        {
            addPrimitives();
            const Cell stock = m_cell;
            Findings unwanted;
            build(Outlines(stock, unwanted));
        }
        prune();
        if (m_base)
            replaceUnmodifiable(*m_base, m_cell);
        for (const auto &[place, row] : m_features)
            noteClaims(m_cell.records[place].key, *row);
        if (parseVersion(m_sketch.catalogue->version)[0] == 1)
            upgrade();
        m_result.cell = std::move(m_cell);
        return std::move(m_result);
    }

  private:
    void tell(const Check &check, const std::string &what)
    {
        m_sketch.findings.report(check, m_order.subject, what);
    }

    void prepareFigures()
    {
        for (SketchRow *row : m_order.rows)
            if (roundDepths(row->figure, m_cell.header.structure.factor[2]) > 0 &&
                !isSpatial(row->layer->kind))
                tell(losses::depthRounded,
                     row->describe() + " has depths that are rounded to the shallower");
        std::vector<Patch> patches;
        for (const Object &object : m_objects)
            if (const std::string &type = object.row->layer->type;
                hasPaths(object.row->figure) &&
                (isOfSkin(type) || wellKnown::isAmong(wellKnown::edgesOfSkin, type)))
                patches.push_back({&object.row->figure, object.isNew()});
        stitch(patches);
    }

    /// For the depths that name none.
    void chooseDatum()
    {
        for (const Object &object : m_objects)
            if (m_datum.empty() && object.row->layer->type == wellKnown::soundingDatum)
                if (const Node *code = find(object.row->attributes, wellKnown::verticalDatum))
                    m_datum = m_datums.labelOf(code->value);
        if (m_datum.empty())
            m_datum = m_order.datum;
        for (const Object &object : m_objects)
            if (m_datum.empty())
                m_datum = object.row->datum;
        if (!m_datum.empty()) // clause 5.1 wants one even in a cell with no soundings
            m_datums.frameFor(m_datum);
    }

    std::uint32_t frameOf(const SketchRow &row)
    {
        return PackedPoints(row.figure).hasDepth()
                   ? m_datums.frameFor(datumsIn(row.datum).empty() ? m_datum : row.datum)
                   : 0;
    }

    std::vector<Association> associationsOf(SketchRow &row, bool onGeometry)
    {
        std::vector<Association> found;
        for (Reference &reference : row.references)
        {
            const bool isSpatialOnes = reference.isOnGeometry &&
                                       reference.kind == Kind::Information &&
                                       row.layer->kind == Kind::Feature;
            if (const Object *target =
                    isSpatialOnes == onGeometry ? m_identities.targetOf(reference, row) : nullptr;
                target && !target->row->isHollow())
                found.push_back({target->key, m_cell.vocabulary.intern(reference.name),
                                 m_cell.vocabulary.intern(reference.role),
                                 store(reference.attributes, m_cell)});
        }
        return found;
    }

    /// The stock has the source's primitives, and for each object a feature that uses them.
    void addPrimitives()
    {
        for (SketchRow *row : m_order.rows)
            if (const RecordKey key{row->layer->kind, row->id.value_or(0)};
                isSpatial(key.kind) && isValidId(key.id) && !m_cell.find(key))
                addPrimitive(key, *row);
        // Whatever uses one of these gets new curves.
        for (Record &record : m_cell.records)
            if (record.key.kind == Kind::Curve && !StockCurves::hasItsNodes(m_cell, record))
                m_cell.remove(record);
        for (std::uint32_t i = 0; m_hasPrimitives && i < m_objects.size(); ++i)
        {
            const SketchRow &row = *m_objects[i].row;
            if (row.links.empty())
                continue;
            Record &feature = m_cell.add({Kind::Feature, i + 1});
            feature.links = append<Link>(m_cell.links, row.links);
            feature.masks = append<Link>(m_cell.links, row.masks);
            if (std::any_of(row.links.begin(), row.links.end(),
                            [](const Link &link)
                            { return link.scaleMinimum + link.scaleMaximum > 0; }))
                tell(losses::linkDetail, row.describe() +
                                             " loses the scales of its geometry, which "
                                             "Edition 2.0 does not use");
        }
    }

    void addPrimitive(RecordKey key, SketchRow &row)
    {
        std::vector<Association> associations = associationsOf(row, false);
        associations.erase(std::remove_if(associations.begin(), associations.end(),
                                          [](const Association &a)
                                          { return a.target.kind != Kind::Information; }),
                           associations.end());
        const std::uint32_t frame = frameOf(row);
        Record &record = m_cell.add(key);
        record.version = m_order.isReissue ? row.version : 1;
        record.associations = append<Association>(m_cell.associations, associations);
        if (fileOrder(key.kind) >= fileOrder(Kind::Curve))
            record.links = append<Link>(m_cell.links, row.links);
        const std::size_t firstPosition = m_cell.positions.size(),
                          firstVertex = m_cell.vertices.size();
        if (key.kind == Kind::Curve)
            appendLine(row.figure, m_cell.vertices);
        else
            appendPositions(row.figure, frame, m_cell.vocabulary, m_cell.positions);
        record.positions = Range<Position>::since(firstPosition, m_cell.positions);
        record.vertices = Range<Vertex>::since(firstVertex, m_cell.vertices);
    }

    void build(const Outlines &stock)
    {
        for (Record &record : m_cell.records)
            if (record.isObject())
                m_cell.remove(record);
        std::vector<Placement> placements;
        std::vector<const Object *> placed;
        for (std::uint32_t i = 0; i < m_objects.size(); ++i)
        {
            const Object &object = m_objects[i];
            if (object.row->isHollow())
                continue;
            const std::uint32_t place = addObject(object);
            if (object.key.kind != Kind::Feature)
                continue;
            SketchRow &row = *object.row;
            const std::uint32_t frame = frameOf(row);
            const TypeDefinition *type = row.layer->definition;
            const Primitives allowed = type ? type->primitives : PointPrimitive | PointSetPrimitive;
            const bool isPointSet = (allowed & PointSetPrimitive) != 0 &&
                                    ((allowed & PointPrimitive) == 0 || frame != 0 ||
                                     PackedPoints(row.figure).size() > 1);
            placements.push_back(
                {place, row.figure,
                 m_hasPrimitives ? stock.cell().find({Kind::Feature, i + 1}) : object.inBase,
                 associationsOf(row, true), frame, isPointSet, isOfSkin(row.layer->type)});
            placements.back().takesAnyQuality =
                object.isNew() && placements.back().qualities.empty();
            placed.push_back(&object);
            m_features.emplace_back(place, &row);
        }
        buildTopology(stock, m_orphans, placements, m_cell);
        tellOfGeometry(placements, placed);
    }

    void noteClaims(RecordKey key, const SketchRow &row)
    {
        if (row.layer->isFromS57)
            m_result.fromS57.push_back(key);
        if (PackedPoints(row.figure).hasDepth())
            m_result.datums.emplace_back(key, row.datum);
    }

    void tellOfGeometry(const std::vector<Placement> &placements,
                        const std::vector<const Object *> &placed)
    {
        bool isBuiltForChart = false;
        for (std::size_t i = 0; i < placed.size(); ++i)
        {
            const SketchRow &row = *placed[i]->row;
            if (placements[i].lacksQuality)
                tell(losses::linkDetail,
                     row.describe() + " loses an association, as its geometry has no place for it");
            if (m_hasPrimitives && placements[i].hasMoved && !row.links.empty())
                tell(losses::primitivesStale, row.describe() +
                                                  " does not lie where its primitives do, "
                                                  "and is written where it lies itself");
            isBuiltForChart |= row.layer->isFromChart && !placed[i]->isNew() &&
                               !row.figure.empty() &&
                               (m_hasPrimitives ? !row.layer->hasLinks : !m_base);
        }
        if (isBuiltForChart)
            tell(losses::topologyBuilt,
                 "its topology is built anew, as the layers have no primitives. So any masks are "
                 "lost, "
                 "a spatial quality may spread along its features, and an optional value that a "
                 "database holds as null is left out");
    }

    std::uint32_t addObject(const Object &object)
    {
        SketchRow &row = *object.row;
        settleNulls(row, m_base, object.inBase);
        std::vector<Association> associations = associationsOf(row, false);
        if (row.structure)
            addStructure(object, *row.structure, associations);
        Record &record = m_cell.add(object.key);
        record.type = m_cell.vocabulary.intern(row.layer->type);
        record.version = m_order.isReissue ? row.version : 1;
        record.hasFoid = object.foid.has_value();
        record.foid = object.foid.value_or(Foid());
        record.attributes = store(row.attributes, m_cell);
        record.associations = append<Association>(m_cell.associations, associations);
        return m_cell.placeOf(record);
    }

    /// The field structureFoid only repeats what associations say, but in a new feature it may be
    /// all that says so.
    void addStructure(const Object &equipment, Foid foid, std::vector<Association> &associations)
    {
        const SketchRow &row = *equipment.row;
        const Reference reference{wellKnown::structureEquipment, wellKnown::structureRoles[0],
                                  Kind::Feature, std::nullopt, foid};
        const Object *structure =
            equipment.isNew() ? m_identities.targetOf(reference, row) : m_identities.withFoid(foid);
        const auto leadsTo = [](const SketchRow &from, const SketchRow &to)
        {
            return std::any_of(from.references.begin(), from.references.end(),
                               [&](const Reference &each)
                               {
                                   return each.name == wellKnown::structureEquipment &&
                                          (each.foid
                                               ? to.foid && each.foid->packed() == to.foid->packed()
                                               : each.id == to.id);
                               });
        };
        // A copy has the identifiers that its original's structure leads to.
        if (!structure || leadsTo(row, *structure->row) ||
            (!equipment.isCopy && leadsTo(*structure->row, row)))
            return;
        if (equipment.isNew())
            associations.push_back({structure->key, m_cell.vocabulary.intern(reference.name),
                                    m_cell.vocabulary.intern(reference.role)});
        else if (!row.layer->isFromS57) // which has structures that Edition 2.0 cannot link to
            tell(losses::structureIgnored,
                 row.describe() + " has no association with its structureFoid");
    }

    void upgrade()
    {
        m_cell.header.id.productIdentifier = "INT.IHO.S-101." + m_sketch.catalogue->version;
        m_cell = convertEdition1(std::move(m_cell), *m_sketch.catalogue, m_sketch.findings);
        m_cell.header.id = m_order.header.id;
        for (Record &record : m_cell.records)
            if (const Origin *origin = m_cell.originOf(record); m_cell.isUnconverted(record))
            {
                m_sketch.findings.report(losses::unconverted, m_order.subject + ": its types",
                                         record.key,
                                         "it is left out, as Edition 2.0 has no type for it");
                m_cell.remove(record);
            }
            else if (origin && !origin->unconverted.empty())
                m_sketch.findings.report(losses::unconverted, m_order.subject + ": its values",
                                         record.key,
                                         "its " + quote(origin->unconverted.front().first) +
                                             " is left out, as Edition 2.0 has no place for it");
        m_cell.origins.clear();
        prune();
    }

    template <class Item>
    void dropDangling(Range<Item> &range, std::vector<Item> &pool) const
    {
        const auto dangles = [&](const Item &item) { return !m_cell.find(item.target); };
        if (std::none_of(range.in(pool).begin(), range.in(pool).end(), dangles))
            return;
        std::vector<Item> kept = range.in(pool).copy();
        kept.erase(std::remove_if(kept.begin(), kept.end(), dangles), kept.end());
        range = append<Item>(pool, kept);
    }

    /// Clause 4.8.1 allows no geometry that nothing uses.
    void prune()
    {
        const std::vector<bool> used = usedRecords(m_cell, m_orphans);
        for (Record &record : m_cell.records)
            if (isSpatial(record.key.kind) && !used[m_cell.placeOf(record)])
                m_cell.remove(record);
        for (Record &record : m_cell.records)
        {
            dropDangling(record.associations, m_cell.associations);
            dropDangling(record.masks, m_cell.links);
        }
    }

    const Order &m_order;
    Sketch &m_sketch;
    const Cell *m_base;
    std::vector<Object> m_objects;
    Identities m_identities;
    bool m_hasPrimitives;
    Cell m_cell;
    Datums m_datums;
    std::string_view m_datum;
    std::vector<RecordKey> m_orphans; ///< those that the base has
    std::vector<std::pair<std::uint32_t, const SketchRow *>> m_features; ///< with their places
    Assembled m_result;
};

} // namespace

Assembled assemble(const Order &order, Sketch &sketch)
{
    return Assembler(order, sketch).run();
}

} // namespace s101::writing
