#include "protection/cipher.h"

#include "base/findings.h"
#include "protection/openssl.h"

#include <openssl/evp.h>
#include <openssl/rand.h>

#include <cstring>

#include <algorithm>
#include <charconv>

namespace s101
{
namespace
{

constexpr std::size_t blockSize = 16;

std::optional<std::string> decrypt(std::string_view bytes, const Key &key, const unsigned char *iv,
                                   bool padded)
{
    const OpenSslScope scope;
    const OpenSslPtr<EVP_CIPHER_CTX, EVP_CIPHER_CTX_free> context(EVP_CIPHER_CTX_new());
    if (!context || !EVP_DecryptInit_ex(context.get(), EVP_aes_128_cbc(), nullptr, key.data(), iv))
        throw Error("OpenSSL does not offer AES-128 here, so it cannot be decrypted");
    EVP_CIPHER_CTX_set_padding(context.get(), padded ? 1 : 0);

    std::string plain(bytes.size() + blockSize, '\0');
    auto *out = reinterpret_cast<unsigned char *>(plain.data());
    int size = 0, last = 0;
    if (!EVP_DecryptUpdate(context.get(), out, &size, octets(bytes),
                           static_cast<int>(bytes.size())) ||
        !EVP_DecryptFinal_ex(context.get(), out + size, &last))
        return std::nullopt;
    plain.resize(static_cast<std::size_t>(size) + static_cast<std::size_t>(last));
    return plain;
}

} // namespace

std::optional<Key> parseKey(std::string_view hex)
{
    Key key{};
    if (hex.size() != 2 * key.size())
        return std::nullopt;
    for (std::size_t i = 0; i < key.size(); ++i)
        if (const char *pair = &hex[2 * i];
            std::from_chars(pair, pair + 2, key[i], 16).ptr != pair + 2)
            return std::nullopt;
    return key;
}

Key decryptKey(const Key &encrypted, const Key &hardwareId)
{
    const std::string block(encrypted.begin(), encrypted.end());
    const std::string plain = decrypt(block, hardwareId, Key{}.data(), false).value_or(block);
    Key key{};
    std::copy_n(plain.begin(), key.size(), key.begin());
    return key;
}

std::optional<std::string> decryptFile(std::string_view bytes, const Key &key)
{
    if (bytes.size() < 2 * blockSize)
        return std::nullopt;
    return decrypt(bytes.substr(blockSize), key, octets(bytes), true);
}

std::optional<Key> randomKey()
{
    const OpenSslScope scope;
    Key key{};
    return RAND_bytes(key.data(), static_cast<int>(key.size())) == 1 ? std::optional(key)
                                                                     : std::nullopt;
}

void applyKeystream(std::string &bytes, const Key &key, std::uint64_t nonce)
{
    Key counter{};
    std::memcpy(counter.data(), &nonce, sizeof nonce);
    const OpenSslPtr<EVP_CIPHER_CTX, EVP_CIPHER_CTX_free> context(EVP_CIPHER_CTX_new());
    auto *data = reinterpret_cast<unsigned char *>(bytes.data());
    int size = static_cast<int>(bytes.size());
    if (!context ||
        EVP_EncryptInit_ex(context.get(), EVP_aes_128_ctr(), nullptr, key.data(), counter.data()) !=
            1 ||
        EVP_EncryptUpdate(context.get(), data, &size, data, size) != 1)
        throw Error("OpenSSL cannot encrypt with AES. Check its configuration");
}

} // namespace s101
