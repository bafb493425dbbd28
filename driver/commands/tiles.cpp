#include "base/limits.h"
#include "base/text.h"
#include "base/workers.h"
#include "commands/arguments.h"
#include "commands/page.h"
#include "commands/tile_plan.h"
#include "commands/tile_store.h"
#include "messages.h"
#include "platform/native_paths.h"

#include "cpl_progress.h"

#include <atomic>

namespace s101
{
namespace
{

/// Of all that the tiles depend on, so that a run goes on only from one that drew the same. Today's
/// date is left out, or a run could not go on after midnight.
std::string fingerprintOf(const Renderer &renderer, const PictureOptions &options,
                          const std::vector<Batch> &batches)
{
    std::size_t digest = 0;
    const auto add = [&](std::string_view text)
    { digest = digest * 1000003 + std::hash<std::string_view>()(text); };
    const Style &style = options.style;
    add(options.reading.settings);
    add(CPLSPrintf("%d %d %d %d %g", static_cast<int>(style.palette), static_cast<int>(style.mode),
                   static_cast<int>(style.text), options.isForToday ? 0 : style.date, options.dpi));
    add(style.parameters);
    for (const std::string &group : style.groups)
        add(group);
    for (const Batch &batch : batches)
        add(std::to_string(batch.corner.zoom) + "/" + std::to_string(batch.corner.x) + "/" +
            std::to_string(batch.corner.y) + "/" + std::to_string(batch.members));

    const auto addFile = [&](const std::string &path)
    {
        const FileStatus status = statusOf(path);
        add(std::to_string(status.size) + " " + std::to_string(status.modified));
    };
    const std::string &portrayal = options.reading.portrayal;
    const CPLStringList names(portrayal.empty() ? nullptr : VSIReadDirRecursive(portrayal.c_str()));
    for (int i = 0; i < names.size(); ++i)
        if (!contains(names[i], ".git/"))
            addFile(joinPath(portrayal, names[i]));
    if (!portrayal.empty())
        addFile(portrayal);
    const Atlas &atlas = renderer.map().atlas();
    for (const Atlas::Entry &cell : atlas.cells())
        for (const FileEntry *file : cell.files->files)
            try
            {
                add(*atlas.delivery().unpacker.fetch(*file, limits::fileSize));
            }
            catch (const Error &error)
            {
                add(error.what());
            }
    return S101_VERSION " " + std::to_string(digest);
}

/// From `K/N`.
std::vector<Batch> shareOf(std::vector<Batch> all, const std::optional<std::string> &part)
{
    if (!part)
        return all;
    const std::vector<std::string_view> words = split(*part, '/');
    const std::int64_t own = words.size() == 2 ? toInteger(words[0]).value_or(0) : 0,
                       count = words.size() == 2 ? toInteger(words[1]).value_or(0) : 0;
    if (own < 1 || own > count || count > 1000000)
        throw UsageError("--part takes K/N, where K runs from 1 to N");
    const auto size = static_cast<std::int64_t>(all.size());
    return {all.begin() + size * (own - 1) / count, all.begin() + size * own / count};
}

std::string joined(std::initializer_list<double> numbers)
{
    std::string text;
    for (const double number : numbers)
        appendReal(text += text.empty() ? "" : ",", number);
    return text;
}

class TileJob
{
  public:
    explicit TileJob(const Arguments &arguments)
        : m_arguments(arguments), m_options(arguments.pictureOptions()),
          m_chart(openForDrawing(arguments.chart(), m_options)), m_map(m_chart.renderer().map()),
          m_announcer(m_options.reading.strict), m_isQuiet(arguments.has("--quiet"))
    {
        tell(m_map.findings());
        // For their coverages, and so that each warning comes before the long work.
        const Atlas &atlas = m_map.atlas();
        forEachInOrder(
            atlas.cells().size(), m_options.reading.threads,
            [&](std::size_t cell) { return &atlas.known(cell); },
            [&](std::size_t, const Atlas::Known *known) { tell(known->findings); });
    }

    void plan()
    {
        const int finest = m_map.finestZoom(m_options.dpi);
        const auto least = m_arguments.number("--min-zoom", 0, limits::deepestZoom),
                   most = m_arguments.number("--max-zoom", least.value_or(0), limits::deepestZoom);
        m_deepest = std::max(std::min(most.value_or(finest), finest), least.value_or(0));
        m_least = least.value_or(std::min(zoomOfWhole(m_map), m_deepest));
        m_batches = shareOf(planTiles(m_map, m_options.dpi, m_least, m_deepest),
                            m_arguments.value("--part"));
        std::map<int, std::size_t> counts;
        for (const Batch &batch : m_batches)
            counts[batch.corner.zoom] += batch.tiles().size();
        std::string list;
        for (const auto &[zoom, count] : counts)
        {
            m_total += count;
            list += "\n  zoom " + std::to_string(zoom) + ": " + std::to_string(count);
        }
        say(std::to_string(m_total) + (m_total == 1 ? " tile" : " tiles") + list);
    }

    /// False if it is interrupted.
    bool write(const std::string &output)
    {
        TileStore store(output, fingerprintOf(m_chart.renderer(), m_options, m_batches));
        const std::vector<std::string> told = m_announcer.told();
        for (const std::string &warning : store.warnings())
            if (std::count(told.begin(), told.end(), warning) == 0)
                announce(CE_Warning, warning);
        for (const std::string &warning : told)
            store.addWarning(warning);
        skipDone(store);
        catchInterruption();
        drawAll(store);
        if (m_done < m_total)
            return false;
        finish(store);
        return true;
    }

  private:
    void say(const std::string &line) const
    {
        if (!m_isQuiet)
            std::puts(line.c_str());
        std::fflush(stdout);
    }

    void tell(const Findings &findings)
    {
        if (!m_announcer.tell(findings))
            throw Error("nothing is written, because of STRICT=YES");
    }

    void skipDone(const TileStore &store)
    {
        // A batch is saved whole.
        const auto isDone = [&](const Batch &batch)
        {
            const std::vector<Tile> tiles = batch.tiles();
            const bool done = store.has(tiles.front());
            m_done += done ? tiles.size() : 0;
            return done;
        };
        m_batches.erase(std::remove_if(m_batches.begin(), m_batches.end(), isDone),
                        m_batches.end());
        if (store.startedAgain())
            say("The chart or the options have changed since the last run, so it starts again.");
        else if (m_done > 0)
            say("Going on from the " + std::to_string(m_done) + " that the last run drew.");
    }

    void draw(const Batch &batch, TileStore &store)
    {
        const std::vector<Tile> tiles = batch.tiles();
        Bounds box;
        for (const Tile &tile : tiles)
            box.add(tile.frame().bounds());
        Findings findings;
        const Image image = m_chart.renderer().draw(
            m_options.style, m_map.levelOfZoom(batch.corner.zoom, m_options.dpi),
            Frame::around(box), findings);
        std::vector<std::string> files;
        files.reserve(tiles.size());
        for (const Tile &tile : tiles)
            files.push_back(encodePng(image, tile.frame()));

        const std::lock_guard lock(m_mutex);
        const CPLErrorHandlerPusher aloud(CPLDefaultErrorHandler);
        tell(findings);
        for (const Findings::Summary &summary : findings.summaries())
            store.addWarning(repairUtf8(describe(summary)));
        // The first goes in last, since it stands for them all.
        for (std::size_t i = tiles.size(); i-- > 0;)
            store.add(tiles[i], files[i]);
        store.save(false);
        m_done += tiles.size();
        if (!m_isQuiet)
            GDALTermProgress(static_cast<double>(m_done) / static_cast<double>(m_total), "",
                             nullptr);
    }

    void drawAll(TileStore &store)
    {
        std::atomic<std::size_t> next{0};
        const auto work = [&]
        {
            try
            {
                for (std::size_t i = next++; i < m_batches.size() && !isInterrupted(); i = next++)
                    draw(m_batches[i], store);
            }
            catch (const std::exception &)
            {
                next = m_batches.size();
                throw;
            }
        };
        std::vector<std::future<void>> workers;
        for (std::size_t i = 0; i < m_options.reading.threads; ++i)
            workers.push_back(launch(work));
        for (std::future<void> &worker : workers)
            worker.get();
        store.save(true);
    }

    void finish(TileStore &store) const
    {
        const Bounds degrees = degreesOfChart(m_map);
        const bool isAstride = degrees.max.x > 180;
        const std::string status = m_map.atlas().status();
        const PageFacts facts{m_arguments.title(), store.warnings(), m_least, m_deepest};
        store.finish(
            {{"name", facts.title},
             {"description", "Not for navigation. The status of the chart is " + status + "."},
             {"status", status},
             {"format", "png"},
             {"type", "overlay"},
             {"minzoom", std::to_string(m_least)},
             {"maxzoom", std::to_string(m_deepest)},
             {"bounds", joined({isAstride ? -180 : degrees.min.x, degrees.min.y,
                                isAstride ? 180 : degrees.max.x, degrees.max.y})}},
            m_map.extent(),
            "const CHART = " + describeChart(m_chart.renderer(), m_options, facts) + ";\n");
    }

    const Arguments &m_arguments;
    PictureOptions m_options;
    OpenedChart m_chart;
    const ProjectedAtlas &m_map;
    Announcer m_announcer;
    bool m_isQuiet;
    int m_least = 0, m_deepest = 0;
    std::vector<Batch> m_batches;
    std::size_t m_total = 0, m_done = 0; ///< in tiles
    std::mutex m_mutex;
};

} // namespace

int makeTiles(const std::vector<std::string> &words)
{
    const Arguments arguments(words, 2, {"--min-zoom", "--max-zoom", "--part"},
                              {"--overwrite", "--dry-run", "--quiet"});
    std::string output = inCommonSpelling(arguments.path(1));
    while (output.size() > 1 && output.back() == '/')
        output.pop_back();
    if (!arguments.has("--dry-run"))
        TileStore::checkOutput(output, arguments.has("--overwrite"));
    TileJob job(arguments);
    job.plan();
    if (arguments.has("--dry-run") || job.write(output))
        return 0;
    std::fputs("\nInterrupted. Run the same command to go on.\n", stderr);
    return 130;
}

} // namespace s101
