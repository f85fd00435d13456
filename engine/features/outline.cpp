#include "engine/features/outline.h"

#include <algorithm>
#include <cmath>

#include "engine/features/geometry.h"

namespace pyrodesic {
namespace {

/// Only the front is simplified: the rest follows the sides of cells, and has nothing but corners. `kept` is
/// room to work in.
void simplifyRing(Ring& ring, double toleranceM, std::vector<std::size_t>& kept) {
    // Simplifying costs more than linear time in the length of a run.
    constexpr std::size_t kLongestRun = 256;
    kept.clear();
    std::size_t first = 0;
    for (std::size_t i = 1; i <= ring.live.size(); ++i) {
        if (i < ring.live.size() && ring.live[first] != 0 && ring.live[i] != 0 && i - first < kLongestRun)
            continue;
        if (i - first == 1) {
            kept.push_back(first);
        } else {
            appendSimplified(ring.points, first, i, toleranceM, kept);
        }
        first = i;
    }
    if (kept.size() < 3 || kept.size() == ring.live.size()) return;
    for (std::size_t i = 0; i < kept.size(); ++i) {
        ring.points[i] = ring.points[kept[i]];
        ring.live[i] = ring.live[kept[i]];
    }
    ring.live.resize(kept.size());
    ring.points.resize(kept.size());
    ring.points.push_back(ring.points.front());
}

void appendFronts(const Ring& ring, std::vector<Path>& fronts) {
    const std::size_t count = ring.live.size();
    const auto start =
        static_cast<std::size_t>(std::find(ring.live.begin(), ring.live.end(), 0) - ring.live.begin());
    if (std::find(ring.live.begin(), ring.live.end(), 1) == ring.live.end()) return;
    bool drawing = false;
    for (std::size_t step = 0; step < count; ++step) {
        const std::size_t i = start + step < count ? start + step : start + step - count;
        if (ring.live[i] != 0) {
            if (!drawing) fronts.push_back({ring.points[i]});
            fronts.back().push_back(ring.points[i + 1]);
        }
        drawing = ring.live[i] != 0;
    }
}

struct Shell {
    Ring* ring;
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

Outline assembleOutline(std::vector<Ring> rings, double minutes, double toleranceM) {
    // A small ring keeps its shape, and its area within about 0.2%.
    constexpr double kToleranceOfSize = 0.002;
    std::vector<Shell> shells;
    std::vector<std::pair<Ring*, double>> holes;
    for (Ring& ring : rings) {
        const double area = signedArea(ring.points);
        if (area > 0) shells.push_back({&ring, area, boundsOf(ring.points), {}});
        if (area < 0) holes.emplace_back(&ring, area);
    }
    std::stable_sort(shells.begin(), shells.end(),
                     [](const Shell& a, const Shell& b) { return a.area < b.area; });

    Outline outline;
    outline.minutes = minutes;
    std::vector<std::size_t> room;
    const auto finished = [&](Ring& ring, double area) {
        simplifyRing(ring, std::min(toleranceM, kToleranceOfSize * std::sqrt(std::abs(area))), room);
        appendFronts(ring, outline.fronts);
        outline.hectares += signedArea(ring.points) / 1e4;
        return std::move(ring.points);
    };
    for (Shell& shell : shells) shell.polygon.emplace_back();
    for (const auto& [hole, area] : holes) {
        if (Shell* shell = shellAround(shells, hole->points.front()))
            shell->polygon.push_back(finished(*hole, area));
    }
    for (auto shell = shells.rbegin(); shell != shells.rend(); ++shell) {
        shell->polygon.front() = finished(*shell->ring, shell->area);
        outline.polygons.push_back(std::move(shell->polygon));
    }
    return outline;
}

}  // namespace pyrodesic
