#include "store/counterparts.h"

namespace s101
{
namespace
{

struct Head
{
    Foid foid;
    std::uint32_t id;
    Kind kind;
    Primitive primitive;
    bool hasFoid : 1, hasRole : 1, hasType : 1, onGeometry : 1;
};

} // namespace

void packCounterpart(const Counterpart &end, ByteWriter &out)
{
    out.put(Head{end.foid.value_or(Foid()), end.key.id, end.key.kind, end.primitive,
                 end.foid.has_value(), end.role.has_value(), end.type.has_value(), end.onGeometry});
    for (const std::string_view text :
         {end.association, end.role.value_or(""), end.type.value_or(""), end.attributes})
        out.putText(text);
}

Counterpart unpackCounterpart(ByteReader &in)
{
    const auto head = in.get<Head>();
    const auto textIf = [&](bool present)
    {
        const std::string_view text = in.text();
        return present ? std::optional(text) : std::nullopt;
    };
    // Within braces, the texts are taken in their order.
    return {in.text(),
            textIf(head.hasRole),
            textIf(head.hasType),
            {head.kind, head.id},
            head.hasFoid ? std::optional(head.foid) : std::nullopt,
            head.primitive,
            head.onGeometry,
            in.text()};
}

} // namespace s101
