#pragma once

#include "base/xml.h"

#include <memory>
#include <string>
#include <vector>

struct x509_st;
struct x509_store_st;

/// The signatures of S-100 Part 15-8.
namespace s101
{

/// What a signature shows, from worst to best.
enum class Trust
{
    Invalid,      ///< the bytes are not those that were signed
    Unsigned,     ///< there is no signature
    Unverifiable, ///< there is no certificate to check it with
    Valid,        ///< it matches a certificate that came with it
    Trusted,      ///< and that certificate chains, today, to one that the user trusts
};

/// As the field `signature` spells it.
const char *nameOf(Trust trust);

/// A certificate, with the id by which signatures refer to it.
struct Certificate
{
    std::string id;
    std::shared_ptr<x509_st> x509;
};

/// A signature on one file, with the id of the certificate that checks it.
struct Signature
{
    std::string certificateRef;
    std::string der;
};

/// From DER, or any number of PEM blocks. Each gets this id.
std::vector<Certificate> parseCertificates(std::string_view bytes, std::string_view id);
/// The X.509 certificates under an element; any that is unreadable is passed over.
std::vector<Certificate> readCertificates(XmlElement within);
/// The signatures on data in an element such as digitalSignatureValue.
std::vector<Signature> readSignatures(XmlElement element);

/// Once set up, it may be used from several threads.
class Verifier
{
  public:
    /// Trusts the certificates, PEM or DER, of a file or a folder. Throws Error if there are none.
    void trust(const std::string &path);
    /// Whether trust() has been called.
    bool hasTrusted() const { return m_store != nullptr; }
    /// Makes a set's certificates available to the sets that come with it.
    void share(const std::vector<Certificate> &certificates);

    /// `forms` are the bytes of one file at the stages of its unpacking, any of which may be
    /// signed. If the result is Valid although some certificates are trusted, `doubt` gets the
    /// reason.
    Trust verify(const std::vector<std::string_view> &forms,
                 const std::vector<Signature> &signatures, const std::vector<Certificate> &carried,
                 std::string *doubt = nullptr) const;

  private:
    /// Why a certificate is not to be trusted as a signer's; null if it is.
    const char *faultOf(const Certificate &signer, const std::vector<Certificate> &carried) const;

    std::shared_ptr<x509_store_st> m_store;
    std::vector<Certificate> m_shared;
};

} // namespace s101
