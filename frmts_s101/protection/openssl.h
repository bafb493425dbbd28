#pragma once

#include <openssl/err.h>

#include <memory>
#include <string_view>

namespace s101
{

/// The deleter of an OpenSslPtr.
template <class T, void (*Free)(T *)>
struct OpenSslFree
{
    void operator()(T *object) const { Free(object); }
};

template <class T, void (*Free)(T *)>
using OpenSslPtr = std::unique_ptr<T, OpenSslFree<T, Free>>;

/// Keeps the failures that are expected here out of the error queue of the host program's thread.
class OpenSslScope
{
  public:
    OpenSslScope() { ERR_set_mark(); }
    ~OpenSslScope() { ERR_pop_to_mark(); }
    OpenSslScope(const OpenSslScope &) = delete;
    OpenSslScope &operator=(const OpenSslScope &) = delete;
};

/// Bytes as OpenSSL takes them.
inline const unsigned char *octets(std::string_view bytes)
{
    return reinterpret_cast<const unsigned char *>(bytes.data());
}

} // namespace s101
