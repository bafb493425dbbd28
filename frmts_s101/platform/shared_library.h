#pragma once

#include <string_view>

/// An address in the code that has called the function in which this stands.
#ifdef _MSC_VER
#include <intrin.h>
#define S101_CALLER _ReturnAddress()
#else
#define S101_CALLER __builtin_return_address(0)
#endif

namespace s101
{

/// The address of a function in a library that is loaded for the plugin alone, and stays loaded.
/// Its names do not reach the rest of the process, nor the other way round. Null if the library or
/// the function is not there. The system searches for a bare name.
void *findPrivateFunction(const char *library, const char *name);

/// The same for a library that shares the names of the process, as one in C++ must, and those that
/// a program such as QGIS has loaded already.
void *findModuleFunction(const char *library, const char *name);

/// Whether the name of such a library is a relative path, which starts at the plugin's own folder.
/// A program that is built with the plugin's code looks in its own folder, and then in that.
bool liesByThePlugin(std::string_view library);

/// The address of a function that is exported by the library in which `address` lies, or null.
void *findFunctionBeside(const void *address, const char *name);

} // namespace s101
