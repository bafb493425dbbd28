#pragma once

#include "commands/database.h"
#include "commands/tile.h"

#include <chrono>
#include <map>
#include <optional>

namespace s101
{

/// The tiles of an output that is not yet whole. They gather in OUT.partial, an MBTiles file that
/// survives any interruption, and nothing is at OUT until finish(). It serves one thread at a time,
/// and throws Error.
class TileStore
{
  public:
    using Texts = std::map<std::string, std::string>;

    /// Throws Error unless tiles can be written there.
    static void checkOutput(const std::string &output, bool overwrites);

    /// Takes up the tiles of an earlier run if that had the same `job`, and else drops them.
    TileStore(std::string output, const std::string &job);

    /// Whether it has dropped any.
    bool startedAgain() const { return m_startedAgain; }
    bool has(const Tile &tile) const;
    void add(const Tile &tile, std::string_view png);
    void addWarning(std::string_view warning);
    /// Those of earlier runs too.
    std::vector<std::string> warnings() const;
    /// Makes what was added last; unless `now`, only if that was not done lately.
    void save(bool now);

    /// `metadata` is that of MBTiles, `box` the extent in Web Mercator, and `script` the facts for
    /// a folder's page.
    void finish(const Texts &metadata, const Bounds &box, const std::string &script);

  private:
    void writeGeoPackage(const std::string &path, const Texts &metadata, const Bounds &box) const;
    void writeFolder(const std::string &path, const std::string &script) const;

    std::string m_output, m_partial;
    std::optional<Database> m_database;
    bool m_startedAgain = false;
    std::chrono::steady_clock::time_point m_saved;
};

} // namespace s101
