#include "conversion/edition1/from_edition1.h"

#include "base/text.h"
#include "catalogue/builtin.h"
#include "catalogue/value.h"
#include "catalogue/well_known.h"
#include "conversion/edition1/remodelling.h"
#include "conversion/edition1/rules.h"
#include "geometry/outlines.h"

#include <algorithm>
#include <iterator>
#include <set>

namespace s101
{
namespace edition1
{
namespace
{

/// No record is added or removed, so a cell is converted in place: ids, geometry, masks and the
/// targets of associations are never touched.
class Converter
{
  public:
    Converter(Cell &cell, const Catalogue &source)
        : m_cell(cell), m_source(source), m_edition(cell.header.id.productVersion()),
          m_remodelling(cell, source, m_target)
    {
    }

    void run()
    {
        for (Record &record : m_cell.records)
        {
            if (record.isObject())
                convertObject(record);
            if (record.key.kind != Kind::None)
                renameRoles(record);
        }
        m_cell.isConverted = true;
    }

  private:
    void convertObject(Record &object)
    {
        SourceTree source(m_cell, object);
        Tree nodes = source.nodes();
        Origin origin;
        std::string_view code = wellKnown::unconverted;
        if (const TypeDefinition *type = chooseType(object, nodes, source, origin))
        {
            code = type->code;
            applyRules(nodes, code);
            m_remodelling.apply(code, nodes, source);
            fit(nodes, *type);
        }
        else
            nodes.clear();

        for (const Node &node : nodes)
            source.markPlaced(node);
        source.listUnplaced(origin, m_cell.vocabulary);
        object.type = m_cell.vocabulary.intern(code);
        object.attributes = store(nodes, m_cell);
        if (!origin.unconverted.empty() || !origin.reason.empty())
            m_cell.origins[m_cell.placeOf(object)] = std::move(origin);
    }

    /// Null if it has none, and then `origin` says why.
    const TypeDefinition *chooseType(const Record &object, Tree &nodes, SourceTree &source,
                                     Origin &origin)
    {
        const std::string_view encoded = m_cell.name(object.type), code = m_rules.type(encoded);
        const Span<Link> geometry = m_cell.linksOf(object);
        const auto suits = [&](Primitives allowed)
        { return geometry.empty() || (allowed & primitiveOf(geometry.front().target.kind)) != 0; };

        const TypeDefinition *type = m_target.type(code);
        if (type && type->information != (object.key.kind == Kind::Information))
        {
            origin.reason = m_cell.vocabulary.keep(
                quote(encoded) +
                (type->information ? " is no feature type" : " is no information type"));
            return nullptr;
        }
        for (auto node = nodes.begin(); node != nodes.end(); ++node)
        {
            const ValueRule *rule = valueRule(code, *node);
            const TypeDefinition *split = rule ? m_target.type(rule->type) : nullptr;
            if (split && suits(split->primitives))
            {
                if (rule->isExact)
                    source.markPlaced({"", "", {}, node->source});
                nodes.erase(node);
                for (const auto &[name, value] : rule->attributes)
                    nodes.push_back({name, value, {}});
                return split;
            }
            if (split && !m_target.type(code))
                type = split;
        }
        // Geometry that no edition allows is the cell's mistake, for validation to report.
        if (type && (suits(type->primitives) ||
                     (type->code == code && !suits(builtin::primitives(encoded)))))
            return type;

        std::string reason = "Edition 2.0 has no type for " + quote(encoded);
        if (type)
            reason += std::string(" as a ") + nameOf(geometry.front().target.kind);
        origin.reason = m_cell.vocabulary.keep(std::move(reason));
        return nullptr;
    }

    void applyRules(Tree &siblings, std::string_view owner) const
    {
        // What rules make comes last, so that it gives way to a value that was there already.
        Tree kept, made;
        kept.reserve(siblings.size());
        std::set<std::pair<std::string_view, std::string_view>> assigned;
        for (Node &node : siblings)
        {
            const Move *move = m_rules.move(owner, node.name);
            if (!node.children.empty())
                applyRules(node.children, move ? move->name : node.name);
            if (move)
                moveTo(made, *move, std::move(node));
            else if (const ValueRule *rule = valueRule(owner, node); !rule)
                kept.push_back(std::move(node));
            else if (rule->type.empty())
                for (const auto &[name, value] : rule->attributes)
                    if (assigned.emplace(name, value).second)
                        (name == node.name ? kept : made)
                            .push_back({name, value, {}, rule->isExact ? node.source : nullptr});
        }
        std::move(made.begin(), made.end(), std::back_inserter(kept));
        siblings = std::move(kept);
    }

    /// Attributes that go into the same complex attribute share one instance of it.
    static void moveTo(Tree &siblings, const Move &move, Node node)
    {
        node.name = move.name;
        if (move.parent.empty())
            return siblings.push_back(std::move(node));
        if (siblings.empty() || siblings.back().name != move.parent)
            siblings.push_back({move.parent, "", {}});
        siblings.back().children.push_back(std::move(node));
    }

    const ValueRule *valueRule(std::string_view owner, const Node &node) const
    {
        return m_rules.hasValueRules(node.name) ? m_rules.value(owner, node.name, labelOf(node))
                                                : nullptr;
    }

    /// What a value meant in the cell's edition, or else in the newest that knows it.
    std::string_view labelOf(const Node &node) const
    {
        const AttributeDefinition *own = m_source.attribute(node.name);
        if (!own)
            own = builtin::attribute(node.name, m_edition);
        const Value value = own ? parseValue(node.value, own->type) : Value();
        if (!value.known())
            return "";
        if (own->type == ValueType::Boolean)
            return value.integer != 0 ? "true" : "false";
        if (const std::string *label = own->label(value.integer))
            return *label;
        // Catalogue 1.0.0 is the nearest to 1.0.1, whereas {1, 0, 0} asks for the last of 1.0.
        for (const builtin::Version edition :
             {builtin::Version{2, 0, 0}, {1, 2, 0}, {1, 1, 0}, {1, 0, 2}, {1, 0, 1}})
            if (const AttributeDefinition *other = builtin::nearest(edition).attribute(node.name))
                if (const std::string *label = other->label(value.integer))
                    return *label;
        return "";
    }

    void renameRoles(const Record &record)
    {
        const std::string_view owner = record.isObject() ? m_cell.name(record.type) : "";
        for (std::uint32_t i = 0; i < record.associations.count; ++i)
        {
            Association &association = m_cell.associations[record.associations.first + i];
            const std::string_view role = m_cell.name(association.role);
            const std::string_view renamed =
                m_rules.role(owner, m_cell.name(association.name), role);
            if (renamed.data() != role.data())
                association.role = m_cell.vocabulary.intern(renamed);
        }
    }

    Cell &m_cell;
    const Catalogue &m_source;
    const builtin::Version m_edition;
    const Catalogue &m_target = builtin::nearest({2, 0, 0});
    const Rules &m_rules = Rules::builtIn();
    Remodelling m_remodelling;
};

} // namespace
} // namespace edition1

Cell convertEdition1(Cell cell, const Catalogue &catalogue, Findings &)
{
    edition1::Converter(cell, catalogue).run();
    return cell;
}

} // namespace s101
