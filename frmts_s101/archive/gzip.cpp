#include "archive/gzip.h"

#include <algorithm>
#include <vector>
#include <zlib.h>

namespace s101
{

namespace
{

class GzipStream final : public Stream
{
  public:
    GzipStream(Stream &packed, Allowance &allowance) : m_packed(packed), m_allowance(allowance)
    {
        constexpr int gzipHeader = 16;
        if (inflateInit2(&m_zlib, MAX_WBITS + gzipHeader) != Z_OK)
            throw std::bad_alloc();
    }
    ~GzipStream() override { inflateEnd(&m_zlib); }

  private:
    std::size_t produce(char *bytes, std::size_t size) override
    {
        const auto wanted = static_cast<uInt>(std::min<std::size_t>(size, 1 << 20));
        m_zlib.next_out = reinterpret_cast<Bytef *>(bytes);
        m_zlib.avail_out = wanted;
        while (m_zlib.avail_out == wanted && wanted > 0 && (!m_ended || startNext()))
        {
            refill();
            const int result = inflate(&m_zlib, Z_NO_FLUSH);
            if (result != Z_OK && result != Z_STREAM_END)
                throw Error("this gzip file is cut or damaged");
            m_ended = result == Z_STREAM_END;
        }
        m_allowance.spend(wanted - m_zlib.avail_out);
        return wanted - m_zlib.avail_out;
    }

    /// False at the end of the input.
    bool refill()
    {
        if (m_zlib.avail_in == 0)
        {
            m_zlib.next_in = reinterpret_cast<Bytef *>(m_input.data());
            m_zlib.avail_in = static_cast<uInt>(m_packed.read(m_input.data(), m_input.size()));
        }
        return m_zlib.avail_in > 0;
    }

    /// What follows a stream is padding, or a further stream.
    bool startNext()
    {
        for (; refill() && *m_zlib.next_in == 0; --m_zlib.avail_in, ++m_zlib.next_in)
            m_allowance.spend(1);
        m_ended = m_zlib.avail_in == 0 || inflateReset(&m_zlib) != Z_OK;
        return !m_ended;
    }

    Stream &m_packed;
    Allowance &m_allowance;
    z_stream m_zlib{};
    std::vector<char> m_input = std::vector<char>(1 << 14);
    bool m_ended = false;
};

} // namespace

std::unique_ptr<Stream> inflating(Stream &packed, Allowance &allowance)
{
    return std::make_unique<GzipStream>(packed, allowance);
}

} // namespace s101
