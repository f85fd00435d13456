#pragma once

#include <functional>

#include "engine/core/grid.h"
#include "engine/core/shape.h"

namespace pyrodesic {

struct Extent {
    Vec2 low;
    Vec2 high;

    void add(Vec2 point) {
        low = {point.x < low.x ? point.x : low.x, point.y < low.y ? point.y : low.y};
        high = {point.x > high.x ? point.x : high.x, point.y > high.y ? point.y : high.y};
    }
};

/// The cells of the grid that a shape's bounding box touches.
Window windowAround(const Grid& grid, const Shape& shape);

/// The cells that two windows share.
Window overlapOf(const Window& first, const Window& second);

/// Calls `visit(from, to)` for each segment of a shape's lines or rings. A point is a segment of no length.
void forEachSegment(const Shape& shape, const std::function<void(Vec2, Vec2)>& visit);

/// Calls `visit(cell, from, to)`, in order, for the part of a segment in each cell of the grid.
void forEachPiece(const Grid& grid, Vec2 from, Vec2 to, const std::function<void(Cell, Vec2, Vec2)>& visit);

/// Calls `visit(cell)` for each cell of the window whose centre is inside a polygon.
void forEachCellInside(const Grid& grid, const Window& window, const Shape& polygon,
                       const std::function<void(Cell)>& visit);

}  // namespace pyrodesic
