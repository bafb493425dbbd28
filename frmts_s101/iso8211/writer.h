#pragma once

#include "iso8211/reader.h"
#include "platform/byte_order.h"

namespace s101::iso8211
{

/// Puts a record together field by field, and frames it. The methods for subfields are named by
/// format, as those of Subfields are.
class RecordWriter
{
  public:
    /// Ends the field before, if any. The tag must last until the record is framed.
    RecordWriter &field(std::string_view tag);

    RecordWriter &b11(std::uint8_t value) { return put(value); }
    RecordWriter &b12(std::uint16_t value) { return put(value); }
    RecordWriter &b14(std::uint32_t value) { return put(value); }
    RecordWriter &b24(std::int32_t value) { return put(value); }
    RecordWriter &b48(double value);
    /// Text of variable length, which must have no terminator in it.
    RecordWriter &text(std::string_view value);
    /// Text of fixed length.
    RecordWriter &bytes(std::string_view value);

    /// Each appends the record to a file, and starts the next.
    void frameData(std::string &file) { frame(file, " D     ", "   "); }
    void frameDescriptive(std::string &file) { frame(file, "3LE1 09", " ! "); }

  private:
    template <class Integer>
    RecordWriter &put(Integer value)
    {
        char stored[sizeof value];
        storeLittleEndian(value, stored);
        m_fields.append(stored, sizeof stored);
        return *this;
    }

    void frame(std::string &file, std::string_view identifiers, std::string_view characterSet);

    std::string m_fields;
    std::vector<std::pair<std::string_view, std::size_t>> m_starts; ///< by tag
};

} // namespace s101::iso8211
