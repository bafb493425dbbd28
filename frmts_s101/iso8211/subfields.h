#pragma once

#include "base/findings.h"
#include "iso8211/reader.h"
#include "platform/byte_order.h"

#include <cstring>

namespace s101::iso8211
{

/// The sizes of a tuple of coordinates, without a depth and with one.
constexpr std::size_t pairSize = 8, tripleSize = 12;

/// A signed integer of four bytes, such as a coordinate within Subfields::tuples().
inline std::int32_t b24(const char *bytes)
{
    return loadLittleEndian<std::int32_t>(bytes);
}

/// Takes the subfields of a field one after another; the methods are named by format.
/// Throws Error at the field's end.
class Subfields
{
  public:
    /// The field's bytes must outlive it, and the views that it gives.
    explicit Subfields(const Field &field) : m_tag(field.tag), m_rest(field.data) {}

    /// Whether any of the field is left.
    bool more() const { return !m_rest.empty(); }

    /// Unsigned integers of one, two and four bytes.
    std::uint8_t b11() { return take<std::uint8_t>(); }
    std::uint16_t b12() { return take<std::uint16_t>(); }
    std::uint32_t b14() { return take<std::uint32_t>(); }
    /// A signed integer of four bytes.
    std::int32_t b24() { return static_cast<std::int32_t>(b14()); }

    /// An IEEE 754 double.
    double b48()
    {
        const auto bits = take<std::uint64_t>();
        double value = 0;
        std::memcpy(&value, &bits, sizeof value);
        return value;
    }

    /// Text of variable length. The field's end stands in for the last terminator.
    std::string_view text()
    {
        const std::string_view text = m_rest.substr(0, m_rest.find(unitTerminator));
        m_rest.remove_prefix(std::min(text.size() + 1, m_rest.size()));
        return text;
    }

    /// Text or bits of a fixed length.
    std::string_view bytes(std::size_t count)
    {
        if (m_rest.size() < count)
            fail("ends in the middle of a value");
        const std::string_view taken(m_rest.data(), count);
        m_rest.remove_prefix(count);
        return taken;
    }

    /// All that is left, which must be whole tuples.
    std::string_view tuples(std::size_t tupleSize)
    {
        return bytes((m_rest.size() + tupleSize - 1) / tupleSize * tupleSize);
    }

    /// Throws Error if any of the field is left.
    void finish() const
    {
        if (more())
            fail("is longer than its description allows");
    }

    /// Throws Error. `what` goes on from the field's name.
    [[noreturn]] void fail(const char *what) const { failField(m_tag, what); }

  private:
    // With no `this` to pass, the subfields' position can stay in registers.
    [[noreturn]] static void failField(std::string_view tag, const char *what)
    {
        throw Error("its field " + std::string(tag) + " " + what);
    }

    template <class Unsigned>
    Unsigned take()
    {
        return loadLittleEndian<Unsigned>(bytes(sizeof(Unsigned)).data());
    }

    std::string_view m_tag;
    std::string_view m_rest;
};

} // namespace s101::iso8211
