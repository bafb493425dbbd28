#include "commands/http_server.h"

#include "base/findings.h"
#include "base/text.h"
#include "platform/socket_address.h"

#include <microhttpd.h>

#include <cerrno>
#include <cstring>
#include <memory>
#include <utility>

namespace s101
{
namespace
{

/// A browser keeps six open.
constexpr unsigned mostConnections = 256, idleSeconds = 30;
/// For a request's line and headers.
constexpr std::size_t connectionMemory = std::size_t{32} * 1024;

constexpr std::pair<const char *, const char *> commonHeaders[] = {
    {"Cache-Control", "no-store"}, // an update may come at any time
    {"X-Content-Type-Options", "nosniff"},
    {"Content-Security-Policy", "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'"},
    {"Allow", "GET, HEAD"},
};

/// From `name:port` or `[address]:port`.
std::string nameInHost(std::string_view host)
{
    const std::size_t colon = host.rfind(':');
    if (colon != std::string_view::npos && allDigits(host.substr(colon + 1)))
        host = host.substr(0, colon);
    if (startsWith(host, "[") && endsWith(host, "]"))
        host = host.substr(1, host.size() - 2);
    return upper(host);
}

} // namespace

struct HttpServer::Callbacks
{
    static Response respond(const HttpServer &server, MHD_Connection *connection, const char *path,
                            std::string_view method)
    try
    {
        const auto header = [&](const char *name)
        { return MHD_lookup_connection_value(connection, MHD_HEADER_KIND, name); };
        server.checkHost(header("Host"));
        if (method != "GET" && method != "HEAD")
            throw Refusal(405, "only GET and HEAD are served");
        if (hasBody(connection))
            throw Refusal(413, "a request may have no body");
        Request request{path};
        const auto add = [](void *query, MHD_ValueKind, const char *key, const char *value)
        {
            (*static_cast<decltype(request.query) *>(query))[key] = value ? value : "";
            return MHD_YES;
        };
        MHD_get_connection_values(connection, MHD_GET_ARGUMENT_KIND, add, &request.query);
        return server.m_handler(request);
    }
    catch (const std::exception &error)
    {
        const auto *refusal = dynamic_cast<const Refusal *>(&error);
        return {Response().type, repairUtf8(error.what()) + ".\n", refusal ? refusal->status : 500};
    }

    static bool hasBody(MHD_Connection *connection)
    {
        const char *length =
            MHD_lookup_connection_value(connection, MHD_HEADER_KIND, "Content-Length");
        return (length && toInteger(length) != 0) ||
               MHD_lookup_connection_value(connection, MHD_HEADER_KIND, "Transfer-Encoding");
    }

    static MHD_Result answer(void *server, MHD_Connection *connection, const char *path,
                             const char *method, const char *, const char *, std::size_t *,
                             void **state) noexcept
    try
    {
        // To answer at the first call closes the connection, which only a body calls for.
        if (!std::exchange(*state, server) && !hasBody(connection))
            return MHD_YES;
        Response response = respond(*static_cast<HttpServer *>(server), connection, path, method);
        const std::unique_ptr<MHD_Response, decltype(&MHD_destroy_response)> made(
            MHD_create_response_from_buffer(response.body.size(), response.body.data(),
                                            MHD_RESPMEM_MUST_COPY),
            MHD_destroy_response);
        if (!made)
            return MHD_NO;
        MHD_add_response_header(made.get(), "Content-Type", response.type);
        for (const auto &[name, value] : commonHeaders)
            MHD_add_response_header(made.get(), name, value);
        return MHD_queue_response(connection, response.status, made.get());
    }
    catch (const std::exception &)
    {
        return MHD_NO;
    }
};

HttpServer::HttpServer(const std::string &address, int port, const std::vector<std::string> &names,
                       Handler handler)
    : m_address(address == "localhost" ? "127.0.0.1" : address),
      m_isEverywhere(address == "0.0.0.0" || address == "::"), m_names{"LOCALHOST", "127.0.0.1",
                                                                       "::1", upper(address)},
      m_handler(std::move(handler))
{
    for (const std::string &name : names)
        m_names.insert(nameInHost(name));
    std::optional<SocketAddress> socket =
        SocketAddress::parse(m_address, static_cast<std::uint16_t>(port));
    if (!socket)
        throw Error("--host takes an address in numbers, such as 127.0.0.1 or 0.0.0.0");
    const unsigned flags = MHD_USE_AUTO_INTERNAL_THREAD | MHD_USE_THREAD_PER_CONNECTION |
                           (socket->isVersionSix() ? MHD_USE_IPv6 : MHD_NO_FLAG);
    errno = 0;
    m_daemon = MHD_start_daemon(
        flags, static_cast<std::uint16_t>(port), nullptr, nullptr, Callbacks::answer, this,
        MHD_OPTION_SOCK_ADDR, &socket->any, MHD_OPTION_CONNECTION_LIMIT, mostConnections,
        MHD_OPTION_CONNECTION_TIMEOUT, idleSeconds, MHD_OPTION_CONNECTION_MEMORY_LIMIT,
        connectionMemory, MHD_OPTION_END);
    if (!m_daemon)
        throw Error("it cannot listen on port " + std::to_string(port) + " of " + m_address + " (" +
                    std::strerror(errno) + "). Give another --port or --host");
}

HttpServer::~HttpServer()
{
    MHD_stop_daemon(m_daemon);
}

std::string HttpServer::url() const
{
    const bool isSix = contains(m_address, ":");
    const std::string host = !m_isEverywhere ? m_address : isSix ? "::1" : "127.0.0.1";
    return "http://" + (isSix ? "[" + host + "]" : host) + ":" +
           std::to_string(MHD_get_daemon_info(m_daemon, MHD_DAEMON_INFO_BIND_PORT)->port) + "/";
}

void HttpServer::checkHost(const char *header) const
{
    if (!header)
        throw Refusal(400, "the request has no Host header");
    const std::string name = nameInHost(header);
    if (m_names.count(name) == 0 && !(m_isEverywhere && SocketAddress::parse(name, 0)))
        throw Refusal(403, "this server does not answer to " + quote(header) +
                               ". To allow that, start it with --allow-host");
}

} // namespace s101
