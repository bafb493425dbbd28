#pragma once

#include "base/file.h"

/// Each of these writes all or nothing, and throws Error if it is nothing.
namespace s101::writing
{

/// In place of any file of that name. Another virtual file system than /vsimem/ decides for itself
/// what a failure leaves.
void writeFile(const std::string &path, std::string_view bytes);

/// Paths within S100_ROOT, each with its content.
using SetContent = std::vector<std::pair<std::string, Bytes>>;

/// Whether an exchange set of that name is to be a zip file.
bool namedAsZip(std::string_view path);
/// Throws Error if writeSet() would have to touch another delivery.
void checkRoomForSet(const std::string &path);
/// As a zip file, or into a folder, which is made if need be.
void writeSet(const std::string &path, const SetContent &content);

} // namespace s101::writing
