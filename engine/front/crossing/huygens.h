#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "engine/core/grid.h"
#include "engine/metric/coefficients.h"

namespace pyrodesic {

/// A cell has an arrival time at twelve nodes round its outline, anticlockwise from the south-west
/// corner, at the corners and the thirds of each side. Node 12 repeats node 0, so that side s has nodes 3s to
/// 3s + 3, and node 13 is the centre. The rest is padding for SIMD.
constexpr int kSideParts = 3;
constexpr int kOutlineNodes = 4 * kSideParts + 1;
constexpr int kCentreNode = kOutlineNodes;
constexpr int kNodes = kCentreNode + 1;
constexpr int kNodeLanes = 16;

struct alignas(64) NodeValues : std::array<float, kNodeLanes> {};

/// The arrival times at the ends and the thirds of a segment.
using SegmentTimes = std::array<float, kSideParts + 1>;

/// See `bendOf`.
constexpr float kMostBendOverFlatter = 1.1F;

/// The second difference with which T is interpolated along a segment. A parabola across a kink would dip
/// below the truth, and a time that is too early is never corrected, so it keeps close to the flatter half.
inline float bendOf(const SegmentTimes& times, float mostMinutes) {
    const float first = times[0] - 2 * times[1] + times[2];
    const float second = times[1] - 2 * times[2] + times[3];
    return std::max(
        0.0F, std::min({(first + second) / 2, kMostBendOverFlatter * std::min(first, second), mostMinutes}));
}

/// The ellipse in which a spread's head runs.
inline const EllipseCoefficients<float>& headOf(const Coefficients<float>& metric) {
    return metric.crown.latus > 0 ? metric.crown : metric.wind;
}

/// Whether the head is so narrow that it can pass between two nodes: a crown fire, or an ellipse over four
/// times as long as it is wide.
inline bool isSharp(const Coefficients<float>& metric) {
    const float e = metric.wind.eccentricity;
    return metric.crown.latus > 0 || metric.wind.squeeze > 16 * (1 - e * e);
}

/// What makes a metric dearer to cross, as bits.
enum Trait : std::uint8_t {
    /// Its breadth is not 1.
    kSqueezed = 1,
    kCrowns = 2,
    kSharp = 4,
    /// Fire may stand still in some direction.
    kStalls = 8,
};

inline unsigned traitsOf(const Coefficients<float>& metric) {
    return (metric.wind.squeeze != 1 ? kSqueezed : 0) | (metric.crown.latus > 0 ? kCrowns : 0) |
           (isSharp(metric) ? kSharp : 0) |
           (metric.floorShare <= 0 && metric.hSlope > metric.h ? kStalls : 0);
}

/// A burning segment in a cell or near it, as the cell's nodes see it.
struct Source {
    /// The segment's ends are given from the cell's south-west corner.
    Source(const Grid& grid, Vec2 from, Vec2 to);

    /// The way to a node from the place `along` thirds into the segment.
    [[nodiscard]] Vec2f way(int node, float along) const {
        return Vec2f{toNodeX[node], toNodeY[node]} - along * third;
    }

    NodeValues toNodeX{};
    NodeValues toNodeY{};
    /// Infinite for the nodes on the segment's own line, which take no interpolated time; else 0.
    NodeValues handicap{};
    Vec2f third;
    float thirdM;
};

constexpr float kHeadThirds = 13;

/// The most that T may bend along a source. On the flanks of a narrow fire it bends by many times what its
/// head needs to cross the cell, and a slight misfit there would be a large gain for the head.
inline float mostBendOf(const Coefficients<float>& metric, const Source& source) {
    const EllipseCoefficients<float>& head = headOf(metric);
    return kHeadThirds * source.thirdM * (1 - head.eccentricity) /
           (head.latus + (1 - head.eccentricity) * metric.h);
}

/// Gains smaller than this are rounding, or too small to be worth passing on.
constexpr float kToleranceOfSpan = 2e-3F;
constexpr float kToleranceOfTime = 4e-7F;
inline float toleranceOf(const SegmentTimes& times) {
    return kToleranceOfSpan * std::abs(times[3] - times[0]) + kToleranceOfTime * std::abs(times[1]);
}

/// For each node, the earliest straight run to it from a source.
struct Runs {
    NodeValues arrivalMinutes;
    NodeValues travelMinutes;
    /// Where it starts, in thirds of the segment.
    NodeValues along;
};

/// Huygens' principle within one cell: T(node) = min over the segment of T(x) + F(node − x), with T along the
/// segment a limited parabola between its four times.
void findRuns(const Coefficients<float>& metric, const Source& source, const SegmentTimes& times, Runs& runs);

/// A vector along ∇F, the front's normal, for each node's run; zero for a run of no length.
void findNormals(const Coefficients<float>& metric, const Source& source, const Runs& runs, NodeValues& x,
                 NodeValues& y);

/// The slope of T along a segment, in minutes a third, as `findRuns` interpolates it.
float slopeAlong(const SegmentTimes& times, float mostBendMinutes, float along);

}  // namespace pyrodesic
