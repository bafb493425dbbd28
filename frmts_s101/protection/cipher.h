#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

/// The encryption of S-100 Part 15.
namespace s101
{

/// An AES-128 key, or a block of its size.
using Key = std::array<unsigned char, 16>;

/// From 32 hexadecimal digits.
std::optional<Key> parseKey(std::string_view hex);

/// A permit's key is one unpadded block under the hardware id (15-7).
Key decryptKey(const Key &encrypted, const Key &hardwareId);

/// A file is CBC with PKCS#7 padding, whose first block is random and stands in for the
/// initialisation vector (15-6). Nothing if the padding shows the key to be wrong.
std::optional<std::string> decryptFile(std::string_view bytes, const Key &key);

/// Nothing if the system has no randomness to give.
std::optional<Key> randomKey();
/// Encrypts or decrypts in place, with AES in counter mode. No two texts may share key and nonce.
void applyKeystream(std::string &bytes, const Key &key, std::uint64_t nonce);

} // namespace s101
