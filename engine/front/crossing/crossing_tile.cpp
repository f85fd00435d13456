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
    const auto add = [&](Door door, const KeptMetric& kept) {
        batch.add(door, work.sides.times(door), kept.metric, kept.traits);
        if (batch.count == DoorBatch::kMost) crossBatch(batch);
    };
    // One sharp head makes its whole vector dear, so those go together, last.
    std::size_t sharp = 0;
    for (const Door door : work.doors) {
        const KeptMetric& kept = metricOf(door.index());
        if ((kept.traits & kSharp) != 0) {
            work.doors[sharp++] = door;
        } else {
            add(door, kept);
        }
    }
    for (std::size_t i = 0; i < sharp; ++i) add(work.doors[i], metricOf(work.doors[i].index()));
    if (batch.count > 0) crossBatch(batch);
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
    for (int lane = batch.count - 1; lane >= 0 && (batch.traits[lane] & kSharp) != 0; --lane) {
        if (!batch.loweredAnySide(lane)) continue;
        const int index = batch.doors[lane].index();
        sendTip(index, metricOf(index).metric, {});
    }
    batch.count = 0;
    batch.traits.fill(0);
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
    if (!mayRetire(settledMinutes)) return false;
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
