#include "iso8211/gdal_reader.h"

#include "base/file.h"
#include "base/quiet.h"
#include "base/text.h"
#include "iso8211/own_reader.h"

#include "iso8211.h"

#include <array>
#include <optional>

namespace s101::iso8211
{
namespace
{

/// A refusal by GDAL is no news to the user: the project's reader then reads on, or says why not.
class GdalReader final : public Reader
{
  public:
    explicit GdalReader(std::string_view bytes) : m_bytes(bytes), m_file(bytes, ".000") {}

    bool open()
    {
        const QuietErrors quiet;
        if (!m_module.Open(m_file.path().c_str(), TRUE))
            return false;
        for (const auto &field : m_module.GetFieldDefns())
            if (std::string_view(field->GetName()) != "0000")
                m_descriptions.push_back(
                    {field->GetName(), field->GetArrayDescr(), field->GetFormatControls()});
        m_offset = position();
        return m_offset <= m_bytes.size();
    }

    const std::vector<FieldDescription> &descriptions() const override { return m_descriptions; }
    const char *name() const override { return m_successor ? m_successor->name() : "GDAL"; }

    bool next(Record &record) override
    {
        if (m_taken == m_ready && !m_refused)
            readBatch();
        if (m_taken < m_ready)
        {
            std::swap(record, m_batch[m_taken++]);
            return true;
        }
        if (!m_refused)
            return false;
        if (!m_successor)
        {
            m_successor.emplace(m_bytes).seek(m_offset);
            // GDAL opens a file without the descriptions that it refuses, such as one with {b11}.
            m_descriptions = m_successor->descriptions();
        }
        return m_successor->next(record);
    }

  private:
    // Silencing GDAL costs as much as a record does, so it is done once for many.
    void readBatch()
    {
        const QuietErrors quiet;
        for (m_taken = m_ready = 0; m_ready < m_batch.size() && m_offset < m_bytes.size();
             ++m_ready)
            if (m_refused = !read(m_batch[m_ready]); m_refused)
                return;
    }

    std::size_t position() { return static_cast<std::size_t>(VSIFTellL(m_module.GetFP())); }

    // GDAL's copy of a record lasts only until the next, so the fields that it finds are given as
    // views of the same bytes in the file's buffer.
    bool read(Record &record)
    {
        const DDFRecord *found = m_module.ReadRecord();
        const std::size_t end = position();
        if (!found || end > m_bytes.size() || end < m_offset + leaderSize ||
            m_bytes[m_offset + 6] != 'D' || !allDigits(m_bytes.substr(m_offset, 5)))
            return false;

        record.offset = m_offset;
        record.fields.clear();
        const std::string_view body = m_bytes.substr(m_offset, end - m_offset).substr(leaderSize);
        std::size_t expected = body.find(fieldTerminator) + 1;
        for (const auto &field : found->GetFields())
        {
            const auto start = static_cast<std::size_t>(field->GetData() - found->GetData());
            const auto size = static_cast<std::size_t>(field->GetDataSize());
            if (start != expected || size == 0 || size > body.size() - start ||
                body[start + size - 1] != fieldTerminator)
                return false;
            record.fields.push_back(
                {field->GetFieldDefn()->GetName(), body.substr(start, size - 1)});
            expected += size;
        }
        if (record.fields.empty() || expected != body.size())
            return false;
        m_offset = end;
        return true;
    }

    std::string_view m_bytes;
    MemoryFile m_file;
    DDFModule m_module;
    std::vector<FieldDescription> m_descriptions;
    std::size_t m_offset = 0;
    std::array<Record, 64> m_batch;
    std::size_t m_ready = 0;
    std::size_t m_taken = 0;
    bool m_refused = false;
    std::optional<OwnReader> m_successor;
};

} // namespace

std::unique_ptr<Reader> openWithGdal(std::string_view bytes)
{
    auto reader = std::make_unique<GdalReader>(bytes);
    return reader->open() ? std::move(reader) : nullptr;
}

} // namespace s101::iso8211
