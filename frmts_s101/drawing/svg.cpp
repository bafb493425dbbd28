#include "drawing/context.h"
#include "drawing/module.h"

#include <librsvg/rsvg.h>

namespace s101
{
namespace
{

[[noreturn]] void failWith(GError *error)
{
    const Owned<GError, g_error_free> owned(error);
    throw std::runtime_error(error ? error->message : "librsvg cannot draw it");
}

class ParsedSvg final : public Svg
{
  public:
    ParsedSvg(const std::string &document, const Bounds &box) : m_box(box)
    {
        GError *error = nullptr;
        m_handle.reset(rsvg_handle_new_from_data(reinterpret_cast<const guint8 *>(document.data()),
                                                 document.size(), &error));
        if (!m_handle)
            failWith(error);
    }

    void draw(Image &image, double scale, double angle) const override
    {
        const Context context = contextOn(image);
        cairo_rotate(context.get(), angle * degree);
        const Place corner = m_box.min * scale, size = m_box.size() * scale;
        const RsvgRectangle viewport{corner.x, corner.y, size.x, size.y};
        GError *error = nullptr;
        if (!rsvg_handle_render_document(m_handle.get(), context.get(), &viewport, &error))
            failWith(error);
    }

  private:
    Bounds m_box;
    Owned<RsvgHandle, g_object_unref> m_handle;
};

} // namespace

std::unique_ptr<Svg> Module::parse(const std::string &document, const Bounds &box) const
{
    return std::make_unique<ParsedSvg>(document, box);
}

} // namespace s101
