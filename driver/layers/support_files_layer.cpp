#include "layers/report_layers.h"

#include "layers/listed.h"

namespace s101
{

void addSupportFilesLayer(const Portfolio &portfolio, const LayerContext &context,
                          LayerList &layers)
{
    using File = const SupportFile &;
    const Unpacker *unpacker = &portfolio.unpacker();
    Listed<SupportFile> layer(
        "SupportFiles", portfolio.supportFiles(), wkbNone, [](File) { return Shape(); }, context,
        layers);
    layer.text("name", [](File f) { return f.name; });
    layer.text("path", [](File f) { return f.openablePath; });
    layer.text("content",
               [unpacker](File f) { return f.isText ? readSupportText(f, *unpacker) : ""; });
    layer.number("edition", [](File f)
                 { return ifAtLeast(f.file->listing ? f.file->listing->edition : -1, 0); });
    layer.text("issueDate",
               [](File f) { return f.file->listing ? f.file->listing->issueDate : ""; });
    layer.text("signature", [](File f) { return textOf(f.trust); });
}

} // namespace s101
