#include "engine/front/crossing/crossing_tile.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/core/prefetch.h"

namespace pyrodesic {
namespace {

/// A time from a ray yields only to one that is earlier by the time to advance this share of a cell.
constexpr float kTracedLeadCells = 0.05F;

float earliestOf(const SegmentTimes& times) {
    return std::min(std::min(times[0], times[1]), std::min(times[2], times[3]));
}

}  // namespace

std::array<Source, 4> sideSources(const Grid& grid) {
    const Vec2 southEast{grid.cellWidthM, 0};
    const Vec2 northEast{grid.cellWidthM, grid.cellHeightM};
    const Vec2 northWest{0, grid.cellHeightM};
    return {Source(grid, {}, southEast), Source(grid, southEast, northEast),
            Source(grid, northEast, northWest), Source(grid, northWest, {})};
}

CrossingTile::CrossingTile(const Setting& setting, const std::array<Source, 4>& sources, ArrivalTile& result)
    : setting_(setting),
      sources_(sources),
      result_(result),
      cellSizeM_(static_cast<float>(std::min(setting.grid.cellWidthM, setting.grid.cellHeightM))) {}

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
    if (!work_) {
        work_ = std::make_unique<Work>(setting_, Cell{result_.window.column, result_.window.row}, cellSizeM_);
        work_->plot.describe(result_);
        for (int i = 0; i < kTileCells; ++i) {
            flags_[i] |=
                (work_->plot.unburnable[i] ? kShut : 0) | (result_.cells[i].minutes != kNever ? kTraced : 0);
            if ((flags_[i] & kShut) != 0) work_->sides.shut(i);
        }
    }
    for (const Spark& spark : sparks_) light(spark);
    sparks_.clear();
    for (const Handover& handover : inbox_) {
        const int index = indexInTile(handover.cell);
        if (!work_->plot.walls.empty()) result_.walls[index] &= ~(1 << handover.side);
        work_->sides.lower(Door(index, handover.side), turnedFor(handover.side, handover.times),
                           toleranceOf(handover.times));
        if (handover.tip.minutes != kNever) receive(index, handover.tip);
    }
    inbox_.clear();
}

int CrossingTile::advance(float limitMinutes) {
    readInbox();
    DoorBatch batch;
    int crossed = 0;
    for (float earliest = earliestWork(); earliest <= limitMinutes; earliest = earliestWork()) {
        // Larger batches fill more lanes, but cross more cells before all their neighbours have spoken.
        const float wanted =
            setting_.epochs.steady() ? 8 + static_cast<float>(work_->sides.queue().size()) / 8 : 3;
        if (reachMinutes_ <= 0) reachMinutes_ = (limitMinutes - earliest) / 8;
        const float until = std::min(earliest + reachMinutes_, limitMinutes);
        const int count = crossUntil(until, batch);
        const float change = std::sqrt(wanted / (static_cast<float>(count) + 0.5F));
        if (until < limitMinutes || change < 1) reachMinutes_ *= std::clamp(change, 0.5F, 1.5F);
        crossed += count;
    }
    finishRound();
    return crossed;
}

void CrossingTile::advanceOneCell() {
    readInbox();
    DoorBatch batch;
    crossUntil(kFarOffMinutes - 1, batch);
    finishRound();
}

float CrossingTile::earliestWork() const {
    float earliest = work_->sides.queue().earliestMinutes();
    for (const int index : work_->waitingTips)
        earliest = std::min(earliest, work_->tips[index].waiting.minutes);
    return earliest;
}

int CrossingTile::crossUntil(float minutes, DoorBatch& batch) {
    Work& work = *work_;
    work.sides.queue().takeUntil(minutes, work.doors);
    int count = 0;
    if (setting_.epochs.steady()) {
        work.sides.claim(work.doors);
        count = static_cast<int>(work.doors.size());
        crossSteadily(batch);
    } else {
        for (const Door door : work.doors) count += crossInChange(door);
    }
    if (work.waitingTips.empty()) return count;
    for (const int index : std::exchange(work.waitingTips, {})) {
        if (work.tips[index].waiting.minutes > minutes) {
            work.waitingTips.push_back(index);
            continue;
        }
        const Tip tip = std::exchange(work.tips[index].waiting, {});
        crossAlone(index, Source(setting_.grid, widen(tip.place), widen(tip.place)),
                   {tip.minutes, tip.minutes, tip.minutes, tip.minutes}, tip);
        ++count;
    }
    return count;
}

void CrossingTile::crossSteadily(DoorBatch& batch) {
    Work& work = *work_;
    const bool open = work.plot.walls.empty() && !setting_.listsBurned;
    std::size_t entered = 0;
    for (const Door door : work.doors) {
        const int index = door.index();
        if (open && index >= 0 && flags_[index] != kTraced) {
            flags_[index] |= kCrossed;
        } else if (!enters(door)) {
            continue;
        }
        work.doors[entered++] = door;
        // Other tiles have had the cache since this one was last at work.
        prefetch(&work.metrics[work.metricSlots[index]]);
        prefetch(&result_.cells[index]);
        for (const Side side : {kSouth, kEast, kNorth}) prefetch(&work.sides.times(door, side));
        work.plot.patch->expect(index);
    }
    work.doors.resize(entered);
    for (const Door door : work.doors) {
        const KeptMetric& kept = metricOf(door.index());
        batch.add(door, work.sides.times(door), kept.metric, kept.traits);
        if (batch.count == DoorBatch::kMost) crossBatch(batch);
    }
    if (batch.count > 0) crossBatch(batch);
}

int CrossingTile::crossInChange(Door anyDoor) {
    TileSides& sides = work_->sides;
    if (!sides.isFresh(anyDoor)) return 0;
    const auto middleAt = [&](Door door) { return sides.times(door)[1] + sides.times(door)[2]; };
    for (int count = 0;; ++count) {
        // The earliest goes first, since it may leave the others nothing to add.
        std::optional<Door> first;
        for (const Side side : {kSouth, kEast, kNorth, kWest}) {
            const Door door = anyDoor.at(side);
            if (sides.isFresh(door) && (!first || middleAt(door) < middleAt(*first))) first = door;
        }
        if (!first) return count;
        sides.keepFresh(*first, 0);
        if (enters(*first))
            crossAlone(first->index(), sources_[first->side()], turnedFor(first->side(), sides.times(*first)),
                       {});
    }
}

void CrossingTile::finishRound() {
    work_->sides.claimExits(work_->doors);
    for (const Door door : work_->doors) enters(door);
    nextMinutes_ = earliestWork();
    waitingDoors_ = work_->sides.queue().size();
}

bool CrossingTile::enters(Door door) {
    const Side side = door.side();
    if (!door.inTile()) {
        const Cell cell = door.cell() + Cell{result_.window.column, result_.window.row};
        if (setting_.grid.contains(cell) && leaves(door.out(side).index(), opposite(side)))
            outbox_.push_back({cell, side, turnedFor(side, work_->sides.times(door)), {}});
        return false;
    }
    const int index = door.index();
    if (!work_->plot.walls.empty() && (result_.walls[index] >> side & 1) != 0) {
        if (!door.out(side).inTile() || !leaves(door.out(side).index(), opposite(side))) return false;
        result_.walls[index] &= ~(1 << side);
    }
    if (flags_[index] == kTraced && !beatsTraced(door)) return false;
    markCrossed(index);
    return true;
}

void CrossingTile::markCrossed(int index) {
    if (setting_.listsBurned && (flags_[index] & kCrossed) == 0) work_->unlisted.push_back(index);
    flags_[index] |= kCrossed;
}

bool CrossingTile::beatsTraced(Door door) const {
    const Arrival& traced = result_.cells[door.index()];
    const SegmentTimes times = turnedFor(door.side(), work_->sides.times(door));
    const float lead = kTracedLeadCells * cellSizeM_ * length(traced.slowness);
    for (int i = 0; i <= kSideParts; ++i) {
        const Vec2f fromCentre = -sources_[door.side()].way(kCentreNode, static_cast<float>(i));
        if (times[i] + lead < traced.minutes + dot(traced.slowness, fromCentre)) return true;
    }
    return false;
}

bool CrossingTile::leaves(int index, Side side) {
    if ((result_.walls[index] >> side & 1) == 0) return true;
    const Plot& plot = work_->plot;
    const double minutes = earliestOf(work_->sides.times(Door(index, side)));
    if (minutes > setting_.epochs.durationMinutes()) return false;
    const Vec2 slowness = widen(result_.cells[index].slowness);
    const Vec2 outward{double(kSideSteps[side].column), double(kSideSteps[side].row)};
    auto wall = std::lower_bound(plot.walls.begin(), plot.walls.end(), index,
                                 [](const Wall& one, int wanted) { return one.index < wanted; });
    for (; wall != plot.walls.end() && wall->index == index; ++wall) {
        if (wall->side != side || minutes < wall->barrier->fromMinutes) continue;
        if (std::isinf(wall->barrier->breachFlameM)) return false;
        const Vec2 normal = slowness == Vec2{} ? outward : unit(slowness);
        if (plot.patch->flameLengthM(index, minutes, normal) < wall->barrier->breachFlameM) return false;
    }
    result_.walls[index] &= ~(1 << side);
    return true;
}

CrossingTile::KeptMetric& CrossingTile::measure(int index) {
    Work& work = *work_;
    work.metricSlots[index] = static_cast<std::uint8_t>(work.metricsMade++ % work.metrics.size());
    KeptMetric& kept = work.metrics[work.metricSlots[index]];
    kept.metric = coefficientsOf<float>(work.plot.patch->spread(index, 0));
    kept.index = static_cast<std::int16_t>(index);
    kept.traits = static_cast<std::uint8_t>(traitsOf(kept.metric));
    return kept;
}

bool CrossingTile::gains(int index, float minutes, float toleranceMinutes) {
    const Arrival& known = result_.cells[index];
    if ((flags_[index] & kTraced) == 0)
        return minutes < static_cast<float>(kFarOffMinutes) && minutes + toleranceMinutes < known.minutes;
    if (minutes + kTracedLeadCells * cellSizeM_ * length(known.slowness) >= known.minutes) return false;
    flags_[index] &= ~kTraced;
    return true;
}

void CrossingTile::crossBatch(DoorBatch& batch) {
    batch.cross(setting_.grid, work_->sides);
    Arrival unused;
    for (int lane = 0; lane < batch.count; ++lane) {
        const int index = batch.doors[lane].index();
        // A choice of places, because a branch here cannot be predicted.
        const bool gained = gains(index, batch.centreMinutes[lane], batch.tolerances[lane]);
        *std::array{&unused, &result_.cells[index]}[gained ? 1 : 0] = batch.centre(lane);
    }
    for (int lane = 0; lane < batch.count && (batch.traits & kSharp) != 0; ++lane) {
        const int index = batch.doors[lane].index();
        sendTip(index, metricOf(index).metric, {});
    }
    batch.count = 0;
    batch.traits = 0;
}

NodeValues CrossingTile::nodesOf(int index, bool earlier) const {
    const auto timesOn = [&](Side side) {
        if ((result_.walls[index] >> side & 1) != 0) return SegmentTimes{kNever, kNever, kNever, kNever};
        return turnedFor(side, work_->sides.times(Door(index, side)));
    };
    NodeValues nodes;
    nodes.fill(result_.cells[index].minutes);
    float corner = timesOn(kWest)[kSideParts];
    for (const Side side : {kSouth, kEast, kNorth, kWest}) {
        const SegmentTimes times = timesOn(side);
        float* first = &nodes[std::size_t{side} * kSideParts];
        first[0] = earlier ? std::min(corner, times[0]) : std::max(corner, times[0]);
        first[1] = times[1];
        first[2] = times[2];
        corner = times[3];
    }
    nodes[kOutlineNodes - 1] = nodes[0];
    return nodes;
}

void CrossingTile::crossAlone(int index, const Source& source, const SegmentTimes& times,
                              const Tip& entered) {
    Work& work = *work_;
    const bool steady = setting_.epochs.steady();
    const float tolerance = toleranceOf(times);
    Runs runs;
    Coefficients<float> metric{};
    if (steady) {
        metric = metricOf(index).metric;
        findRuns(metric, source, times, runs);
    } else {
        NodeValues limits = nodesOf(index, false);
        for (float& limit : limits) limit += 2 * tolerance;
        metric = work.history.cross(*work.plot.patch, index, source, times, limits, runs);
    }
    for (const Side side : {kSouth, kEast, kNorth, kWest}) {
        const Door door(index, side);
        const float* found = &runs.arrivalMinutes[std::size_t{side} * kSideParts];
        work.sides.keepFresh(
            door, work.sides.lower(door.out(side), turnedFor(side, {found[0], found[1], found[2], found[3]}),
                                   tolerance));
    }

    if (const float minutes = runs.arrivalMinutes[kCentreNode]; gains(index, minutes, tolerance)) {
        Arrival& arrival = result_.cells[index];
        const Vec2f way = source.way(kCentreNode, runs.along[kCentreNode]);
        if (dot(way, way) < 1e-8F * cellSizeM_ * cellSizeM_) {
            arrival = {minutes, {}, {}};
        } else if (steady) {
            arrival = {minutes, centreSlowness(metric, source, times, runs),
                       way / runs.travelMinutes[kCentreNode]};
        } else {
            arrival = work.history.centre(minutes);
        }
    }
    sendTip(index, metric, entered);
}

void CrossingTile::light(const Spark& spark) {
    const int index = indexInTile(spark.cell);
    if ((flags_[index] & kShut) != 0) return;
    markCrossed(index);
    const Vec2 corner{spark.cell.column * setting_.grid.cellWidthM,
                      spark.cell.row * setting_.grid.cellHeightM};
    const auto minutes = static_cast<float>(spark.minutes);
    const Vec2f place = narrow(spark.from - corner);
    const bool inside = std::min(place.x, place.y) >= 0 && place.x <= setting_.grid.cellWidthM &&
                        place.y <= setting_.grid.cellHeightM;
    crossAlone(index, Source(setting_.grid, spark.from - corner, spark.to - corner),
               {minutes, minutes, minutes, minutes}, inside ? Tip{place, minutes} : Tip{});
}

void CrossingTile::receive(int index, const Tip& tip) {
    // A cell that keeps what the rays found has nothing to gain.
    if ((flags_[index] & kShut) != 0 || flags_[index] == kTraced) return;
    work_->tips.resize(kTileCells);
    Tip& waiting = work_->tips[index].waiting;
    if (tip.minutes >= waiting.minutes) return;
    if (waiting.minutes == kNever) work_->waitingTips.push_back(index);
    waiting = tip;
    markCrossed(index);
}

void CrossingTile::sendTip(int index, const Coefficients<float>& metric, const Tip& entered) {
    if (!isSharp(metric)) return;
    const std::optional<TipRun> run = aimTip(metric, sources_, nodesOf(index, true), entered);
    if (!run) return;
    work_->tips.resize(kTileCells);
    float& sentLagMinutes = work_->tips[index].sentLagMinutes;
    if (!(run->lagMinutes + run->toleranceMinutes < sentLagMinutes)) return;
    sentLagMinutes = run->lagMinutes;
    const Tip tip{run->placeBeyond, setting_.epochs.steady()
                                        ? run->from.minutes + travelMinutes(metric, run->way)
                                        : work_->history.endOfStraightRun(*work_->plot.patch, index,
                                                                          run->from.minutes, run->way)};
    if (tip.minutes + run->toleranceMinutes >= run->nodeMinutes ||
        (result_.walls[index] >> run->side & 1) != 0)
        return;
    const Door door = Door(index, run->side).out(run->side);
    const Cell beyond = result_.window.cellAt(index) + kSideSteps[run->side];
    if (door.inTile()) {
        receive(door.index(), tip);
    } else if (setting_.grid.contains(beyond)) {
        outbox_.push_back({beyond, door.side(), turnedFor(door.side(), work_->sides.times(door)), tip});
    }
}

void CrossingTile::listBurned(float beforeMinutes, std::vector<Cell>& cells) {
    if (!work_) return;
    std::size_t kept = 0;
    for (const std::uint16_t index : work_->unlisted) {
        if (result_.cells[index].minutes >= beforeMinutes) {
            work_->unlisted[kept++] = index;
        } else if ((flags_[index] & kTraced) == 0) {
            cells.push_back(result_.window.cellAt(index));
        }
    }
    work_->unlisted.resize(kept);
}

bool CrossingTile::retire(float settledMinutes) {
    if (nextMinutes_ != kNever || settledMinutes <= busyUntilMinutes_) return false;
    if (!work_) return true;
    busyUntilMinutes_ = work_->sides.latestMinutes();
    for (int i = 0; i < kTileCells; ++i) {
        if ((flags_[i] & kCrossed) != 0)
            busyUntilMinutes_ = std::max(busyUntilMinutes_, result_.cells[i].minutes);
    }
    if (settledMinutes <= busyUntilMinutes_) return false;
    for (std::uint8_t& flags : flags_) flags |= (flags & kCrossed) != 0 ? kShut : 0;
    work_.reset();
    inbox_ = std::vector<Handover>();
    outbox_ = std::vector<Handover>();
    return true;
}

}  // namespace pyrodesic
