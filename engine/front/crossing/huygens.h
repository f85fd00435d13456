#pragma once

#include <array>
#include <cstdint>

#include "engine/core/grid.h"
#include "engine/metric/coefficients.h"

namespace pyrodesic {

/// A cell keeps the arrival time at twelve nodes round its outline, anticlockwise from the south-west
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
    /// 0 for the nodes that lie on the segment's own line, 1 for the others.
    NodeValues offLine{};
    Vec2f third;
};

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

/// Lowers each node's time to its run's, and returns as bits the nodes that gained more than the tolerance.
std::uint32_t keepEarlier(const NodeValues& found, float toleranceMinutes, NodeValues& nodes);

/// The slope of T along a segment, in minutes a third, as `findRuns` interpolates it.
float slopeAlong(const SegmentTimes& times, float along);

}  // namespace pyrodesic
