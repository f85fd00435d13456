#include "engine/front/crossing/retime.h"

#include <algorithm>

// Highway compiles the part below once for each instruction set, and picks one when the program runs.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/front/crossing/retime.cpp"
#include <hwy/foreach_target.h>  // Must come first.
#include <hwy/highway.h>

#include "engine/front/crossing/node_lanes.h"

HWY_BEFORE_NAMESPACE();
namespace pyrodesic::HWY_NAMESPACE {

/// A support function H at the normal (cos θ, sin θ), or its integral over time.
struct Support {
    /// H and dH/dθ: the ray's velocity along the normal and to its left.
    Floats ahead;
    Floats aside;
    /// H + d²H/dθ², the radius of curvature.
    Floats radius;
};

HWY_INLINE Support noSupport() { return {all(0), all(0), all(0)}; }

HWY_INLINE Support plus(const Support& sum, Floats weight, const Support& term) {
    return {hn::MulAdd(weight, term.ahead, sum.ahead), hn::MulAdd(weight, term.aside, sum.aside),
            hn::MulAdd(weight, term.radius, sum.radius)};
}

HWY_INLINE Support supportOf(const Oval& oval, Floats x, Floats y) {
    const auto ahead = [&](Vec2f v) HWY_ATTR { return hn::MulAdd(all(v.x), x, hn::Mul(all(v.y), y)); };
    const auto aside = [&](Vec2f v) HWY_ATTR { return hn::NegMulAdd(all(v.x), y, hn::Mul(all(v.y), x)); };
    const Floats major = ahead(oval.major);
    const Floats minor = ahead(oval.minor);
    const Floats reach = hn::Sqrt(hn::MulAdd(major, major, hn::Mul(minor, minor)));
    const Floats inverse = hn::Div(all(1), hn::Max(reach, all(1e-12F)));
    const Floats across = hn::Mul(all(cross(oval.major, oval.minor)), inverse);
    return {hn::Add(reach, ahead(oval.centre)),
            hn::MulAdd(hn::MulAdd(major, aside(oval.major), hn::Mul(minor, aside(oval.minor))), inverse,
                       aside(oval.centre)),
            hn::Mul(hn::Mul(across, across), inverse)};
}

HWY_INLINE Support supportOf(const RoughShape& shape, Floats x, Floats y) {
    Support surface = supportOf(shape.wind, x, y);
    if (shape.flame.major != Vec2f{}) surface = plus(surface, all(1), supportOf(shape.flame, x, y));
    if (shape.crown.major == Vec2f{}) return surface;
    const Support crown = supportOf(shape.crown, x, y);
    const auto crowns = hn::Gt(crown.ahead, surface.ahead);
    return {hn::IfThenElse(crowns, crown.ahead, surface.ahead),
            hn::IfThenElse(crowns, crown.aside, surface.aside),
            hn::IfThenElse(crowns, crown.radius, surface.radius)};
}

/// The integral of the support from the first leg's beginning to the runs' starts, and how it changes as a
/// start moves along the source.
struct Start {
    Support sum;
    Support slope;
    Floats bend;
};

HWY_INLINE Start startOf(Legs& legs, const SegmentTimes& times, Floats mostBend, Floats along, Floats x,
                         Floats y) {
    const double latest = std::min<double>(*std::max_element(times.begin(), times.end()), kFarOffMinutes);
    const Floats share = hn::Sub(along, byPart(along, 0, 1, 2));
    Start start{noSupport(), noSupport(), all(0)};
    Floats firstBend = all(0);
    Floats secondBend = all(0);
    for (std::size_t number = 0; number == 0 || legs[number - 1].end < latest; ++number) {
        const Leg& leg = legs[number];
        if (leg.pace <= 0) continue;
        SegmentTimes spent;
        for (std::size_t i = 0; i < spent.size(); ++i) {
            spent[i] = static_cast<float>(std::clamp<double>(times[i], leg.begin, leg.end) - leg.begin);
        }
        const Support support = supportOf(leg.shape, x, y);
        const Floats slope = byPart(along, spent[1] - spent[0], spent[2] - spent[1], spent[3] - spent[2]);
        start.sum =
            plus(start.sum, hn::MulAdd(share, slope, byPart(along, spent[0], spent[1], spent[2])), support);
        start.slope = plus(start.slope, slope, support);
        firstBend = hn::MulAdd(all(spent[0] - 2 * spent[1] + spent[2]), support.ahead, firstBend);
        secondBend = hn::MulAdd(all(spent[1] - 2 * spent[2] + spent[3]), support.ahead, secondBend);
    }
    // As `bendOf`.
    start.bend = hn::Max(all(0), hn::Min(hn::Mul(all(0.5), hn::Add(firstBend, secondBend)),
                                         hn::Mul(all(kMostBendOverFlatter), hn::Min(firstBend, secondBend))));
    start.bend = hn::Min(start.bend, mostBend);
    start.sum.ahead =
        hn::MulAdd(hn::Mul(share, hn::Sub(share, all(1))), hn::Mul(all(0.5), start.bend), start.sum.ahead);
    start.slope.ahead = hn::MulAdd(hn::Sub(share, all(0.5)), start.bend, start.slope.ahead);
    return start;
}

/// When the integral of the support reaches a distance, or `limit` if that comes first.
HWY_INLINE Floats reaching(Legs& legs, Floats metres, Floats limit, Floats x, Floats y, Support& sum) {
    Floats minutes = limit;
    auto going = hn::Gt(limit, all(static_cast<float>(legs[0].begin)));
    for (std::size_t number = 0; !hn::AllFalse(Tag(), going); ++number) {
        const Leg& leg = legs[number];
        const Floats span = all(static_cast<float>(leg.end - leg.begin));
        if (leg.pace > 0) {
            const Support support = supportOf(leg.shape, x, y);
            const Floats needed =
                hn::Div(hn::Max(hn::Sub(metres, sum.ahead), all(0)), hn::Max(support.ahead, all(1e-12F)));
            const auto arrives = hn::And(going, hn::Le(needed, span));
            minutes = hn::IfThenElse(arrives, hn::Add(all(static_cast<float>(leg.begin)), needed), minutes);
            sum = plus(sum, hn::IfThenElseZero(going, hn::Min(needed, span)), support);
            going = hn::AndNot(arrives, going);
        }
        going = hn::And(going, hn::Gt(limit, all(static_cast<float>(leg.end))));
    }
    return hn::Min(minutes, limit);
}

/// Vectors on the map.
struct Pairs {
    Floats x;
    Floats y;

    [[nodiscard]] HWY_INLINE Floats dot(const Pairs& other) const {
        return hn::MulAdd(x, other.x, hn::Mul(y, other.y));
    }
    [[nodiscard]] HWY_INLINE Floats cross(const Pairs& other) const {
        return hn::NegMulAdd(y, other.x, hn::Mul(x, other.y));
    }
    [[nodiscard]] HWY_INLINE Pairs less(Floats times, const Pairs& other) const {
        return {hn::NegMulAdd(times, other.x, x), hn::NegMulAdd(times, other.y, y)};
    }
    /// The unit vectors to the left of these by an angle with this tangent.
    [[nodiscard]] HWY_INLINE Pairs turned(Floats tangent) const {
        const Pairs turn{hn::NegMulAdd(tangent, y, x), hn::MulAdd(tangent, x, y)};
        const Floats scale = hn::Div(all(1), hn::Sqrt(hn::Add(turn.dot(turn), all(1e-30F))));
        return {hn::Mul(scale, turn.x), hn::Mul(scale, turn.y)};
    }
};

struct Timing {
    Floats minutes;
    Pairs normal;
    Start start;
    /// The radius of curvature of the wavelet at the run's end.
    Floats radius;
};

/// The latest time over all normals, by Newton's method on θ. Every try is too early or right, so the latest
/// is kept. Lanes whose limit is −`kFarOffMinutes` are left out.
HWY_INLINE Timing timeRuns(Legs& legs, const SegmentTimes& times, Floats mostBend, Floats along,
                           const Pairs& way, const Pairs& guess, Floats limit, float toleranceM) {
    constexpr int kMostTries = 20;
    Timing timing{all(-kFarOffMinutes), guess, {noSupport(), noSupport(), all(0)}, all(1)};
    auto open = hn::Lt(timing.minutes, limit);
    Floats longest = all(0.6F);
    Floats turn = all(0);
    for (int attempt = 0; attempt < kMostTries && !hn::AllFalse(Tag(), open); ++attempt) {
        const Pairs& normal = timing.normal;
        timing.start = startOf(legs, times, mostBend, along, normal.x, normal.y);
        Support end = noSupport();
        const Floats found =
            reaching(legs, hn::Add(normal.dot(way), timing.start.sum.ahead),
                     hn::IfThenElse(open, limit, all(-kFarOffMinutes)), normal.x, normal.y, end);
        timing.minutes = hn::Max(timing.minutes, found);
        timing.radius = hn::IfThenElse(
            open, hn::Max(hn::Sub(end.radius, timing.start.sum.radius), all(toleranceM)), timing.radius);
        const Floats miss = hn::Sub(normal.cross(way), hn::Sub(end.aside, timing.start.sum.aside));
        open = hn::And(open, hn::Lt(timing.minutes, limit));
        // The longest step halves each time the direction turns back.
        longest =
            hn::IfThenElse(hn::Lt(hn::Mul(miss, turn), all(0)), hn::Mul(all(0.5), hn::Abs(turn)), longest);
        turn = hn::IfThenElseZero(open,
                                  hn::Min(hn::Max(hn::Div(miss, timing.radius), hn::Neg(longest)), longest));
        timing.normal = normal.turned(turn);
        open = hn::And(open, hn::Gt(hn::Mul(miss, turn), all(2 * toleranceM)));
    }
    return timing;
}

void retimeHere(Legs& legs, const RoughShape& mean, const Source& source, const SegmentTimes& times,
                const RetimeLimits& limits, Runs& runs, NodeValues& normalX, NodeValues& normalY) {
    constexpr int kMostShifts = 2;
    const float toleranceM = limits.toleranceM;
    const Tag tag;
    for (std::size_t lane = 0; lane < kNodeLanes; lane += hn::Lanes(tag)) {
        const auto load = [&](const NodeValues& values) HWY_ATTR { return hn::Load(tag, &values[lane]); };
        Floats along = load(runs.along);
        const Floats travel = load(runs.travelMinutes);
        const auto moves = hn::And(hn::Gt(travel, all(0)), hn::Lt(travel, all(kFarOffMinutes)));
        const Floats limit = hn::Min(load(limits.known), all(kFarOffMinutes));
        Pairs normal =
            Pairs{hn::IfThenElse(moves, load(normalX), all(1)), hn::IfThenElseZero(moves, load(normalY))}
                .turned(all(0));

        // The run and the source, at the scale of the rough shapes.
        const Support pace = supportOf(mean, normal.x, normal.y);
        Pairs way{hn::Mul(travel, hn::NegMulAdd(pace.aside, normal.y, hn::Mul(pace.ahead, normal.x))),
                  hn::Mul(travel, hn::MulAdd(pace.aside, normal.x, hn::Mul(pace.ahead, normal.y)))};
        Pairs third{all(source.third.x), all(source.third.y)};
        const Pairs trueWay = Pairs{load(source.toNodeX), load(source.toNodeY)}.less(along, third);
        const Floats scale = hn::Div(normal.dot(way), hn::Max(normal.dot(trueWay), all(1e-12F)));
        third = {hn::Mul(scale, third.x), hn::Mul(scale, third.y)};

        // A run of no length ends when it starts.
        Floats minutes =
            hn::IfThenElse(hn::Gt(travel, all(0)), limit,
                           hn::IfThenElse(hn::Gt(along, all(2.5)), all(times[3]),
                                          byPart(hn::Add(along, all(0.5)), times[0], times[1], times[2])));
        Pairs bestNormal = normal;
        auto open = moves;
        for (int shifts = 0; shifts <= kMostShifts && !hn::AllFalse(tag, open); ++shifts) {
            const Timing timing =
                timeRuns(legs, times, hn::Mul(all(limits.mostBendMinutes), pace.ahead), along, way, normal,
                         hn::IfThenElse(open, limit, all(-kFarOffMinutes)), toleranceM);
            const auto better = hn::And(open, hn::Lt(timing.minutes, minutes));
            minutes = hn::IfThenElse(better, timing.minutes, minutes);
            bestNormal = {hn::IfThenElse(better, timing.normal.x, bestNormal.x),
                          hn::IfThenElse(better, timing.normal.y, bestNormal.y)};

            // The mean spread may have misplaced the start. Newton's method moves it toward Snell's law.
            const Floats mismatch = hn::Sub(timing.start.slope.ahead, timing.normal.dot(third));
            const Floats sweep = hn::Sub(timing.start.slope.aside, timing.normal.cross(third));
            const Floats turnRate = hn::Div(sweep, timing.radius);
            const Floats bend = hn::Max(hn::MulAdd(sweep, turnRate, timing.start.bend), all(toleranceM));
            const Floats shift =
                hn::Sub(within(hn::Sub(along, within(hn::Div(mismatch, bend), -1, 1)), 0, kSideParts), along);
            open = hn::And(hn::And(better, hn::Eq(load(source.handicap), all(0))),
                           hn::Lt(hn::Mul(mismatch, shift), all(-4 * toleranceM)));
            along = hn::Add(along, shift);
            way = way.less(shift, third);
            normal = timing.normal.turned(within(hn::Mul(turnRate, shift), -0.6F, 0.6F));
        }
        hn::Store(minutes, tag, &runs.arrivalMinutes[lane]);
        hn::Store(bestNormal.x, tag, &normalX[lane]);
        hn::Store(bestNormal.y, tag, &normalY[lane]);
    }
}

}  // namespace pyrodesic::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace pyrodesic {

HWY_EXPORT(retimeHere);

void retime(Legs& legs, const RoughShape& mean, const Source& source, const SegmentTimes& times,
            const RetimeLimits& limits, Runs& runs, NodeValues& normalX, NodeValues& normalY) {
    HWY_DYNAMIC_DISPATCH(retimeHere)(legs, mean, source, times, limits, runs, normalX, normalY);
}

}  // namespace pyrodesic
#endif
