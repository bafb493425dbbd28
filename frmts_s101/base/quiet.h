#pragma once

#include "cpl_error.h"

namespace s101
{

/// While it lives, GDAL's messages on this thread reach no one, and its last error is kept.
class QuietErrors
{
    CPLErrorStateBackuper m_lastError;
    CPLErrorHandlerPusher m_handler{CPLQuietErrorHandler};
};

} // namespace s101
