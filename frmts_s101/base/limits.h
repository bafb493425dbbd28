#pragma once

#include <cstddef>
#include <cstdint>

/// What the reader refuses, all far above real charts. docs/limits.md gives the reasons.
namespace s101::limits
{

constexpr std::size_t mebibyte = std::size_t{1} << 20;

constexpr std::size_t fileSize = 256 * mebibyte;
constexpr std::size_t unzippedSize = 128 * mebibyte;
constexpr std::size_t xmlSize = 64 * mebibyte;
constexpr std::size_t xmlDepth = 256;
constexpr std::size_t supportTextSize = 1 * mebibyte;
/// What the updates of one cell may add to it in memory.
constexpr std::size_t updateGrowth = 128 * mebibyte;
constexpr std::size_t subfieldsPerField = 64;
constexpr std::size_t codeLength = 200;
constexpr std::size_t s57Attributes = 1000;
constexpr std::size_t attributeDepth = 32;
constexpr std::size_t compositeDepth = 64;
constexpr std::size_t verticesPerFeature = 5000000;
constexpr std::size_t verticesPerCell = 200000000;
/// The associations that the features of a cell get from their spatial records.
constexpr std::size_t inheritedPerCell = 10000000;
/// The edges looked at to find the datum areas of all the soundings of a cell.
constexpr std::uint64_t datumSteps = 2000000000;
/// The pairs of runs of eight edges whose boxes meet, when a cell is checked or written: this many,
/// and so many more for each run.
constexpr std::uint64_t runPairs = 2000000;
constexpr std::uint64_t runPairsEach = 50;
/// The places where the curves of a cell meet, other than end to end, when it is checked.
constexpr std::size_t contacts = 5000000;
/// What the rows of a cell may take in the store: this, or so many times the decoded cell.
constexpr std::size_t storedPerCell = 128 * mebibyte;
constexpr std::size_t storedGrowth = 32;
constexpr std::size_t columnsPerLayer = 1500;
constexpr std::size_t typesPerCell = 2000;
constexpr std::size_t folderDepth = 24;
constexpr std::size_t folderEntries = 500000;
constexpr std::size_t archiveNesting = 3;
/// What one archive may unpack to, with those within it; and how much of that may lie in memory
/// where no temporary file can be written.
constexpr std::uint64_t inflatedSize = std::uint64_t{8192} * mebibyte;
constexpr std::size_t unpackedInMemory = 1024 * mebibyte;
/// For the portrayal of one cell. The seconds are for each MiB of it that is begun.
constexpr int portrayalSeconds = 10;
constexpr std::size_t portrayalMemory = 1024 * mebibyte;
constexpr std::size_t drawnVertices = 50000000;
constexpr double patternSteps = 5e8;
constexpr std::size_t patternLength = 256;
/// A picture decodes the cells of a delivery as it opens, unless they are larger than this.
constexpr std::uint64_t decodedAtOnce = 16 * mebibyte;
/// The default of MAX_PIXELS.
constexpr int requestedPixels = 500000000;
constexpr int deepestZoom = 24;
constexpr std::int64_t tiles = 100000000;
/// As in S100_ROOT/S-101/DATASET_FILES/cell/edition/update.
constexpr int foldersUp = 6;
/// Around a cell that is opened by itself: files of other names whose content is looked at, and
/// in a folder that has more than that, archives among them.
constexpr int neighbourLooks = 64;
constexpr int neighbourArchives = 8;
/// What a look into an archive may unpack: in such a folder, and to pick the driver for a path.
constexpr std::uint64_t quickLook = 16 * mebibyte;
/// In a folder that has no more: the largest archive that is looked into though its name says
/// nothing of charts, and what that look may unpack.
constexpr std::size_t companionArchiveSize = 256 * mebibyte;
constexpr std::uint64_t companionLook = 2048 * mebibyte;
/// The numbers that a server with no listing is asked for after the last that it has.
constexpr int probesPastGap = 10;

} // namespace s101::limits
