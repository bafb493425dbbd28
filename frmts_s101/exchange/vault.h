#pragma once

#include "base/file.h"
#include "base/findings.h"
#include "exchange/exchange_catalogue.h"
#include "protection/permit.h"

namespace s101
{

enum class Verify
{
    Auto,
    No,
    Require,
};

/// A file of a delivery, with what a catalogue says of it, if any does.
struct DeliveredFile
{
    std::string path;
    const ExchangeCatalogue *catalogue = nullptr;
    const Listing *listing = nullptr;
    bool missing = false; ///< listed, but not found
};

struct VaultOptions
{
    Verify verify = Verify::Auto;
    std::string trustedCertificates;
    std::string permit;
    std::string hardwareId;
};

/// Gets at the content of delivered files: reads, decrypts and unzips in memory, and verifies the
/// very bytes that it hands on. Once set up, it may be used from several threads.
class Vault
{
  public:
    struct Content
    {
        Bytes bytes;
        std::optional<Trust> trust; ///< nothing with Verify::No
        std::string permitExpiry;   ///< YYYYMMDD, if it was encrypted
        std::string zipMember;      ///< if it was compressed
    };

    /// Throws Error if a file that the options name is of no use.
    explicit Vault(const VaultOptions &options);

    /// Whether the user asked for anything that only an exchange catalogue can give.
    bool needsCatalogue() const { return m_verifier.hasTrusted() || m_permits || requiresTrust(); }
    bool requiresTrust() const { return m_verify == Verify::Require; }

    /// Checks a catalogue against its signature file, if there is one, and learns its certificates.
    void admit(ExchangeCatalogue &catalogue, std::string_view bytes,
               const std::string &signaturePath, Findings &findings);

    /// Throws Error if the file cannot be read, or may not be.
    Content open(const DeliveredFile &file, std::size_t limit) const;
    /// Reports what is doubtful about a file that is used.
    static void report(const Content &content, const std::string &path, Findings &findings);

  private:
    std::string decrypt(const DeliveredFile &file, std::string_view bytes, Content &content) const;
    void demandTrust(const DeliveredFile &file, Trust trust) const;

    Verify m_verify;
    Verifier m_verifier;
    std::optional<std::vector<Permit>> m_permits;
    std::optional<Key> m_hardwareId;
};

} // namespace s101
