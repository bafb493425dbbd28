#include "chart/unparsed.h"

#include "base/checks.h"
#include "base/text.h"

namespace s101
{
namespace
{

void addChildren(const Dictionary &dictionary, const Attribute &parent, const AttributePath &path,
                 const char *why, UnparsedValues &out)
{
    forEachRun(parent.children(),
               [&](const Attribute &first, std::size_t count)
               {
                   const Run run{first, count, dictionary.name(first.name), nullptr, nullptr};
                   run.forEach(
                       [&](const Attribute &child, std::size_t index) {
                           addWhole(dictionary, child, {&path, run, index}, why, out);
                       });
               });
}

struct Finder
{
    const Chart &chart;
    bool nativeLists;
    UnparsedValues &out;

    void among(Span<Attribute> siblings, const Definition *owner, const AttributePath *parent) const
    {
        chart.dictionary.forEachRun(siblings, owner,
                                    [&](const Run &run)
                                    {
                                        run.forEach(
                                            [&](const Attribute &instance, std::size_t index) {
                                                in(run, instance, {parent, run, index});
                                            });
                                    });
    }

    void in(const Run &run, const Attribute &instance, const AttributePath &path) const
    {
        const ValueType type = run.typeOf(instance);

        // The column keeps the type that the catalogue gives it, so that cells still append.
        if (run.isSurplus(instance, path.index))
            return addWhole(chart.dictionary, instance, path,
                            "is a second value where the catalogue allows one", out);

        const Value value = parseValue(instance.value, type);
        if (value.state == Value::State::Misfit)
            out.push_back({path.text(), instance.value, "does not fit the attribute's type", true});
        else if (nativeLists && !path.parent && run.count > 1 && !value.known() &&
                 !isTextual(type) && type != ValueType::Complex)
            out.push_back(
                {path.text(), instance.value, "is unknown, which a native list cannot hold"});

        if (type == ValueType::Complex)
            among(instance.children(), run.definition, &path);
        else if (instance.descendants > 0)
            addChildren(chart.dictionary, instance, path, "lies within a simple attribute", out);
    }
};

} // namespace

void findUnparsed(const Chart &chart, const Record &record, bool nativeLists, UnparsedValues &out)
{
    const Finder finder{chart, nativeLists, out};
    if (record.attributes.count > 0)
        finder.among(chart.cell.attributesOf(record), chart.dictionary.type(record), nullptr);

    if (!chart.outlines.hasAssociationAttributes())
        return;
    std::size_t index = 0;
    for (const Association *association : chart.outlines.allAssociations(record))
    {
        const AttributePath path(nullptr, "associations", index++, true);
        if (association->attributes.count > 0)
            finder.among(chart.cell.attributesOf(*association),
                         chart.dictionary.association(*association), &path);
    }
}

void reportUnparsed(const UnparsedValue &value, const Cell &cell, const Record &record,
                    Findings &findings)
{
    findings.report(
        checks::valueUnparsed.as(value.isMisfit ? "100_0006" : ""), cell.path, record.key,
        "the value " + quote(value.text) + " of " + quote(value.path) + " " + value.why);
}

void writeUnparsed(const UnparsedValues &values, JsonWriter &out)
{
    out.open('{');
    for (const UnparsedValue &value : values)
        out.key(value.path).string(value.text);
    out.close('}');
}

void addWhole(const Dictionary &dictionary, const Attribute &attribute, const AttributePath &path,
              const char *why, UnparsedValues &out)
{
    if (attribute.descendants == 0 || !attribute.value.empty())
        out.push_back({path.text(), attribute.value, why});
    addChildren(dictionary, attribute, path, why, out);
}

} // namespace s101
