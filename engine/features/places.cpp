#include "engine/features/places.h"

#include <algorithm>
#include <cmath>

namespace pyrodesic {
namespace {

bool polygonHolds(const Shape& polygon, Vec2 point) {
    const auto around = [&](const Path& ring) { return encloses(ring, point); };
    return std::count_if(polygon.paths.begin(), polygon.paths.end(), around) % 2 == 1;
}

/// The points at which a fire can first reach the shapes: along their outlines, and ignitions inside them.
Path pointsOfEntry(const Fire& fire, const std::vector<Shape>& shapes) {
    Path points;
    for (const Shape& shape : shapes) {
        for (const Path& path : shape.paths) {
            for (std::size_t i = 0; i < path.size(); ++i) {
                const Vec2 way = i > 0 && shape.kind != Shape::Kind::Points ? path[i - 1] - path[i] : Vec2{};
                const int steps = 1 + static_cast<int>(2 * length(way) / fire.cellM());
                for (int step = 0; step < steps; ++step) points.push_back(path[i] + 1.0 * step / steps * way);
            }
        }
        if (shape.kind != Shape::Kind::Polygon || fire.ignitions == nullptr) continue;
        for (const Ignition& ignition : *fire.ignitions) {
            for (const Path& path : ignition.shape.paths) {
                const std::size_t count = ignition.shape.kind == Shape::Kind::Points ? path.size() : 1;
                for (std::size_t i = 0; i < std::min(count, path.size()); ++i) {
                    if (polygonHolds(shape, path[i])) points.push_back(path[i]);
                }
            }
        }
    }
    return points;
}

}  // namespace

std::optional<PlaceArrival> firstArrivalAt(const Fire& fire, const std::vector<Shape>& shapes,
                                           double reachM) {
    const Path points = pointsOfEntry(fire, shapes);
    std::optional<PlaceArrival> first;
    const auto consider = [&](const PlaceArrival& other) {
        const auto rank = [](const PlaceArrival& a) {
            return std::pair(a.arrival.minutes, length(a.point - a.firePoint));
        };
        if (fire.burned(other.arrival) && (!first || rank(other) < rank(*first))) first = other;
    };
    for (const Vec2 point : points) consider({point, point, arrivalAt(fire, point)});
    if (first) {
        // Next to an ignition the planes of T dip below its time.
        first->arrival.minutes = std::max(first->arrival.minutes, 0.0F);
        return first;
    }
    const Grid& grid = fire.grid();
    for (const Vec2 point : points) {
        const Cell low = grid.cellAt(point - Vec2{reachM, reachM});
        const Cell high = grid.cellAt(point + Vec2{reachM, reachM});
        for (Cell cell = low; cell.row <= high.row; ++cell.row) {
            for (cell.column = low.column; cell.column <= high.column; ++cell.column) {
                const Vec2 centre = grid.centre(cell);
                const Vec2 gap{std::max(0.0, std::abs(centre.x - point.x) - grid.cellWidthM / 2),
                               std::max(0.0, std::abs(centre.y - point.y) - grid.cellHeightM / 2)};
                if (dot(gap, gap) < reachM * reachM) consider({point, centre, fire.arrivals.at(cell)});
            }
        }
    }
    return first;
}

}  // namespace pyrodesic
