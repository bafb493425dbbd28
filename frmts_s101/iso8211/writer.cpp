#include "iso8211/writer.h"

#include "base/findings.h"

namespace s101::iso8211
{
namespace
{

std::size_t widthOf(std::size_t number)
{
    return number < 10 ? 1 : 1 + widthOf(number / 10);
}

void appendPadded(std::string &out, std::size_t number, std::size_t width)
{
    out.append(width, '0');
    for (auto digit = out.rbegin(); number > 0; number /= 10)
        *digit++ = static_cast<char>('0' + number % 10);
}

} // namespace

RecordWriter &RecordWriter::field(std::string_view tag)
{
    if (!m_starts.empty())
        m_fields += fieldTerminator;
    m_starts.emplace_back(tag, m_fields.size());
    return *this;
}

RecordWriter &RecordWriter::b48(double value)
{
    std::uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    return put(bits);
}

RecordWriter &RecordWriter::text(std::string_view value)
{
    m_fields.append(value) += unitTerminator;
    return *this;
}

RecordWriter &RecordWriter::bytes(std::string_view value)
{
    m_fields.append(value);
    return *this;
}

void RecordWriter::frame(std::string &file, std::string_view identifiers,
                         std::string_view characterSet)
{
    field({}); // which marks the end of the last
    const std::size_t count = m_starts.size() - 1;
    const auto lengthOf = [&](std::size_t i)
    { return m_starts[i + 1].second - m_starts[i].second; };
    std::size_t longest = 0;
    for (std::size_t i = 0; i < count; ++i)
        longest = std::max(longest, lengthOf(i));
    const std::size_t lengthWidth = widthOf(longest);
    const std::size_t placeWidth = widthOf(m_starts[count - 1].second);
    const std::size_t base = leaderSize + count * (tagSize + lengthWidth + placeWidth) + 1;

    // A record that is too long for its leader says 0, and is measured by its directory.
    constexpr std::size_t width = 5, most = 99999;
    const std::size_t size = base + m_fields.size();
    if (base > most)
        throw Error("one record would have more fields than ISO 8211 allows");
    appendPadded(file, size > most ? 0 : size, width);
    file.append(identifiers);
    appendPadded(file, base, width);
    file.append(characterSet);
    appendPadded(file, lengthWidth * 1000 + placeWidth * 100 + tagSize, 4);
    for (std::size_t i = 0; i < count; ++i)
    {
        file.append(m_starts[i].first);
        appendPadded(file, lengthOf(i), lengthWidth);
        appendPadded(file, m_starts[i].second, placeWidth);
    }
    file.append(1, fieldTerminator).append(m_fields);
    m_fields.clear();
    m_starts.clear();
}

} // namespace s101::iso8211
