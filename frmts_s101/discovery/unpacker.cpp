#include "discovery/unpacker.h"

#include "base/checks.h"
#include "base/dates.h"
#include "base/file_names.h"
#include "base/limits.h"
#include "base/text.h"
#include "base/workers.h"
#include "records/sniff.h"

#include "exchange/s57_catalogue.h"
#include "iso8211/reader.h"

#include <algorithm>

namespace s101
{
namespace
{

bool isZip(std::string_view bytes)
{
    return startsWith(bytes, "PK\x03\x04");
}

/// Runs a step of the set-up, and names the option in its failure.
template <class Step>
void withOption(const char *option, const std::string &path, Step step)
{
    try
    {
        if (!path.empty())
            step();
    }
    catch (const Error &error)
    {
        throw Error(std::string(option) + "=" + path + " cannot be used: " + error.what());
    }
}

} // namespace

Unpacker::Unpacker(const ProtectionOptions &options, const Storage &storage, Findings &findings)
    : m_storage(storage), m_verify(options.verify), m_hardwareId(parseKey(trim(options.hardwareId)))
{
    withOption("TRUSTED_CERTIFICATES", options.trustedCertificates,
               [&] { m_verifier.trust(options.trustedCertificates); });
    if (requiresTrust() && !m_verifier.hasTrusted())
        throw Error("VERIFY=REQUIRE reads only what is trusted, and nothing is. Set "
                    "TRUSTED_CERTIFICATES to the scheme administrator's root certificate");
    withOption("PERMIT", options.permit, [&] { readPermits(options.permit, findings); });
}

// PERMIT.SIGN is to the permits what CATALOG.SIGN is to a catalogue (S-100 15-7.4).
void Unpacker::readPermits(const std::string &path, Findings &findings)
{
    const std::string bytes = m_storage.readFile(path, limits::xmlSize);
    m_permits = parsePermits(bytes);
    std::string signaturePath;
    for (const char *extension : {".SIGN", ".sign"})
        if (std::string candidate = joinPath(folderOf(path), std::string(stemOf(path)) + extension);
            m_storage.statusOf(candidate).exists())
            signaturePath = std::move(candidate);
    if (m_verify == Verify::No || signaturePath.empty())
        return;

    Trust trust = Trust::Invalid;
    try
    {
        const XmlDocument document(m_storage.readFile(signaturePath, limits::xmlSize));
        const std::vector<Certificate> certificates = readCertificates(document.root());
        m_verifier.share(certificates);
        trust = m_verifier.verify({bytes}, readSignatures(document.root().find("signature")),
                                  certificates);
    }
    catch (const Error &)
    {
        // A signature that cannot be read does not match.
    }
    if (requiresTrust() && trust != Trust::Trusted)
        throw Error("VERIFY=REQUIRE refuses it: its signature in " +
                    std::string(fileNameOf(signaturePath)) + " is not trusted, but '" +
                    nameOf(trust) + "'. Get both files from your supplier again");
    report({nullptr, trust}, path, findings);
}

void Unpacker::admit(ExchangeCatalogue &catalogue, const Bytes &bytes,
                     const std::string &signaturePath, Findings *findings)
{
    if (m_verify == Verify::No)
        return;
    std::vector<Signature> signatures;
    try
    {
        if (!signaturePath.empty())
        {
            const XmlDocument document(m_storage.readFile(signaturePath, limits::xmlSize));
            // Some sets keep their certificate here alone.
            for (Certificate &certificate : readCertificates(document.root()))
                catalogue.certificates.push_back(std::move(certificate));
            signatures = readSignatures(document.root().find("signature"));
        }
    }
    catch (const Error &error)
    {
        if (findings)
            findings->report(checks::catalogueUnreadable, signaturePath,
                             std::string("the catalogue's signature cannot be checked: ") +
                                 error.what());
    }
    m_verifier.share(catalogue.certificates);
    // With the certificates that are known now, whichever others come later.
    catalogue.trust = LazyTrust(
        [verifier = m_verifier, bytes, signatures, certificates = catalogue.certificates,
         isUnreadable = signatures.empty() && !signaturePath.empty()]
        {
            return isUnreadable ? Trust::Unverifiable
                                : verifier.verify({*bytes}, signatures, certificates);
        });
    if (findings)
        report({nullptr, catalogue.trust.get()}, catalogue.path, *findings);
    else if (bytes->size() > limits::mebibyte) // too much to keep for a question that may not come
        catalogue.trust.get();
}

Bytes Unpacker::fetch(const FileEntry &file, std::size_t limit) const
{
    if (file.missing)
        throw Error("its exchange catalogue lists it, but it is missing. Get a complete copy");
    if (!file.fault.empty() && !file.id)
        throw Error(file.fault);
    return std::make_shared<const std::string>(m_storage.readFile(file.path, limit));
}

Unpacker::Content Unpacker::unpack(const FileEntry &file, const Bytes &stored,
                                   std::size_t limit) const
{
    if (!file.fault.empty())
        throw Error(file.fault);
    Content content;
    std::vector<Bytes> stages{stored};
    const auto add = [&](std::string bytes) -> std::string_view
    { return *stages.emplace_back(std::make_shared<const std::string>(std::move(bytes))); };

    // Flags are wrong often enough that a cell's content decides, and a flag only helps.
    std::string_view bytes = *stored;
    const bool flagged = file.listing && file.listing->encrypted && bytes.size() % 16 == 0;
    constexpr std::size_t blowfishBlock = 8;
    if (file.isS57 && bytes.size() % blowfishBlock == 0 && !isZip(bytes) &&
        !iso8211::hasDescriptiveLeader(bytes) &&
        looksEncrypted(bytes.substr(0, bytes.size() / 16 * 16)))
        throw Error("it seems to be an S-57 cell that is encrypted under S-63, which this driver "
                    "cannot decrypt. Ask your supplier for an unencrypted copy, or for S-101");
    if (!iso8211::hasDescriptiveLeader(bytes) && !isZip(bytes) && !bytes.empty() &&
        (flagged || (file.isChartFile() && looksEncrypted(bytes))))
        bytes = add(decrypt(file, bytes, content));
    if (isZip(bytes) && (file.isChartFile() || (file.listing && file.listing->compressed)))
    {
        // A compressed file is a zip archive with that one file in it (S-100 15-5).
        auto [name, unzipped] = unzipOnlyMember(bytes, limit);
        content.zipMember = std::move(name);
        add(std::move(unzipped));
    }
    content.bytes = stages.back();
    if (file.listing && file.isChartFile())
        checkListedChecksum(*content.bytes, *file.listing);

    if (m_verify != Verify::No)
    {
        std::string doubt;
        content.trust = file.listing ? verify(file, stages, &doubt) : Trust::Unsigned;
        if (requiresTrust())
            demandTrust(file, *content.trust, doubt);
    }
    return content;
}

Trust Unpacker::verify(const FileEntry &file, const std::vector<Bytes> &stages,
                       std::string *doubt) const
{
    const auto check = [this, &file, stages](std::string *why)
    {
        std::vector<std::string_view> forms;
        for (auto stage = stages.rbegin(); stage != stages.rend(); ++stage)
            forms.emplace_back(**stage);
        return m_verifier.verify(forms, file.listing->signatures, file.catalogue->certificates,
                                 why);
    };
    // Nothing is ever taken to be trusted.
    const bool isLikelyValid = !m_verifier.hasTrusted() && !file.listing->signatures.empty() &&
                               !file.catalogue->certificates.empty();
    if (m_aside && isLikelyValid && m_aside->start([check] { return check(nullptr); }))
        return Trust::Valid;
    return check(doubt);
}

Unpacker::Aside::Aside(Unpacker &unpacker, std::size_t threads)
    : m_unpacker(unpacker), m_threads(threads)
{
    m_unpacker.m_aside = this;
}

Unpacker::Aside::~Aside()
{
    m_unpacker.m_aside = nullptr;
}

bool Unpacker::Aside::start(const std::function<Trust()> &check)
{
    if (m_checks.size() == m_threads)
        return false;
    m_checks.push_back(launch(check));
    return true;
}

bool Unpacker::Aside::allProveValid()
{
    return std::all_of(m_checks.begin(), m_checks.end(),
                       [](std::future<Trust> &check) { return check.get() == Trust::Valid; });
}

void Unpacker::demandTrust(const FileEntry &file, Trust trust, const std::string &doubt) const
{
    const char *advice = ". Check TRUSTED_CERTIFICATES, or use VERIFY=AUTO to read it all the same";
    if (trust != Trust::Trusted)
        throw Error(std::string("VERIFY=REQUIRE refuses it: its signature is not trusted, but '") +
                    nameOf(trust) + "'" + (doubt.empty() ? "" : " (" + doubt + ")") + advice);
    if (file.catalogue->trust.get() == Trust::Invalid)
        throw Error(std::string("VERIFY=REQUIRE refuses it: the signature of its exchange "
                                "catalogue is invalid") +
                    advice);
}

std::string Unpacker::decrypt(const FileEntry &file, std::string_view bytes, Content &content) const
{
    if (!m_permits)
        throw Error(noPermitAdvice);
    // The name may have gained words on its way.
    std::vector<std::string> names = wordsOf(fileNameOf(file.path));
    names.push_back(upper(stemOf(file.path)));
    bool permitted = false;
    for (const Permit &permit : *m_permits)
    {
        if (std::find(names.begin(), names.end(), permit.dataset) == names.end())
            continue;
        if (!m_hardwareId)
            throw Error("it is encrypted, and the configuration option OGR_S101_HW_ID is not set "
                        "to 32 hexadecimal digits. Set it to the hardware id of your permit");
        permitted = true;
        std::optional<std::string> plain =
            decryptFile(bytes, decryptKey(permit.encryptedKey, *m_hardwareId));
        // One wrong key in 256 gives good padding by chance.
        if (plain &&
            (!file.isChartFile() || isZip(*plain) || iso8211::hasDescriptiveLeader(*plain)))
        {
            content.permitExpiry = permit.expiry;
            content.wasEncrypted = true;
            return std::move(*plain);
        }
    }
    throw Error(permitted ? "it is encrypted, and its permit gives the wrong key. Check that "
                            "OGR_S101_HW_ID is the hardware id that the permit was issued for, "
                            "and that the permit is for this edition"
                          : "it is encrypted, and the PERMIT file has no permit for it. Ask your "
                            "supplier for one",
                permitted ? "100_0264" : "");
}

void Unpacker::report(const Content &content, const std::string &path, Findings &findings)
{
    if (content.trust == Trust::Invalid)
        findings.report(checks::signatureInvalid.as("100_0275 100_0277"), path,
                        "its signature is invalid: it is not the file that was signed");
    if (!content.permitExpiry.empty() && content.permitExpiry < today())
        findings.report(checks::permitExpired, path,
                        "its permit expired on " + content.permitExpiry +
                            "; it is read because it was issued before that");
}

} // namespace s101
