#pragma once

#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>
#include <type_traits>

/// Values as they lie in memory, one after another. What is written never leaves the process, so
/// reading checks nothing.
namespace s101
{

/// Appends values to a buffer that can be used again.
class ByteWriter
{
  public:
    std::size_t size() const { return m_size; }
    /// All that was written, until the next write.
    std::string_view view() const { return {m_buffer.data(), m_size}; }

    /// Starts again in the same memory.
    ByteWriter &clear()
    {
        m_size = 0;
        return *this;
    }

    /// Room for the caller to fill, until the next call.
    char *grow(std::size_t bytes)
    {
        if (m_size + bytes > m_buffer.size())
            m_buffer.resize((m_size + bytes) * 3 / 2 + 256);
        m_size += bytes;
        return m_buffer.data() + m_size - bytes;
    }

    /// A value that can be copied byte for byte.
    template <class T>
    void put(const T &value)
    {
        static_assert(std::is_trivially_copyable_v<T>);
        std::memcpy(grow(sizeof value), &value, sizeof value);
    }

    /// With no length; the reader must know it.
    void putBytes(std::string_view bytes) { bytes.copy(grow(bytes.size()), bytes.size()); }

    /// With its length, for ByteReader::text().
    void putText(std::string_view text)
    {
        put(static_cast<std::uint32_t>(text.size()));
        putBytes(text);
    }

    /// Writes a count of 0, and gives its place for addToCount().
    std::size_t startCount()
    {
        put(std::uint32_t{0});
        return m_size - sizeof(std::uint32_t);
    }

    /// `place` must come from startCount().
    void addToCount(std::size_t place, std::size_t amount = 1)
    {
        std::uint32_t count = 0;
        std::memcpy(&count, &m_buffer[place], sizeof count);
        count += static_cast<std::uint32_t>(amount);
        std::memcpy(&m_buffer[place], &count, sizeof count);
    }

  private:
    std::string m_buffer;
    std::size_t m_size = 0;
};

/// The element at an index, among bytes that need not be aligned.
template <class T>
T elementOf(std::string_view bytes, std::size_t index)
{
    T value;
    std::memcpy(&value, bytes.data() + index * sizeof value, sizeof value);
    return value;
}

/// Takes values in the order, and with the types, that a ByteWriter put them.
class ByteReader
{
  public:
    /// The bytes must outlive it, and the views that it gives.
    explicit ByteReader(std::string_view bytes) : m_rest(bytes) {}

    /// Whether any bytes are left.
    bool more() const { return !m_rest.empty(); }
    std::string_view rest() const { return m_rest; }

    /// That many must be left.
    std::string_view bytes(std::size_t count)
    {
        const std::string_view taken(m_rest.data(), count);
        m_rest.remove_prefix(count);
        return taken;
    }

    /// What put() wrote.
    template <class T>
    T get()
    {
        return elementOf<T>(bytes(sizeof(T)), 0);
    }

    /// What startCount() wrote.
    std::uint32_t count() { return get<std::uint32_t>(); }
    /// What putText() wrote.
    std::string_view text() { return bytes(count()); }

  private:
    std::string_view m_rest;
};

} // namespace s101
