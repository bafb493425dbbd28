#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// Text helpers. None of them depends on the locale.
namespace s101
{

/// Of ASCII only, as are all of these.
constexpr bool isDigit(char c)
{
    return c >= '0' && c <= '9';
}

constexpr bool isUpper(char c)
{
    return c >= 'A' && c <= 'Z';
}

constexpr bool isLower(char c)
{
    return c >= 'a' && c <= 'z';
}

constexpr char toUpper(char c)
{
    return isLower(c) ? static_cast<char>(c - 'a' + 'A') : c;
}

/// Bytes outside ASCII stay as they are.
std::string upper(std::string_view text);
/// Whether they differ in no more than the case of ASCII letters.
bool equalNoCase(std::string_view a, std::string_view b);
/// Whether two names differ in no more than case, spaces, hyphens and underscores.
bool sameWords(std::string_view a, std::string_view b);
/// These three compare bytes exactly.
bool startsWith(std::string_view text, std::string_view prefix);
bool endsWith(std::string_view text, std::string_view suffix);
bool contains(std::string_view text, std::string_view part);
/// Whether it is one or more digits, and nothing else.
bool allDigits(std::string_view text);
/// Without the white space at its ends.
std::string_view trim(std::string_view text);
/// The parts between separators, as views of the text.
std::vector<std::string_view> split(std::string_view text, char separator);

/// The whole text as a decimal integer with an optional sign.
std::optional<std::int64_t> toInteger(std::string_view text);
/// The whole text as a finite decimal number.
std::optional<double> toReal(std::string_view text);
/// The shortest text that reads back as the same number, without an exponent where sensible.
void appendReal(std::string &out, double value);
/// In decimal.
void appendInteger(std::string &out, std::int64_t value);

/// In UTF-8. NUL, and half a pair of surrogates, become the replacement character.
void appendCharacter(std::string &out, std::uint32_t code);
/// Whether text is well-formed UTF-8 with no NUL, which GDAL's strings cannot hold.
bool isCleanUtf8(std::string_view text);
/// Keeps what is UTF-8, reads every other byte as Windows-1252, and replaces NUL. That is Latin-1
/// with quotes, dashes and the euro sign in place of control characters that no text has.
std::string repairUtf8(std::string_view text);
/// A text file's content as UTF-8, from that, UTF-16 with or without a byte order mark, or
/// Windows-1252.
std::string decodeTextFile(std::string_view bytes);
/// The length of the longest prefix of at most `limit` bytes that cuts no character.
std::size_t utf8Prefix(std::string_view text, std::size_t limit);
/// Text from a chart made fit for a message: quoted, short, and free of control characters.
std::string quote(std::string_view text);

/// Of a message, the cause without the advice that follows it.
std::string_view firstSentence(std::string_view text);

/// A quick hash (FNV-1a) that is the same on every platform and in every release.
std::uint32_t stableHash(std::string_view text);

} // namespace s101
