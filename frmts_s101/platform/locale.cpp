#include "platform/locale.h"

#include <clocale>
#ifdef __APPLE__
#include <xlocale.h>
#endif

namespace s101
{

#ifdef _WIN32

PlainLocale::PlainLocale() = default;
PlainLocale::~PlainLocale() = default;

#else

PlainLocale::PlainLocale()
{
    static const locale_t plain = []
    {
        const locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
        return utf8 ? utf8 : newlocale(LC_ALL_MASK, "C", nullptr);
    }();
    m_before = uselocale(plain);
}

PlainLocale::~PlainLocale()
{
    uselocale(static_cast<locale_t>(m_before));
}

#endif

} // namespace s101
