#pragma once

#include <cstddef>
#include <limits>
#include <vector>

#include "engine/core/shape.h"

namespace pyrodesic {

struct Bounds {
    Vec2 low{std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity()};
    Vec2 high = -low;

    void add(Vec2 point);
    [[nodiscard]] bool contains(Vec2 point) const {
        return point.x >= low.x && point.x <= high.x && point.y >= low.y && point.y <= high.y;
    }
};

Bounds boundsOf(const Path& path);

/// Of a closed ring; positive when it runs anticlockwise.
double signedArea(const Path& ring);

bool encloses(const Path& ring, Vec2 point);

Vec2 nearestOnSegment(Vec2 from, Vec2 to, Vec2 point);

/// The nearest point of a shape, which must have a vertex; of a polygon, of its outline.
Vec2 nearestOnShape(const Shape& shape, Vec2 point);

/// Whether two segments cross at a point inside both.
bool segmentsCross(Vec2 a, Vec2 b, Vec2 c, Vec2 d);

/// A closed anticlockwise ring; empty unless the points span an area.
Path convexHull(Path points);

/// The indices that Douglas and Peucker's rule keeps of the vertices first..last, without `last` itself.
void appendSimplified(const Path& path, std::size_t first, std::size_t last, double tolerance,
                      std::vector<std::size_t>& kept);

/// The angle between two vectors, from 0 to 180.
double angleBetweenDeg(Vec2 a, Vec2 b);

}  // namespace pyrodesic
