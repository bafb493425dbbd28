#pragma once

#include <functional>
#include <map>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

struct MHD_Daemon;

namespace s101
{

/// A GET or HEAD request, decoded.
struct Request
{
    std::string path;
    std::map<std::string, std::string> query;
};

struct Response
{
    const char *type = "text/plain; charset=utf-8";
    std::string body;
    unsigned status = 200;
};

/// Thrown to answer with a status and a sentence.
class Refusal : public std::runtime_error
{
  public:
    Refusal(unsigned code, const std::string &why) : std::runtime_error(why), status(code) {}

    unsigned status;
};

/// Serves for as long as it lives, through libmicrohttpd, with a thread for each connection.
class HttpServer
{
  public:
    using Handler = std::function<Response(const Request &)>;

    /// It answers only to its own address, to localhost and to `names`; or, if it listens on every
    /// address, to any number. A page from elsewhere could else read it, by pointing its own name
    /// here. Throws Error if it cannot listen.
    HttpServer(const std::string &address, int port, const std::vector<std::string> &names,
               Handler handler);
    ~HttpServer();
    HttpServer(const HttpServer &) = delete;
    HttpServer &operator=(const HttpServer &) = delete;

    /// Where a browser on this machine finds it.
    std::string url() const;

  private:
    struct Callbacks;

    void checkHost(const char *header) const;

    std::string m_address;
    bool m_isEverywhere;
    std::set<std::string> m_names; ///< in upper case
    Handler m_handler;
    MHD_Daemon *m_daemon = nullptr;
};

} // namespace s101
