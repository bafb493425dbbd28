#include "base/file_names.h"

#include "base/file.h"
#include "base/text.h"

#include <algorithm>
#include <utility>

namespace s101
{
namespace
{

constexpr bool isWordCharacter(char c)
{
    return isDigit(c) || isUpper(c) || isLower(c) || c == '_';
}

bool isAmong(std::string_view word, std::initializer_list<std::string_view> words)
{
    return std::find(words.begin(), words.end(), word) != words.end();
}

} // namespace

NumberedName splitName(std::string_view path)
{
    const std::string_view name = fileNameOf(path);
    for (std::size_t dot = name.rfind('.'); dot != std::string_view::npos && dot > 0;
         dot = name.rfind('.', dot - 1))
    {
        const std::string_view digits = name.substr(dot + 1, 3);
        const std::string_view rest = name.substr(dot + 1 + digits.size());
        if (digits.size() == 3 && allDigits(digits) && (rest.empty() || !isDigit(rest.front())))
            return {std::string(name.substr(0, dot)), static_cast<int>(*toInteger(digits)),
                    std::string(rest)};
    }
    return {std::string(name)};
}

std::string renumbered(std::string_view path, int number)
{
    const NumberedName name = splitName(path);
    return joinPath(folderOf(path), name.stem + "." + threeDigits(number) + name.rest);
}

std::string threeDigits(int number)
{
    return std::to_string(1000 + number).substr(1);
}

std::vector<std::string> wordsOf(std::string_view name)
{
    std::vector<std::string> words;
    for (auto at = name.begin(); at != name.end();)
    {
        const auto start = std::find_if(at, name.end(), isWordCharacter);
        at = std::find_if_not(start, name.end(), isWordCharacter);
        if (start != at)
            words.push_back(upper(std::string(start, at)));
    }
    return words;
}

bool isPlainName(std::string_view stem)
{
    return !stem.empty() && std::all_of(stem.begin(), stem.end(), isWordCharacter);
}

bool resemblesChartFile(std::string_view path)
{
    const NumberedName name = splitName(path);
    const std::vector<std::string> words = wordsOf(name.stem);
    return name.number >= 0 &&
           std::any_of(words.begin(), words.end(),
                       [](const std::string &word) { return startsWith(word, "101"); });
}

bool namePointsToCharts(std::string_view name)
{
    std::string spaced(name), previous;
    std::replace(spaced.begin(), spaced.end(), '_', ' ');
    for (const std::string &word : wordsOf(spaced))
    {
        const std::string letters = word.substr(0, word.find_first_of("0123456789"));
        const std::string standard = std::exchange(previous, word) == "S" ? "S" + word : word;
        if (isAmong(standard, {"S100", "S101", "S57", "S63"}) ||
            (startsWith(word, "101") && word.size() > 5 && !allDigits(word)) ||
            isAmong(letters, {"ENC", "ENCS", "IENC", "CHART", "CHARTS", "CELL", "CELLS", "UPDATE",
                              "UPDATES", "DELIVERY", "WEEK", "WK"}))
            return true;
    }
    return equalNoCase(stemOf(name), "CATALOG");
}

bool isSystemFolder(std::string_view name)
{
    const std::string key = upper(name);
    return isAmong(key, {"__MACOSX",
                         ".GIT",
                         ".SVN",
                         ".HG",
                         "$RECYCLE.BIN",
                         "RECYCLER",
                         "#RECYCLE",
                         "@EADIR",
                         "LOST+FOUND",
                         "SYSTEM VOLUME INFORMATION",
                         ".SPOTLIGHT-V100",
                         ".FSEVENTSD",
                         ".TEMPORARYITEMS",
                         ".DOCUMENTREVISIONS-V100",
                         ".APPLEDOUBLE",
                         ".SNAPSHOT",
                         ".SNAPSHOTS",
                         ".ZFS",
                         ".STVERSIONS",
                         ".DROPBOX.CACHE"}) ||
           startsWith(key, ".TRASH") || startsWith(key, "PAXHEADER");
}

bool namedAsUnfinished(std::string_view path)
{
    return isAmong(extensionOf(path), {"CRDOWNLOAD", "PART", "PARTIAL", "DOWNLOAD", "OPDOWNLOAD",
                                       "FILEPART", "ICLOUD", "ARIA2", "!UT", "!QB"});
}

bool namedAsArchive(std::string_view path)
{
    return isAmong(extensionOf(path),
                   {"ZIP", "ZIPX", "Z01", "TAR", "TGZ", "GZ",   "7Z",   "RAR", "BZ2",
                    "TBZ", "TBZ2", "XZ",  "TXZ", "ZST", "LZMA", "LZ",   "LZ4", "LZO",
                    "LZH", "ARJ",  "LHA", "Z",   "BR",  "CAB",  "CPIO", "ISO", "DMG"});
}

bool namedAsDocument(std::string_view path)
{
    return isAmong(extensionOf(path),
                   {"PDF",  "TXT",  "MD",  "HTM",  "HTML", "DOC",  "DOCX", "XLS", "XLSX",
                    "PPTX", "ODT",  "ODS", "ODP",  "EPUB", "KMZ",  "QGZ",  "JAR", "PNG",
                    "JPG",  "JPEG", "TIF", "TIFF", "SVG",  "GPKG", "H5",   "GML", "CSV",
                    "MP3",  "MP4",  "MKV", "MOV",  "AVI",  "WEBM", "WAV",  "GIF"});
}

bool namedAsMereDocument(std::string_view path)
{
    return namedAsDocument(path) && !namedAsArchive(stemOf(path)) && splitName(path).number < 0;
}

bool namedAsSignature(std::string_view path)
{
    return isAmong(extensionOf(path), {"SIGN", "SIG"});
}

} // namespace s101
