#include "layers/report_layers.h"

#include "base/text.h"
#include "layers/listed.h"

namespace s101
{
namespace
{

/// The cause alone: what to do about it follows in a sentence of its own, for the warning.
std::string sentenceOf(const std::string &reason)
{
    std::string sentence(firstSentence(reason));
    sentence[0] = toUpper(sentence[0]);
    return sentence + ".";
}

} // namespace

void addFilesLayer(const Portfolio &portfolio, const LayerContext &context, LayerList &layers)
{
    using Row = const FileAccount *;
    std::vector<Row> rows;
    for (const FileAccount &row : portfolio.account().rows())
        rows.push_back(&row);
    std::map<const CellFiles *, std::string> names;
    for (const CellEntry &cell : portfolio.cells())
        names[cell.files] = cell.name;
    const auto cellOf = [names](Row r) {
        return names.count(r->cell) > 0 ? names.at(r->cell) : r->cell ? r->cell->name : "";
    };

    Listed<Row> layer(
        "Files", std::move(rows), wkbNone, [](Row) { return Shape(); }, context, layers);
    layer.text("path", [](Row r) { return r->file->path; });
    layer.text("kind", [](Row r) { return nameOf(r->kind); });
    layer.text("cell", cellOf);
    layer.number("edition", [](Row r) { return ifAtLeast(r->edition, 0); });
    layer.number("updateNumber", [](Row r) { return ifAtLeast(r->update, 0); });
    layer.text("outcome", [](Row r) { return nameOf(r->verdict.outcome); });
    layer.text("reason", [](Row r) { return sentenceOf(r->verdict.reason); });
}

} // namespace s101
