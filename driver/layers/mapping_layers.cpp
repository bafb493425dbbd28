#include "layers/mapping_layers.h"

#include "layers/listed.h"
#include "store/counterparts.h"

namespace s101
{
namespace
{

struct MappingRow
{
    std::int64_t base, related;
    std::string association, role;
};

struct Mapping
{
    const RecordLayer *from = nullptr, *to = nullptr;
    bool leadsToFeatures = false;
    std::vector<MappingRow> links;
};

/// By the names of the two layers.
using Mappings = std::map<std::pair<std::string, std::string>, Mapping>;

void addLinksOf(const Block &block, RecordLayer &from, const Homes &homes,
                const Portfolio &portfolio, Mappings &mappings)
{
    const CellEntry &cell = portfolio.cells()[block.cell];
    const BlockReader reader(portfolio.store(), block);
    for (std::size_t i = 0; i < block.rows; ++i)
    {
        const StoredRow row = reader.row(i);
        for (ByteReader in(row.parts[StoredRow::Associations]); in.more();)
        {
            const Counterpart end = unpackCounterpart(in);
            const Role role = end.key.kind == Kind::Feature ? Role::Feature : Role::Information;
            const auto to = homes.find({role, std::string(end.type.value_or("")), end.primitive});
            if (!end.type || to == homes.end() || !cell.shows(end.key))
                continue;
            Mapping &mapping = mappings[{from.GetName(), to->second->GetName()}];
            mapping.from = &from;
            mapping.to = to->second;
            mapping.leadsToFeatures = to->second->GetGeomType() != wkbNone;
            mapping.links.push_back({cell.idOf(row.key.id), cell.idOf(end.key.id),
                                     std::string(end.association),
                                     std::string(end.role.value_or(""))});
        }
    }
}

} // namespace

void addMappingLayers(const Homes &homes, const LayerContext &context, LayerList &layers,
                      Relationships &relationships)
{
    Mappings mappings;
    for (const auto &[key, layer] : homes)
        if (const Group &group = context.portfolio.groups().at(key); !group.survey.targets.empty())
            for (const Block &block : group.blocks)
                addLinksOf(block, *layer, homes, context.portfolio, mappings);

    UniqueNames names;
    for (const std::unique_ptr<Layer> &layer : layers)
        names.reserve(layer->GetName());
    for (auto &[ends, mapping] : mappings)
    {
        const std::string name = names.claim(ends.first + "_to_" + ends.second);
        Listed<MappingRow> table(
            name, std::move(mapping.links), wkbNone, [](const MappingRow &) { return Shape(); },
            context, layers);
        table.number(
            "base_id", [](const MappingRow &link) { return link.base; }, FieldKind::Integer64);
        table.number(
            "related_id", [](const MappingRow &link) { return link.related; },
            FieldKind::Integer64);
        table.text("association", [](const MappingRow &link) { return link.association; });
        table.text("role", [](const MappingRow &link) { return link.role; });

        const auto keyOf = [](const RecordLayer *layer) -> std::vector<std::string>
        { return {layer->table().nameOf(layer->keyColumn())}; };
        auto relationship =
            std::make_unique<GDALRelationship>(name, ends.first, ends.second, GRC_MANY_TO_MANY);
        relationship->SetType(GRT_ASSOCIATION);
        relationship->SetRelatedTableType(mapping.leadsToFeatures ? "features" : "attributes");
        relationship->SetMappingTableName(name);
        relationship->SetLeftTableFields(keyOf(mapping.from));
        relationship->SetRightTableFields(keyOf(mapping.to));
        relationship->SetLeftMappingTableFields({"base_id"});
        relationship->SetRightMappingTableFields({"related_id"});
        relationships[name] = std::move(relationship);
    }
}

} // namespace s101
