// Prints a digest of each row that the library makes of a delivery, converted to Edition 2.0,
// validated, quilted, and portrayed if a catalogue is given: dump_portfolio DELIVERY [CATALOGUE]
//
// The driver cannot run with another C++ library than GDAL's, as GDAL's classes hold strings and
// vectors. The library passes none to GDAL, so it can.

#include "base/text.h"
#include "portfolio/portfolio.h"
#include "store/counterparts.h"

#include <iostream>

using namespace s101;

namespace
{

std::uint32_t digestOf(const StoredRow &row, int part)
{
    if (part != StoredRow::Associations && part != StoredRow::ReferencedBy)
        return stableHash(row.parts[part]);
    // These are packed with padding.
    JsonWriter json;
    printCounterparts(
        row.parts[part], [](const Counterpart &) { return true; }, json);
    return stableHash(json.text());
}

void print(const Portfolio &portfolio)
{
    for (const Findings::Summary &summary : portfolio.findings().summaries())
        std::cout << "warning\t" << describe(summary) << '\n';
    for (const CellEntry &cell : portfolio.cells())
    {
        std::cout << "cell\t" << cell.name << '\t' << nameOf(cell.provenance.status) << '\t'
                  << cell.provenance.updateNumber << '\n';
        for (const LocatedFinding &located : cell.validation)
            std::cout << "finding\t" << located.finding.check->id << '\t' << located.foid << '\t'
                      << located.finding.message << '\n';
    }
    for (const auto &[key, group] : portfolio.groups())
        for (const Block &block : group.blocks)
        {
            const BlockReader reader(portfolio.store(), block);
            for (std::size_t i = 0; i < block.rows; ++i)
            {
                const StoredRow row = reader.row(i);
                std::cout << (key.role == Role::Drawing ? "drawing\t" : "row\t") << key.type << '\t'
                          << block.cell << '\t' << row.key.id;
                for (int part = 0; part < StoredRow::partCount; ++part)
                    std::cout << '\t' << digestOf(row, part);
                std::cout << '\n';
            }
        }
}

} // namespace

int main(int count, char **arguments)
{
    try
    {
        if (count < 2)
            throw Error("usage: dump_portfolio DELIVERY [CATALOGUE]");
        PortfolioOptions options;
        options.s57 = S57Choice::Convert;
        options.load.asEdition2 = options.validate = options.quilt = true;
        options.portrayal = count > 2 ? arguments[2] : "";
        print(Portfolio(arguments[1], options));
        return 0;
    }
    catch (const std::exception &error)
    {
        std::cout << "error\t" << error.what() << '\n';
        return 1;
    }
}
