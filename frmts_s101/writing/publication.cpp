#include "writing/publication.h"

#include "base/dates.h"
#include "base/file_names.h"
#include "base/limits.h"
#include "base/text.h"
#include "records/decoder.h"
#include "records/sniff.h"
#include "writing/losses.h"
#include "writing/output.h"
#include "writing/support.h"

namespace s101::writing
{
namespace
{

std::string readCredential(const char *option, const std::string &path)
{
    try
    {
        return readFile(path, limits::mebibyte);
    }
    catch (const Error &error)
    {
        throw Error(option + ("=" + path) + " cannot be used: " + error.what());
    }
}

bool holdsUpdate(const std::string &path)
{
    if (extensionNumber(path) <= 0)
        return false;
    try
    {
        const Bytes bytes = std::make_shared<std::string>(readFile(path, limits::fileSize));
        return !identify({path, bytes}).isBase();
    }
    catch (const Error &)
    {
        return false; // there is no such file, or it is no chart
    }
}

/// S-57's US5WA22M becomes 101US005WA22M (clause 11.3.2).
std::string nameInSet(std::string_view cell)
{
    std::string name = upper(cell);
    if (name.size() == 8 && !startsWith(name, "101"))
        name = "101" + name.substr(0, 2) + "00" + name.substr(2);
    if (!isPlainName(name))
        throw Error("the cell " + quote(cell) +
                    " cannot have a file of that name. Give the field 'cell' a name such as "
                    "101AA00HARBOUR");
    return name;
}

} // namespace

Publication::Publication(const std::string &path, WriteOptions options)
    : m_path(path), m_options(std::move(options))
{
    m_sketch.path = path;
    m_sketch.catalogue = &builtin::nearest({2, 0, 0});
    if (m_options.exchangeSet)
        checkRoomForSet(path);
    else if (const FileStatus status = statusOf(path);
             namedAsZip(path) || (status.exists() && status.state != FileStatus::State::File))
        throw Error("a cell is one file, with a name such as 101AA00HARBOUR.000. For a folder or a "
                    "zip file, "
                    "give EXCHANGE_SET=YES");
    if (!m_options.supportFiles.empty() && !Storage().listFolder(m_options.supportFiles))
        throw Error("SUPPORT_FILES=" + m_options.supportFiles + " is no folder that can be read");
    if (!m_options.signingKey.empty())
        m_signer.emplace(readCredential("SIGNING_KEY", m_options.signingKey),
                         readCredential("CERTIFICATE", m_options.certificate));
    if (m_options.base.empty())
        return;
    if (isSameFile(m_options.base, path))
        throw Error("it is its own BASE. Give the update a name of its own");
    if (m_options.exchangeSet && namedAsZip(path) && statusOf(path).exists())
        throw Error(
            "it exists, and may hold what the update follows. Give the update a name of its own");
    m_bases.emplace(m_options);
}

void Publication::describeSource(const std::function<std::string(const char *)> &metadata)
{
    const auto number = [](std::string_view text)
    {
        return allDigits(text) && text.size() < 7 ? static_cast<int>(toInteger(text).value_or(-1))
                                                  : -1;
    };
    const std::string edition = metadata("DATASET_EDITION");
    m_sketch.facts = {metadata("DATASET_TITLE"), metadata("DATASET_REFERENCE_DATE"), "",
                      number(edition.substr(0, edition.find('.'))),
                      number(metadata("UPDATE_NUMBER"))};
    m_sketch.facts.datum = metadata("HEADER_DEPTH_DATUM");
    if (!m_sketch.layers.empty())
        return;
    const builtin::Version version = parseVersion(metadata("CATALOGUE_VERSION"));
    m_sketch.statesCatalogue = version[0] != 0;
    if (version[0] == 1)
        m_sketch.catalogue = &builtin::nearest(version);
    if (version[0] == 1 && m_bases && !m_options.cancel)
        throw Error("the source has the layers of an Edition 1.x. For an update, open it with -oo "
                    "EDITION=2.0");
}

std::vector<CellJob> Publication::planCells()
{
    std::map<std::string_view, std::vector<SketchRow *>> byCell;
    for (SketchRow &row : m_sketch.rows)
        byCell[row.cell].push_back(&row);
    if (const auto nameless = byCell.find(""); nameless != byCell.end() && byCell.size() > 1)
    {
        if (byCell.size() > 2)
            throw Error(
                nameless->second.front()->describe() +
                ": its field 'cell' is empty, and the source has several cells. Fill it in");
        append<SketchRow *>(byCell.rbegin()->second, nameless->second);
        byCell.erase(nameless);
    }
    if (byCell.empty() && !m_options.cancel)
        throw Error("the source has no feature of any type of S-101, so nothing is written");
    if (byCell.empty())
        byCell[""];
    if (byCell.size() > 1 && !m_options.exchangeSet)
        throw Error("the source has " + std::to_string(byCell.size()) + " cells, such as " +
                    quote(byCell.begin()->first) + " and " + quote(byCell.rbegin()->first) +
                    ". Pick one with -oo CELLS= as you read the charts, or give EXCHANGE_SET=YES");

    std::vector<CellJob> jobs;
    std::set<std::string> paths;
    for (auto &[name, rows] : byCell)
    {
        const auto listed = m_sketch.cells.find(name);
        CellJob &job = jobs.emplace_back(
            CellJob{m_path, listed == m_sketch.cells.end() ? m_sketch.facts : listed->second,
                    std::move(rows)});
        job.facts.datum = m_sketch.facts.datum;
        if (job.facts.isOfEdition1 && !m_sketch.statesCatalogue && !m_sketch.isConverted &&
            !m_options.cancel)
            throw Error("the cell " + quote(name) +
                        " is of an Edition 1.x. Open the charts with -oo EDITION=2.0");
        nameCell(job, name, byCell.size() == 1);
        if (!paths.insert(job.path).second)
            throw Error("two cells of the source would be written as " +
                        std::string(fileNameOf(job.path)));
    }
    return jobs;
}

/// Also finds its base.
void Publication::nameCell(CellJob &job, std::string_view name, bool isOnly) const
{
    const bool isSet = m_options.exchangeSet;
    const std::string stem =
        isSet ? nameInSet(name.empty() ? stemOf(withoutLastSlashes(m_path)) : name)
              : std::string(stemOf(m_path));
    if (const CellFiles *files =
            m_bases ? m_bases->find(stem, isOnly && (!isSet || name.empty())) : nullptr)
        job.base = m_bases->load(*files, m_path, job.facts.update);
    else if (m_bases && (!isSet || m_options.cancel))
        throw Error("BASE=" + m_options.base + " has no cell " + quote(stem));
    else if (m_bases)
        job.isAddition = true;
    if (isSet)
        job.path =
            joinPath(m_path, job.base ? job.base->name + "." +
                                            threeDigits(job.base->provenance.updateNumber + 1)
                                      : stem + ".000");
}

void Publication::write()
{
    Findings &findings = m_sketch.findings;
    std::vector<CellJob> jobs = planCells();
    std::vector<CellResult> results;
    std::vector<SetFile> files;
    for (CellJob &job : jobs)
    {
        try
        {
            results.push_back(makeCellFile(job, m_options, m_sketch));
        }
        catch (const Error &error)
        {
            throw Error((m_options.exchangeSet ? std::string(fileNameOf(job.path)) + ": " : "") +
                        error.what());
        }
        if (job.isAddition)
            findings.report(losses::cellAdded, job.path,
                            "BASE has no cell of that name, so it is written whole");
        if (const std::optional<SetFile> &file = results.back().file)
            files.push_back(*file);
        job.base.reset();
    }
    if (m_options.exchangeSet)
    {
        const std::string date = !m_options.issueDate.empty() ? m_options.issueDate
                                 : files.empty()              ? today()
                                                              : files.front().date;
        for (SetFile &file :
             gatherSupportFiles(results, m_options, date, m_bases ? &*m_bases : nullptr, m_sketch))
            files.push_back(std::move(file));
    }
    else if (const CellResult &cell = results.front(); cell.file)
        for (const std::string &name : cell.supportNames)
            if (m_sketch.supportFiles.count(name) > 0 && cell.formerSupportNames.count(name) == 0)
                findings.report(losses::supportLeftOut, m_path,
                                "the support file " + quote(name) + " is not written with it");

    if (files.empty())
    {
        refuseIfStrict();
        findings.report(losses::noChange, m_path,
                        "the source does not differ from its base, so no update is written");
    }
    else if (m_options.exchangeSet)
        writeSet(files);
    else
        writeCell(files.front());
}

void Publication::refuseIfStrict() const
{
    const std::vector<Findings::Summary> &all = m_sketch.findings.summaries();
    const auto critical = std::find_if(all.begin(), all.end(),
                                       [](const Findings::Summary &each) {
                                           return each.first.check->severity == Severity::Critical;
                                       });
    if (m_options.strict && critical != all.end())
        throw Error("nothing is written, because of STRICT=YES and a critical fault: " +
                    std::string(firstSentence(describe(*critical))));
}

void Publication::writeCell(const SetFile &file)
{
    const std::string next = joinPath(folderOf(m_path), std::string(stemOf(m_path)) + "." +
                                                            threeDigits(file.update + 1));
    if (!m_bases && !m_options.edition && statusOf(next).exists())
        m_sketch.findings.report(
            losses::updatesBeside, m_path,
            "updates of that name lie beside it, and readers will apply them to it");
    if (!m_bases && holdsUpdate(m_path))
        throw Error(
            "it is an update, which a whole cell must not replace. To write an update, give BASE");
    refuseIfStrict();
    writeFile(m_path, *file.bytes);
}

void Publication::writeSet(const std::vector<SetFile> &files)
{
    if (!m_signer)
        m_sketch.findings.report(losses::setUnsigned, m_path,
                                 "it is not signed, and S-100 demands that it be (100_0275)");
    refuseIfStrict();
    const Bytes catalogue = std::make_shared<std::string>(writeCatalogue(
        repairUtf8(stemOf(withoutLastSlashes(m_path))), files, m_signer ? &*m_signer : nullptr));
    SetContent content{{"CATALOG.XML", catalogue}};
    if (m_signer)
        content.emplace_back("CATALOG.SIGN", std::make_shared<std::string>(
                                                 writeCatalogueSignature(*catalogue, *m_signer)));
    for (const SetFile &file : files)
        content.emplace_back(file.path(), file.bytes);
    writing::writeSet(m_path, content);
}

} // namespace s101::writing
