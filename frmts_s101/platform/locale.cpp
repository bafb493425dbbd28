#include "platform/locale.h"

#include <clocale>
#ifdef __APPLE__
#include <xlocale.h>
#endif

namespace s101
{

#ifdef _WIN32

PlainLocale::PlainLocale()
    : m_modeBefore(_configthreadlocale(_ENABLE_PER_THREAD_LOCALE)),
      m_before(std::setlocale(LC_ALL, nullptr))
{
    std::setlocale(LC_ALL, "C");
    std::setlocale(LC_CTYPE, ".UTF8"); // since Windows 10
}

PlainLocale::~PlainLocale()
{
    std::setlocale(LC_ALL, m_before.c_str());
    if (m_modeBefore == _DISABLE_PER_THREAD_LOCALE)
        _configthreadlocale(m_modeBefore);
}

#else

PlainLocale::PlainLocale()
{
    static const locale_t plain = []
    {
        for (const char *name : {"C.UTF-8", "en_US.UTF-8"}) // older systems lack the first
            if (const locale_t utf8 = newlocale(LC_CTYPE_MASK, name, nullptr))
                return utf8;
        return newlocale(LC_ALL_MASK, "C", nullptr);
    }();
    m_before = uselocale(plain);
}

PlainLocale::~PlainLocale()
{
    uselocale(static_cast<locale_t>(m_before));
}

#endif

} // namespace s101
