#pragma once

#include "base/file.h"
#include "discovery/ledger.h"
#include "protection/permit.h"

#include <future>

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
    /// With no `findings` to hear of the result, the check waits until that is asked for.
    void admit(ExchangeCatalogue &catalogue, const Bytes &bytes, const std::string &signaturePath,
               Findings *findings);

    /// Gives the result of `work()`, while up to `threads` others check the signatures of what it
    /// unpacks. Those are taken to be valid meanwhile, so if one is not, the work is done again.
    /// Unless `threads` is 0, no other thread may use the unpacker.
    template <class Work>
    auto checkingAside(std::size_t threads, Work work) -> decltype(work())
    {
        if (threads > 0)
        {
            Aside aside(*this, threads);
            if (auto result = work(); aside.allProveValid())
                return result;
        }
        return work();
    }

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
    /// While it lives, its unpacker leaves checks to it.
    class Aside
    {
      public:
        Aside(Unpacker &unpacker, std::size_t threads);
        ~Aside();
        Aside(const Aside &) = delete;
        Aside &operator=(const Aside &) = delete;

        /// False if it has no thread left for that.
        bool start(const std::function<Trust()> &check);
        /// Waits for the checks.
        bool allProveValid();

      private:
        Unpacker &m_unpacker;
        std::size_t m_threads;
        std::vector<std::future<Trust>> m_checks;
    };

    Trust verify(const FileEntry &file, const std::vector<Bytes> &stages, std::string *doubt) const;
    void readPermits(const std::string &path, Findings &findings);
    std::string decrypt(const FileEntry &file, std::string_view bytes, Content &content) const;
    void demandTrust(const FileEntry &file, Trust trust, const std::string &doubt) const;

    const Storage &m_storage;
    Verify m_verify;
    Verifier m_verifier;
    std::optional<std::vector<Permit>> m_permits;
    std::optional<Key> m_hardwareId;
    Aside *m_aside = nullptr;
};

} // namespace s101
