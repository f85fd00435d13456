#pragma once

namespace pyrodesic {

/// Adds the provider to QGIS's Processing registry, unless it is there already. Returns whether it is there.
bool registerProvider() noexcept;

}  // namespace pyrodesic
