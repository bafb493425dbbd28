#include "protection/signature.h"

#include "base/file.h"
#include "base/findings.h"
#include "base/limits.h"
#include "base/text.h"
#include "protection/openssl.h"

#include "cpl_string.h"

#include <openssl/pem.h>
#include <openssl/x509v3.h>

#include <algorithm>

namespace s101
{
namespace
{

// Each pair of a signature and a certificate costs a pass over the file.
constexpr std::size_t mostCertificates = 64;
constexpr std::size_t mostSignatures = 4;
// Between a signer and a root. Each costs a check of every certificate of its name.
constexpr int mostCoordinators = 8;

std::string fromBase64(std::string_view text)
{
    std::string bytes(text);
    bytes.resize(
        static_cast<std::size_t>(CPLBase64DecodeInPlace(reinterpret_cast<GByte *>(bytes.data()))));
    return bytes;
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

/// OpenSSL settles on the first issuer whose name fits, and a version 1 certificate has nothing
/// else to tell a renewed root or coordinator from the old. This lets the key pick it; whether it
/// may issue certificates is for the verifier to judge afterwards.
int isIssuer(X509_STORE_CTX *, X509 *subject, X509 *issuer)
{
    const int fit = X509_check_issued(issuer, subject);
    EVP_PKEY *key = X509_get0_pubkey(issuer);
    return (fit == X509_V_OK || fit == X509_V_ERR_KEYUSAGE_NO_CERTSIGN) && key &&
           X509_verify(subject, key) == 1;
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
    X509_STORE_set_check_issued(m_store.get(), isIssuer);
    X509_STORE_set_depth(m_store.get(), mostCoordinators);
    // What the user trusts need not be a root: it may be one coordinator, or one producer.
    X509_STORE_set_flags(m_store.get(), X509_V_FLAG_PARTIAL_CHAIN);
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
                       const std::vector<Certificate> &carried, std::string *doubt) const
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
                const char *fault = faultOf(certificate, carried);
                if (!fault)
                    return Trust::Trusted;
                if (doubt && !valid)
                    *doubt = fault;
                valid = true;
            }
    return valid ? Trust::Valid : checkable ? Trust::Invalid : Trust::Unverifiable;
}

// Dates are judged as of now. A file's own date proves nothing, since whoever has the key sets it.
const char *Verifier::faultOf(const Certificate &signer,
                              const std::vector<Certificate> &carried) const
{
    const OpenSslPtr<STACK_OF(X509), freeStack> intermediates(sk_X509_new_null());
    const OpenSslPtr<X509_STORE_CTX, X509_STORE_CTX_free> context(X509_STORE_CTX_new());
    if (!intermediates || !context)
        throw std::bad_alloc();
    for (const std::vector<Certificate> *others : {&carried, &m_shared})
        for (const Certificate &other : *others)
            sk_X509_push(intermediates.get(), other.x509.get());
    X509 *x509 = signer.x509.get();
    if (X509_STORE_CTX_init(context.get(), m_store.get(), x509, intermediates.get()) != 1)
        throw std::bad_alloc();
    if (X509_verify_cert(context.get()) != 1)
        return X509_verify_cert_error_string(X509_STORE_CTX_get_error(context.get()));
    // The verifier judges the keyUsage of issuers only, as it cannot know what the last key is used
    // for (RFC 5280 4.2.1.3). Without the extension, every bit is set.
    if ((X509_get_key_usage(x509) & (KU_DIGITAL_SIGNATURE | KU_NON_REPUDIATION)) == 0)
        return X509_verify_cert_error_string(X509_V_ERR_KEYUSAGE_NO_DIGITAL_SIGNATURE);
    return nullptr;
}

} // namespace s101
