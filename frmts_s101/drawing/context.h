#pragma once

#include "drawing/image.h"

#include <cairo.h>

#include <memory>
#include <stdexcept>
#include <string>

namespace s101
{

/// A std::unique_ptr that frees with a C function.
template <auto Free>
struct FreeWith
{
    template <class T>
    void operator()(T *object) const
    {
        Free(object);
    }
};

template <class T, auto Free>
using Owned = std::unique_ptr<T, FreeWith<Free>>;

using Surface = Owned<cairo_surface_t, cairo_surface_destroy>;
using Context = Owned<cairo_t, cairo_destroy>;

/// A view of the pixels, which Cairo changes only if it is given them to draw on.
inline Surface surfaceOf(const Image &image)
{
    const auto width = static_cast<int>(image.frame.width());
    auto *bytes = reinterpret_cast<const unsigned char *>(image.pixels.data());
    return Surface(cairo_image_surface_create_for_data(
        const_cast<unsigned char *>(bytes), CAIRO_FORMAT_ARGB32, width,
        static_cast<int>(image.frame.height()), 4 * width));
}

/// For an image that lies near (0, 0), in its own coordinates.
inline Context contextOn(Image &image)
{
    Context context(cairo_create(surfaceOf(image).get()));
    const Place corner = image.frame.bounds().min;
    cairo_translate(context.get(), -corner.x, -corner.y);
    return context;
}

inline void setColour(cairo_t *cairo, Colour colour)
{
    const auto level = [&](int shift) { return (colour.rgb >> shift & 0xFF) / 255.0; };
    cairo_set_source_rgba(cairo, level(16), level(8), level(0), colour.opacity);
}

/// After a failure Cairo draws nothing more, and says nothing of it.
inline void checkStatus(cairo_t *cairo)
{
    if (const cairo_status_t status = cairo_status(cairo); status != CAIRO_STATUS_SUCCESS)
        throw std::runtime_error(std::string("Cairo fails: ") + cairo_status_to_string(status));
}

} // namespace s101
