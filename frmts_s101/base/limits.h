#pragma once

#include <cstddef>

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
constexpr std::size_t attributeDepth = 32;
constexpr std::size_t compositeDepth = 64;
constexpr std::size_t verticesPerFeature = 5000000;
constexpr std::size_t verticesPerCell = 200000000;
/// The associations that the features of a cell get from their spatial records.
constexpr std::size_t inheritedPerCell = 10000000;
constexpr std::size_t columnsPerLayer = 1500;
constexpr std::size_t typesPerCell = 2000;
constexpr std::size_t folderDepth = 24;
constexpr std::size_t folderEntries = 500000;
constexpr std::size_t zipNesting = 2;

} // namespace s101::limits
