#pragma once

#include <algorithm>
#include <iterator>
#include <limits>

/// Scales are denominators throughout.
namespace s101
{

/// Clause 4.6. They are also the bounds B1 to B15 of the bands in S-98 Appendix E.
constexpr int displayScales[] = {10000000, 3500000, 1500000, 700000, 350000, 180000, 90000, 45000,
                                 22000,    12000,   8000,    4000,   3000,   2000,   1000};

/// The band, from 0 for the coarsest, in which a viewing scale lies.
inline std::size_t bandOf(int scale)
{
    std::size_t band = 0;
    while (band + 1 < std::size(displayScales) && scale < displayScales[band])
        ++band;
    return band;
}

/// The display scales of a coverage; 0 where not given.
struct ScaleRange
{
    int minimumScale = 0;
    int maximumScale = 0;
    int optimumScale = 0;

    /// The scale that the data is made for. Edition 1.2 brought the optimum scale for that, and
    /// gave the maximum another meaning.
    int loadingScale() const { return optimumScale != 0 ? optimumScale : maximumScale; }
};

} // namespace s101
