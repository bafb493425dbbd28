#pragma once

#include <algorithm>
#include <cstring>

namespace s101
{

/// The integer in these bytes, which have the least significant first.
template <class Integer>
Integer loadLittleEndian(const char *bytes)
{
    Integer value = 0;
    std::memcpy(&value, bytes, sizeof value);
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    std::reverse(reinterpret_cast<char *>(&value), reinterpret_cast<char *>(&value + 1));
#endif
    return value;
}

/// The reverse of loadLittleEndian().
template <class Integer>
void storeLittleEndian(Integer value, char *bytes)
{
    std::memcpy(bytes, &value, sizeof value);
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    std::reverse(bytes, bytes + sizeof value);
#endif
}

} // namespace s101
