#include "engine/front/crossing/crossing_tile.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <functional>
#include <utility>

namespace pyrodesic {
namespace {

/// A time from a ray yields only to one that is earlier by the time to advance this share of a cell.
constexpr float kTracedLeadCells = 0.05F;

std::uint64_t queueEntry(float minutes, int index) {
    std::uint32_t bits = 0;
    std::memcpy(&bits, &minutes, sizeof bits);
    bits ^= (0U - (bits >> 31)) | 0x80000000;
    return std::uint64_t{bits} << 32 | static_cast<std::uint32_t>(index);
}

int indexOfEntry(std::uint64_t entry) { return static_cast<int>(entry & (kTileCells - 1)); }

float minutesOfEntry(std::uint64_t entry) {
    auto bits = static_cast<std::uint32_t>(entry >> 32);
    bits ^= bits >> 31 != 0 ? 0x80000000 : 0xFFFFFFFF;
    float minutes = 0;
    std::memcpy(&minutes, &bits, sizeof minutes);
    return minutes;
}

float earliestOf(const SegmentTimes& times) {
    return std::min(std::min(times[0], times[1]), std::min(times[2], times[3]));
}

SegmentTimes seenFromBeyond(const NodeValues& nodes, Side side) {
    const float* first = &nodes[std::size_t{side} * kSideParts];
    return {first[3], first[2], first[1], first[0]};
}

float latestOf(const NodeValues& nodes) {
    float latest = nodes[0];
    for (int node = 1; node < kNodes; ++node) latest = std::max(latest, nodes[node]);
    return latest;
}

/// As bits, the nodes of each side, with both copies of the south-west corner.
constexpr std::array<std::uint32_t, 4> kSideNodes{0x100F, 0x78, 0x3C0, 0x1E01};

/// For each set of sides, four bits for each side in it.
constexpr std::array<unsigned, 16> kSideBits{0,      0xF,    0xF0,   0xFF,   0xF00,  0xF0F,  0xFF0,  0xFFF,
                                             0xF000, 0xF00F, 0xF0F0, 0xF0FF, 0xFF00, 0xFF0F, 0xFFF0, 0xFFFF};

/// Regroups bits by node into four for each side.
unsigned bySide(std::uint32_t nodes) {
    return (nodes & 0xF) | (nodes << 1 & 0xF0) | (nodes << 2 & 0xF00) | (nodes << 3 & 0xF000);
}

/// Of the sides that have a bit set, the one whose middle burns first.
Side earliestSide(const NodeValues& nodes, unsigned sides) {
    std::uint64_t earliest = ~std::uint64_t{0};
    for (int side = 0; side < 4; ++side) {
        const std::size_t first = std::size_t{kSideParts} * side;
        const std::uint64_t absent = (sides >> (4 * side) & 0xF) == 0 ? ~std::uint64_t{0} : 0;
        earliest = std::min(earliest, queueEntry(nodes[first + 1] + nodes[first + 2], side) | absent);
    }
    return static_cast<Side>(earliest & 3);
}

/// Gains smaller than this are rounding, or too small to be worth passing on.
float toleranceOf(const SegmentTimes& times) {
    return 2e-3F * std::abs(times[3] - times[0]) + 4e-7F * std::abs(times[1]);
}

}  // namespace

std::array<Source, 4> sideSources(const Grid& grid) {
    const Vec2 southEast{grid.cellWidthM, 0};
    const Vec2 northEast{grid.cellWidthM, grid.cellHeightM};
    const Vec2 northWest{0, grid.cellHeightM};
    return {Source(grid, {}, southEast), Source(grid, southEast, northEast),
            Source(grid, northEast, northWest), Source(grid, northWest, {})};
}

CrossingTile::CrossingTile(const Setting& setting, const std::array<Source, 4>& sides, ArrivalTile& result)
    : setting_(setting),
      sides_(sides),
      result_(result),
      cellSizeM_(static_cast<float>(std::min(setting.grid.cellWidthM, setting.grid.cellHeightM))),
      history_(setting.epochs, cellSizeM_) {}

void CrossingTile::post(const Handover& handover) {
    if ((flags_[indexInTile(handover.cell)] & kShut) != 0) return;
    inbox_.push_back(handover);
    nextMinutes_ = std::min({nextMinutes_, earliestOf(handover.times), handover.tip.minutes});
}

void CrossingTile::post(const Spark& spark) {
    sparks_.push_back(spark);
    nextMinutes_ = std::min(nextMinutes_, static_cast<float>(spark.minutes));
}

void CrossingTile::readInbox() {
    if (!plot_) {
        plot_.emplace(setting_, Cell{result_.window.column, result_.window.row});
        plot_->describe(result_);
        slots_.assign(kTileCells, kNoSlot);
        fresh_.assign(kTileCells, 0);
        for (int i = 0; i < kTileCells; ++i) {
            flags_[i] |=
                (plot_->unburnable[i] ? kShut : 0) | (result_.cells[i].minutes != kNever ? kTraced : 0);
        }
    }
    for (const Spark& spark : sparks_) light(spark);
    sparks_.clear();
    for (const Handover& handover : inbox_) {
        const int index = indexInTile(handover.cell);
        if (!plot_->walls.empty()) result_.walls[index] &= ~(1 << handover.side);
        receive(index, handover.side, handover.times);
        if (handover.tip.minutes != kNever) receive(index, handover.tip);
    }
    inbox_.clear();
}

int CrossingTile::advance(float limitMinutes, float settledMinutes) {
    settledMinutes_ = settledMinutes;
    readInbox();
    int crossed = 0;
    const std::uint64_t limit = queueEntry(limitMinutes, kTileCells - 1);
    while (!queue_.empty() && queue_.front() <= limit) {
        const std::uint64_t entry = queue_.front();
        std::pop_heap(queue_.begin(), queue_.end(), std::greater<>());
        queue_.pop_back();
        crossQueued(entry);
        ++crossed;
    }
    noteNext();
    return crossed;
}

void CrossingTile::advanceOneCell() {
    readInbox();
    std::vector<std::uint64_t> waiting;
    waiting.swap(queue_);
    std::sort(waiting.begin(), waiting.end());
    for (const std::uint64_t entry : waiting) {
        if (minutesOfEntry(entry) < kFarOffMinutes) crossQueued(entry);
    }
    noteNext();
}

void CrossingTile::noteNext() { nextMinutes_ = queue_.empty() ? kNever : minutesOfEntry(queue_.front()); }

bool CrossingTile::beatsTraced(int index, Side side, const SegmentTimes& times) const {
    const Arrival& traced = result_.cells[index];
    const float lead = kTracedLeadCells * cellSizeM_ * length(traced.slowness);
    for (int i = 0; i <= kSideParts; ++i) {
        const Vec2f fromCentre = -sides_[side].way(kCentreNode, static_cast<float>(i));
        if (times[i] + lead < traced.minutes + dot(traced.slowness, fromCentre)) return true;
    }
    return false;
}

void CrossingTile::receive(int index, Side side, const SegmentTimes& times) {
    if ((flags_[index] & kShut) != 0) return;
    if ((flags_[index] & kTraced) != 0 && slots_[index] == kNoSlot && !beatsTraced(index, side, times))
        return;
    Open& cell = open(index);
    float* nodes = &cell.nodes[std::size_t{side} * kSideParts];
    const float tolerance = toleranceOf(times);
    float earliest = kNever;
    unsigned fallen = 0;
    for (int i = 0; i <= kSideParts; ++i) {
        const auto falls = static_cast<unsigned>(times[i] + tolerance < nodes[i]);
        fallen |= falls << i;
        // A table, because branches here cannot be predicted.
        earliest = std::min(earliest, times[i] + std::array{kNever, 0.0F}[falls]);
        nodes[i] = std::min(nodes[i], times[i]);
    }
    cell.nodes[0] = cell.nodes[kOutlineNodes - 1] = std::min(cell.nodes[0], cell.nodes[kOutlineNodes - 1]);
    fresh_[index] |= fallen << (4 * side);
    enqueue(index, cell, earliest);
}

void CrossingTile::receive(int index, const Tip& tip) {
    // The side's times come first, so a cell that they did not open has nothing to gain.
    if (slots_[index] == kNoSlot) return;
    if (tips_.empty()) tips_.resize(kTileCells);
    if (tip.minutes >= tips_[index].waiting.minutes) return;
    tips_[index].waiting = tip;
    enqueue(index, open_[slots_[index]], tip.minutes);
}

void CrossingTile::enqueue(int index, Open& cell, float minutes) {
    if (minutes >= cell.queuedMinutes) return;
    cell.queuedMinutes = minutes;
    queue_.push_back(queueEntry(minutes, index));
    std::push_heap(queue_.begin(), queue_.end(), std::greater<>());
}

CrossingTile::Open& CrossingTile::open(int index) {
    if (slots_[index] != kNoSlot) return open_[slots_[index]];
    if (freeSlots_.empty()) {
        shutSettled();
        // Growing by half keeps the search for settled cells rare.
        if (freeSlots_.size() <= open_.size() / 4) {
            const std::size_t size =
                std::min<std::size_t>(kTileCells, std::max<std::size_t>(64, open_.size() * 3 / 2));
            for (std::size_t slot = size; slot-- > open_.size();)
                freeSlots_.push_back(static_cast<std::uint16_t>(slot));
            open_.reserve(size);
            open_.resize(size);
            owners_.resize(size, kNoSlot);
        }
    }
    const std::uint16_t slot = freeSlots_.back();
    freeSlots_.pop_back();
    slots_[index] = slot;
    owners_[slot] = static_cast<std::uint16_t>(index);
    Open& cell = open_[slot];
    cell.nodes.fill(kNever);
    cell.queuedMinutes = kNever;
    return cell;
}

void CrossingTile::shutSettled() {
    busyUntilMinutes_ = -kNever;
    for (std::size_t slot = 0; slot < open_.size(); ++slot) {
        const std::uint16_t index = owners_[slot];
        if (index == kNoSlot) continue;
        const float latest = latestOf(open_[slot].nodes);
        if (latest < settledMinutes_ && open_[slot].queuedMinutes == kNever) {
            flags_[index] |= kShut;
            slots_[index] = owners_[slot] = kNoSlot;
            freeSlots_.push_back(static_cast<std::uint16_t>(slot));
        } else if (latest != kNever) {
            busyUntilMinutes_ = std::max(busyUntilMinutes_, latest);
        }
    }
}

void CrossingTile::light(const Spark& spark) {
    const int index = indexInTile(spark.cell);
    if ((flags_[index] & kShut) != 0) return;
    const Vec2 corner{spark.cell.column * setting_.grid.cellWidthM,
                      spark.cell.row * setting_.grid.cellHeightM};
    SegmentTimes times;
    times.fill(static_cast<float>(spark.minutes));
    Open& cell = open(index);
    const std::uint32_t fallen =
        crossFrom(index, cell, Source(setting_.grid, spark.from - corner, spark.to - corner), times);
    const Vec2f place = narrow(spark.from - corner);
    const bool inside = std::min(place.x, place.y) >= 0 && place.x <= setting_.grid.cellWidthM &&
                        place.y <= setting_.grid.cellHeightM;
    finish(index, fallen, inside ? Tip{place, times[0]} : Tip{});
}

void CrossingTile::crossQueued(std::uint64_t entry) {
    const int index = indexOfEntry(entry);
    if (slots_[index] == kNoSlot) return;
    Open& cell = open_[slots_[index]];
    if (cell.queuedMinutes != minutesOfEntry(entry)) return;
    cell.queuedMinutes = kNever;
    unsigned fresh = std::exchange(fresh_[index], 0);
    // A corner that fell changes how T is interpolated along any side that was crossed from before.
    const unsigned corners = (fresh & 0x1111) >> 1 | (fresh & 1) << 15 | (fresh & 0x0888) << 1 | fresh >> 15;
    const unsigned before = kSideBits[flags_[index] >> 4];
    fresh |= corners & before;
    std::uint32_t fallen = 0;
    while (fresh != 0) {
        const Side side = earliestSide(cell.nodes, fresh);
        const float* nodes = &cell.nodes[std::size_t{kSideParts} * side];
        const std::uint32_t lowered =
            crossFrom(index, cell, sides_[side], {nodes[0], nodes[1], nodes[2], nodes[3]});
        fallen |= lowered;
        // What the cell has reached earlier from within need not be crossed from.
        fresh &= ~(bySide(lowered) | 0xFU << (4 * side) | (bySide(kSideNodes[side]) & ~before));
        flags_[index] |= kCrossedFrom << side;
    }
    const Tip tip = tips_.empty() ? Tip{} : std::exchange(tips_[index].waiting, {});
    if (tip.minutes != kNever) {
        const Source source(setting_.grid, widen(tip.place), widen(tip.place));
        fallen |= crossFrom(index, cell, source, {tip.minutes, tip.minutes, tip.minutes, tip.minutes});
    }
    finish(index, fallen, tip);
}

void CrossingTile::finish(int index, std::uint32_t fallen, const Tip& entered) {
    const Open& cell = open_[slots_[index]];
    // Opening a neighbour may move this cell's record, so the times are copied.
    const NodeValues nodes = cell.nodes;
    const std::optional<TipRun> run =
        isSharp(cell.metric) ? aimTip(cell.metric, sides_, nodes, entered) : std::nullopt;
    passOn(index, nodes, fallen);
    if (run) sendTip(index, nodes, *run);
}

void CrossingTile::sendTip(int index, const NodeValues& nodes, const TipRun& run) {
    if (tips_.empty()) tips_.resize(kTileCells);
    if (!(run.lagMinutes + run.toleranceMinutes < tips_[index].sentLagMinutes)) return;
    tips_[index].sentLagMinutes = run.lagMinutes;
    const Tip tip{run.placeBeyond,
                  setting_.epochs.steady()
                      ? run.from.minutes + travelMinutes(open_[slots_[index]].metric, run.way)
                      : history_.endOfStraightRun(*plot_->patch, index, run.from.minutes, run.way)};
    if (tip.minutes + run.toleranceMinutes >= run.nodeMinutes || (result_.walls[index] >> run.side & 1) != 0)
        return;
    const Cell beyond = result_.window.cellAt(index) + kSideSteps[run.side];
    if (result_.window.contains(beyond)) {
        receive(indexInTile(beyond), tip);
    } else if (setting_.grid.contains(beyond)) {
        outbox_.push_back({beyond, opposite(run.side), seenFromBeyond(nodes, run.side), tip});
    }
}

std::uint32_t CrossingTile::crossFrom(int index, Open& cell, const Source& source,
                                      const SegmentTimes& times) {
    const bool steady = setting_.epochs.steady();
    Runs runs;
    if (steady) {
        if ((flags_[index] & kMeasured) == 0)
            cell.metric = coefficientsOf<float>(plot_->patch->spread(index, 0));
        flags_[index] |= kMeasured;
        findRuns(cell.metric, source, times, runs);
    } else {
        cell.metric = history_.cross(*plot_->patch, index, source, times, cell.nodes, runs);
    }
    const std::uint32_t fallen = keepEarlier(runs.arrivalMinutes, toleranceOf(times), cell.nodes);

    const float minutes = cell.nodes[kCentreNode];
    if ((fallen >> kCentreNode & 1) == 0 || minutes >= kFarOffMinutes) return fallen;
    Arrival& arrival = result_.cells[index];
    if ((flags_[index] & kTraced) != 0) {
        if (minutes + kTracedLeadCells * cellSizeM_ * length(arrival.slowness) >= arrival.minutes)
            return fallen;
        flags_[index] &= ~kTraced;
    }
    const Vec2f way = source.way(kCentreNode, runs.along[kCentreNode]);
    if (dot(way, way) < 1e-8F * cellSizeM_ * cellSizeM_) {
        arrival = {minutes, {}, {}};
    } else if (steady) {
        arrival = {minutes, centreSlowness(cell.metric, source, times, runs),
                   way / runs.travelMinutes[kCentreNode]};
    } else {
        arrival = history_.centre(minutes);
    }
    return fallen;
}

void CrossingTile::passOn(int index, const NodeValues& nodes, std::uint32_t fallen) {
    const Cell cell{result_.window.column + index % kTileSide, result_.window.row + index / kTileSide};
    for (const Side side : {kSouth, kEast, kNorth, kWest}) {
        if ((fallen >> (kSideParts * side) & 15) == 0) continue;
        const SegmentTimes times = seenFromBeyond(nodes, side);
        const Cell beyond = cell + kSideSteps[side];
        const bool walled = !plot_->walls.empty() && (result_.walls[index] >> side & 1) != 0;
        if (walled && !breaks(index, side, times)) continue;
        if (walled) result_.walls[index] &= ~(1 << side);
        if (result_.window.contains(beyond)) {
            if (walled) result_.walls[indexInTile(beyond)] &= ~(1 << opposite(side));
            receive(indexInTile(beyond), opposite(side), times);
        } else if (setting_.grid.contains(beyond)) {
            outbox_.push_back({beyond, opposite(side), times, {}});
        }
    }
}

bool CrossingTile::breaks(int index, Side side, const SegmentTimes& times) {
    const double minutes = earliestOf(times);
    if (minutes > setting_.epochs.durationMinutes()) return false;
    const Vec2 slowness = widen(result_.cells[index].slowness);
    const Vec2 outward{double(kSideSteps[side].column), double(kSideSteps[side].row)};
    auto wall = std::lower_bound(plot_->walls.begin(), plot_->walls.end(), index,
                                 [](const Wall& one, int wanted) { return one.index < wanted; });
    for (; wall != plot_->walls.end() && wall->index == index; ++wall) {
        if (wall->side != side || minutes < wall->barrier->fromMinutes) continue;
        if (std::isinf(wall->barrier->breachFlameM)) return false;
        const Vec2 normal = slowness == Vec2{} ? outward : unit(slowness);
        if (plot_->patch->flameLengthM(index, minutes, normal) < wall->barrier->breachFlameM) return false;
    }
    return true;
}

void CrossingTile::listBurned(float beforeMinutes, std::vector<Cell>& cells) {
    for (const std::uint16_t index : owners_) {
        if (index == kNoSlot || (flags_[index] & (kListed | kTraced)) != 0) continue;
        if (result_.cells[index].minutes >= beforeMinutes) continue;
        flags_[index] |= kListed;
        cells.push_back(result_.window.cellAt(index));
    }
}

bool CrossingTile::retire(float settledMinutes) {
    if (nextMinutes_ != kNever || settledMinutes <= busyUntilMinutes_) return false;
    settledMinutes_ = settledMinutes;
    shutSettled();
    if (freeSlots_.size() < open_.size()) return false;
    history_ = CellHistory(setting_.epochs, cellSizeM_);
    plot_.reset();
    slots_ = std::vector<std::uint16_t>();
    tips_ = std::vector<Tips>();
    fresh_ = std::vector<std::uint16_t>();
    owners_ = std::vector<std::uint16_t>();
    freeSlots_ = std::vector<std::uint16_t>();
    open_ = std::vector<Open>();
    queue_ = std::vector<std::uint64_t>();
    inbox_ = std::vector<Handover>();
    outbox_ = std::vector<Handover>();
    return true;
}

}  // namespace pyrodesic
