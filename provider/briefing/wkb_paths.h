#pragma once

#include <QByteArray>
#include <vector>

#include "engine/core/shape.h"

namespace pyrodesic {

/// The parts of a geometry. A polygon has its outer ring and then its holes; a line or a point has one path.
std::vector<std::vector<Path>> partsOfWkb(const QByteArray& wkb);

}  // namespace pyrodesic
