#include "model/base_reader.h"

#include "base/checks.h"
#include "model/completeness.h"
#include "model/inserter.h"
#include "platform/memory.h"

namespace s101
{
namespace
{

/// Room for what a file of this size can hold in practice, so that the pools need not move as
/// they fill. Pages that stay untouched cost no memory.
void reserveFor(std::size_t fileSize, Cell &cell)
{
    reserveLarge(cell.records, fileSize / 48);
    reserveLarge(cell.attributes, fileSize / 48);
    reserveLarge(cell.links, fileSize / 24);
    reserveLarge(cell.positions, fileSize / 48);
    reserveLarge(cell.vertices, fileSize / sizeof(Vertex));
}

} // namespace

Cell readBase(const Source &source, Findings &findings)
{
    Cell cell;
    cell.path = source.path;
    cell.fileSize = source.bytes->size();
    reserveFor(cell.fileSize, cell);

    Decoder decoder(source, cell.vocabulary, findings);
    if (!decoder.header().structure.present)
        throw Error("its first record has no field DSSI, without which its coordinates have no "
                    "meaning. Ask the chart's producer for a corrected file",
                    "100_0053");
    Inserter inserter(cell, source.path, findings);
    cell.datasetAttributes = inserter.tree(decoder.datasetAttributes(), {});

    Kind previous = Kind::Information;
    for (Entry entry; decoder.next(entry);)
    {
        if (entry.damage.empty() && entry.instruction != Instruction::Insert)
            entry.damage = "it is an update instruction, which has no place in a base cell";
        if (!entry.damage.empty())
        {
            findings.report(checks::recordDamaged.as(entry.damageChecks), source.path, entry.key,
                            entry.damage + "; it is left out");
            continue;
        }
        if (fileOrder(entry.key.kind) < fileOrder(previous))
            findings.report(checks::recordOrder.as("100_0060 101_2020"), source.path, entry.key,
                            std::string("it comes after a record of kind ") + nameOf(previous));
        previous = entry.key.kind;

        if (cell.find(entry.key))
            findings.report(checks::recordDuplicate.as("100_0063"), source.path, entry.key,
                            "its id occurs again (a duplicate); the later record is left out");
        else
            inserter.insert(entry);
    }

    cell.header = decoder.header();
    cell.framing = decoder.framingName();
    if (!source.vouchedFor || decoder.counts()[fileOrder(Kind::Feature)] == 0)
        checkBaseComplete(cell, decoder, findings);
    reportCounts(decoder, source.path, findings);
    return cell;
}

} // namespace s101
