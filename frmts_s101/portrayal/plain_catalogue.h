#pragma once

#include "portrayal/portrayal_catalogue.h"

namespace s101
{

/// The project's own catalogue, from data/portrayal.
///
/// The name of one of its symbols may go on with colours, as in `buoyCan|H|RED|GREEN`. What has the
/// colour BANDS then gets those, in horizontal bands, or after `V` in vertical ones.
std::unique_ptr<PortrayalCatalogue> plainCatalogue(Palette palette);

} // namespace s101
