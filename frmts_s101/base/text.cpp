#include "base/text.h"

#include "platform/numbers.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstring>

namespace s101
{
namespace
{

constexpr std::uint32_t replacementCharacter = 0xFFFD;

bool isContinuation(char c)
{
    return (static_cast<unsigned char>(c) & 0xC0) == 0x80;
}

/// The length of the character that starts the text, or 0 if it is ill-formed or NUL.
std::size_t characterLength(std::string_view text)
{
    const auto lead = static_cast<unsigned char>(text[0]);
    if (lead < 0x80)
        return lead == 0 ? 0 : 1;
    const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC2 || lead > 0xF4 || text.size() < length ||
        !std::all_of(text.begin() + 1, text.begin() + length, isContinuation))
        return 0;
    const auto second = static_cast<unsigned char>(text[1]);
    const bool overlong = (lead == 0xE0 && second < 0xA0) || (lead == 0xF0 && second < 0x90);
    const bool noCharacter = (lead == 0xED && second > 0x9F) || (lead == 0xF4 && second > 0x8F);
    return overlong || noCharacter ? 0 : length;
}

constexpr std::size_t wordSize = sizeof(std::uint64_t);

/// Whether the first eight bytes are ASCII, and none of them is NUL.
bool startsWithAsciiWord(std::string_view text)
{
    std::uint64_t word = 0;
    if (text.size() >= wordSize)
        std::memcpy(&word, text.data(), wordSize);
    return ((word | (word - 0x0101010101010101U)) & 0x8080808080808080U) == 0;
}

std::uint32_t fromWindows1252(char byte)
{
    // The five bytes that it leaves undefined keep their Latin-1 meaning, so that none is lost.
    constexpr std::uint16_t from0x80[] = {
        0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};
    const auto code = static_cast<unsigned char>(byte);
    return code >= 0x80 && code < 0xA0 ? from0x80[code - 0x80] : code;
}

/// In Windows-1252, an accented letter with a closing quote or a dash after it is UTF-8 by chance.
/// It shows in that the character would be of another script than the letter before it.
bool isUtf8ByChance(char before, std::string_view character)
{
    const auto lead = static_cast<unsigned char>(character[0]);
    const bool otherScript = lead > 0xC8 && lead != 0xE1 && lead != 0xE2;
    return otherScript && isUpper(toUpper(before)) &&
           character.find_first_not_of("\x85\x91\x92\x93\x94\x96\x97\x99\xA0\xAB\xAE\xBB", 1) ==
               std::string_view::npos;
}

std::string decodeUtf16(std::string_view bytes, bool bigEndian)
{
    const auto unit = [&](std::size_t at) -> std::uint32_t
    {
        const auto first = static_cast<unsigned char>(bytes[at]);
        const auto second = static_cast<unsigned char>(bytes[at + 1]);
        return bigEndian ? first << 8 | second : second << 8 | first;
    };
    std::string out;
    for (std::size_t at = 0; at + 1 < bytes.size(); at += 2)
    {
        std::uint32_t code = unit(at);
        if (code >> 10 == 0x36 && at + 3 < bytes.size() && unit(at + 2) >> 10 == 0x37)
        {
            at += 2;
            code = 0x10000 + ((code & 0x3FF) << 10 | (unit(at) & 0x3FF));
        }
        appendCharacter(out, code);
    }
    return out;
}

/// Whether bytes with no mark are big-endian UTF-16; nothing if they are text of single bytes. That
/// has no NUL, where UTF-16 has one in each space, digit and line end. A text with none of those
/// still has one control character, the number of its alphabet, in every other place; or, in
/// Chinese, Japanese and Korean, has next to nothing but characters of those scripts, and is no
/// UTF-8.
std::optional<bool> orderOfUnmarkedUtf16(std::string_view bytes)
{
    const bool isWhole = bytes.size() % 2 == 0;
    bytes = bytes.substr(0, bytes.find_last_not_of('\0') + 2);
    bytes = bytes.substr(0, utf8Prefix(bytes, 1 << 12));
    const std::size_t units = bytes.size() / 2;
    const auto isLow = [](unsigned char byte) { return byte < ' '; };
    if (isCleanUtf8(bytes) &&
        2 * static_cast<std::size_t>(std::count_if(bytes.begin(), bytes.end(), isLow)) <= units)
        return std::nullopt;
    std::array<std::size_t, 2> nuls{}, controls{}, eastern{};
    std::size_t unlikely = 0; // in Western text of single bytes
    for (std::size_t at = 0; at < 2 * units; ++at)
    {
        const auto byte = static_cast<unsigned char>(bytes[at]);
        const bool isControl = byte < ' ' && !contains("\t\n\f\r\x1A", {&bytes[at], 1});
        nuls[at % 2] += byte == 0 ? 1 : 0;
        controls[at % 2] += isControl ? 1 : 0;
        eastern[at % 2] += byte == 0 || byte == 0x30 || byte == 0xFF ||
                                   (byte >= 0x4E && byte <= 0x9F) || (byte >= 0xAC && byte <= 0xD7)
                               ? 1
                               : 0;
        const bool isKana = byte == 0x30 && static_cast<unsigned char>(bytes[at ^ 1]) > 0x40;
        unlikely += isControl || isKana || (byte >= 0x7F && byte < 0xC0) ? 1 : 0;
    }
    for (const std::size_t high : {1, 0})
        if (2 * controls[high] > units && controls[high] > controls[1 - high])
            return high == 0;
    // In the order that puts fewer of its characters in scripts that are not these.
    const std::size_t high =
        eastern[0] > eastern[1] || (eastern[0] == eastern[1] && nuls[0] > nuls[1]) ? 0 : 1;
    const bool isEastern = isWhole && units > 0 &&
                           10 * (eastern[high] + controls[high] - nuls[high]) >= 9 * units &&
                           5 * unlikely >= units && !isCleanUtf8(bytes);
    return isEastern ? std::optional(high == 0) : std::nullopt;
}

std::string_view withoutPlus(std::string_view text)
{
    return text.substr(text.size() > 1 && text[0] == '+' && text[1] != '-' ? 1 : 0);
}

} // namespace

std::string upper(std::string_view text)
{
    std::string out(text);
    std::transform(out.begin(), out.end(), out.begin(), toUpper);
    return out;
}

bool equalNoCase(std::string_view a, std::string_view b)
{
    return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                      [](char x, char y) { return toUpper(x) == toUpper(y); });
}

bool sameWords(std::string_view a, std::string_view b)
{
    const auto skipGap = [](std::string_view &text)
    {
        while (!text.empty() && (text[0] == ' ' || text[0] == '-' || text[0] == '_'))
            text.remove_prefix(1);
        return !text.empty();
    };
    for (; skipGap(a) && skipGap(b); a.remove_prefix(1), b.remove_prefix(1))
        if (toUpper(a[0]) != toUpper(b[0]))
            return false;
    return !skipGap(a) && !skipGap(b);
}

bool startsWith(std::string_view text, std::string_view prefix)
{
    return text.substr(0, prefix.size()) == prefix;
}

bool endsWith(std::string_view text, std::string_view suffix)
{
    return text.size() >= suffix.size() && text.substr(text.size() - suffix.size()) == suffix;
}

bool contains(std::string_view text, std::string_view part)
{
    return text.find(part) != std::string_view::npos;
}

bool allDigits(std::string_view text)
{
    return !text.empty() && std::all_of(text.begin(), text.end(), isDigit);
}

std::string_view trim(std::string_view text)
{
    const auto blank = [](char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; };
    while (!text.empty() && blank(text.front()))
        text.remove_prefix(1);
    while (!text.empty() && blank(text.back()))
        text.remove_suffix(1);
    return text;
}

std::vector<std::string_view> split(std::string_view text, char separator)
{
    std::vector<std::string_view> parts;
    for (std::size_t start = 0; !text.empty() && start <= text.size();)
    {
        const std::size_t end = std::min(text.find(separator, start), text.size());
        parts.push_back(text.substr(start, end - start));
        start = end + 1;
    }
    return parts;
}

std::optional<std::int64_t> toInteger(std::string_view text)
{
    text = withoutPlus(text);
    std::int64_t value = 0;
    const char *end = text.data() + text.size();
    const auto result = std::from_chars(text.data(), end, value);
    return result.ec == std::errc{} && result.ptr == end ? std::optional(value) : std::nullopt;
}

std::optional<double> toReal(std::string_view text)
{
    return readDouble(withoutPlus(text));
}

void appendReal(std::string &out, double value)
{
    const double size = std::abs(value);
    const bool plain = size == 0 || (size >= 1e-9 && size < 1e15);
    appendDouble(out, value, !plain);
}

void appendCharacter(std::string &out, std::uint32_t code)
{
    if (code == 0 || (code >= 0xD800 && code < 0xE000))
        code = replacementCharacter;
    const int following = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    constexpr std::uint32_t leads[] = {0, 0xC0, 0xE0, 0xF0};
    out += static_cast<char>(leads[following] | code >> (6 * following));
    for (int i = following - 1; i >= 0; --i)
        out += static_cast<char>(0x80 | (code >> (6 * i) & 0x3F));
}

void appendInteger(std::string &out, std::int64_t value)
{
    char digits[24];
    out.append(digits, std::to_chars(digits, std::end(digits), value).ptr);
}

bool isCleanUtf8(std::string_view text)
{
    while (!text.empty())
    {
        const std::size_t length = startsWithAsciiWord(text) ? wordSize : characterLength(text);
        if (length == 0)
            return false;
        text.remove_prefix(length);
    }
    return true;
}

std::string repairUtf8(std::string_view text)
{
    if (isCleanUtf8(text))
        return std::string(text);
    std::string out;
    for (std::size_t at = 0; at < text.size();)
    {
        const std::string_view character = text.substr(at, characterLength(text.substr(at)));
        if (character.empty() || (at > 0 && isUtf8ByChance(text[at - 1], character)))
            appendCharacter(out, fromWindows1252(text[at++]));
        else
        {
            out.append(character);
            at += character.size();
        }
    }
    return out;
}

std::string decodeTextFile(std::string_view bytes)
{
    if (startsWith(bytes, "\xFF\xFE") || startsWith(bytes, "\xFE\xFF"))
        return decodeUtf16(bytes.substr(2), bytes[0] == '\xFE');
    if (const std::optional<bool> bigEndian = orderOfUnmarkedUtf16(bytes))
        return decodeUtf16(bytes, *bigEndian);
    return repairUtf8(bytes.substr(startsWith(bytes, "\xEF\xBB\xBF") ? 3 : 0));
}

std::size_t utf8Prefix(std::string_view text, std::size_t limit)
{
    if (text.size() <= limit)
        return text.size();
    while (limit > 0 && isContinuation(text[limit]))
        --limit;
    return limit;
}

std::string quote(std::string_view text)
{
    constexpr std::size_t longest = 120;
    const std::size_t length = utf8Prefix(text, longest);
    std::string out = repairUtf8(text.substr(0, length));
    std::replace_if(
        out.begin(), out.end(), [](unsigned char c) { return c < ' ' || c == 0x7F; }, '?');
    return "'" + out + (length < text.size() ? "...'" : "'");
}

std::string_view firstSentence(std::string_view text)
{
    for (std::size_t at = 0; at + 2 < text.size(); ++at)
        if (text[at] == '.' && text[at + 1] == ' ' && isUpper(text[at + 2]))
            return text.substr(0, at);
    return text;
}

std::uint32_t stableHash(std::string_view text)
{
    std::uint32_t hash = 2166136261U;
    for (const char c : text)
        hash = (hash ^ static_cast<unsigned char>(c)) * 16777619U;
    return hash;
}

} // namespace s101
