#pragma once

#include <cstdint>
#include <optional>
#include <string>

#ifdef _WIN32
#include <winsock2.h>
#include <ws2tcpip.h>
#else
#include <arpa/inet.h>
#include <netinet/in.h>
#include <sys/socket.h>
#endif

namespace s101
{

/// An address of IP version 4 or 6, with a port.
union SocketAddress
{
    sockaddr any;
    sockaddr_in four;
    sockaddr_in6 six;

    /// From its numbers. No name is looked up.
    static std::optional<SocketAddress> parse(const std::string &text, std::uint16_t port)
    {
        SocketAddress address{};
        address.six = {};
        if (inet_pton(AF_INET, text.c_str(), &address.four.sin_addr) == 1)
        {
            address.four.sin_family = AF_INET;
            address.four.sin_port = htons(port);
            return address;
        }
        address.six.sin6_family = AF_INET6;
        address.six.sin6_port = htons(port);
        return inet_pton(AF_INET6, text.c_str(), &address.six.sin6_addr) == 1
                   ? std::optional(address)
                   : std::nullopt;
    }

    bool isVersionSix() const { return any.sa_family == AF_INET6; }
};

} // namespace s101
