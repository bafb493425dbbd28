#include "store/store.h"

#include "base/findings.h"

namespace s101
{

bool Store::isIntact() const
{
    return !m_file || m_file->isIntact();
}

Store::Place Store::put(std::string_view bytes, bool secret)
{
    Place place{nullptr, 0, static_cast<std::uint32_t>(bytes.size()), secret};
    if (m_memoryUsed + bytes.size() <= m_budget || !spill(bytes, place))
    {
        place.inMemory = std::make_shared<const std::string>(bytes);
        m_memoryUsed += bytes.size();
    }
    return place;
}

bool Store::spill(std::string_view bytes, Place &place)
{
    std::call_once(m_created,
                   [&]
                   {
                       m_file = NamelessFile::create(temporaryFolder());
                       m_key = randomKey();
                   });
    place.offset = m_fileSize.fetch_add(bytes.size());
    if (!m_file || (place.secret && !m_key))
        return false;
    std::string sealed;
    if (place.secret)
    {
        applyKeystream(sealed = bytes, *m_key, place.offset);
        bytes = sealed;
    }
    return m_file->write(place.offset, bytes);
}

Bytes Store::get(const Place &place) const
{
    if (place.inMemory)
        return place.inMemory;
    std::string bytes(place.size, '\0');
    if (!m_file->read(place.offset, bytes.data(), bytes.size()))
        throw Error("its temporary file cannot be read. Check the disk of CPL_TMPDIR, or raise "
                    "OGR_S101_CACHE_SIZE");
    if (place.secret)
        applyKeystream(bytes, *m_key, place.offset);
    return std::make_shared<const std::string>(std::move(bytes));
}

void Store::release(Place &place)
{
    m_memoryUsed -= place.inMemory ? place.size : 0;
    place = {};
}

} // namespace s101
