#include "catalogue/tables.h"

#include "base/text.h"

namespace s101
{

std::vector<TableRow> tableAmong(Span<embedded::Table> files, std::string_view name)
{
    std::vector<TableRow> rows;
    for (const embedded::Table &table : files)
        if (table.name == name)
            for (const std::string_view line : split(table.text, '\n'))
                if (!line.empty() && line.front() != '#')
                    rows.push_back(split(line, '\t'));
    return rows;
}

std::vector<TableRow> conversionTable(std::string_view name)
{
    return tableAmong(embedded::conversionTables(), name);
}

} // namespace s101
