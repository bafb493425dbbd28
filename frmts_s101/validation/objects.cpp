#include "validation/inspection.h"

#include "base/text.h"
#include "catalogue/attribute_path.h"
#include "validation/file_inspection.h"

#include <algorithm>
#include <set>

namespace s101
{
namespace
{

/// A part of a date or time: all dashes where that is allowed, or a number in range.
bool isPart(std::string_view text, int lowest, int highest, bool mayBeUnknown)
{
    if (mayBeUnknown && text.find_first_not_of('-') == std::string_view::npos)
        return true;
    const std::int64_t value = allDigits(text) ? toInteger(text).value_or(-1) : -1;
    return value >= lowest && value <= highest;
}

bool isDate(std::string_view text)
{
    if (text.size() != 8 || !isPart(text.substr(0, 4), 0, 9999, true) ||
        !isPart(text.substr(4, 2), 1, 12, true))
        return false;
    constexpr int days[] = {31, 31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    const std::int64_t month = toInteger(text.substr(4, 2)).value_or(0);
    const std::int64_t year = toInteger(text.substr(0, 4)).value_or(0);
    const bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return isPart(text.substr(6), 1, month == 2 && !leap ? 28 : days[month], true);
}

bool isTime(std::string_view text)
{
    if (text.size() < 6 || !isPart(text.substr(0, 2), 0, 24, false) ||
        !isPart(text.substr(2, 2), 0, 59, false) || !isPart(text.substr(4, 2), 0, 60, false))
        return false;
    const std::string_view zone = text.substr(6);
    return zone.empty() || zone == "Z" ||
           (zone.size() == 5 && (zone[0] == '+' || zone[0] == '-') && allDigits(zone.substr(1)));
}

class ObjectInspector
{
  public:
    ObjectInspector(const Inspection &inspection, const Record &record)
        : m_in(inspection), m_cell(inspection.cell), m_record(record),
          m_catalogue(inspection.chart.dictionary.catalogue()),
          m_type(inspection.chart.dictionary.type(record))
    {
    }

    void run()
    {
        const std::string_view code = m_cell.name(m_record.type);
        // A definition borrowed from another edition is no measure for this one.
        if (!m_type || m_type != m_catalogue.type(code))
            return report(checks::typeUnknown.as("100_0001"),
                          "its type " + quote(code) + " is not in" + catalogueName());
        attributes(m_cell.attributesOf(m_record), *m_type, nullptr);
        associations();

        const Primitive primitive = m_in.chart.outlines.of(m_record).primitive;
        if (!m_type->information && (m_type->primitives & primitive) == 0)
            report(checks::primitiveNotPermitted.as("100_0003"),
                   quote(code) + (primitive == NoGeometry
                                      ? " must have geometry"
                                      : std::string(" may not be a ") +
                                            nameOf(m_cell.linksOf(m_record).front().target.kind)));
    }

  private:
    void report(Breach breach, std::string message) const
    {
        m_in.report(breach, m_record.key, std::move(message));
    }

    std::string catalogueName() const { return " feature catalogue " + m_catalogue.version; }

    void attributes(Span<Attribute> siblings, const Definition &owner, const AttributePath *parent)
    {
        std::vector<const Binding *> present;
        m_in.chart.dictionary.forEachRun(siblings, &owner,
                                         [&](const Run &run)
                                         {
                                             present.push_back(run.binding);
                                             attribute(run, owner, parent);
                                         });
        for (const Binding &binding : owner.bindings)
            if (binding.multiplicity.lower > 0 &&
                std::find(present.begin(), present.end(), &binding) == present.end())
                report(checks::attributeMandatory.as("100_0004"),
                       quote(owner.code) + " lacks its mandatory attribute " + quote(binding.code));
    }

    void attribute(const Run &run, const Definition &owner, const AttributePath *parent)
    {
        if (!m_catalogue.attribute(run.code))
            return report(checks::attributeUnknown.as("100_0001"),
                          "its attribute " + quote(run.code) + " is not in" + catalogueName());
        if (!run.binding)
            return report(checks::attributeUnbound.as("100_0004"),
                          quote(owner.code) + " may not have the attribute " + quote(run.code));
        const Multiplicity &allowed = run.binding->multiplicity;
        if (run.count > allowed.upper || run.count < allowed.lower)
            report(checks::attributeMultiplicity.as("100_0004"),
                   quote(run.code) + " occurs " + std::to_string(run.count) +
                       " times, and must occur at " +
                       (run.count > allowed.upper ? "most " + std::to_string(allowed.upper)
                                                  : "least " + std::to_string(allowed.lower)));
        run.forEach(
            [&](const Attribute &instance, std::size_t index)
            {
                const AttributePath path(parent, run, index);
                if (run.definition->type == ValueType::Complex || instance.descendants > 0)
                    attributes(instance.children(), *run.definition, &path);
                else
                    value(instance.value, *run.binding, path);
            });
    }

    void value(std::string_view text, const Binding &binding, const AttributePath &path) const
    {
        const ValueType type = binding.attribute->type;
        const Value value = parseValue(text, type);
        constexpr std::ptrdiff_t longestText = 300;
        if (binding.code == "text" && text.size() > longestText &&
            std::count_if(text.begin(), text.end(), [](char c) { return (c & 0xC0) != 0x80; }) >
                longestText)
            report(checks::textLength,
                   quote(path.text()) +
                       " has more than 300 characters, and belongs in a support file");
        if (!value.known() || type == ValueType::Text)
            return; // reading reports a value
        const auto complain = [&](Breach breach, const std::string &why)
        { report(breach, quote(path.text()) + " is " + quote(text) + ", " + why); };

        if (type == ValueType::Date || type == ValueType::Time)
        {
            if (type == ValueType::Date ? !isDate(text) : !isTime(text))
                complain(checks::dateFormat.as("100_0006"),
                         type == ValueType::Date
                             ? "not a date as YYYYMMDD with dashes for what is unknown"
                             : "not a time as hhmmss with an optional zone");
            return;
        }
        if (!isPlainNumber(text))
            complain(checks::numberSpelling.as(type == ValueType::Real      ? "101_0018"
                                               : type == ValueType::Integer ? "101_0019"
                                                                            : ""),
                     type == ValueType::Boolean
                         ? "where a boolean is spelled 1 or 0"
                         : "not a plain number without padding or needless zeros");
        if (type == ValueType::Enumeration && !binding.permits(value.integer))
            complain(checks::valueNotPermitted.as("100_0005"),
                     "which" + catalogueName() + " does not permit there");
    }

    void associations() const
    {
        std::map<const AssociationBinding *, std::size_t> counts;
        for (const Association &association : m_cell.associationsOf(m_record))
        {
            const Record *target = m_cell.objectAt(association.target);
            if (!target)
                continue; // reading reports that
            const std::string_view name = m_cell.name(association.name),
                                   role = m_cell.name(association.role);
            const std::string_view type = m_cell.name(target->type);
            bool named = false, roled = false;
            const AssociationBinding *match = nullptr;
            for (const AssociationBinding &binding : m_type->associations)
            {
                named |= binding.association == name;
                if (binding.association != name || binding.role != role)
                    continue;
                roled = true;
                if (std::find(binding.targets.begin(), binding.targets.end(), type) !=
                    binding.targets.end())
                    match = &binding;
            }
            const std::string subject =
                "its association " + quote(name) + " with " + describe(target->key);
            if (!match)
                report(checks::associationInvalid.as(
                           definesAssociation(m_catalogue, name) ? "100_0012" : "100_0001"),
                       subject + (roled ? " may not lead to a " + quote(type)
                                  : named
                                      ? " may not have the role " + quote(role)
                                      : " is not one that a " + quote(m_type->code) + " may have"));
            else if (counts[match]++ == match->multiplicity.upper)
                report(checks::associationInvalid.as("100_0012"),
                       subject + " is one more than the " +
                           std::to_string(match->multiplicity.upper) + " allowed");
        }
    }

    const Inspection &m_in;
    const Cell &m_cell;
    const Record &m_record;
    const Catalogue &m_catalogue;
    const TypeDefinition *m_type;
};

/// Of a record of any kind.
void inspectTargets(const Inspection &in, const Record &record)
{
    std::set<std::tuple<std::uint64_t, NameId, NameId>> seen;
    for (const Association &association : in.cell.associationsOf(record))
    {
        const bool toFeature = association.target.kind == Kind::Feature;
        const std::string subject = "its association " + quote(in.cell.name(association.name));
        if (association.target == record.key)
            in.report(checks::associationInvalid.as(toFeature ? "100_0007" : "100_0011"),
                      record.key, subject + " leads to itself");
        if (const Record *target = in.cell.objectAt(association.target);
            target && !record.isObject() && in.cell.name(target->type) != "SpatialQuality")
            in.report(checks::associationInvalid.as("100_0012"), record.key,
                      subject + " leads to a " + quote(in.cell.name(target->type)) +
                          ", and geometry can have only a spatial quality");
        if (record.associations.count > 1 &&
            !seen.emplace(association.target.packed(), association.name, association.role).second)
            in.report(checks::associationInvalid.as(toFeature ? "100_0008" : "100_0076"),
                      record.key,
                      subject + " with " + describe(association.target) + " is there twice");
    }
}

/// S-57 let the parts of one line or area have one identifier, if they were alike in all else.
void reportRepeatedFoid(const Inspection &in, const Record &feature, const Record &first)
{
    const Span<Attribute> own = in.cell.attributesOf(feature), its = in.cell.attributesOf(first);
    const Primitive primitive = in.chart.outlines.of(feature).primitive;
    std::string numbers;
    if (feature.type != first.type || !std::equal(own.begin(), own.end(), its.begin(), its.end(),
                                                  [](const Attribute &a, const Attribute &b) {
                                                      return a.name == b.name &&
                                                             a.descendants == b.descendants &&
                                                             a.value == b.value;
                                                  }))
        numbers += "100_0056 ";
    if (primitive == PointPrimitive || primitive != in.chart.outlines.of(first).primitive)
        numbers += "100_0057 ";
    in.report(checks::foidInvalid.as(numbers.append("101_0005")), feature.key,
              "its identifier " + feature.foid.text() + " is repeated: " + describe(first.key) +
                  " has it too");
}

} // namespace

void inspectObjects(const Inspection &in)
{
    std::unordered_map<std::uint64_t, const Record *> foids;
    for (const Record &record : in.cell.records)
    {
        if (in.cell.isUnconverted(record))
            continue;
        inspectTargets(in, record);
        if (record.isObject())
            ObjectInspector(in, record).run();
        if (record.key.kind != Kind::Feature)
            continue;
        if (!record.hasFoid)
            in.report(checks::foidInvalid.as("101_2017"), record.key,
                      "it has no feature object identifier");
        else if (const auto [first, isNew] = foids.emplace(record.foid.packed(), &record); !isNew)
            reportRepeatedFoid(in, record, *first->second);
    }
}

} // namespace s101
