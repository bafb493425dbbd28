#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

struct evp_pkey_st;

namespace s101
{

/// Signs files as S-100 Part 15-8 says, by ECDSA on the curve P-384 with SHA-384.
class Signer
{
  public:
    /// A certificate, as an exchange catalogue carries it.
    struct Credential
    {
        std::string id;     ///< the common name of its subject
        std::string issuer; ///< and of its issuer
        std::string base64;
    };

    /// The key is PEM or DER with no password. The other file has its certificate, and may have
    /// those above it. Throws Error if they are of no use.
    Signer(std::string_view key, std::string_view certificates);

    /// The signer's first. A root is left out, unless it is the signer's own.
    const std::vector<Credential> &chain() const { return m_chain; }
    /// In Base64.
    std::string sign(std::string_view bytes) const;

  private:
    std::shared_ptr<evp_pkey_st> m_key;
    std::vector<Credential> m_chain;
};

} // namespace s101
