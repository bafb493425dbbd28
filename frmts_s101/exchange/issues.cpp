#include "exchange/issues.h"

#include "base/checks.h"
#include "base/limits.h"
#include "records/decoder.h"
#include "records/sniff.h"

#include <algorithm>

namespace s101
{
namespace
{

/// What a file is, going by its name and its catalogue alone.
Identification presume(const DeliveredFile &file)
{
    Identification id;
    id.name = fileNameOf(file.path);
    id.profile = extensionNumber(file.path) > 0 ? "2" : "1";
    if (const Listing *listing = file.listing)
    {
        id.edition = listing->withdraws() ? 0 : listing->edition;
        id.editionText = id.edition < 0 ? "" : std::to_string(id.edition);
        id.update = listing->update;
        id.referenceDate = listing->issueDate;
        if (id.edition == 0)
            id.profile = "2";
        else if (listing->purpose == "REISSUE")
            id.profile = "1";
    }
    return id;
}

/// A base's permit serves its updates, but none that is issued after it ends (S-100 15-7).
void honourExpiry(const Issue &issue, const DeliveredFile &file, const Vault::Content &content)
{
    const std::string issued =
        std::max(compactDate(issue.id.referenceDate), file.listing ? file.listing->issueDate : "");
    if (!content.permitExpiry.empty() && issued > content.permitExpiry)
        throw Error("its permit expired on " + content.permitExpiry + ", before it was issued on " +
                    issued + ". Renew the permit");
}

/// Either number may be the wrong one, and to guess could pass an update over as a mere copy.
void checkNumber(Issue &issue)
{
    const int named = extensionNumber(issue.source.path), stated = issue.id.update;
    if (issue.id.isBase() || named <= 0 || stated <= 0 || named == stated)
        return;
    issue.id.update = named;
    throw Error("it is out of sequence, as it calls itself update " + std::to_string(stated));
}

} // namespace

Issues::Issues(const CellFiles &files, const Vault &vault, iso8211::Implementation framing,
               Findings &findings)
{
    bool ours = files.firstIsGiven;
    for (const DeliveredFile &file : files.files)
    {
        if (!file.missing && !(files.firstIsGiven && m_issues.empty()))
        {
            const Content content = sniff(readHead(file.path, sniffSize));
            if (content == Content::OtherProduct)
                continue;
            ours |= content == Content::S101;
        }
        ours |= file.listing || namedAsCell(file.path);
        m_origins.push_back({&file, {}});
        m_issues.push_back({{file.path, nullptr, framing}, presume(file), ""});
    }
    // Such as the parts of a split archive.
    if (!ours)
        m_issues.clear();

    for (Issue &issue : m_issues)
    {
        Origin &origin = m_origins[indexOf(issue)];
        if (origin.file->missing && issue.id.cancels())
        {
            // A cancellation without a file (S-100 17-4.4.1) has only its catalogue to vouch for
            // it.
            if (!vault.requiresTrust() || origin.file->catalogue->trust == Trust::Trusted)
                continue;
            findings.report(checks::signatureUntrusted, origin.file->catalogue->path,
                            "it cancels " + files.name +
                                ", but is not trusted, so that is ignored");
        }
        try
        {
            origin.content = vault.open(*origin.file, limits::fileSize);
            issue.source.bytes = origin.content.bytes;
            issue.id = identify(issue.source);
            honourExpiry(issue, *origin.file, origin.content);
            checkNumber(issue);
        }
        catch (const Error &error)
        {
            issue.fault = error.what();
        }
    }
}

} // namespace s101
