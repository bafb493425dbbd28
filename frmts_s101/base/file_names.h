#pragma once

#include <string>
#include <string_view>
#include <vector>

/// What a file's name suggests, after browsers, mail programs and file managers have had it.
namespace s101
{

/// `X (1).001`, `X.001.txt` and `X.001 (1)` all have the number 1.
struct NumberedName
{
    std::string stem; ///< all before the number; the whole name if there is none
    int number = -1;
    std::string rest; ///< all after the number
};

/// Only the last part of the path counts.
NumberedName splitName(std::string_view path);
/// The path of a numbered file with another number.
std::string renumbered(std::string_view path, int number);
/// "001" for 1.
std::string threeDigits(int number);

/// The runs of letters, digits and underscores in a name, in upper case.
std::vector<std::string> wordsOf(std::string_view name);
/// Whether the name is one such run, as a producer would write it.
bool isPlainName(std::string_view stem);
/// Whether a name has a word that starts as a cell's name does, and a number.
bool resemblesChartFile(std::string_view path);

/// Whether a name, or a path within an archive, has a word such as ENC, S-101, chart or update.
bool namePointsToCharts(std::string_view name);

/// Folders in which systems keep deleted files, old versions and their own bookkeeping.
bool isSystemFolder(std::string_view name);
/// As browsers and synchronisers name what has not arrived yet.
bool namedAsUnfinished(std::string_view path);
/// By its extension, such as .zip or .tar.gz.
bool namedAsArchive(std::string_view path);
/// A document, picture or film, which cannot hold a chart whatever happened to it.
bool namedAsDocument(std::string_view path);
/// A document that is not worth a look, even if it is a zip file as many kinds are. `X.zip.txt` and
/// `X.001.txt` are not such, since a mail program may add .txt to any name.
bool namedAsMereDocument(std::string_view path);
/// As the signature file of a catalogue or a permit.
bool namedAsSignature(std::string_view path);

} // namespace s101
