#include "base/limits.h"
#include "base/text.h"
#include "commands/arguments.h"
#include "commands/http_server.h"
#include "commands/page.h"
#include "commands/tile.h"
#include "messages.h"
#include "platform/numbers.h"

#include <condition_variable>
#include <thread>

namespace s101
{
namespace
{

using Clock = std::chrono::steady_clock;

/// Lets so many threads work at once, which bounds the memory that clients can take.
class Gate
{
  public:
    explicit Gate(std::size_t room) : m_room(room) {}

    void lock()
    {
        std::unique_lock lock(m_mutex);
        m_freed.wait(lock, [&] { return m_room > 0; });
        --m_room;
    }

    void unlock()
    {
        const std::lock_guard lock(m_mutex);
        ++m_room;
        m_freed.notify_one();
    }

  private:
    std::size_t m_room;
    std::mutex m_mutex;
    std::condition_variable m_freed;
};

double numberIn(std::string_view text, std::string_view name, int lowest, int highest)
{
    const std::optional<double> value = toReal(text);
    if (!value || *value < lowest || *value > highest)
        throw Refusal(400, std::string(name) + " must be a number from " + std::to_string(lowest) +
                               " to " + std::to_string(highest));
    return *value;
}

void checkNames(const Request &request, const std::set<std::string> &known)
{
    for (const auto &[name, value] : request.query)
        if (known.count(name) == 0)
            throw Refusal(400, "there is no parameter " + quote(name));
}

/// From `z/x/y.png`.
Tile tileAt(std::string_view path)
{
    const std::vector<std::string_view> parts = split(path.substr(0, path.size() - 4), '/');
    if (!endsWith(path, ".png") || parts.size() != 3 ||
        !std::all_of(parts.begin(), parts.end(), allDigits))
        throw Refusal(404, "a tile's address is /tiles/{z}/{x}/{y}.png");
    const auto zoom = static_cast<int>(numberIn(parts[0], "z", 0, limits::deepestZoom));
    const auto place = [&](std::string_view text, std::string_view name)
    { return static_cast<std::int64_t>(numberIn(text, name, 0, (1 << zoom) - 1)); };
    return {zoom, place(parts[1], "x"), place(parts[2], "y")};
}

/// Answers the requests for one chart. No path of a request is ever that of a file.
class WebMap
{
  public:
    explicit WebMap(const Arguments &arguments)
        : m_arguments(arguments), m_options(arguments.pictureOptions()),
          m_gate(m_options.reading.threads), m_edition(open())
    {
    }

    Response answer(const Request &request)
    {
        const std::string_view name = request.path == "/"             ? "index.html"
                                      : startsWith(request.path, "/") ? &request.path[1]
                                                                      : "";
        const char *type = endsWith(name, ".js")     ? "text/javascript; charset=utf-8"
                           : endsWith(name, ".css")  ? "text/css; charset=utf-8"
                           : endsWith(name, ".html") ? "text/html; charset=utf-8"
                                                     : "application/json";
        if (const auto file = pageFiles().find(name); file != pageFiles().end())
            return {type, std::string(file->second)};
        if (name == "chart.json")
            return {type, facts()};
        if (name == "chart.js")
            return {type, "const CHART = " + facts() + ";\n"};
        if (name == "pick")
            return {type, featuresFor(request)};
        if (constexpr std::string_view folder = "tiles/"; startsWith(name, folder))
            return {"image/png", draw(tileAt(name.substr(folder.size())), request)};
        throw Refusal(404, "there is no such page");
    }

  private:
    /// The chart as its files were at some time.
    struct Edition
    {
        OpenedChart chart;
        std::int64_t generation;
        Announcer announcer;

        void tell(const Findings &findings)
        {
            if (!announcer.tell(findings))
                throw Error(describe(findings.summaries().front()) +
                            " That is an error because of STRICT=YES");
        }
    };

    std::shared_ptr<Edition> open() const
    {
        // By the clock, so that a page also notices a server that has been started again.
        const std::int64_t generation =
            std::chrono::system_clock::now().time_since_epoch() / std::chrono::milliseconds(1);
        std::shared_ptr<Edition> edition(new Edition{openForDrawing(m_arguments.chart(), m_options),
                                                     generation,
                                                     Announcer(m_options.reading.strict)});
        edition->tell(edition->chart.renderer().map().findings());
        return edition;
    }

    /// An update that has come since is not missed. A chart on a server is not asked again.
    std::shared_ptr<Edition> current()
    {
        constexpr std::chrono::seconds trusted(2);
        const std::lock_guard lock(m_mutex);
        const Stamps &stamps = m_edition->chart.work->stamps;
        if (Clock::now() - m_checked < trusted)
            return m_edition;
        try
        {
            if (stamps.canHold() && !stamps.stillHold())
                m_edition = open();
        }
        catch (const Error &error)
        {
            throw Refusal(503, std::string("the chart's files have changed, and ") + error.what());
        }
        m_checked = Clock::now();
        return m_edition;
    }

    std::string facts()
    {
        const std::shared_ptr<Edition> edition = current();
        const Renderer &renderer = edition->chart.renderer();
        return describeChart(renderer, m_options,
                             {m_arguments.title(), edition->announcer.told(), 0,
                              renderer.map().finestZoom(m_options.dpi), edition->generation});
    }

    Style styleFor(const Request &request, const Renderer &renderer) const
    try
    {
        checkNames(request, {"palette", "mode", "text", "safety", "generation"});
        CPLStringList options(m_arguments.openOptions());
        for (const auto &[name, value] : request.query)
            if (name != "safety" && name != "generation")
                options.SetNameValue(upper(name).c_str(), value.c_str());
        Style style = PictureOptions::parseStyle(options.List());
        if (const auto safety = request.query.find("safety"); safety != request.query.end())
        {
            std::string metres;
            appendDouble(metres, numberIn(safety->second, "safety", 0, 12000), false);
            style.parameters += ",SafetyContour=" + metres + ",SafetyDepth=" + metres;
        }
        renderer.cataloguesFor(style);
        return style;
    }
    catch (const Error &error)
    {
        throw Refusal(400, error.what());
    }

    std::string draw(const Tile &tile, const Request &request)
    {
        const std::shared_ptr<Edition> edition = current();
        const Renderer &renderer = edition->chart.renderer();
        const std::lock_guard turn(m_gate);
        Findings findings;
        const Image image = renderer.draw(styleFor(request, renderer),
                                          renderer.map().levelOfZoom(tile.zoom, m_options.dpi),
                                          tile.frame(), findings);
        edition->tell(findings);
        return encodePng(image, tile.frame());
    }

    std::string featuresFor(Request request)
    {
        constexpr double toleranceMillimetres = 2.6;
        checkNames(request, {"lon", "lat", "zoom"});
        const Place degrees{numberIn(request.query["lon"], "lon", -180, 180),
                            numberIn(request.query["lat"], "lat", -90, 90)};
        const auto zoom =
            static_cast<int>(numberIn(request.query["zoom"], "zoom", 0, limits::deepestZoom));
        const std::shared_ptr<Edition> edition = current();
        const ProjectedAtlas &map = edition->chart.renderer().map();
        const Level level = map.levelOfZoom(zoom, m_options.dpi);
        const std::lock_guard turn(m_gate);
        Findings findings;
        const std::vector<Picked> features =
            pick(map, level, level.toPixels(map.projection().project(degrees)),
                 toleranceMillimetres * level.pixelsPerMillimetre(), findings);
        edition->tell(findings);
        return describePicked(map.atlas(), features);
    }

    const Arguments &m_arguments;
    PictureOptions m_options;
    Gate m_gate;
    std::mutex m_mutex;
    std::shared_ptr<Edition> m_edition;
    Clock::time_point m_checked = Clock::now();
};

} // namespace

int serve(const std::vector<std::string> &words)
{
    constexpr int usualPort = 8101;
    const Arguments arguments(words, 1, {"--port", "--host", "--allow-host"}, {});
    const int port = arguments.number("--port", 0, 65535).value_or(usualPort);
    WebMap map(arguments);
    catchInterruption();
    const HttpServer server(arguments.value("--host").value_or("127.0.0.1"), port,
                            arguments.values("--allow-host"),
                            [&](const Request &request) { return map.answer(request); });
    std::printf("The map is at %s\nIts tiles are at %stiles/{z}/{x}/{y}.png\n"
                "It is not for navigation. Press Ctrl-C to stop.\n",
                server.url().c_str(), server.url().c_str());
    std::fflush(stdout);
    while (!isInterrupted())
        std::this_thread::sleep_for(std::chrono::milliseconds(100));
    return 0;
}

} // namespace s101
