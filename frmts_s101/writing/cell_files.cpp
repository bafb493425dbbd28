#include "writing/cell_files.h"

#include "base/dates.h"
#include "base/file_names.h"
#include "base/text.h"
#include "chart/coverage_limits.h"
#include "writing/difference.h"
#include "writing/entries.h"
#include "writing/layer_plan.h"
#include "writing/losses.h"
#include "writing/reversals.h"
#include "writing/review.h"
#include "writing/values.h"

namespace s101::writing
{
namespace
{

/// Annex B-5.1.1, B-5.1.2 and B-5.1.10.
Header prescribedHeader()
{
    Header header;
    Identification &id = header.id;
    id.encodingSpecification = "S-100 Part 10a";
    id.encodingEdition = "5.2";
    id.productIdentifier = "INT.IHO.S-101.2.0";
    id.productEdition = "2.0";
    id.language = "EN";
    id.topicCategories = {14, 18};
    header.structure.factor = {10000000, 10000000, 10};
    header.crs.push_back({1, 1, "WGS84", "4326"});
    return header;
}

std::set<std::string> supportNamesOf(const Chart &chart)
{
    std::set<std::string> names;
    for (const auto &[name, user] : chart.supportFileNames())
        names.insert(upper(trim(name)));
    return names;
}

class FileMaker
{
  public:
    FileMaker(const CellJob &job, const WriteOptions &options, Sketch &sketch)
        : m_job(job), m_options(options),
          m_sketch(sketch), m_order{job.path, prescribedHeader(), job.rows, nullptr, options.agency}
    {
        m_order.datum = encodable(job.facts.datum);
        m_order.header.id.name = encodable(fileNameOf(job.path));
        m_order.header.id.title =
            encodable(options.title.empty() ? job.facts.title : options.title);
    }

    CellResult makeBase()
    {
        Identification &id = m_order.header.id;
        const std::string extension = extensionOf(id.name);
        id.profile = "1";
        id.edition = m_options.edition.value_or(std::max(m_job.facts.edition, 1));
        id.update = extension.size() == 3 && allDigits(extension) ? splitName(id.name).number : 0;
        id.referenceDate = !m_options.issueDate.empty() ? m_options.issueDate
                           : isDay(m_job.facts.date)    ? m_job.facts.date
                                                        : today();
        id.editionText =
            std::to_string(id.edition) + (id.update > 0 ? "." + std::to_string(id.update) : "");
        if (id.title.empty())
            id.title = stemOf(id.name);
        m_order.isReissue = id.update > 0;
        if (m_order.isReissue)
            checkReissue();

        const Assembled assembled = assemble(m_order, m_sketch);
        return finish(encodeBase(assembled.cell, builtin::nearest({2, 0, 0})), assembled,
                      m_order.isReissue ? "reissue"
                      : id.edition > 1  ? "newEdition"
                                        : "newDataset");
    }

    CellResult makeUpdate(const Base &base)
    {
        follow(base);
        const Chart &former = *base.chart;
        m_result.formerSupportNames = m_result.supportNames = supportNamesOf(former);
        if (m_options.cancel)
        {
            m_order.header.id.edition = 0;
            m_order.header.id.editionText = "0";
            tellOfUpdate(base, 0);
            describe(std::make_shared<std::string>(encodeUpdate(m_order.header, {}, {}, {})),
                     former, "cancellation");
            m_result.supportNames.clear();
            return std::move(m_result);
        }

        const Assembled assembled = assemble(m_order, m_sketch);
        const Cell &cell = assembled.cell;
        Findings unwanted;
        if (const std::optional<Vertex> place =
                movedLimit(former.outlines, Outlines(cell, unwanted)))
            throw Error(
                "the source's DataCoverage differs from the base's, as at " +
                describePlace(*place) +
                ", and an update may not change a cell's limits. Issue a new edition instead: "
                "leave BASE out, and give EDITION_NUMBER=" +
                std::to_string(cell.header.id.edition + 1));
        const std::vector<Entry> entries =
            difference(former.cell, cell, builtin::nearest({2, 0, 0}));
        if (entries.empty() && base.isRewritten)
            throw Error(
                "the source is the cell as it stood before that update, which is left as it is. "
                "Delete it if it was never issued, or else write the next one");
        if (entries.empty())
        {
            checkDatums(former, assembled, m_job.path, m_sketch.findings);
            return std::move(m_result);
        }
        tellOfAbsentLayers(former, cell);
        tellOfOtherCell(base, cell);
        if (const int edition = m_job.facts.edition;
            edition > 0 && edition < cell.header.id.edition)
            m_sketch.findings.report(losses::staleSource, m_job.path,
                                     "its source is a copy of edition " + std::to_string(edition) +
                                         ", and its base is of a later one");
        std::string bytes = encodeUpdate(cell.header, cell.vocabulary, entries, base.files);
        tellOfUpdate(base, bytes.size());
        return finish(std::move(bytes), assembled, "update");
    }

  private:
    static std::string describePlace(Vertex place)
    {
        std::string text = "longitude ";
        appendReal(text, place.longitude());
        appendReal(text.append(", latitude "), place.latitude());
        return text;
    }

    /// Later updates name records, so these must stay as they are (clause 11.3.3).
    void checkReissue() const
    {
        const int number = m_order.header.id.update;
        if (number != m_job.facts.update)
            throw Error("its extension makes it update " + std::to_string(number) +
                        ", which needs the option BASE. A whole cell ends in .000");
        if (std::none_of(m_job.rows.begin(), m_job.rows.end(),
                         [](const SketchRow *row) { return isSpatial(row->layer->kind); }))
            throw Error(
                "its extension makes it a re-issue, which must keep its records. Open the source "
                "with -oo RETURN_PRIMITIVES=YES; or for an update, give BASE");
    }

    void follow(const Base &base)
    {
        const Header &former = base.chart->cell.header;
        Identification &id = m_order.header.id;
        id.profile = "2";
        id.edition = former.id.edition;
        id.update = base.provenance.updateNumber + 1;
        id.editionText = std::to_string(id.edition) + "." + std::to_string(id.update);
        if (id.update > 999)
            throw Error("its base has 999 updates, which is all that a name can number. Issue a "
                        "new edition");
        const std::string extension = "." + threeDigits(id.update);
        if (fileNameOf(m_job.path) != base.name + extension)
            throw Error("the next update of that base must be named " + base.name + extension +
                        ". If the base has later updates, put them beside it");
        if (m_options.edition.value_or(id.edition) != id.edition)
            throw Error("its base is of edition " + std::to_string(id.edition) +
                        ", which an update cannot change. For a new edition, leave BASE out");

        // Readers hold an update's header against that of its base, however that is spelled.
        id.name = std::string(stemOf(former.id.name)) + extension;
        id.productIdentifier = former.id.productIdentifier;
        id.productEdition = former.id.productEdition;
        id.title = encodable(m_options.title.empty() ? former.id.title : m_options.title);
        m_order.header.structure.factor = former.structure.factor;
        m_order.header.crs = former.crs;
        m_order.base = base.chart.get();

        const std::string last = isDay(former.id.referenceDate) ? former.id.referenceDate : "";
        id.referenceDate = !m_options.issueDate.empty() ? m_options.issueDate
                           : isDay(m_job.facts.date) && m_job.facts.date > last ? m_job.facts.date
                           : last.empty()                                       ? today()
                                                                                : dayAfter(last);
        if (id.referenceDate < last)
            throw Error("its ISSUE_DATE is before " + last +
                        ", which is that of its base. Give a later one");
    }

    /// A layer that was emptied is a decision, but one that is not there may be an oversight.
    void tellOfAbsentLayers(const Chart &former, const Cell &cell)
    {
        for (const Record &record : former.cell.records)
            if (record.isObject() && !cell.find(record.key))
                if (const std::string_view type = former.cell.name(record.type);
                    !hasLayerFor(m_sketch, type, former.outlines.of(record).primitive))
                    m_sketch.findings.report(losses::layerAbsent, m_job.path, record.key,
                                             "this " + quote(type) +
                                                 " is deleted, as the source has no layer for it");
    }

    /// A name alone proves nothing, as a cell can be written under a new one.
    void tellOfOtherCell(const Base &base, const Cell &cell)
    {
        const std::string_view name = m_job.rows.front()->cell;
        if (name.empty() || upper(name) == upper(base.name))
            return;
        std::size_t kept = 0, deleted = 0;
        for (const Record &record : base.chart->cell.records)
            if (record.key.kind == Kind::Feature)
                ++(cell.find(record.key) ? kept : deleted);
        if (deleted > kept)
            m_sketch.findings.report(losses::staleSource, m_job.path,
                                     "its source is a copy of another cell, " + quote(name) +
                                         ", and it deletes most features of its base");
    }

    void tellOfUpdate(const Base &base, std::size_t size)
    {
        constexpr std::size_t usual = 50 * std::size_t{1024}, largest = 4 * usual; // clause 4.5.4
        Findings &findings = m_sketch.findings;
        if (size > usual)
            findings.report(
                size > largest ? losses::updateSize : losses::updateLarge, m_job.path,
                "it has " + std::to_string(size) + " bytes, and an update " +
                    (size > largest ? "may have 200 kB" : "should have no more than 50 kB"));
        if (m_order.header.id.referenceDate == base.provenance.id.referenceDate)
            findings.report(losses::updateDate, m_job.path,
                            "it has the date of the issue before it, and should be later");
        if (base.isRewritten)
            findings.report(losses::updateReplaced, m_job.path,
                            "it takes the place of an earlier update of that number");
    }

    CellResult finish(std::string bytes, const Assembled &assembled, const char *purpose)
    {
        const Source file{m_job.path, std::make_shared<std::string>(std::move(bytes))};
        const std::unique_ptr<Chart> chart =
            review(file, assembled, m_order.base, m_sketch.findings);
        if (m_job.base && m_job.base->copied)
            tellOfReversals(*m_job.base->copied, *m_order.base, *chart, m_job.path,
                            m_sketch.findings);
        describe(file.bytes, *chart, purpose);
        m_result.supportNames = supportNamesOf(*chart);
        return std::move(m_result);
    }

    void describe(Bytes bytes, const Chart &chart, const char *purpose)
    {
        const Identification &id = m_order.header.id;
        m_result.file = {std::string(fileNameOf(m_job.path)),
                         std::move(bytes),
                         true,
                         purpose,
                         id.edition,
                         id.update,
                         id.referenceDate,
                         id.title,
                         m_job.facts.producer};
        if (m_options.exchangeSet)
            m_result.file->coverages = coveragesOf(chart);
    }

    const CellJob &m_job;
    const WriteOptions &m_options;
    Sketch &m_sketch;
    Order m_order;
    CellResult m_result;
};

} // namespace

CellResult makeCellFile(const CellJob &job, const WriteOptions &options, Sketch &sketch)
{
    FileMaker maker(job, options, sketch);
    return job.base ? maker.makeUpdate(*job.base) : maker.makeBase();
}

} // namespace s101::writing
