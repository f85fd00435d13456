#pragma once

#include <string>

#include "engine/text/table.h"

namespace pyrodesic {

/// The one sheet of an XLSX, ODS or XLS file that has a weather table. Throws an InputError if none has, or
/// several.
Table readWeatherSheet(const std::string& path, const std::string& name);

}  // namespace pyrodesic
