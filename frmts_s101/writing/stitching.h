#pragma once

#include <string>
#include <vector>

namespace s101::writing
{

/// A figure of lines or polygons that must share its edges with its neighbours.
struct Patch
{
    std::string *figure;
    bool isNew; ///< and so was not drawn with the others
};

/// Where two run along each other, and one is new, gives each the vertices that the other has
/// there. No vertex moves.
void stitch(const std::vector<Patch> &patches);

} // namespace s101::writing
