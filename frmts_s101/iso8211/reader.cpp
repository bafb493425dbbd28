#include "iso8211/reader.h"

#include "base/text.h"
#include "iso8211/gdal_reader.h"
#include "iso8211/own_reader.h"

namespace s101::iso8211
{

bool hasGdalReader()
{
#ifdef S101_HAVE_DDFMODULE
    return true;
#else
    return false;
#endif
}

bool hasDescriptiveLeader(std::string_view bytes)
{
    return bytes.size() >= leaderSize && allDigits(trim(bytes.substr(0, 5))) && bytes[6] == 'L' &&
           allDigits(trim(bytes.substr(12, 5)));
}

std::unique_ptr<Reader> open(std::string_view bytes, [[maybe_unused]] Implementation implementation)
{
#ifdef S101_HAVE_DDFMODULE
    if (implementation == Implementation::Gdal)
        if (std::unique_ptr<Reader> reader = openWithGdal(bytes))
            return reader;
#endif
    return std::make_unique<OwnReader>(bytes);
}

} // namespace s101::iso8211
