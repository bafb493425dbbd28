#include "commands/tile_store.h"

#include "base/text.h"
#include "commands/page.h"

#include "gdal_priv.h"

#include <cerrno>
#include <cstring>

namespace s101
{
namespace
{

enum class Format
{
    MbTiles,
    GeoPackage,
    Folder,
};

/// Marks a folder as one that may be replaced.
constexpr const char *factsFile = "chart.js";

Format formatOf(const std::string &output)
{
    const std::string extension = extensionOf(output);
    return extension == "MBTILES" ? Format::MbTiles
           : extension == "GPKG"  ? Format::GeoPackage
                                  : Format::Folder;
}

[[noreturn]] void failToWrite(const std::string &path)
{
    throw Error(path + " cannot be written: " + std::strerror(errno));
}

void writeWhole(const std::string &path, std::string_view bytes)
{
    VSILFILE *file = VSIFOpenL(path.c_str(), "wb");
    const bool wrote = file && VSIFWriteL(bytes.data(), 1, bytes.size(), file) == bytes.size();
    if (!file || VSIFCloseL(file) != 0 || !wrote)
        failToWrite(path);
}

void removeAll(const std::string &path)
{
    isFolder(path) ? VSIRmdirRecursive(path.c_str()) : VSIUnlink(path.c_str());
}

void move(const std::string &from, const std::string &to)
{
    if (VSIRename(from.c_str(), to.c_str()) != 0)
        failToWrite(to);
}

/// Whether it holds nothing but what this program writes.
bool isFolderOfTiles(const std::string &folder)
{
    const auto names = listFolder(folder).value_or(std::vector<std::string>());
    const auto isOwn = [](const std::string &name)
    { return allDigits(name) || name == factsFile || pageFiles().count(name) > 0; };
    return std::all_of(names.begin(), names.end(), isOwn) &&
           (names.empty() || std::count(names.begin(), names.end(), factsFile) > 0);
}

} // namespace

void TileStore::checkOutput(const std::string &output, bool overwrites)
{
    const bool wantsFolder = formatOf(output) == Format::Folder;
    if (startsWith(output, "/vsi"))
        throw Error(output + " is no path on a disk. Write the tiles to one, and copy them");
    if (const std::string extension = extensionOf(output);
        wantsFolder && !isFolder(output) && !extension.empty() && isUpper(extension[0]))
        throw Error(output + " is named as a file of an unknown kind. Give a name that ends in "
                             ".mbtiles or .gpkg, or that of a folder");
    if (!statusOf(output).exists())
        return;
    if (isFolder(output) != wantsFolder || (wantsFolder && !isFolderOfTiles(output)))
        throw Error(output + " is there already, and holds something else. Give another name");
    const bool isEmpty = wantsFolder && !statusOf(joinPath(output, factsFile)).exists();
    if (!overwrites && !isEmpty)
        throw Error(output + " is there already. Give --overwrite to replace it");
}

TileStore::TileStore(std::string output, const std::string &job)
    : m_output(std::move(output)), m_partial(m_output + ".partial"), m_database(m_partial)
{
    const Database &database = *m_database;
    database.run("PRAGMA locking_mode = EXCLUSIVE");
    database.run("BEGIN EXCLUSIVE");
    if (database.textOf("SELECT name FROM sqlite_master").empty())
        for (const char *statement :
             {"PRAGMA application_id = 0x4d504258",
              "CREATE TABLE metadata (name TEXT PRIMARY KEY, value TEXT)",
              "CREATE TABLE tiles (zoom_level INT, tile_column INT, tile_row INT, tile_data BLOB)",
              "CREATE UNIQUE INDEX tile_index ON tiles (zoom_level, tile_column, tile_row)",
              "CREATE TABLE warnings (text TEXT UNIQUE)",
              "INSERT INTO metadata VALUES ('job', 'none')"})
            database.run(statement);
    const std::string earlier = database.textOf("SELECT value FROM metadata WHERE name = 'job'");
    if (earlier.empty())
        throw Error(m_partial + " is there already, and holds something else. Move it away");
    if (earlier != job)
    {
        m_startedAgain = !database.textOf("SELECT 1 FROM tiles LIMIT 1").empty();
        database.run("DELETE FROM tiles");
        database.run("DELETE FROM warnings");
        database.run("REPLACE INTO metadata VALUES ('job', ?)", {job});
    }
    save(true);
}

bool TileStore::has(const Tile &tile) const
{
    return !m_database
                ->textOf("SELECT 1 FROM tiles WHERE zoom_level = ? AND tile_column = ? AND "
                         "tile_row = ?",
                         {std::int64_t{tile.zoom}, tile.x, tile.flippedY()})
                .empty();
}

void TileStore::add(const Tile &tile, std::string_view png)
{
    m_database->run("REPLACE INTO tiles VALUES (?, ?, ?, ?)",
                    {std::int64_t{tile.zoom}, tile.x, tile.flippedY(), Database::Blob{png}});
}

void TileStore::addWarning(std::string_view warning)
{
    m_database->run("INSERT OR IGNORE INTO warnings VALUES (?)", {warning});
}

std::vector<std::string> TileStore::warnings() const
{
    std::vector<std::string> all;
    m_database->run("SELECT text FROM warnings ORDER BY rowid", {},
                    [&](const Database::Row &row) { all.emplace_back(row.bytes(0)); });
    return all;
}

void TileStore::save(bool now)
{
    if (!now && std::chrono::steady_clock::now() - m_saved < std::chrono::seconds(1))
        return;
    m_database->run("COMMIT");
    m_database->run("BEGIN");
    m_saved = std::chrono::steady_clock::now();
}

void TileStore::finish(const Texts &metadata, const Bounds &box, const std::string &script)
{
    for (const auto &[name, value] : metadata)
        m_database->run("REPLACE INTO metadata VALUES (?, ?)", {name, value});
    m_database->run("COMMIT");
    const Format format = formatOf(m_output);
    if (format == Format::MbTiles)
    {
        m_database.reset();
        return move(m_partial, m_output);
    }
    const std::string made = m_partial + (format == Format::Folder ? ".new" : ".gpkg"),
                      former = m_partial + ".old";
    removeAll(made);
    format == Format::Folder ? writeFolder(made, script) : writeGeoPackage(made, metadata, box);
    if (isFolder(m_output))
    {
        removeAll(former);
        move(m_output, former);
    }
    move(made, m_output);
    m_database.reset();
    removeAll(former);
    removeAll(m_partial);
}

// GDAL makes the tables, and the tiles go in as they are.
void TileStore::writeGeoPackage(const std::string &path, const Texts &metadata,
                                const Bounds &box) const
{
    const auto zoom = static_cast<int>(toInteger(metadata.at("maxzoom")).value_or(0));
    const Level level{std::ldexp(Projection::worldSize / Tile::side, -zoom)};
    const Frame frame = Frame::around(level.toPixels(box).grown(1e-6));
    const Place corner = level.toUnits(frame.bounds().min);
    double transform[] = {corner.x, level.pixelSize, 0, corner.y, 0, -level.pixelSize};
    CPLStringList options;
    options.SetNameValue("TILING_SCHEME", "GoogleMapsCompatible");
    options.SetNameValue("TILE_FORMAT", "PNG");
    options.SetNameValue("RASTER_TABLE", "chart");
    options.SetNameValue("RASTER_IDENTIFIER", metadata.at("name").c_str());
    options.SetNameValue("RASTER_DESCRIPTION", metadata.at("description").c_str());
    GDALDriver *driver = GetGDALDriverManager()->GetDriverByName("GPKG");
    const auto side = [](std::int64_t pixels)
    { return static_cast<int>(std::min<std::int64_t>(pixels, std::numeric_limits<int>::max())); };
    GDALDatasetUniquePtr made(driver ? driver->Create(path.c_str(), side(frame.width()),
                                                      side(frame.height()), 4, GDT_Byte,
                                                      options.List())
                                     : nullptr);
    if (!made || GDALSetGeoTransform(GDALDataset::ToHandle(made.get()), transform) != CE_None)
        throw Error(path + " cannot be made: " + CPLGetLastErrorMsg());
    made->SetMetadataItem("STATUS", metadata.at("status").c_str());
    made.reset();
    m_database->run("ATTACH ? AS made", {path});
    m_database->run(
        "INSERT INTO made.chart (zoom_level, tile_column, tile_row, tile_data) SELECT "
        "zoom_level, tile_column, (1 << zoom_level) - 1 - tile_row, tile_data FROM tiles");
    m_database->run("DETACH made");
}

void TileStore::writeFolder(const std::string &path, const std::string &script) const
{
    if (VSIMkdir(path.c_str(), 0777) != 0)
        failToWrite(path);
    for (const auto &[name, content] : pageFiles())
        writeWhole(joinPath(path, name), content);
    writeWhole(joinPath(path, factsFile), script);
    std::string folder;
    const auto write = [&](const Database::Row &row)
    {
        const Tile flipped{static_cast<int>(row.integer(0)), row.integer(1), row.integer(2)};
        const std::string own =
            path + "/" + std::to_string(flipped.zoom) + "/" + std::to_string(flipped.x);
        if (std::exchange(folder, own) != own)
            VSIMkdirRecursive(own.c_str(), 0777);
        writeWhole(own + "/" + std::to_string(flipped.flippedY()) + ".png", row.bytes(3));
    };
    m_database->run("SELECT * FROM tiles ORDER BY zoom_level, tile_column", {}, write);
}

} // namespace s101
