#include "commands/arguments.h"

#include "cpl_multiproc.h"
#include "gdal.h"

#include <atomic>
#include <csignal>
#include <cstdio>

namespace s101
{
namespace
{

constexpr const char *usage =
    R"(Usage: s101-map serve CHART [options]       show a chart as a web map
       s101-map tiles CHART OUT [options]   write its tiles to OUT.mbtiles, OUT.gpkg or a folder

CHART is a cell, a folder or an exchange set, of S-101 or S-57. It is not for navigation.

  -oo NAME=VALUE       an open option of the driver, such as PORTRAYAL=folder, PALETTE=NIGHT
                       or PORTRAYAL_PARAMETERS=SafetyContour=10
  --config NAME VALUE  a configuration option of GDAL's
serve:
  --port N             by default 8101; 0 for any that is free
  --host ADDRESS       by default 127.0.0.1, which only this machine can reach
  --allow-host NAME    a further name by which clients may call the server
tiles:
  --min-zoom N         by default the last at which the whole chart fits a tile
  --max-zoom N         go no deeper than this anywhere
  --part K/N           only the Kth of N shares of the work
  --overwrite          replace OUT, once the new one is whole
  --dry-run            only say how many tiles there are
  --quiet              say nothing but warnings and errors
)";

std::atomic<bool> interrupted{false};

void onSignal(int number)
{
    interrupted = true;
    std::signal(number, SIG_DFL); // so that a second one ends the program at once
}

void setDefault(const char *name, const std::string &value)
{
    if (!CPLGetConfigOption(name, nullptr))
        CPLSetConfigOption(name, value.c_str());
}

int run(std::vector<std::string> words)
{
    for (auto word = words.begin(); word != words.end();)
        if (*word == "--help" || *word == "-h")
            return std::fputs(usage, stdout), 0;
        else if (*word == "--version")
            return std::puts("s101-map " S101_VERSION), 0;
        else if (*word == "--config" && words.end() - word > 2)
        {
            CPLSetConfigOption(word[1].c_str(), word[2].c_str());
            word = words.erase(word, word + 3);
        }
        else
            ++word;
    if (words.empty() || (words[0] != "serve" && words[0] != "tiles"))
        throw UsageError("the first word must be serve or tiles");
    // Each core may be at work on a cell of its own.
    setDefault("GDAL_NUM_THREADS", "ALL_CPUS");
    setDefault("OGR_S101_CACHE_SIZE", std::to_string(std::clamp(32 * CPLGetNumCPUs(), 64, 512)));
    GDALAllRegister();
    return (words[0] == "serve" ? serve : makeTiles)({words.begin() + 1, words.end()});
}

} // namespace

void catchInterruption()
{
    std::signal(SIGINT, onSignal);
    std::signal(SIGTERM, onSignal);
}

bool isInterrupted()
{
    return interrupted;
}

} // namespace s101

int main(int count, char **words)
try
{
    return s101::run({words + 1, words + count});
}
catch (const s101::UsageError &error)
{
    std::fprintf(stderr, "s101-map: %s. See s101-map --help.\n", error.what());
    return 2;
}
catch (const std::exception &error)
{
    std::fprintf(stderr, "s101-map: %s.\n", error.what());
    return 1;
}
