#include "catalogue/tables.h"

#include "base/text.h"
#include "catalogue/embedded.h"

namespace s101
{

std::vector<TableRow> conversionTable(std::string_view name)
{
    std::vector<TableRow> rows;
    for (const embedded::Table &table : embedded::conversionTables())
        if (table.name == name)
            for (const std::string_view line : split(table.text, '\n'))
                if (!line.empty() && line.front() != '#')
                    rows.push_back(split(line, '\t'));
    return rows;
}

} // namespace s101
