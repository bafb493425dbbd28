#include "protection/signer.h"

#include "base/file.h"
#include "base/findings.h"
#include "base/text.h"
#include "protection/openssl.h"
#include "protection/signature.h"

#include "cpl_conv.h"
#include "cpl_string.h"

#include <openssl/pem.h>
#include <openssl/x509v3.h>

namespace s101
{
namespace
{

std::string toBase64(const unsigned char *bytes, std::size_t size)
{
    return takeText(CPLBase64Encode(static_cast<int>(size), bytes));
}

std::string commonNameOf(X509_NAME *name)
{
    char text[256] = "";
    if (X509_NAME_get_text_by_NID(name, NID_commonName, text, sizeof text) <= 0)
        X509_NAME_oneline(name, text, sizeof text);
    return repairUtf8(text);
}

Signer::Credential credentialOf(X509 *certificate)
{
    std::vector<unsigned char> der(
        static_cast<std::size_t>(std::max(i2d_X509(certificate, nullptr), 1)));
    unsigned char *end = der.data();
    i2d_X509(certificate, &end);
    return {commonNameOf(X509_get_subject_name(certificate)),
            commonNameOf(X509_get_issuer_name(certificate)), toBase64(der.data(), der.size())};
}

EVP_PKEY *parsePrivateKey(std::string_view bytes)
{
    const OpenSslPtr<BIO, BIO_free_all> text(
        BIO_new_mem_buf(bytes.data(), static_cast<int>(bytes.size())));
    const auto noPassword = [](char *, int, int, void *) { return -1; };
    EVP_PKEY *key =
        text ? PEM_read_bio_PrivateKey(text.get(), nullptr, noPassword, nullptr) : nullptr;
    const unsigned char *der = octets(bytes);
    return key ? key : d2i_AutoPrivateKey(nullptr, &der, static_cast<long>(bytes.size()));
}

/// Brainpool has a curve of the same size, so the key is searched for the name of this one.
bool isOnP384(EVP_PKEY *key)
{
    constexpr std::string_view secp384r1("\x06\x05\x2B\x81\x04\x00\x22", 7);
    std::string der(static_cast<std::size_t>(std::max(i2d_PUBKEY(key, nullptr), 1)), '\0');
    auto *end = reinterpret_cast<unsigned char *>(der.data());
    i2d_PUBKEY(key, &end);
    return EVP_PKEY_base_id(key) == EVP_PKEY_EC && contains(der, secp384r1);
}

} // namespace

Signer::Signer(std::string_view key, std::string_view certificates)
{
    const OpenSslScope scope;
    m_key.reset(parsePrivateKey(key), EVP_PKEY_free);
    if (!m_key)
        throw Error("SIGNING_KEY is no private key, or has a password. Give it as PEM or DER");
    if (!isOnP384(m_key.get()))
        throw Error(
            "SIGNING_KEY is not an ECDSA key on the curve P-384 (secp384r1), which S-100 demands");
    bool hasOwn = false;
    for (const Certificate &certificate : parseCertificates(certificates, ""))
        if (X509 *x509 = certificate.x509.get();
            !hasOwn && X509_check_private_key(x509, m_key.get()) == 1)
        {
            m_chain.insert(m_chain.begin(), credentialOf(x509));
            hasOwn = true;
        }
        else if (X509_NAME_cmp(X509_get_subject_name(x509), X509_get_issuer_name(x509)) != 0)
            m_chain.push_back(credentialOf(x509));
    if (!hasOwn)
        throw Error("CERTIFICATE has no certificate that goes with SIGNING_KEY");
}

std::string Signer::sign(std::string_view bytes) const
{
    const OpenSslScope scope;
    const OpenSslPtr<EVP_MD_CTX, EVP_MD_CTX_free> context(EVP_MD_CTX_new());
    std::size_t size = static_cast<std::size_t>(EVP_PKEY_size(m_key.get()));
    std::vector<unsigned char> der(size);
    if (!context ||
        EVP_DigestSignInit(context.get(), nullptr, EVP_sha384(), nullptr, m_key.get()) != 1 ||
        EVP_DigestSign(context.get(), der.data(), &size, octets(bytes), bytes.size()) != 1)
        throw Error("OpenSSL cannot sign with SIGNING_KEY");
    return toBase64(der.data(), size);
}

} // namespace s101
