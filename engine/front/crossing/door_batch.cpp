#include "engine/front/crossing/door_batch.h"

// Highway compiles the part below once for each instruction set, and picks one when the program runs.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/front/crossing/door_batch.cpp"
#include <hwy/foreach_target.h>  // Must come first.
#include <hwy/highway.h>

#include "engine/front/crossing/run_lanes.h"

HWY_BEFORE_NAMESPACE();
namespace pyrodesic::HWY_NAMESPACE {

HWY_INLINE FourFloats loadQuads(const DoorBatch::Quads& quads, std::size_t lane) {
    FourFloats parts;
    hn::LoadInterleaved4(Tag(), quads[lane].data(), parts[0], parts[1], parts[2], parts[3]);
    return parts;
}

HWY_INLINE void storeQuads(const FourFloats& parts, DoorBatch::Quads& quads, std::size_t lane) {
    hn::StoreInterleaved4(parts[0], parts[1], parts[2], parts[3], Tag(), quads[lane].data());
}

HWY_INLINE FourFloats either(hn::Mask<Tag> first, const FourFloats& one, const FourFloats& other) {
    return {hn::IfThenElse(first, one[0], other[0]), hn::IfThenElse(first, one[1], other[1]),
            hn::IfThenElse(first, one[2], other[2]), hn::IfThenElse(first, one[3], other[3])};
}

/// Each lane's own axes: x along its door, east or north, and y into the cell.
struct DoorFrame {
    /// The door is on the east or west.
    hn::Mask<Tag> upright;
    /// The door is on the east or north.
    hn::Mask<Tag> backward;

    HWY_INLINE explicit DoorFrame(Floats side)
        : upright(hn::Eq(hn::Abs(hn::Sub(side, all(kNorth))), all(1))),
          backward(hn::Lt(hn::Abs(hn::Sub(side, all(1.5))), all(1))) {}

    HWY_INLINE void fromMap(Floats& x, Floats& y) const {
        const Floats across = hn::IfThenElse(upright, x, y);
        x = hn::IfThenElse(upright, y, x);
        y = hn::IfThenElse(backward, hn::Neg(across), across);
    }

    HWY_INLINE void toMap(Floats& x, Floats& y) const {
        const Floats across = hn::IfThenElse(backward, hn::Neg(y), y);
        y = hn::IfThenElse(upright, x, across);
        x = hn::IfThenElse(upright, across, x);
    }

    /// Times that run into the cell, as they run east or north.
    [[nodiscard]] HWY_INLINE FourFloats toMap(Floats first, Floats second, Floats third, Floats last) const {
        return either(backward, {last, third, second, first}, {first, second, third, last});
    }
};

/// The times that a batch finds on each side of its cells.
using FoundSides = std::array<DoorBatch::Quads, 4>;

template <bool kPlain>
HWY_INLINE void crossLanes(DoorBatch& batch, std::size_t lane, unsigned traits, const Grid& grid,
                           FoundSides& found) {
    const FourFloats times = loadQuads(batch.times, lane);
    const FourFloats ground = loadQuads(batch.metrics[0], lane);
    const FourFloats wind = loadQuads(batch.metrics[1], lane);
    const FourFloats heading = loadQuads(batch.metrics[2], lane);
    const FourFloats crown =
        kPlain ? FourFloats{all(1), all(0), all(0), all(0)} : loadQuads(batch.metrics[3], lane);
    const DoorFrame frame(hn::LoadU(Tag(), &batch.doorSides[lane]));
    MetricLanes metric{{ground[0],
                        ground[1],
                        ground[2],
                        ground[3],
                        wind[0],
                        {wind[1], wind[2], wind[3], heading[0], heading[1]},
                        {kPlain ? all(0) : heading[2], heading[3], crown[0], crown[1], crown[2]}},
                       kPlain ? 0 : traits};
    frame.fromMap(metric.slopeX, metric.slopeY);
    frame.fromMap(metric.wind.alongX, metric.wind.alongY);
    frame.fromMap(metric.crown.alongX, metric.crown.alongY);
    const Floats width = all(static_cast<float>(grid.cellWidthM / kSideParts));
    const Floats height = all(static_cast<float>(grid.cellHeightM / kSideParts));
    const Floats stepX = hn::IfThenElse(frame.upright, height, width);
    const Floats stepY = hn::IfThenElse(frame.upright, width, height);
    const SourceLanes source(metric, times, stepX, all(0), stepX);
    const auto travel = [&](float x, float y) PYRODESIC_LAMBDA {
        return minutesFor<kPlain>(metric, hn::Mul(all(x), stepX), hn::Mul(all(y), stepY));
    };

    // The runs between nodes: lattice[y − 1][x + 3] goes x thirds along the door and y into the cell.
    std::array<std::array<Floats, 2 * kSideParts + 1>, kSideParts> lattice;
    for (int y = 1; y <= kSideParts; ++y) {
        for (int x = -kSideParts; x <= kSideParts; ++x) {
            lattice[y - 1][x + kSideParts] =
                y > 1 && x % y == 0 ? hn::Mul(all(static_cast<float>(y)), lattice[0][x / y + kSideParts])
                                    : travel(static_cast<float>(x), static_cast<float>(y));
        }
    }
    const auto refine = [&](float column, float row, Floats guess) PYRODESIC_LAMBDA {
        const Floats x = hn::Mul(all(column), stepX);
        const Floats y = hn::Mul(all(row), stepY);
        return refineRun<kPlain>(source, metric.traits, x, y, guess, [&](Floats along) PYRODESIC_LAMBDA {
            return minutesFor<kPlain>(metric, hn::NegMulAdd(along, stepX, x), y);
        });
    };
    // Each step is done for all nodes before the next, so that the processor can overlap them.
    static constexpr std::array<Cell, 8> kFarNodes{
        {{0, 1}, {0, 2}, {0, 3}, {1, 3}, {2, 3}, {3, 3}, {3, 2}, {3, 1}}};
    std::array<Floats, kFarNodes.size()> far;
    std::array<Floats, kFarNodes.size()> guesses;
    for (std::size_t i = 0; i < far.size(); ++i) {
        const Floats* row = &lattice[kFarNodes[i].row - 1][kFarNodes[i].column];
        const FourFloats travels{row[3], row[2], row[1], row[0]};
        far[i] = bestFromNodes(source, travels).arrival;
        guesses[i] = guessStart(source, travels);
    }
    for (std::size_t i = 0; i < far.size(); ++i) {
        const Cell node = kFarNodes[i];
        const RunLanes run =
            refine(static_cast<float>(node.column), static_cast<float>(node.row), guesses[i]);
        far[i] = hn::Add(hn::Min(far[i], run.arrival), source.base);
    }

    // Fire may run along the door faster than it came to it.
    FourFloats near = times;
    const Floats forth = travel(1, 0);
    const Floats back = travel(-1, 0);
    for (int i = 1; i <= kSideParts; ++i) near[i] = hn::Min(near[i], hn::Add(near[i - 1], forth));
    for (int i = kSideParts; i >= 1; --i) near[i - 1] = hn::Min(near[i - 1], hn::Add(near[i], back));

    const FourFloats beyond{far[2], far[3], far[4], far[5]};
    const FourFloats first = either(frame.backward, beyond, near);
    const FourFloats last = either(frame.backward, near, beyond);
    const FourFloats low = frame.toMap(near[0], far[0], far[1], far[2]);
    const FourFloats high = frame.toMap(near[3], far[7], far[6], far[5]);
    storeQuads(either(frame.upright, low, first), found[kSouth], lane);
    storeQuads(either(frame.upright, last, high), found[kEast], lane);
    storeQuads(either(frame.upright, high, last), found[kNorth], lane);
    storeQuads(either(frame.upright, first, low), found[kWest], lane);

    // At the centre, ∇T along the door is by Snell's law the slope of T there. In a narrow ellipse that fixes
    // the normal far better than the run's direction does, which must serve for a run from a corner.
    constexpr float kHalf = kSideParts / 2.0F;
    constexpr float kNudge = 0.02F;
    const FourFloats travels{
        hn::Mul(all(kHalf), lattice[0][kSideParts + 1]), hn::Mul(all(0.5), lattice[2][kSideParts + 1]),
        hn::Mul(all(0.5), lattice[2][kSideParts - 1]), hn::Mul(all(kHalf), lattice[0][kSideParts - 1])};
    RunLanes run = bestFromNodes(source, travels);
    run.offer(refine(kHalf, kHalf, guessStart(source, travels)));
    const Floats x = hn::Mul(hn::Sub(all(kHalf), run.along), stepX);
    const Floats y = hn::Mul(all(kHalf), stepY);
    const Floats nudged = hn::Sub(minutesFor<kPlain>(metric, hn::MulAdd(all(kNudge), stepX, x), y),
                                  minutesFor<kPlain>(metric, hn::NegMulAdd(all(kNudge), stepX, x), y));
    const auto between = hn::Lt(hn::Abs(hn::Sub(run.along, all(kHalf))), all(kHalf - 1e-4F));
    Floats slownessX = hn::Div(
        hn::IfThenElse(between, source.slopeAt(run.along), hn::Mul(all(0.5F / kNudge), nudged)), stepX);
    Floats slownessY = hn::Div(hn::NegMulAdd(slownessX, x, run.travel), y);
    Floats velocityX = hn::Div(x, run.travel);
    Floats velocityY = hn::Div(y, run.travel);
    frame.toMap(slownessX, slownessY);
    frame.toMap(velocityX, velocityY);
    storeQuads({slownessX, slownessY, velocityX, velocityY}, batch.vectors, lane);
    hn::StoreU(hn::Add(run.arrival, source.base), Tag(), &batch.centreMinutes[lane]);
    hn::StoreU(hn::MulAdd(all(kToleranceOfSpan), hn::Abs(hn::Sub(times[3], times[0])),
                          hn::Mul(all(kToleranceOfTime), hn::Abs(times[1]))),
               Tag(), &batch.tolerances[lane]);
}

/// As `TileSides::lower`, for one side of a door's cell.
HWY_INLINE float lowerSide(const SegmentTimes& found, float toleranceMinutes, Door door, Side side,
                           TileSides& sides) {
    const hn::CappedTag<float, kSideParts + 1> tag;
    SegmentTimes& known = sides.times(door, side);
    const auto tolerance = hn::Set(tag, toleranceMinutes);
    auto earliest = hn::Set(tag, kNever);
    unsigned fallen = 0;
    unsigned beaten = 0;
    for (std::size_t i = 0; i < known.size(); i += hn::Lanes(tag)) {
        const auto fresh = hn::LoadU(tag, &found[i]);
        const auto old = hn::LoadU(tag, &known[i]);
        const auto better = hn::Lt(hn::Add(fresh, tolerance), old);
        hn::StoreU(hn::IfThenElse(better, fresh, old), tag, &known[i]);
        earliest = hn::IfThenElse(better, i == 0 ? fresh : hn::Min(fresh, earliest), earliest);
        std::array<std::uint8_t, 8> bits{};
        hn::StoreMaskBits(tag, better, bits.data());
        fallen |= unsigned{bits[0]} << i;
        hn::StoreMaskBits(tag, hn::Gt(fresh, hn::Add(old, tolerance)), bits.data());
        beaten |= unsigned{bits[0]} << i;
    }
    sides.markFresh(door.out(side), fallen);
    sides.keepFresh(door.at(side), beaten);
    return hn::GetLane(hn::MinOfLanes(tag, earliest));
}

void crossBatchHere(DoorBatch& batch, const Grid& grid, TileSides& sides) {
    FoundSides found;
    for (std::size_t lane = 0; lane < static_cast<std::size_t>(batch.count); lane += hn::Lanes(Tag())) {
        unsigned traits = 0;
        for (std::size_t i = lane; i < lane + hn::Lanes(Tag()); ++i) traits |= batch.traits[i];
        if (traits == 0) {
            crossLanes<true>(batch, lane, traits, grid, found);
        } else {
            crossLanes<false>(batch, lane, traits, grid, found);
        }
    }
    constexpr std::size_t kMostExits = std::size_t{4} * DoorBatch::kMost;
    std::array<Door, kMostExits> exits;
    const auto count = static_cast<std::size_t>(batch.count);
    for (std::size_t lane = 0; lane < count; ++lane) {
        const Door door = batch.doors[lane];
        const float tolerance = batch.tolerances[lane];
        const auto lower = [&](Side side) PYRODESIC_LAMBDA {
            batch.exitMinutes[4 * lane + side] = lowerSide(found[side][lane], tolerance, door, side, sides);
            exits[4 * lane + side] = door.out(side);
        };
        lower(kSouth);
        lower(kEast);
        lower(kNorth);
        lower(kWest);
    }
    sides.queue().push(exits.data(), batch.exitMinutes.data(), 4 * count);
}

}  // namespace pyrodesic::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace pyrodesic {

HWY_EXPORT(crossBatchHere);

void DoorBatch::cross(const Grid& grid, TileSides& sides) {
    HWY_DYNAMIC_DISPATCH(crossBatchHere)(*this, grid, sides);
}

}  // namespace pyrodesic
#endif
