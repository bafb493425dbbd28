#pragma once

#include <string>
#include <string_view>

namespace s101
{

/// Enough of a file to hold the header and the product's name in any real one.
constexpr std::size_t sniffSize = 16384;

/// What a file is, whatever its name.
enum class Content
{
    S101,
    S57,
    OtherProduct, ///< ISO 8211, such as another S-100 product
    Unknown,
};

/// What the first bytes of a file say that it is. An S-100 file that ends before naming its
/// product counts as S-101, so that the user hears where it is cut.
Content sniff(std::string_view head);

/// Whether the name is that of an S-101 dataset file: 101..., and three digits for an extension.
bool namedAsCell(std::string_view path);
/// The value of an extension of three digits, or -1.
int extensionNumber(std::string_view path);

constexpr const char *noPermitAdvice =
    "it seems to be encrypted, and no permit is given. Set the option PERMIT to your PERMIT.XML, "
    "and OGR_S101_HW_ID to your hardware id";

/// What a file that is not S-101 seems to be, and what to do about it.
std::string explainForeign(std::string_view bytes);
/// Whether the bytes have the size and the randomness that AES leaves.
bool looksEncrypted(std::string_view bytes);

} // namespace s101
