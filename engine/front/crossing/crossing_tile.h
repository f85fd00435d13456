#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "engine/front/crossing/cell_history.h"
#include "engine/front/crossing/door_batch.h"
#include "engine/front/crossing/tip.h"
#include "engine/front/plot.h"

namespace pyrodesic {

/// Fire at one side of a cell. The times run anticlockwise round that cell.
struct Handover {
    Cell cell;
    Side side;
    SegmentTimes times;
    Tip tip;
};

/// A segment of an ignition, or a point, that lights a cell.
struct Spark {
    Cell cell;
    Vec2 from;
    Vec2 to;
    double minutes;
};

/// A cell's four sides as sources, in the order of `Side`.
std::array<Source, 4> sideSources(const Grid& grid);

/// Cell crossing within one tile. It touches nothing outside the tile, so tiles can work side by side; fire
/// passes between them as handovers.
class CrossingTile {
public:
    CrossingTile(const Setting& setting, const std::array<Source, 4>& sources, ArrivalTile& result);

    void post(const Handover& handover);
    void post(const Spark& spark);

    /// The earliest time of the work that waits here; infinite for none.
    [[nodiscard]] float nextMinutes() const { return nextMinutes_; }
    [[nodiscard]] int waitingDoors() const { return waitingDoors_; }

    /// Crosses cells, roughly in order of time, up to a limit, and returns how often.
    int advance(float limitMinutes);

    /// Crosses from each waiting door once, whatever its time.
    void advanceOneCell();

    /// What left the tile since this was last emptied.
    std::vector<Handover>& outbox() { return outbox_; }

    /// Adds the cells that burned before a time and were not listed yet.
    void listBurned(float beforeMinutes, std::vector<Cell>& cells);

    /// Frees the working memory if nothing here can change any more, and tells whether it did. No work that
    /// is still to come, here or elsewhere, is earlier than `settledMinutes`.
    bool retire(float settledMinutes);
    [[nodiscard]] bool mayRetire(float settledMinutes) const {
        return nextMinutes_ == kNever && settledMinutes > busyUntilMinutes_;
    }

private:
    /// The tip that waits to cross a cell, and the least lag of those that left it.
    struct Tips {
        Tip waiting;
        float sentLagMinutes = kNever;
    };

    struct alignas(64) KeptMetric {
        Coefficients<float> metric;
        std::int16_t index = -1;
        std::uint8_t traits = 0;
    };

    /// What a tile needs only while fire is in it.
    struct Work {
        Work(const Setting& setting, Cell cell, float cellSizeM)
            : plot(setting, cell), history(setting.epochs, cellSizeM) {}

        Plot plot;
        CellHistory history;
        TileSides sides;
        /// The metrics of the cells last crossed, and where each cell's was put.
        std::array<KeptMetric, 128> metrics;
        std::array<std::uint8_t, kTileCells> metricSlots{};
        std::size_t metricsMade = 0;
        /// By cell; empty until a sharp head comes.
        std::vector<Tips> tips;
        std::vector<int> waitingTips;
        std::vector<Door> doors;
        std::vector<std::uint16_t> unlisted;
    };

    enum Flag : std::uint8_t {
        /// The cell cannot burn, or its times are final.
        kShut = 1,
        kCrossed = 2,
        /// Its arrival came from a ray or an ignition, and yields only to a clearly earlier one.
        kTraced = 4,
    };

    void readInbox();
    /// Crosses from the doors and tips that have waited since a time or before, and returns how many.
    int crossUntil(float minutes, DoorBatch& batch);
    void crossSteadily(DoorBatch& batch);
    /// Crosses a cell whose spread changes from all its fresh doors, and returns how many.
    int crossInChange(Door anyDoor);
    void crossBatch(DoorBatch& batch);
    void crossAlone(int index, const Source& source, const SegmentTimes& times, const Tip& entered);
    /// Fills the outbox, and notes what is left to do.
    void finishRound();
    [[nodiscard]] float earliestWork() const;

    /// Whether fire that waits at a door of the tile goes on into the cell.
    bool enters(Door door);
    void markCrossed(int index);
    [[nodiscard]] bool beatsTraced(Door door) const;
    /// Whether no wall holds fire that leaves a cell. One that does not is taken down.
    bool leaves(int index, Side side);
    KeptMetric& metricOf(int index) {
        KeptMetric& kept = work_->metrics[work_->metricSlots[index]];
        return kept.index == index ? kept : measure(index);
    }
    KeptMetric& measure(int index);
    /// Whether a time for a cell's centre is to replace the one known.
    bool gains(int index, float minutes, float toleranceMinutes);
    /// A cell's times, with none for those of a wall. Of a corner's two it gives the earlier or the later.
    [[nodiscard]] NodeValues nodesOf(int index, bool earlier) const;

    void light(const Spark& spark);
    void receive(int index, const Tip& tip);
    void sendTip(int index, const Coefficients<float>& metric, const Tip& entered);

    const Setting& setting_;
    const std::array<Source, 4>& sources_;
    ArrivalTile& result_;
    float cellSizeM_;
    std::unique_ptr<Work> work_;
    std::array<std::uint8_t, kTileCells> flags_{};
    std::vector<Handover> inbox_;
    std::vector<Spark> sparks_;
    std::vector<Handover> outbox_;
    float nextMinutes_ = kNever;
    int waitingDoors_ = 0;
    /// How far one batch goes past the earliest work.
    float reachMinutes_ = 0;
    /// The tile is not final before this.
    float busyUntilMinutes_ = -kNever;
};

}  // namespace pyrodesic
