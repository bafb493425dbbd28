#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <variant>
#include <vector>

struct sqlite3;
struct sqlite3_stmt;

namespace s101
{

/// An SQLite file, for one thread at a time. It throws Error.
class Database
{
  public:
    struct Blob
    {
        std::string_view bytes;
    };
    using Value = std::variant<std::int64_t, std::string_view, Blob>;

    /// A row of a result, which lasts until the next.
    struct Row
    {
        sqlite3_stmt *statement;

        std::int64_t integer(int column) const;
        std::string_view bytes(int column) const;
    };

    /// Opens it, or makes it.
    explicit Database(const std::string &path);

    /// Runs one statement, with values for its question marks.
    void run(const char *sql, const std::vector<Value> &values = {},
             const std::function<void(const Row &)> &visit = {}) const;
    /// The first column of the last row; empty if there is none.
    std::string textOf(const char *sql, const std::vector<Value> &values = {}) const;

  private:
    [[noreturn]] void fail() const;

    std::string m_path;
    std::unique_ptr<sqlite3, int (*)(sqlite3 *)> m_handle;
};

} // namespace s101
