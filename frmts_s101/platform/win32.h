#pragma once

// For the Windows side of this folder only: its macros must not reach the rest of the source.

#ifdef _WIN32

#ifndef NOMINMAX
#define NOMINMAX
#endif
#ifndef WIN32_LEAN_AND_MEAN
#define WIN32_LEAN_AND_MEAN
#endif
#include <windows.h>

#include <memory>
#include <string>
#include <string_view>

namespace s101::win32
{

/// From UTF-8 to UTF-16.
std::wstring widen(std::string_view text);
/// From UTF-16 to UTF-8.
std::string narrow(std::wstring_view text);

/// A UTF-8 path as the system takes it whatever its length: absolute, and with backslashes.
std::wstring systemPath(std::string_view path);

/// Calls a function that, given too little room, says how much it needs. Empty if it fails.
template <class Function>
std::wstring textFrom(Function function)
{
    std::wstring text(MAX_PATH, L'\0');
    for (;;)
    {
        const DWORD size = function(text.data(), static_cast<DWORD>(text.size()));
        const bool fits = size < text.size();
        text.resize(fits ? size : size + text.size());
        if (fits)
            return text;
    }
}

struct HandleCloser
{
    void operator()(HANDLE handle) const { CloseHandle(handle); }
};

using Handle = std::unique_ptr<void, HandleCloser>;

/// A file or folder, to ask about but not to read. It hinders no other program. Null on failure.
Handle openToInspect(std::string_view path);

} // namespace s101::win32

#endif
