// The crossings of a tile that are not done in batches: those in changing weather, from sparks and from tips.

#include <algorithm>

#include "engine/front/crossing/crossing_tile.h"

namespace pyrodesic {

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

}  // namespace pyrodesic
