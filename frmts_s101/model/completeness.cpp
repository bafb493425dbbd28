#include "model/completeness.h"

#include "base/checks.h"

#include <algorithm>
#include <numeric>

namespace s101
{
namespace
{

constexpr std::size_t features = fileOrder(Kind::Feature);

std::uint64_t total(const RecordCounts &counts)
{
    return std::accumulate(counts.begin(), counts.end(), std::uint64_t{0});
}

/// Whether `found` could be what is left of `declared`, and `declared` fits in a cell at all.
bool fallsShort(const RecordCounts &found, const RecordCounts &declared)
{
    constexpr std::uint64_t credible = 999999;
    return found != declared && total(declared) < credible + total(found) &&
           std::equal(found.begin(), found.end(), declared.begin(), std::less_equal<>());
}

std::string shortfall(const RecordCounts &found, const RecordCounts &declared)
{
    return "it seems cut short between two records: it has " + std::to_string(total(found)) +
           " of the " + std::to_string(total(declared)) + " records that it declares";
}

/// The spatial records that no record at all refers to.
std::vector<const Record *> unusedGeometries(const Cell &cell)
{
    std::vector<char> used(cell.records.size());
    for (const Link &link : cell.links)
        if (const std::uint32_t place = cell.index.find(link.target); place != RecordIndex::absent)
            used[place] = 1;
    std::vector<const Record *> unused;
    for (std::size_t place = 0; place < used.size(); ++place)
        if (!used[place] && isSpatial(cell.records[place].key.kind))
            unused.push_back(&cell.records[place]);
    return unused;
}

std::size_t unusedFeatureTypes(const Cell &cell, const Decoder &decoder)
{
    std::vector<bool> used(cell.vocabulary.size());
    for (const Record &record : cell.records)
        if (record.key.kind == Kind::Feature)
            used[record.type] = true;
    const auto usedCount = static_cast<std::size_t>(std::count(used.begin(), used.end(), true));
    return std::max(decoder.codes().size(Tag::FTCS), usedCount) - usedCount;
}

} // namespace

void checkBaseComplete(const Cell &cell, const Decoder &decoder, Findings &findings)
{
    const RecordCounts &found = decoder.counts();
    const RecordCounts &declared = cell.header.structure.counts;
    // Even a cell with nothing in it has its coordinate reference system.
    if (found == declared && (total(found) > 0 || !cell.header.crs.empty()))
        return;
    if (found[features] == 0)
        throw Error("it is cut short: it ends after " + std::to_string(total(found)) +
                    " data records, before its first feature. Get a complete copy");

    // Features come last, so a cut leaves the other counts as they were.
    if (fallsShort(found, declared) &&
        std::equal(found.begin(), found.begin() + features, declared.begin()))
    {
        findings.report(checks::fileCut, cell.path, shortfall(found, declared));
        return;
    }

    // Lost features leave their geometry and their types behind. Whole public cells have up to
    // five geometries and one type to spare, hence the margins.
    const std::vector<const Record *> unused = unusedGeometries(cell);
    if (unused.size() > 8 || (!unused.empty() && unusedFeatureTypes(cell, decoder) > 1))
        findings.report(checks::fileCut, cell.path,
                        "it seems cut short between two records: no feature uses " +
                            std::to_string(unused.size()) + " of its geometries, such as " +
                            describe(unused.back()->key));
}

void checkUpdateComplete(const Cell &cell, const Decoder &decoder)
{
    const std::optional<RecordCounts> &declared = decoder.declaredCounts();
    // A producer that does not count writes the same numbers into every file.
    if (declared && *declared != cell.header.structure.counts &&
        fallsShort(decoder.counts(), *declared))
        throw Error(shortfall(decoder.counts(), *declared));
}

void reportCounts(const Decoder &decoder, const std::string &file, Findings &findings)
{
    const std::optional<RecordCounts> &declared = decoder.declaredCounts();
    if (!declared || *declared == decoder.counts())
        return;
    const auto list = [](const RecordCounts &counts)
    {
        std::string text;
        for (const std::uint32_t count : counts)
            text += (text.empty() ? "" : ", ") + std::to_string(count);
        return text;
    };
    std::string numbers;
    constexpr const char *byKind[] = {"100_0085", "100_0086", "100_0087", "100_0088",
                                      "100_0089", "100_0090", "100_0091"};
    for (std::size_t kind = 0; kind < dataKindCount; ++kind)
        if ((*declared)[kind] != decoder.counts()[kind])
            numbers.append(numbers.empty() ? "" : " ").append(byKind[kind]);
    findings.report(checks::recordCounts.as(numbers), file,
                    "DSSI declares " + list(*declared) + " records by kind, but the file has " +
                        list(decoder.counts()));
}

} // namespace s101
