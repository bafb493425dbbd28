#include "commands/database.h"

#include "base/findings.h"

#include <sqlite3.h>

namespace s101
{

std::int64_t Database::Row::integer(int column) const
{
    return sqlite3_column_int64(statement, column);
}

std::string_view Database::Row::bytes(int column) const
{
    const auto *data = static_cast<const char *>(sqlite3_column_blob(statement, column));
    return {data, static_cast<std::size_t>(sqlite3_column_bytes(statement, column))};
}

Database::Database(const std::string &path) : m_path(path), m_handle(nullptr, sqlite3_close)
{
    sqlite3 *handle = nullptr;
    const int status = sqlite3_open(path.c_str(), &handle);
    m_handle.reset(handle);
    if (status != SQLITE_OK)
        fail();
}

void Database::fail() const
{
    throw Error(m_path + ": " +
                (sqlite3_errcode(m_handle.get()) == SQLITE_BUSY ? "another program is writing it"
                                                                : sqlite3_errmsg(m_handle.get())));
}

void Database::run(const char *sql, const std::vector<Value> &values,
                   const std::function<void(const Row &)> &visit) const
{
    sqlite3_stmt *statement = nullptr;
    int status = sqlite3_prepare_v2(m_handle.get(), sql, -1, &statement, nullptr);
    const std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt *)> owned(statement, sqlite3_finalize);
    for (std::size_t i = 0; i < values.size() && status == SQLITE_OK; ++i)
    {
        const int place = static_cast<int>(i) + 1;
        if (const auto *number = std::get_if<std::int64_t>(&values[i]))
            status = sqlite3_bind_int64(statement, place, *number);
        else if (const auto *text = std::get_if<std::string_view>(&values[i]))
            status = sqlite3_bind_text64(statement, place, text->data(), text->size(), nullptr,
                                         SQLITE_UTF8);
        else if (const auto *blob = std::get_if<Blob>(&values[i]))
            status = sqlite3_bind_blob64(statement, place, blob->bytes.data(), blob->bytes.size(),
                                         nullptr);
    }
    if (status != SQLITE_OK)
        fail();
    while ((status = sqlite3_step(statement)) == SQLITE_ROW)
        if (visit)
            visit({statement});
    if (status != SQLITE_DONE)
        fail();
}

std::string Database::textOf(const char *sql, const std::vector<Value> &values) const
{
    std::string text;
    run(sql, values, [&](const Row &row) { text = row.bytes(0); });
    return text;
}

} // namespace s101
