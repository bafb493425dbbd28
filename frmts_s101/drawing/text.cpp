#include "drawing/context.h"
#include "drawing/module.h"
#include "platform/fork_safe_mutex.h"
#include "platform/process.h"

#include <pango/pangocairo.h>

namespace s101
{
namespace
{

/// The packages bring the first. Others give the letters that it lacks.
constexpr const char *families = "Open Sans,sans-serif";
constexpr int mostLines = 4;

/// Pango's one layout, which serves one thread at a time.
class Typesetter
{
  public:
    /// The caller must hold the mutex. Pango may keep a thread, which a forked process lacks, so
    /// each process has a typesetter of its own. None is ever freed.
    static Typesetter &get()
    {
        static Typesetter *one = nullptr;
        if (!one || one->m_process != forkIdentity())
            one = new Typesetter;
        return *one;
    }

    /// Gives the corner of the layout.
    Place set(const Lettering &lettering)
    {
        pango_font_description_set_absolute_size(m_font.get(), lettering.size * PANGO_SCALE);
        pango_font_description_set_style(m_font.get(), lettering.italic ? PANGO_STYLE_ITALIC
                                                                        : PANGO_STYLE_NORMAL);
        pango_font_description_set_weight(m_font.get(), static_cast<PangoWeight>(lettering.weight));
        pango_layout_set_font_description(layout(), m_font.get());
        pango_layout_set_width(layout(), pango_units_from_double(lettering.longestLine));
        const double across = lettering.alignment.x;
        pango_layout_set_alignment(layout(), across < 0.5   ? PANGO_ALIGN_LEFT
                                             : across > 0.5 ? PANGO_ALIGN_RIGHT
                                                            : PANGO_ALIGN_CENTER);
        pango_layout_set_text(layout(), lettering.text.c_str(), -1);

        // A chart's text is aligned by its body, which is less high than a line of the font.
        constexpr double bodyAbove = 0.8, bodyBelow = 0.2;
        PangoRectangle lines;
        pango_layout_get_extents(layout(), nullptr, &lines);
        const double baseline = pango_units_to_double(pango_layout_get_baseline(layout()));
        const Owned<PangoLayoutIter, pango_layout_iter_free> line(pango_layout_get_iter(layout()));
        while (pango_layout_iter_next_line(line.get()))
            ;
        const double top = baseline - bodyAbove * lettering.size,
                     bottom = pango_units_to_double(pango_layout_iter_get_baseline(line.get())) +
                              bodyBelow * lettering.size;
        return {-std::round(pango_units_to_double(lines.x) +
                            across * pango_units_to_double(lines.width)),
                -std::round(top + lettering.alignment.y * (bottom - top))};
    }

    PangoLayout *layout() const { return m_layout.get(); }

  private:
    Typesetter() : m_fonts(pango_cairo_font_map_new()), m_font(pango_font_description_new())
    {
        const Owned<PangoContext, g_object_unref> context(
            pango_font_map_create_context(m_fonts.get()));
        // The same on every desktop, whatever its settings.
        const Owned<cairo_font_options_t, cairo_font_options_destroy> options(
            cairo_font_options_create());
        cairo_font_options_set_antialias(options.get(), CAIRO_ANTIALIAS_GRAY);
        cairo_font_options_set_hint_style(options.get(), CAIRO_HINT_STYLE_SLIGHT);
        pango_cairo_context_set_font_options(context.get(), options.get());
        pango_context_set_language(context.get(), pango_language_from_string("en"));
        pango_font_description_set_family(m_font.get(), families);

        m_layout.reset(pango_layout_new(context.get()));
        pango_layout_set_wrap(layout(), PANGO_WRAP_WORD_CHAR);
        pango_layout_set_ellipsize(layout(), PANGO_ELLIPSIZE_END);
        pango_layout_set_height(layout(), -mostLines);
        pango_layout_set_line_spacing(layout(), 0.82F);
        set({"0", 10, false, PANGO_WEIGHT_NORMAL, {}, 100});
        if (pango_layout_get_unknown_glyphs_count(layout()) > 0)
            throw std::runtime_error("there is no font to write with. Install Open Sans (Debian: "
                                     "fonts-open-sans), or give TEXT=NO");
    }

    long m_process = forkIdentity();
    Owned<PangoFontMap, g_object_unref> m_fonts;
    Owned<PangoFontDescription, pango_font_description_free> m_font;
    Owned<PangoLayout, g_object_unref> m_layout;
};

} // namespace

Bounds Module::measure(const Lettering &lettering) const
{
    const std::lock_guard lock(forkSafeMutex<Typesetter>());
    Typesetter &typesetter = Typesetter::get();
    const Place corner = typesetter.set(lettering);
    PangoRectangle ink;
    pango_layout_get_pixel_extents(typesetter.layout(), &ink, nullptr);
    return Frame{ink.x, ink.y, ink.x + ink.width, ink.y + ink.height}.bounds().moved(corner).turned(
        lettering.angle);
}

void Module::write(const Lettering &lettering, Colour colour, Image &image) const
{
    const std::lock_guard lock(forkSafeMutex<Typesetter>());
    Typesetter &typesetter = Typesetter::get();
    const Place corner = typesetter.set(lettering);
    const Context context = contextOn(image);
    setColour(context.get(), colour);
    cairo_rotate(context.get(), lettering.angle * degree);
    cairo_move_to(context.get(), corner.x, corner.y);
    pango_cairo_show_layout(context.get(), typesetter.layout());
    checkStatus(context.get());
}

} // namespace s101
