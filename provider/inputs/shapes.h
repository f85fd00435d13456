#pragma once

#include <string_view>
#include <vector>

#include "engine/core/shape.h"
#include "provider/inputs/working_grid.h"

namespace pyrodesic {

/// The shapes of a geometry that has no curves, given as WKB in the grid's CRS. Z and M are dropped, and so
/// is all that lies well off the grid. Each polygon is a shape of its own. One whose outline crosses itself
/// takes in all that the outline goes round, and one without area becomes a line or a point.
///
/// Lines that are `widthM` wide become polygons, if that is more than a cell.
std::vector<Shape> shapesOf(std::string_view wkb, const WorkingGrid& grid, double widthM = 0);

}  // namespace pyrodesic
