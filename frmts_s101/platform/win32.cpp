#include "platform/win32.h"

#ifdef _WIN32

namespace s101::win32
{

std::wstring widen(std::string_view text)
{
    const int size = static_cast<int>(text.size());
    std::wstring wide(text.size(), L'\0');
    wide.resize(MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size));
    return wide;
}

std::string narrow(std::wstring_view text)
{
    const int size = static_cast<int>(text.size());
    std::string bytes(3 * text.size(), '\0');
    bytes.resize(WideCharToMultiByte(CP_UTF8, 0, text.data(), size, bytes.data(), 3 * size, nullptr,
                                     nullptr));
    return bytes;
}

std::wstring systemPath(std::string_view path)
{
    const std::wstring wide = widen(path);
    std::wstring full = textFrom([&](wchar_t *text, DWORD room)
                                 { return GetFullPathNameW(wide.c_str(), room, text, nullptr); });
    if (full.size() < MAX_PATH || full.rfind(LR"(\\?\)", 0) == 0)
        return full;
    return full[0] == L'\\' ? LR"(\\?\UNC)" + full.substr(1) : LR"(\\?\)" + full;
}

Handle openToInspect(std::string_view path)
{
    constexpr DWORD sharing = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
    HANDLE handle = CreateFileW(systemPath(path).c_str(), FILE_READ_ATTRIBUTES, sharing, nullptr,
                                OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, nullptr);
    return Handle(handle == INVALID_HANDLE_VALUE ? nullptr : handle);
}

} // namespace s101::win32

#endif
