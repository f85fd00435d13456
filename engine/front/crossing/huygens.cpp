#include "engine/front/crossing/huygens.h"

#include <algorithm>
#include <cmath>

#include "engine/front/crossing/side_bends.h"
#include "engine/front/epochs.h"

// Highway compiles the part below once for each instruction set, and picks one when the program runs.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/front/crossing/huygens.cpp"
#include <hwy/foreach_target.h>  // Must come first.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace pyrodesic::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<float, kNodeLanes>;
using Floats = hn::Vec<Tag>;

HWY_INLINE Floats all(float value) { return hn::Set(Tag(), value); }

/// α_b − εω, which is F times the ellipse's latus.
template <bool kPlain>
HWY_INLINE Floats ellipseTerm(const EllipseCoefficients<float>& ellipse, Floats x, Floats y, Floats alpha,
                              Floats alphaSquared) {
    const Floats omega = hn::MulAdd(all(ellipse.alongX), x, hn::Mul(all(ellipse.alongY), y));
    const Floats squeezed = kPlain
                                ? alpha
                                : hn::Sqrt(hn::Abs(hn::MulAdd(all(1 - ellipse.squeeze), hn::Mul(omega, omega),
                                                              hn::Mul(all(ellipse.squeeze), alphaSquared))));
    return hn::NegMulAdd(all(ellipse.eccentricity), omega, squeezed);
}

/// `travelMinutes` of coefficients.h over one denominator, and never more than `kFarOffMinutes`.
/// A plain metric has no crown and a breadth of 1.
template <bool kPlain>
HWY_INLINE Floats minutesFor(const Coefficients<float>& metric, Floats x, Floats y) {
    const Floats rise = hn::MulAdd(all(metric.slopeX), x, hn::Mul(all(metric.slopeY), y));
    const Floats alphaSquared = hn::MulAdd(rise, rise, hn::MulAdd(x, x, hn::Mul(y, y)));
    const Floats alpha = hn::Sqrt(alphaSquared);
    const Floats term = ellipseTerm<kPlain>(metric.wind, x, y, alpha, alphaSquared);
    const Floats flat =
        hn::MulAdd(hn::Mul(all(metric.h), alpha), term, hn::Mul(all(metric.wind.latus), alphaSquared));
    const Floats speed = hn::Max(hn::MulAdd(hn::Mul(all(metric.hSlope), rise), term, flat),
                                 hn::MulAdd(all(metric.floorShare), flat, all(1e-25F)));
    const Floats surface = hn::Min(hn::Div(hn::Mul(alphaSquared, term), speed), all(kFarOffMinutes));
    if (kPlain || metric.crown.latus <= 0) return surface;
    return hn::Min(surface, hn::Mul(ellipseTerm<false>(metric.crown, x, y, alpha, alphaSquared),
                                    all(1 / metric.crown.latus)));
}

template <bool kPlain>
HWY_INLINE void findRunsIn(const Coefficients<float>& metric, const Source& source, const SegmentTimes& times,
                           Runs& runs) {
    const Tag tag;
    // Times count from the earliest, to keep their digits.
    const float base = std::min(std::min(times[0], times[1]), std::min(times[2], times[3]));
    const SegmentTimes since{times[0] - base, times[1] - base, times[2] - base, times[3] - base};
    const std::array<float, kSideParts> bends = sideBends(since);
    for (std::size_t lane = 0; lane < kNodeLanes; lane += hn::Lanes(tag)) {
        const Floats x = hn::Load(tag, &source.toNodeX[lane]);
        const Floats y = hn::Load(tag, &source.toNodeY[lane]);
        const auto travelFrom = [&](Floats along) HWY_ATTR {
            return minutesFor<kPlain>(metric, hn::NegMulAdd(along, all(source.third.x), x),
                                      hn::NegMulAdd(along, all(source.third.y), y));
        };
        const auto startAt = [&](Floats along) HWY_ATTR {
            const auto first = hn::Lt(along, all(1));
            const auto last = hn::Gt(along, all(2));
            const auto pick = [&](float a, float b, float c) HWY_ATTR {
                return hn::IfThenElse(first, all(a), hn::IfThenElse(last, all(c), all(b)));
            };
            const Floats share = hn::Sub(along, pick(0, 1, 2));
            const Floats slope =
                hn::MulAdd(hn::Sub(share, all(1)), pick(bends[0] / 2, bends[1] / 2, bends[2] / 2),
                           pick(since[1] - since[0], since[2] - since[1], since[3] - since[2]));
            return hn::MulAdd(share, slope, pick(since[0], since[1], since[2]));
        };

        const Floats travel0 = travelFrom(all(0));
        const Floats travel1 = travelFrom(all(1));
        const Floats travel2 = travelFrom(all(2));
        const Floats travel3 = travelFrom(all(3));
        const Floats from0 = hn::Add(travel0, all(since[0]));
        const Floats from1 = hn::Add(travel1, all(since[1]));
        const Floats from2 = hn::Add(travel2, all(since[2]));
        const Floats from3 = hn::Add(travel3, all(since[3]));
        Floats best = from0;
        Floats bestTravel = travel0;
        Floats bestAlong = all(0);
        const auto offer = [&](Floats arrival, Floats travel, Floats along) HWY_ATTR {
            const auto better = hn::Lt(arrival, best);
            best = hn::Min(arrival, best);
            bestTravel = hn::IfThenElse(better, travel, bestTravel);
            bestAlong = hn::IfThenElse(better, along, bestAlong);
        };
        offer(from1, travel1, all(1));
        offer(from2, travel2, all(2));
        offer(from3, travel3, all(3));

        // The foot of the parabola through the three samples round the best is tried next.
        const auto low = hn::Lt(bestAlong, all(1.5));
        const Floats before = hn::IfThenElse(low, from0, from1);
        const Floats middle = hn::IfThenElse(low, from1, from2);
        const Floats after = hn::IfThenElse(low, from2, from3);
        const Floats bend = hn::Max(hn::NegMulAdd(all(2), middle, hn::Add(before, after)), all(1e-12F));
        const Floats foot =
            hn::MulAdd(hn::Div(hn::Sub(before, after), bend), all(0.5), hn::IfThenElse(low, all(1), all(2)));
        const Floats shift = hn::Mul(hn::Sub(hn::Min(hn::Max(foot, all(0)), all(3)), bestAlong),
                                     hn::Load(tag, &source.offLine[lane]));
        const Floats along = hn::Add(bestAlong, shift);
        const Floats travel = travelFrom(along);
        offer(hn::Add(travel, startAt(along)), travel, along);

        hn::Store(hn::Add(best, all(base)), tag, &runs.arrivalMinutes[lane]);
        hn::Store(bestTravel, tag, &runs.travelMinutes[lane]);
        hn::Store(bestAlong, tag, &runs.along[lane]);
    }
}

void findRunsHere(const Coefficients<float>& metric, const Source& source, const SegmentTimes& times,
                  Runs& runs) {
    if (metric.wind.squeeze == 1 && metric.crown.latus <= 0) {
        findRunsIn<true>(metric, source, times, runs);
    } else {
        findRunsIn<false>(metric, source, times, runs);
    }
}

std::uint32_t keepEarlierHere(const NodeValues& found, float toleranceMinutes, NodeValues& nodes) {
    const Tag tag;
    std::uint32_t gained = 0;
    for (std::size_t lane = 0; lane < kNodeLanes; lane += hn::Lanes(tag)) {
        const Floats fresh = hn::Load(tag, &found[lane]);
        const Floats known = hn::Load(tag, &nodes[lane]);
        const auto better = hn::Lt(hn::Add(fresh, all(toleranceMinutes)), known);
        hn::Store(hn::IfThenElse(better, fresh, known), tag, &nodes[lane]);
        std::array<std::uint8_t, 8> bits{};
        hn::StoreMaskBits(tag, better, bits.data());
        gained |= static_cast<std::uint32_t>(bits[0] | bits[1] << 8) << lane;
    }
    return gained;
}

}  // namespace pyrodesic::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace pyrodesic {

HWY_EXPORT(findRunsHere);
HWY_EXPORT(keepEarlierHere);

Source::Source(const Grid& grid, Vec2 from, Vec2 to) : third(narrow((to - from) / double{kSideParts})) {
    const std::array<Vec2, 5> corners{
        {{0, 0}, {grid.cellWidthM, 0}, {grid.cellWidthM, grid.cellHeightM}, {0, grid.cellHeightM}, {0, 0}}};
    for (int node = 0; node < kNodeLanes; ++node) {
        const int side = node / kSideParts % 4;
        const double share = double(node % kSideParts) / kSideParts;
        const Vec2 place = node < kOutlineNodes ? corners[side] + share * (corners[side + 1] - corners[side])
                                                : corners[2] / 2.0;
        toNodeX[node] = static_cast<float>(place.x - from.x);
        toNodeY[node] = static_cast<float>(place.y - from.y);
        offLine[node] = cross(to - from, place - from) != 0 ? 1 : 0;
    }
}

void findRuns(const Coefficients<float>& metric, const Source& source, const SegmentTimes& times,
              Runs& runs) {
    HWY_DYNAMIC_DISPATCH(findRunsHere)(metric, source, times, runs);
}

std::uint32_t keepEarlier(const NodeValues& found, float toleranceMinutes, NodeValues& nodes) {
    return HWY_DYNAMIC_DISPATCH(keepEarlierHere)(found, toleranceMinutes, nodes);
}

float slopeAlong(const SegmentTimes& times, float along) {
    const int part = std::min(static_cast<int>(along), kSideParts - 1);
    return times[part + 1] - times[part] + sideBends(times)[part] * (along - static_cast<float>(part) - 0.5F);
}

}  // namespace pyrodesic
#endif
