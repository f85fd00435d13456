#include "engine/front/crossing/huygens.h"

#include <algorithm>
#include <cmath>

#include "engine/front/arrival_grid.h"
#include "engine/front/epochs.h"

// Highway compiles the part below once for each instruction set, and picks one when the program runs.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/front/crossing/huygens.cpp"
#include <hwy/foreach_target.h>  // Must come first.
#include <hwy/highway.h>

#include "engine/front/crossing/run_lanes.h"

HWY_BEFORE_NAMESPACE();
namespace pyrodesic::HWY_NAMESPACE {

HWY_INLINE EllipseCoefficients<Floats> inAllLanes(const EllipseCoefficients<float>& ellipse) {
    return {all(ellipse.latus), all(ellipse.eccentricity), all(ellipse.squeeze), all(ellipse.alongX),
            all(ellipse.alongY)};
}

HWY_INLINE MetricLanes inAllLanes(const Coefficients<float>& metric) {
    return {{all(metric.slopeX), all(metric.slopeY), all(metric.h), all(metric.hSlope),
             all(metric.floorShare), inAllLanes(metric.wind), inAllLanes(metric.crown)},
            traitsOf(metric)};
}

template <bool kPlain>
HWY_INLINE void findRunsIn(const MetricLanes& metric, const Source& source, const SegmentTimes& times,
                           Runs& runs) {
    const Tag tag;
    const SourceLanes lanes(metric, {all(times[0]), all(times[1]), all(times[2]), all(times[3])},
                            all(source.third.x), all(source.third.y), all(source.thirdM));
    for (std::size_t lane = 0; lane < kNodeLanes; lane += hn::Lanes(tag)) {
        const Floats x = hn::Load(tag, &source.toNodeX[lane]);
        const Floats y = hn::Load(tag, &source.toNodeY[lane]);
        const auto travelFrom = [&](Floats along) PYRODESIC_LAMBDA {
            return minutesFor<kPlain>(metric, hn::NegMulAdd(along, lanes.thirdX, x),
                                      hn::NegMulAdd(along, lanes.thirdY, y));
        };
        const Floats first = travelFrom(all(0));
        RunLanes run{first, first, all(0)};
        if (source.thirdM > 0) {
            const FourFloats travels{first, travelFrom(all(1)), travelFrom(all(2)), travelFrom(all(3))};
            RunLanes between =
                refineRun<kPlain>(lanes, metric.traits, x, y, guessStart(lanes, travels), travelFrom);
            between.arrival = hn::Add(between.arrival, hn::Load(tag, &source.handicap[lane]));
            run = bestFromNodes(lanes, travels);
            run.offer(between);
        }
        hn::Store(hn::Add(run.arrival, lanes.base), tag, &runs.arrivalMinutes[lane]);
        hn::Store(run.travel, tag, &runs.travelMinutes[lane]);
        hn::Store(run.along, tag, &runs.along[lane]);
    }
}

void findRunsHere(const Coefficients<float>& metric, const Source& source, const SegmentTimes& times,
                  Runs& runs) {
    const MetricLanes lanes = inAllLanes(metric);
    if (lanes.traits == 0) {
        findRunsIn<true>(lanes, source, times, runs);
    } else {
        findRunsIn<false>(lanes, source, times, runs);
    }
}

void findNormalsHere(const Coefficients<float>& coefficients, const Source& source, const Runs& runs,
                     NodeValues& normalX, NodeValues& normalY) {
    // The tangent of the indicatrix, from its points a little to either side.
    constexpr float kTurn = 0.01F;
    const MetricLanes metric = inAllLanes(coefficients);
    const Tag tag;
    for (std::size_t lane = 0; lane < kNodeLanes; lane += hn::Lanes(tag)) {
        const Floats along = hn::Load(tag, &runs.along[lane]);
        const Floats x = hn::NegMulAdd(along, all(source.third.x), hn::Load(tag, &source.toNodeX[lane]));
        const Floats y = hn::NegMulAdd(along, all(source.third.y), hn::Load(tag, &source.toNodeY[lane]));
        const Floats left =
            minutesFor<false>(metric, hn::NegMulAdd(all(kTurn), y, x), hn::MulAdd(all(kTurn), x, y));
        const Floats right =
            minutesFor<false>(metric, hn::MulAdd(all(kTurn), y, x), hn::NegMulAdd(all(kTurn), x, y));
        const Floats aside =
            hn::Div(hn::Sub(left, right), hn::MulAdd(all(kTurn), hn::Add(left, right), all(1e-20F)));
        hn::Store(hn::NegMulAdd(aside, y, x), tag, &normalX[lane]);
        hn::Store(hn::MulAdd(aside, x, y), tag, &normalY[lane]);
    }
}

}  // namespace pyrodesic::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace pyrodesic {

HWY_EXPORT(findRunsHere);
HWY_EXPORT(findNormalsHere);

Source::Source(const Grid& grid, Vec2 from, Vec2 to)
    : third(narrow((to - from) / double{kSideParts})), thirdM(length(third)) {
    const std::array<Vec2, 5> corners{
        {{0, 0}, {grid.cellWidthM, 0}, {grid.cellWidthM, grid.cellHeightM}, {0, grid.cellHeightM}, {0, 0}}};
    for (int node = 0; node < kNodeLanes; ++node) {
        const int side = node / kSideParts % 4;
        const double share = double(node % kSideParts) / kSideParts;
        const Vec2 place = node < kOutlineNodes ? corners[side] + share * (corners[side + 1] - corners[side])
                                                : corners[2] / 2.0;
        toNodeX[node] = static_cast<float>(place.x - from.x);
        toNodeY[node] = static_cast<float>(place.y - from.y);
        handicap[node] = cross(to - from, place - from) != 0 ? 0 : kNever;
    }
}

void findRuns(const Coefficients<float>& metric, const Source& source, const SegmentTimes& times,
              Runs& runs) {
    HWY_DYNAMIC_DISPATCH(findRunsHere)(metric, source, times, runs);
}

void findNormals(const Coefficients<float>& metric, const Source& source, const Runs& runs, NodeValues& x,
                 NodeValues& y) {
    HWY_DYNAMIC_DISPATCH(findNormalsHere)(metric, source, runs, x, y);
}

float slopeAlong(const SegmentTimes& times, float mostBendMinutes, float along) {
    const int part = std::min(static_cast<int>(along), kSideParts - 1);
    return times[part + 1] - times[part] +
           bendOf(times, mostBendMinutes) * (along - static_cast<float>(part) - 0.5F);
}

}  // namespace pyrodesic
#endif
