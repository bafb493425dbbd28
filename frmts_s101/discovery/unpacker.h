#pragma once

#include "base/file.h"
#include "discovery/ledger.h"
#include "protection/permit.h"

namespace s101
{

/// The option VERIFY.
enum class Verify
{
    Auto,
    No,
    Require,
};

/// What the user has said of signatures and encryption. The two files are given by their paths.
struct ProtectionOptions
{
    Verify verify = Verify::Auto;
    std::string trustedCertificates;
    std::string permit;
    std::string hardwareId;
};

/// Gets at the content of delivered files: reads, decrypts and unzips in memory, and verifies the
/// very bytes that it hands on. Once set up, it may be used from several threads.
class Unpacker
{
  public:
    /// A file as it is to be parsed, and what is known of it.
    struct Content
    {
        Bytes bytes;
        std::optional<Trust> trust; ///< nothing with Verify::No
        std::string permitExpiry;   ///< YYYYMMDD, if it was encrypted
        bool wasEncrypted = false;
        std::string zipMember; ///< if it was compressed
    };

    /// Throws Error if a file that the options name is of no use. The storage must outlive it.
    Unpacker(const ProtectionOptions &options, const Storage &storage, Findings &findings);

    /// That which it reads through.
    const Storage &storage() const { return m_storage; }

    /// Whether the user asked for anything that only an exchange catalogue can give.
    bool needsCatalogue() const { return m_verifier.hasTrusted() || m_permits || requiresTrust(); }
    /// Whether a file that is not trusted must be refused.
    bool requiresTrust() const { return m_verify == Verify::Require; }

    /// Checks a catalogue against its signature file, if there is one, and learns its certificates.
    void admit(ExchangeCatalogue &catalogue, std::string_view bytes,
               const std::string &signaturePath, Findings &findings);

    /// Each throws Error if the file cannot be read, or may not be. `fetch` gives it as it is
    /// stored, `unpack` goes on from there, and `open` does both.
    Bytes fetch(const FileEntry &file, std::size_t limit) const;
    Content unpack(const FileEntry &file, const Bytes &stored, std::size_t limit) const;
    Content open(const FileEntry &file, std::size_t limit) const
    {
        return unpack(file, fetch(file, limit), limit);
    }
    /// Reports what is doubtful about a file that is used.
    static void report(const Content &content, const std::string &path, Findings &findings);

  private:
    void readPermits(const std::string &path, Findings &findings);
    std::string decrypt(const FileEntry &file, std::string_view bytes, Content &content) const;
    void demandTrust(const FileEntry &file, Trust trust, const std::string &doubt) const;

    const Storage &m_storage;
    Verify m_verify;
    Verifier m_verifier;
    std::optional<std::vector<Permit>> m_permits;
    std::optional<Key> m_hardwareId;
};

} // namespace s101
