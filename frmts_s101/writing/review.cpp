#include "writing/review.h"

#include "base/checks.h"
#include "base/text.h"
#include "catalogue/well_known.h"
#include "chart/unparsed.h"
#include "model/base_reader.h"
#include "portrayal/depth_areas.h"
#include "update/updater.h"
#include "validation/checks.h"
#include "validation/validation.h"
#include "writing/datums.h"
#include "writing/difference.h"
#include "writing/losses.h"

namespace s101::writing
{
namespace
{

void findFaults(const Chart &chart, Findings &faults)
{
    const Outlines again(chart.cell, faults);
    for (const Record &record : chart.cell.records)
    {
        UnparsedValues values;
        if (record.isObject())
            findUnparsed(chart, record, false, values);
        for (const UnparsedValue &value : values)
            reportUnparsed(value, chart.cell, record, faults);
    }
    validate(chart, nullptr, faults);
}

Cell readBack(const Source &file, const Assembled &assembled, const Chart *base, Findings &faults)
{
    if (!base)
        return readBase(file, faults);
    // With the assembled cell's names and frames, so that the two can be compared.
    Cell cell = base->cell;
    cell.vocabulary = assembled.cell.vocabulary;
    try
    {
        Updater(cell).apply(file, faults);
    }
    catch (const Error &error)
    {
        throw Error(std::string("no update can be made on that base (") + error.what() +
                    "). Issue a new edition");
    }
    if (const std::vector<Entry> rest =
            difference(assembled.cell, cell, builtin::nearest({2, 0, 0}));
        !rest.empty())
        throw Error("no update gives " + describe(rest.front().key) +
                    " as the source has it. Issue a new edition");
    return cell;
}

void tellOfFault(const Finding &fault, const Cell &cell, const std::string &path,
                 Findings &findings)
{
    const Check *check = fault.check;
    const Check *loss = check == &checks::datasetName             ? &losses::name
                        : check == &checks::datasetSize           ? &losses::cellSize
                        : severityOf(fault) == Severity::Critical ? &losses::contentCritical
                        : check == &checks::valueUnknown || check == &checks::textLength ||
                                check == &checks::topologySkipped
                            ? &losses::contentDoubtful
                            : nullptr;
    if (!loss)
        return;
    std::string who;
    if (const Record *object = cell.objectAt(fault.record))
        who = "a " + quote(cell.name(object->type)) +
              (object->hasFoid ? " (" + object->foid.text() + ")" : "") + ": ";
    findings.report(*loss,
                    path + ": check " + check->id +
                        (fault.s158.empty() ? "" : " (" + std::string(fault.s158) + ")"),
                    fault.record, who + fault.message);
}

/// The conversion of S-57 gives 0 to a hazard under which it finds no depth, and our own portrayal
/// knows better. A cell cannot say that.
void checkSurroundings(const Chart &chart, const Assembled &assembled, const std::string &path,
                       Findings &findings)
{
    std::optional<DepthAreas> water;
    for (const RecordKey key : assembled.fromS57)
    {
        const Record *feature = chart.cell.find(key);
        if (!feature || toReal(chart.cell.valueOf(*feature, wellKnown::surroundingDepth)) != 0.0)
            continue;
        if (!water)
            water.emplace(chart);
        if (water->deepestAround(*feature) != 0.0)
            findings.report(
                losses::surroundings, path, key,
                "its surroundingDepth is 0, which may only stand in for an unknown one");
    }
}

} // namespace

void checkDatums(const Chart &chart, const Assembled &assembled, const std::string &path,
                 Findings &findings)
{
    for (const auto &[key, field] : assembled.datums)
    {
        const Record *feature = chart.cell.find(key);
        if (!feature || !chart.outlines.of(*feature).sound)
            continue;
        std::string all;
        for (const std::string_view name : chart.soundingDatums().of(*feature))
            all.append(all.empty() ? "" : "; ").append(name);
        const std::vector<std::string_view> stated = datumsIn(field), written = datumsIn(all);
        if (written.empty() && stated.empty())
            findings.report(losses::datumUnknown, path, key,
                            "nothing says which datum its depths are measured from");
        else if (!stated.empty() && !std::is_permutation(stated.begin(), stated.end(),
                                                         written.begin(), written.end(), sameWords))
            findings.report(losses::depthDatum, path, key,
                            "its depths are from " + quote(field) + " in the source, but from " +
                                (written.empty() ? "an unknown datum" : quote(all)) +
                                " in the cell");
    }
}

std::unique_ptr<Chart> review(const Source &file, const Assembled &assembled, const Chart *base,
                              Findings &findings)
{
    const Catalogue &catalogue = base ? base->dictionary.catalogue() : builtin::nearest({2, 0, 0});
    Findings faults(true), known(true), unwanted;
    auto chart =
        std::make_unique<Chart>(readBack(file, assembled, base, faults), catalogue, true, unwanted);
    findFaults(*chart, faults);
    validateFile(file, catalogue, faults);
    if (base)
        findFaults(*base, known);

    const auto identityOf = [](const Finding &f)
    { return std::tuple(f.check, f.s158, f.record.packed()); };
    std::multiset<decltype(identityOf(Finding()))> old;
    for (const Finding &fault : known.all())
        old.insert(identityOf(fault));
    for (const Finding &fault : faults.all())
        if (const auto same = old.find(identityOf(fault)); same != old.end())
            old.erase(same);
        else
            tellOfFault(fault, chart->cell, file.path, findings);
    checkDatums(*chart, assembled, file.path, findings);
    checkSurroundings(*chart, assembled, file.path, findings);
    return chart;
}

} // namespace s101::writing
