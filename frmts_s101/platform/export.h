#pragma once

/// Marks a function that the plugin exports. All others are hidden.
#ifdef _WIN32
#define S101_EXPORT __declspec(dllexport)
#else
#define S101_EXPORT __attribute__((visibility("default")))
#endif
