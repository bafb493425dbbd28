#include "protection/signature.h"

#include "base/file.h"
#include "base/findings.h"
#include "base/limits.h"
#include "base/text.h"
#include "protection/openssl.h"

#include "cpl_string.h"

#include <openssl/pem.h>
#include <openssl/x509.h>

#include <algorithm>

namespace s101
{
namespace
{

// Each pair of a signature and a certificate costs a pass over the file.
constexpr std::size_t mostCertificates = 64;
constexpr std::size_t mostSignatures = 4;

std::string fromBase64(std::string_view text)
{
    std::string bytes(text);
    bytes.resize(
        static_cast<std::size_t>(CPLBase64DecodeInPlace(reinterpret_cast<GByte *>(bytes.data()))));
    return bytes;
}

/// From DER, or any number of PEM blocks.
std::vector<Certificate> parseCertificates(std::string_view bytes, std::string_view id)
{
    const OpenSslScope scope;
    std::vector<Certificate> found;
    const auto add = [&](X509 *x509)
    {
        if (x509)
            found.push_back({std::string(id), {x509, X509_free}});
        return x509 != nullptr;
    };
    const unsigned char *der = octets(bytes);
    if (bytes.empty() || add(d2i_X509(nullptr, &der, static_cast<long>(bytes.size()))))
        return found;
    const OpenSslPtr<BIO, BIO_free_all> text(
        BIO_new_mem_buf(bytes.data(), static_cast<int>(bytes.size())));
    const auto noPassword = [](char *, int, int, void *) { return -1; };
    while (text && add(PEM_read_bio_X509(text.get(), nullptr, noPassword, nullptr)))
    {
    }
    return found;
}

// Many catalogues declare DSA and use ECDSA, so only the key can say.
const EVP_MD *digestFor(const EVP_PKEY *key)
{
    if (EVP_PKEY_base_id(key) == EVP_PKEY_DSA)
        return EVP_sha256();
    if (EVP_PKEY_base_id(key) != EVP_PKEY_EC)
        return nullptr;
    const int bits = EVP_PKEY_bits(key);
    return bits > 384 ? EVP_sha512() : bits > 256 ? EVP_sha384() : EVP_sha256();
}

bool isUsable(const Certificate &certificate)
{
    const EVP_PKEY *key = X509_get0_pubkey(certificate.x509.get());
    return key && digestFor(key);
}

bool matches(std::string_view bytes, const Signature &signature, const Certificate &certificate)
{
    EVP_PKEY *key = X509_get0_pubkey(certificate.x509.get());
    const OpenSslPtr<EVP_MD_CTX, EVP_MD_CTX_free> context(EVP_MD_CTX_new());
    return context &&
           EVP_DigestVerifyInit(context.get(), nullptr, digestFor(key), nullptr, key) == 1 &&
           EVP_DigestVerify(context.get(), octets(signature.der), signature.der.size(),
                            octets(bytes), bytes.size()) == 1;
}

void freeStack(STACK_OF(X509) * stack)
{
    sk_X509_free(stack);
}

} // namespace

const char *nameOf(Trust trust)
{
    constexpr const char *names[] = {"invalid", "unsigned", "unverifiable", "valid", "trusted"};
    return names[static_cast<int>(trust)];
}

std::vector<Certificate> readCertificates(XmlElement within)
{
    std::vector<Certificate> all;
    for (const XmlElement element : within.findAll("certificate"))
    {
        const std::string_view text = element.text();
        const std::string bytes = startsWith(text, "-----") ? std::string(text) : fromBase64(text);
        for (Certificate &certificate : parseCertificates(bytes, element.attribute("id")))
            if (all.size() < mostCertificates)
                all.push_back(std::move(certificate));
    }
    return all;
}

std::vector<Signature> readSignatures(XmlElement element)
{
    std::vector<XmlElement> values = element.children();
    if (values.empty())
        values.push_back(element);
    std::vector<Signature> signatures;
    for (const XmlElement value : values)
        if (!value.text().empty() && !value.is("S100_SE_SignatureOnSignature"))
            signatures.push_back(
                {std::string(value.attribute("certificateRef")), fromBase64(value.text())});
    return signatures;
}

void Verifier::trust(const std::string &path)
{
    std::vector<std::string> files{path};
    if (isFolder(path))
    {
        files.clear();
        const CPLStringList names(VSIReadDir(path.c_str()));
        for (int i = 0; i < names.size(); ++i)
            if (!isFolder(joinPath(path, names[i])))
                files.push_back(joinPath(path, names[i]));
    }
    const OpenSslScope scope;
    m_store = {X509_STORE_new(), X509_STORE_free};
    bool any = false;
    for (const std::string &file : files)
    {
        const std::vector<Certificate> found =
            parseCertificates(readFile(file, limits::xmlSize), "");
        for (const Certificate &certificate : found)
            any |= m_store && X509_STORE_add_cert(m_store.get(), certificate.x509.get()) == 1;
        share(found);
    }
    if (!any)
        throw Error("it holds no X.509 certificate in PEM or DER form");
}

void Verifier::share(const std::vector<Certificate> &certificates)
{
    for (const Certificate &certificate : certificates)
        if (m_shared.size() < 4 * mostCertificates &&
            std::none_of(m_shared.begin(), m_shared.end(),
                         [&](const Certificate &known) {
                             return known.id == certificate.id &&
                                    X509_cmp(known.x509.get(), certificate.x509.get()) == 0;
                         }))
            m_shared.push_back(certificate);
}

Trust Verifier::verify(const std::vector<std::string_view> &forms,
                       const std::vector<Signature> &signatures,
                       const std::vector<Certificate> &carried) const
{
    if (signatures.empty())
        return Trust::Unsigned;
    const OpenSslScope scope;
    bool checkable = false, valid = false;
    for (std::size_t i = 0; i < std::min(signatures.size(), mostSignatures); ++i)
        for (const std::vector<Certificate> *candidates : {&carried, &m_shared})
            for (const Certificate &certificate : *candidates)
            {
                if (!isUsable(certificate))
                    continue;
                // In most real sets certificateRef matches no id, so all are tried.
                const Signature &signature = signatures[i];
                checkable |= candidates == &carried || (!certificate.id.empty() &&
                                                        certificate.id == signature.certificateRef);
                if (std::none_of(forms.begin(), forms.end(),
                                 [&](std::string_view bytes)
                                 { return matches(bytes, signature, certificate); }))
                    continue;
                if (!m_store)
                    return Trust::Valid;
                if (chains(certificate))
                    return Trust::Trusted;
                valid = true;
            }
    return valid ? Trust::Valid : checkable ? Trust::Invalid : Trust::Unverifiable;
}

bool Verifier::chains(const Certificate &certificate) const
{
    const OpenSslPtr<STACK_OF(X509), freeStack> intermediates(sk_X509_new_null());
    const OpenSslPtr<X509_STORE_CTX, X509_STORE_CTX_free> context(X509_STORE_CTX_new());
    if (!intermediates || !context)
        return false;
    for (const Certificate &other : m_shared)
        sk_X509_push(intermediates.get(), other.x509.get());
    if (X509_STORE_CTX_init(context.get(), m_store.get(), certificate.x509.get(),
                            intermediates.get()) != 1)
        return false;
    // A chart outlives the certificate that signed it, and carries no proof of when that was.
    X509_STORE_CTX_set_flags(context.get(), X509_V_FLAG_NO_CHECK_TIME | X509_V_FLAG_PARTIAL_CHAIN);
    return X509_verify_cert(context.get()) == 1;
}

} // namespace s101
