// The platform layer, and the paths that are built on it. It writes into the current folder.

#define DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN
#include <doctest/doctest.h>

#include "base/paths.h"
#include "platform/byte_order.h"
#include "platform/file_stamp.h"
#include "platform/locale.h"
#include "platform/nameless_file.h"
#include "platform/native_paths.h"
#include "platform/numbers.h"
#include "platform/shared_library.h"
#include "platform/whole_file.h"

#include <atomic>
#include <clocale>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <random>
#include <thread>
#include <vector>

using namespace s101;
namespace fs = std::filesystem;

namespace
{

#ifdef _WIN32
constexpr bool onWindows = true;
#else
constexpr bool onWindows = false;
#endif

/// No code page has all the letters of its name.
struct Folder
{
    Folder()
    {
        fs::remove_all(fs::u8path(path));
        fs::create_directory(fs::u8path(path));
    }

    ~Folder()
    {
        std::error_code ignored;
        fs::remove_all(fs::u8path(path), ignored);
    }

    std::string write(const std::string &name, const std::string &content) const
    {
        std::ofstream(fs::u8path(path + "/" + name), std::ios::binary) << content;
        return path + "/" + name;
    }

    const std::string path = "Sjøkart 海図 карта";
};

std::string printed(double value, bool withExponent)
{
    std::string text;
    appendDouble(text, value, withExponent);
    return text;
}

/// The name of a locale with a decimal comma; null if the system has none.
const char *commaLocale()
{
    for (const char *name : {"de_DE.UTF-8", "German"})
        if (std::setlocale(LC_ALL, name) && std::setlocale(LC_ALL, "C"))
            return name;
    return nullptr;
}

std::string printedByC(double value)
{
    char text[32];
    std::snprintf(text, sizeof text, "%.1f", value);
    return text;
}

} // namespace

TEST_CASE("integers are little-endian")
{
    CHECK(loadLittleEndian<std::uint16_t>("\x01\x02") == 0x0201);
    CHECK(loadLittleEndian<std::int32_t>("\xFE\xFF\xFF\xFF") == -2);
}

TEST_CASE("a number is read whole or not at all")
{
    const std::pair<const char *, double> numbers[] = {{"12.3", 12.3},
                                                       {"-0.3", -0.3},
                                                       {".5", 0.5},
                                                       {"5.", 5},
                                                       {"007", 7},
                                                       {"1e3", 1000},
                                                       {"1E-2", 0.01},
                                                       {"2.5e+1", 25},
                                                       {"0e999", 0},
                                                       {"5e-324", 5e-324},
                                                       {"9007199254740993", 9007199254740992.0}};
    for (const auto &[text, value] : numbers)
        CHECK(readDouble(text) == value);
    for (const std::string text : {"", "-", ".", "+1", " 1", "1 ", "1,5", "1.2.3", "--1", "1e",
                                   "e1", "1-", "0x10", "inf", "nan", "1e999", "1e-999"})
        CHECK_MESSAGE(!readDouble(text), text);
    CHECK(!readDouble(std::string_view("1\0"
                                       "2",
                                       3)));
    CHECK(readDouble(std::string_view("12.34", 4)) == 12.3);
}

TEST_CASE("a number is printed with the fewest digits")
{
    CHECK(printed(12.3, false) == "12.3");
    CHECK(printed(-0.0, false) == "-0");
    CHECK(printed(1200, false) == "1200");
    CHECK(printed(0.1 + 0.2, false) == "0.30000000000000004");
    CHECK(printed(-76.3012345, false) == "-76.3012345");
    CHECK(printed(1.5e-7, false) == "0.00000015");
    CHECK(printed(1e22, false) == "1" + std::string(22, '0'));
    CHECK(printed(1e15, true) == "1e+15");
    CHECK(printed(-1.25e-10, true) == "-1.25e-10");
    CHECK(printed(5e-324, true) == "5e-324");
    CHECK(printed(1.7976931348623157e308, true) == "1.7976931348623157e+308");
}

TEST_CASE("any number reads back, and a decimal of up to 15 digits keeps its spelling")
{
    std::mt19937_64 chance(1);
    for (int i = 0; i < 5000; ++i)
    {
        const std::uint64_t bits = chance();
        double value = 0;
        std::memcpy(&value, &bits, sizeof value);
        if (std::isfinite(value))
            REQUIRE(readDouble(printed(value, i % 2 == 0)) == value);
        std::string decimal = std::to_string(bits % 100000000 + 1) + ".";
        decimal += std::to_string(chance() % 1000000) + "7";
        REQUIRE(printed(readDouble(decimal).value_or(0), false) == decimal);
    }
}

TEST_CASE("numbers have a point in any locale, and the program keeps its own" *
          doctest::skip(!commaLocale()))
{
    std::setlocale(LC_ALL, commaLocale());
    REQUIRE(printedByC(1.5) == "1,5");
    CHECK(readDouble("1.5") == 1.5);
    CHECK(printed(1.5, false) == "1.5");
    {
        const PlainLocale outer;
        {
            const PlainLocale inner;
        }
        CHECK(printedByC(1.5) == "1.5");
    }
    CHECK(printedByC(1.5) == "1,5");
    std::setlocale(LC_ALL, "C");
}

TEST_CASE("a library is found from the program's folder, with only what it exports")
{
    using Sum = int (*)(int, int);
    const char *library = "modules/s101_loaded.module";
    const auto sum = reinterpret_cast<Sum>(findPrivateFunction(library, "exportedSum"));
    REQUIRE((sum != nullptr));
    CHECK(sum(2, 3) == 5);
    CHECK(findPrivateFunction(library, "hiddenSum") == nullptr);
    CHECK(findPrivateFunction("modules/absent.module", "exportedSum") == nullptr);
    CHECK(findPrivateFunction("absent.module", "exportedSum") == nullptr);
}

TEST_CASE("a library is found from an address in it")
{
    void *sum = findPrivateFunction("modules/s101_loaded.module", "exportedSum");
    REQUIRE(sum != nullptr);
    CHECK(findFunctionBeside(sum, "exportedSum") == sum);
    CHECK(findFunctionBeside(sum, "hiddenSum") == nullptr);
    CHECK(findFunctionBeside(&onWindows, "exportedSum") == nullptr);
    CHECK(findFunctionBeside(&sum, "exportedSum") == nullptr); // which is in no library
}

TEST_CASE("a temporary file serves many threads, and leaves nothing behind")
{
    const Folder folder;
    auto file = NamelessFile::create(folder.path.c_str());
    const auto other = NamelessFile::create(nullptr);
    REQUIRE((file && other));
    CHECK(other->write(0, "other"));

    constexpr std::size_t size = 70000;
    std::atomic<int> sound{0};
    const auto use = [&](std::size_t place)
    {
        for (std::size_t page = place; page < 64; page += 4)
        {
            const std::string bytes = "\r\n\x1A" + std::string(size - 3, static_cast<char>(page));
            std::string back(size, '?');
            sound += file->write(page * size, bytes) &&
                     file->read(page * size, back.data(), size) && back == bytes;
        }
    };
    std::vector<std::thread> threads;
    threads.reserve(4);
    for (std::size_t place = 0; place < 4; ++place)
        threads.emplace_back(use, place);
    for (std::thread &thread : threads)
        thread.join();
    CHECK(sound.load() == 64);

    char bytes[2];
    CHECK(!file->read(64 * size - 1, bytes, 2));
    CHECK(!file->read(std::uint64_t{1} << 32, bytes, 2)); // which is not offset 0
    CHECK(file->isIntact());
    file.reset();
    CHECK(fs::is_empty(fs::u8path(folder.path)));
    CHECK(!NamelessFile::create((folder.path + "/absent").c_str()));
}

TEST_CASE("a change to a file or folder shows in its stamp, unless that is too recent to tell")
{
    const Folder folder;
    const std::string path = folder.write("é.000", "first");
    CHECK(stampOf(path).isFile);
    CHECK(stampOf(path).size == 5);
    CHECK(stampOf(folder.path).isFolder);
    CHECK(stampOf(path + "x") == FileStamp());

    const auto now = std::chrono::system_clock::now().time_since_epoch();
    CHECK(std::abs(stampOf(path).modified - std::chrono::nanoseconds(now).count()) < 600e9);
    for (int i = 0; i < 100 && stampOf(path).isTooRecent(); ++i)
        std::this_thread::sleep_for(std::chrono::milliseconds(50));
    const FileStamp before = stampOf(path), folderBefore = stampOf(folder.path);
    REQUIRE(!before.isTooRecent());
    CHECK(stampOf(path) == before);

    folder.write("é.000", "other");
    folder.write("é.001", "first");
    CHECK(!(stampOf(path) == before));
    CHECK(stampOf(folder.path + "/é.001").node != stampOf(path).node);
    CHECK((folderBefore.isTooRecent() || !(stampOf(folder.path) == folderBefore)));
}

TEST_CASE("each file has one resolved path")
{
    const Folder folder;
    const std::string path = folder.write("a.000", "");
    const std::string real = resolvePath(path).value_or("");
    CHECK(real == joinPath(resolvePath(".").value_or(""), path));
    CHECK(rootSizeOf(real) > 0);
    CHECK(real.find('\\') == std::string::npos);
    CHECK(resolvePath(folder.path + "/../" + folder.path + "/./a.000") == real);
    CHECK(isWithin(real, resolvePath(folder.path).value_or("")));
    CHECK(!resolvePath(path + "x"));
}

TEST_CASE("a file is replaced whole or not at all")
{
    const Folder folder;
    const std::string path = folder.write("a.000", "the earlier cell");
    CHECK(!writeWholeFile(path, "cell"));
    CHECK(stampOf(path).size == 4);

    fs::create_directories(fs::u8path(folder.path + "/taken/inner"));
    CHECK(writeWholeFile(folder.path + "/taken", "cell"));
    CHECK(writeWholeFile(folder.path + "/absent/a.000", "cell"));
    CHECK(std::distance(fs::directory_iterator(fs::u8path(folder.path)), {}) == 2);
}

TEST_CASE("a root is its own folder")
{
    CHECK(folderOf("/a/b.000") == "/a");
    CHECK(folderOf("/b.000") == "/");
    CHECK(folderOf("/") == "/");
    CHECK(folderOf("b.000") == ".");
    CHECK(withoutLastSlashes("/a//") == "/a");
    CHECK(withoutLastSlashes("//") == (onWindows ? "//" : "/"));
}

TEST_CASE("a backslash or a colon is part of a name" * doctest::skip(onWindows))
{
    CHECK(inCommonSpelling(R"(C:\charts)") == R"(C:\charts)");
    CHECK(rootSizeOf("C:/charts") == 0);
}

TEST_CASE("Windows has drives and shares" * doctest::skip(!onWindows))
{
    CHECK(inCommonSpelling(R"(C:\charts\a.000)") == "C:/charts/a.000");
    CHECK(inCommonSpelling(R"(\\?\C:\charts)") == "C:/charts");
    CHECK(inCommonSpelling(R"(\\?\UNC\server\share\a)") == "//server/share/a");
    CHECK(inCommonSpelling(R"(/vsizip/D:\a.zip\b.000)") == "/vsizip/D:/a.zip/b.000");
    CHECK(inCommonSpelling(R"(/vsicurl/http://localhost/a.000?b=\)") ==
          R"(/vsicurl/http://localhost/a.000?b=\)");

    CHECK(folderOf("C:/charts/a.000") == "C:/charts");
    CHECK(folderOf("C:/a.000") == "C:/"); // C: would be the current folder of that drive
    CHECK(folderOf("C:/") == "C:/");
    CHECK(withoutLastSlashes("d:/") == "d:/");
    CHECK(joinPath(folderOf("C:/a.000"), "a.001") == "C:/a.001");
    CHECK(folderOf("//server/share/charts/a.000") == "//server/share/charts");
    CHECK(folderOf("//server/share/a.000") == "//server/share/");
    CHECK(folderOf("//server/share/") == "//server/share/");
}

TEST_CASE("Windows has many spellings of a path" * doctest::skip(!onWindows))
{
    const Folder folder;
    const std::string path = folder.write("a.000", "cell");
    const std::string real = resolvePath(path).value_or("");
    CHECK(resolvePath(folder.path + "\\A.000").has_value());
    const std::string ofDrive = inCommonSpelling(real.substr(0, 2) + path);
    CHECK(rootSizeOf(ofDrive) == 3);
    CHECK(resolvePath(ofDrive) == real);

    // Longer than MAX_PATH.
    const std::string deep = joinPath(folderOf(real), std::string(250, 'x'));
    const fs::path marked = fs::u8path(R"(\\?\)" + fs::u8path(deep).make_preferred().u8string());
    std::ofstream(marked) << "cell";
    CHECK(stampOf(deep).size == 4);
    CHECK(resolvePath(deep) == deep);
    fs::remove(marked);
}
