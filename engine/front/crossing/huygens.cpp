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

#include "engine/front/crossing/node_lanes.h"

HWY_BEFORE_NAMESPACE();
namespace pyrodesic::HWY_NAMESPACE {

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
/// A plain metric has a breadth of 1, no sharp head and no direction in which fire stands still.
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

/// The parabola through three values at −1, 0 and 1, or a straight line where that would be concave.
struct Parabola {
    Floats value;
    Floats slope;
    Floats bend;

    HWY_INLINE Parabola(Floats before, Floats middle, Floats after)
        : value(middle),
          slope(hn::Mul(all(0.5), hn::Sub(after, before))),
          bend(hn::Max(hn::MulAdd(all(-2), middle, hn::Add(before, after)), all(1e-12F))) {}

    [[nodiscard]] HWY_INLINE Floats foot() const { return hn::Neg(hn::Div(slope, bend)); }
    [[nodiscard]] HWY_INLINE Floats at(Floats place) const {
        return hn::MulAdd(hn::MulAdd(hn::Mul(all(0.5), bend), place, slope), place, value);
    }
};

/// Where the runs (x, y) − along · third best start if only the head's ellipse counts and T rises by `slope`
/// a third. There F = (√q − εω) / latus with q quadratic in `along`, so the least has a closed form.
HWY_INLINE Floats startForHead(const Coefficients<float>& metric, Vec2f third, float slope, Floats x,
                               Floats y) {
    const EllipseCoefficients<float>& head = headOf(metric);
    const Vec2f ground{metric.slopeX, metric.slopeY};
    const Vec2f heading{head.alongX, head.alongY};
    const Vec2f dual = head.squeeze * (third + dot(ground, third) * ground) +
                       (1 - head.squeeze) * dot(heading, third) * heading;
    const float squared = std::max(dot(dual, third), 1e-12F);
    const float pull = slope * head.latus + head.eccentricity * dot(heading, third);
    const float lean =
        pull * std::sqrt(head.squeeze * (1 + dot(ground, ground)) / std::max(squared - pull * pull, 1e-12F));
    const Floats nearest = hn::MulAdd(all(dual.x), x, hn::Mul(all(dual.y), y));
    const Floats distance = hn::Abs(hn::MulSub(all(third.x), y, hn::Mul(all(third.y), x)));
    return hn::Mul(hn::NegMulAdd(all(lean), distance, nearest), all(1 / squared));
}

template <bool kPlain>
HWY_INLINE void findRunsIn(const Coefficients<float>& metric, const Source& source, const SegmentTimes& times,
                           Runs& runs) {
    const Tag tag;
    // Times count from the earliest, to keep their digits.
    const float base = std::min(std::min(times[0], times[1]), std::min(times[2], times[3]));
    const SegmentTimes since{times[0] - base, times[1] - base, times[2] - base, times[3] - base};
    const float halfBend = bendOf(since, mostBendOf(metric, source)) / 2;
    for (std::size_t lane = 0; lane < kNodeLanes; lane += hn::Lanes(tag)) {
        const Floats x = hn::Load(tag, &source.toNodeX[lane]);
        const Floats y = hn::Load(tag, &source.toNodeY[lane]);
        const auto travelFrom = [&](Floats along) HWY_ATTR {
            return minutesFor<kPlain>(metric, hn::NegMulAdd(along, all(source.third.x), x),
                                      hn::NegMulAdd(along, all(source.third.y), y));
        };
        const auto startAt = [&](Floats along) HWY_ATTR {
            const Floats share = hn::Sub(along, byPart(along, 0, 1, 2));
            const Floats slope =
                hn::MulAdd(hn::Sub(share, all(1)), all(halfBend),
                           byPart(along, since[1] - since[0], since[2] - since[1], since[3] - since[2]));
            return hn::MulAdd(share, slope, byPart(along, since[0], since[1], since[2]));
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

        // Two parabolas close in on the least: one through the samples round the best, one round its foot.
        constexpr float kProbe = 0.2F;
        const Floats foot = hn::IfThenElse(hn::Lt(hn::Min(from0, from1), hn::Min(from2, from3)),
                                           hn::Add(all(1), Parabola(from0, from1, from2).foot()),
                                           hn::Add(all(2), Parabola(from1, from2, from3).foot()));
        const Floats middle = within(foot, kProbe, kSideParts - kProbe);
        const auto arrivalFrom = [&](Floats along)
                                     HWY_ATTR { return hn::Add(travelFrom(along), startAt(along)); };
        const Floats travel = travelFrom(middle);
        const Floats arrival = hn::Add(travel, startAt(middle));
        const Parabola probes(arrivalFrom(hn::Sub(middle, all(kProbe))), arrival,
                              arrivalFrom(hn::Add(middle, all(kProbe))));
        const Floats handicap = hn::Load(tag, &source.handicap[lane]);
        const auto tryFrom = [&](Floats along) HWY_ATTR {
            const Floats run = travelFrom(along);
            offer(hn::Add(hn::Add(run, startAt(along)), handicap), run, along);
        };
        if (kPlain) {
            const Floats step = within(probes.foot(), -1, 1);
            const Floats along = hn::MulAdd(step, all(kProbe), middle);
            const Floats least = probes.at(step);
            offer(hn::Add(least, handicap), hn::Sub(least, startAt(along)), along);
        } else {
            // Beside a direction in which fire hardly moves, the parabola's own value cannot be trusted.
            tryFrom(within(hn::MulAdd(within(probes.foot(), -2, 2), all(kProbe), middle), 0, kSideParts));
            for (int part = 0; part < kSideParts && isSharp(metric); ++part) {
                const auto first = static_cast<float>(part);
                tryFrom(within(startForHead(metric, source.third, since[part + 1] - since[part], x, y), first,
                               first + 1));
            }
        }
        // No node burns before the source does, whatever the interpolation says.
        best = hn::Max(best, hn::Mul(all(0.5), bestTravel));

        hn::Store(hn::Add(best, all(base)), tag, &runs.arrivalMinutes[lane]);
        hn::Store(bestTravel, tag, &runs.travelMinutes[lane]);
        hn::Store(bestAlong, tag, &runs.along[lane]);
    }
}

void findRunsHere(const Coefficients<float>& metric, const Source& source, const SegmentTimes& times,
                  Runs& runs) {
    if (metric.wind.squeeze == 1 && !isSharp(metric) &&
        (metric.floorShare > 0 || metric.hSlope <= metric.h)) {
        findRunsIn<true>(metric, source, times, runs);
    } else {
        findRunsIn<false>(metric, source, times, runs);
    }
}

void findNormalsHere(const Coefficients<float>& metric, const Source& source, const Runs& runs,
                     NodeValues& normalX, NodeValues& normalY) {
    // The tangent of the indicatrix, from its points a little to either side.
    constexpr float kTurn = 0.01F;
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
HWY_EXPORT(findNormalsHere);
HWY_EXPORT(keepEarlierHere);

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

std::uint32_t keepEarlier(const NodeValues& found, float toleranceMinutes, NodeValues& nodes) {
    return HWY_DYNAMIC_DISPATCH(keepEarlierHere)(found, toleranceMinutes, nodes);
}

float slopeAlong(const SegmentTimes& times, float mostBendMinutes, float along) {
    const int part = std::min(static_cast<int>(along), kSideParts - 1);
    return times[part + 1] - times[part] +
           bendOf(times, mostBendMinutes) * (along - static_cast<float>(part) - 0.5F);
}

}  // namespace pyrodesic
#endif
