#pragma once

namespace s101
{

/// The address of a function in a library that is loaded for the plugin alone, and stays loaded.
/// Its names do not reach the rest of the process, nor the other way round. Null if the library or
/// the function is not there. The system searches for a bare name; a relative path starts at the
/// plugin's own folder.
void *findPrivateFunction(const char *library, const char *name);

} // namespace s101
