#include "engine/features/outline.h"

#include <algorithm>
#include <cmath>

#include "engine/features/geometry.h"

namespace pyrodesic {
namespace {

/// The ring without the vertices inside straight runs along the grid's axes, which would otherwise be kept
/// now and then in place of the corner next to them.
Ring withoutStraightRuns(const Ring& ring) {
    Ring result;
    const std::size_t count = ring.live.size();
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t previous = (i + count - 1) % count;
        const Vec2 before = ring.points[previous];
        const Vec2 here = ring.points[i];
        const Vec2 after = ring.points[i + 1];
        const bool straight =
            (before.x == here.x && here.x == after.x) || (before.y == here.y && here.y == after.y);
        if (straight && ring.live[previous] == ring.live[i]) continue;
        result.points.push_back(here);
        result.live.push_back(ring.live[i]);
    }
    if (!result.points.empty()) result.points.push_back(result.points.front());
    return result;
}

Ring simplifiedRing(const Ring& full, double toleranceM) {
    // Simplifying costs more than linear time in the length of a run.
    constexpr std::size_t kLongestRun = 256;
    // A small ring keeps its shape, and its area within about 0.2%.
    constexpr double kToleranceOfSize = 0.002;

    const Ring ring = withoutStraightRuns(full);
    const double tolerance =
        std::min(toleranceM, kToleranceOfSize * std::sqrt(std::abs(signedArea(ring.points))));
    std::vector<std::size_t> kept;
    std::size_t first = 0;
    for (std::size_t i = 1; i <= ring.live.size(); ++i) {
        if (i == ring.live.size() || ring.live[i] != ring.live[first] || i - first == kLongestRun) {
            appendSimplified(ring.points, first, i, tolerance, kept);
            first = i;
        }
    }
    if (kept.size() < 3) return full;
    Ring result;
    for (const std::size_t i : kept) {
        result.points.push_back(ring.points[i]);
        result.live.push_back(ring.live[i]);
    }
    result.points.push_back(result.points.front());
    return result;
}

void appendFronts(const Ring& ring, std::vector<Path>& fronts) {
    const std::size_t count = ring.live.size();
    const auto start =
        static_cast<std::size_t>(std::find(ring.live.begin(), ring.live.end(), 0) - ring.live.begin());
    bool drawing = false;
    for (std::size_t step = 0; step < count; ++step) {
        const std::size_t i = (start + step) % count;
        if (ring.live[i] != 0) {
            if (!drawing) fronts.push_back({ring.points[i]});
            fronts.back().push_back(ring.points[i + 1]);
        }
        drawing = ring.live[i] != 0;
    }
}

struct Shell {
    const Ring* ring;
    double area;
    Bounds box;
    Polygon polygon;
};

/// The smallest shell around a point that lies inside one at least. The shells are sorted by area.
Shell* shellAround(std::vector<Shell>& shells, Vec2 point) {
    Shell* candidate = nullptr;
    for (Shell& shell : shells) {
        if (!shell.box.contains(point)) continue;
        if (candidate != nullptr && encloses(candidate->ring->points, point)) break;
        candidate = &shell;
    }
    return candidate;
}

}  // namespace

Outline assembleOutline(const std::vector<Ring>& rings, double minutes, double toleranceM) {
    std::vector<Shell> shells;
    std::vector<const Ring*> holes;
    for (const Ring& ring : rings) {
        const double area = signedArea(ring.points);
        if (area > 0) shells.push_back({&ring, area, boundsOf(ring.points), {}});
        if (area < 0) holes.push_back(&ring);
    }
    std::stable_sort(shells.begin(), shells.end(),
                     [](const Shell& a, const Shell& b) { return a.area < b.area; });

    Outline outline;
    outline.minutes = minutes;
    const auto add = [&](const Ring& ring, Shell& shell) {
        Ring simple = simplifiedRing(ring, toleranceM);
        appendFronts(simple, outline.fronts);
        outline.hectares += signedArea(simple.points) / 1e4;
        shell.polygon.push_back(std::move(simple.points));
    };
    for (Shell& shell : shells) add(*shell.ring, shell);
    for (const Ring* hole : holes) {
        if (Shell* shell = shellAround(shells, hole->points.front())) add(*hole, *shell);
    }
    for (auto shell = shells.rbegin(); shell != shells.rend(); ++shell) {
        outline.polygons.push_back(std::move(shell->polygon));
    }
    return outline;
}

}  // namespace pyrodesic
