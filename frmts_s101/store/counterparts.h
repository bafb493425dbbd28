#pragma once

#include "base/bytes.h"
#include "chart/json.h"

/// A row keeps its associations packed, so that their JSON is made only for those who read it.
namespace s101
{

/// Appends one to a row's part.
void packCounterpart(const Counterpart &end, ByteWriter &out);
/// Takes the next. Its texts are views of what is read.
Counterpart unpackCounterpart(ByteReader &in);

/// Prints as an array those of a part that are `wanted`, or nothing if none is.
template <class Wanted>
void printCounterparts(std::string_view packed, Wanted wanted, JsonWriter &out)
{
    bool any = false;
    for (ByteReader in(packed); in.more();)
        if (const Counterpart end = unpackCounterpart(in); wanted(end))
        {
            end.start(any ? out : out.open('['));
            out.close('}');
            any = true;
        }
    if (any)
        out.close(']');
}

} // namespace s101
