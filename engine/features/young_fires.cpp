#include "engine/features/young_fires.h"

#include <algorithm>

#include "engine/features/geometry.h"
#include "engine/metric/metric.h"

namespace pyrodesic {
namespace {

/// An ignition is small while it is no wider than this, and young until its head has run so far.
constexpr double kSmallIgnitionCells = 1.5;
constexpr double kYoungReachCells = 4;
constexpr int kYoungFireNormals = 96;

Window cellsAround(const Grid& grid, const Path& ring) {
    const Bounds box = boundsOf(ring);
    const Cell low = grid.cellAt(box.low);
    const Cell high = grid.cellAt(box.high);
    return Window{low.column, low.row, high.column - low.column + 1, high.row - low.row + 1}.grown(1);
}

bool convexRingsOverlap(const Path& a, const Path& b) {
    const auto parts = [](const Path& ring, const Path& other) {
        for (std::size_t i = 1; i < ring.size(); ++i) {
            const auto beyond = [&](Vec2 p) { return cross(ring[i] - ring[i - 1], p - ring[i]) < 0; };
            if (std::all_of(other.begin(), other.end(), beyond)) return true;
        }
        return false;
    };
    return !parts(a, b) && !parts(b, a);
}

}  // namespace

YoungFires::YoungFires(const Fire& fire) : fire_(fire) {
    if (fire.medium == nullptr || fire.ignitions == nullptr) return;
    for (const Ignition& ignition : *fire.ignitions) {
        if (ignition.minutes >= fire.durationMinutes) continue;
        for (const Path& path : ignition.shape.paths) {
            if (ignition.shape.kind == Shape::Kind::Points) {
                for (const Vec2 point : path) addSeed({point}, ignition.minutes);
            } else if (!path.empty()) {
                addSeed(path, ignition.minutes);
            }
        }
    }
}

void YoungFires::addSeed(Path points, double minutes) {
    const Grid& grid = fire_.grid();
    const Bounds box = boundsOf(points);
    const Bounds map{{0, 0}, {grid.columns * grid.cellWidthM, grid.rows * grid.cellHeightM}};
    if (length(box.high - box.low) > kSmallIgnitionCells * fire_.cellM() || !map.contains(box.low) ||
        !map.contains(box.high)) {
        return;
    }
    const Cell cell = grid.cellAt(points.front());
    if (fire_.arrivals.unburnable(cell) || fire_.arrivals.at(cell).minutes < minutes) return;
    const auto patch = fire_.medium->patch({cell.column, cell.row, 1, 1});
    if (patch->covers().front() == kUnburnable) return;
    const Spread spread = patch->spread(0, minutes);
    if (!spread.burns()) return;

    Seed seed{std::move(points), minutes, {}, 0};
    for (int k = 0; k < kYoungFireNormals; ++k) {
        seed.velocities.push_back(rayVelocity(spread, towardAzimuth(360.0 * k / kYoungFireNormals)));
        seed.fastest = std::max(seed.fastest, length(seed.velocities.back()));
    }
    seeds_.push_back(std::move(seed));
}

Path YoungFires::reach(const Seed& seed, double minutes) const {
    Path points;
    for (const Vec2 from : seed.points) {
        for (const Vec2 velocity : seed.velocities) {
            points.push_back(lastOpenPoint(fire_.arrivals, from, from + (minutes - seed.minutes) * velocity));
        }
    }
    return convexHull(std::move(points));
}

bool YoungFires::agreesWithCentres(const Path& ring, double minutes) const {
    const Window window = cellsAround(fire_.grid(), ring);
    const Shape outline{Shape::Kind::Lines, {ring}};
    for (int i = 0; i < static_cast<int>(window.size()); ++i) {
        const Cell cell = window.cellAt(i);
        const Vec2 centre = fire_.grid().centre(cell);
        if ((fire_.arrivals.at(cell).minutes <= minutes) != encloses(ring, centre) &&
            length(nearestOnShape(outline, centre) - centre) > 0.1 * fire_.cellM()) {
            return false;
        }
    }
    return true;
}

void YoungFires::redraw(double minutes, std::vector<Ring>& rings) const {
    const Grid& grid = fire_.grid();
    std::vector<Path> drawn;
    for (const Seed& seed : seeds_) {
        const double age = minutes - seed.minutes;
        if (age <= 0 || age * seed.fastest > kYoungReachCells * fire_.cellM()) continue;
        Path ring = reach(seed, minutes);
        if (ring.empty()) continue;
        for (auto other = drawn.begin(); other != drawn.end();) {
            const bool near = length(other->front() - ring.front()) < 8 * kYoungReachCells * fire_.cellM();
            if (near && convexRingsOverlap(ring, *other)) {
                ring.insert(ring.end(), other->begin(), other->end());
                ring = convexHull(std::move(ring));
                drawn.erase(other);
                other = drawn.begin();
            } else {
                ++other;
            }
        }
        drawn.push_back(std::move(ring));
    }
    const auto disagrees = [&](const Path& ring) { return !agreesWithCentres(ring, minutes); };
    drawn.erase(std::remove_if(drawn.begin(), drawn.end(), disagrees), drawn.end());

    for (const Path& ring : drawn) {
        // No centre on the rim of this window has burned, so a contour that starts inside the rim stays
        // there.
        const Window window = cellsAround(grid, ring);
        const Bounds inside{grid.centre({window.column, window.row}),
                            grid.centre({window.column + window.columns - 1, window.row + window.rows - 1})};
        const auto replaced = [&](const Ring& other) { return inside.contains(other.points.front()); };
        rings.erase(std::remove_if(rings.begin(), rings.end(), replaced), rings.end());
    }
    for (const Path& ring : drawn) rings.push_back({ring, std::vector<std::uint8_t>(ring.size() - 1, 1)});
}

}  // namespace pyrodesic
