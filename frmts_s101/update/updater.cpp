#include "update/updater.h"

#include "base/checks.h"
#include "base/limits.h"
#include "base/text.h"
#include "model/completeness.h"
#include "update/record_edit.h"

namespace s101
{
namespace
{

/// What only costs a record in a base would leave an update applied in part.
void refuseLosses(const Findings &findings)
{
    for (const Findings::Summary &summary : findings.summaries())
        if (const Finding &finding = summary.first;
            finding.check == &checks::fieldUnknown || finding.check == &checks::attributeTree)
            throw Error(describe(finding.record) + ": " + finding.message, finding.s158,
                        finding.record);
}

} // namespace

std::vector<RecordKey> Updater::apply(const Source &update, Findings &findings)
{
    m_required.clear();
    m_curves.clear();
    m_movedNodes.clear();

    Findings own(findings.validating());
    Decoder decoder(update, m_cell.vocabulary, own, m_cell.header);
    Inserter inserter(m_cell, update.path, own);
    std::vector<RecordKey> touched;
    for (Entry entry; decoder.next(entry);)
    {
        try
        {
            if (own.validating())
                reportForgiven(entry, update.path, own);
            applyEntry(entry, inserter);
        }
        catch (const Error &error)
        {
            throw Error(describe(entry.key) + ": " + error.what(), error.s158, entry.key);
        }
        touched.push_back(entry.key);
        if (m_cell.footprint() > m_baseFootprint + limits::updateGrowth)
            throw Error("it takes the chart's updates past their limit of " +
                        std::to_string(limits::updateGrowth / limits::mebibyte) + " MiB in memory");
    }
    refuseLosses(own);
    if (!update.vouchedFor)
        checkUpdateComplete(m_cell, decoder);
    checkReferences();
    checkCurves();

    reportCounts(decoder, update.path, own);
    findings.merge(own);
    m_cell.header.crs = decoder.header().crs;
    return touched;
}

void Updater::reportForgiven(const Entry &entry, const std::string &file, Findings &findings) const
{
    const Record *record =
        entry.instruction == Instruction::Insert ? nullptr : m_cell.find(entry.key);
    if (!record)
        return;
    if (entry.version == 0)
        findings.report(checks::updateInstruction.as("100_0062"), file, entry.key,
                        "the update gives it version 0, where the next is " +
                            std::to_string(record->version + 1));
    if (!entry.positions.empty() && record->positions.count > 0 &&
        (entry.positions.front().frame == 0) != (m_cell.positionsOf(*record).front().frame == 0))
        findings.report(
            checks::updateInstruction.as("100_0124"), file, entry.key,
            "the update gives it points with depths where it has none, or the other way round");
}

void Updater::applyEntry(const Entry &entry, Inserter &inserter)
{
    if (!entry.damage.empty())
        throw Error(entry.damage, entry.damageChecks);
    for (const Link &link : entry.links)
        m_required.push_back(link.target);
    for (const AssociationRow &row : entry.associations)
        m_required.push_back(row.target);

    const std::uint32_t place = m_cell.index.find(entry.key);
    if (entry.instruction == Instruction::Insert)
    {
        if (place != RecordIndex::absent)
            throw Error("the update inserts it, but the chart has it already", "100_0063");
        countUses(inserter.insert(entry), +1);
        if (entry.key.kind == Kind::Curve)
            m_curves.push_back(entry.key);
        return;
    }

    const bool deletes = entry.instruction == Instruction::Delete;
    if (!deletes && entry.instruction != Instruction::Modify)
        throw Error("the update has an unknown instruction for it");
    if (place == RecordIndex::absent)
        throw Error(std::string("the update ") + (deletes ? "deletes" : "modifies") +
                        " it, but it does not exist in the chart",
                    "100_0064");
    Record &record = m_cell.records[place];
    checkIdentity(record, entry);
    countUses(record, -1);
    if (deletes)
    {
        m_required.push_back(entry.key);
        m_cell.remove(record);
        return;
    }

    if (entry.key.kind == Kind::Point && record.positions.count > 0 && !entry.positions.empty())
        m_movedNodes.emplace(entry.key.id, m_cell.positionsOf(record).front().at);
    if (entry.key.kind == Kind::Curve &&
        (!entry.links.empty() || !entry.segments.empty() || entry.control))
        m_curves.push_back(entry.key);
    editRecord(m_cell, record, entry, inserter);
    countUses(record, +1);
}

// An update made for another issue of the cell can name ids that exist here too, by chance.
void Updater::checkIdentity(const Record &record, const Entry &entry) const
{
    const bool deletes = entry.instruction == Instruction::Delete;
    // Real deletions carry version 0 as well.
    if (entry.version != record.version + 1 && !(deletes && entry.version == 0))
        throw Error("the update makes it version " + std::to_string(entry.version) +
                        ", but the chart has version " + std::to_string(record.version),
                    "100_0062");
    if (!deletes && record.isObject() && entry.type != record.type)
        throw Error("the update takes it for a " + quote(m_cell.name(entry.type)) +
                    ", but it is a " + quote(m_cell.name(record.type)));
    if (entry.foid && record.hasFoid && entry.foid->packed() != record.foid.packed())
        throw Error("the update takes it for " + entry.foid->text() + ", but its identifier is " +
                        record.foid.text(),
                    "100_0150");
}

// A mask only says how to draw an edge, so one that outlives the edge does no harm.
void Updater::countUses(const Record &user, int change)
{
    if (!m_uses)
        return;
    for (const Link &link : m_cell.linksOf(user))
        (*m_uses)[link.target.packed()] += change;
    for (const Association &association : m_cell.associationsOf(user))
        (*m_uses)[association.target.packed()] += change;
}

bool Updater::isUsed(RecordKey key)
{
    if (!m_uses)
    {
        m_uses.emplace();
        for (const Record &record : m_cell.records)
            countUses(record, +1);
    }
    return (*m_uses)[key.packed()] > 0;
}

// Judged at the end of the file, which forgives a producer's choice of order.
void Updater::checkReferences()
{
    for (const RecordKey key : m_required)
        if (!m_cell.find(key) && isUsed(key))
            throw Error(describe(key) + ": after the update it does not exist, but other records " +
                            "refer to it",
                        "100_0010", key);
}

void Updater::checkCurves()
{
    const auto wasAtMovedNode = [this](const Record &curve, const Link &link)
    {
        const auto moved = m_movedNodes.find(link.target.id);
        const Span<Vertex> line = m_cell.verticesOf(curve);
        return moved != m_movedNodes.end() && !line.empty() &&
               moved->second == (link.usage == Link::end ? line.back() : line.front());
    };
    if (!m_movedNodes.empty())
        for (const Record &record : m_cell.records)
            if (record.key.kind == Kind::Curve)
                for (const Link &link : m_cell.linksOf(record))
                    if (wasAtMovedNode(record, link))
                        m_curves.push_back(record.key);

    for (const RecordKey key : m_curves)
        if (const Record *curve = m_cell.find(key);
            curve && (curve->vertices.count < 2 || !m_cell.meetsItsNodes(*curve)))
            throw Error(describe(key) + ": after the update it does not start and end at its nodes",
                        "100_0058", key);
}

} // namespace s101
