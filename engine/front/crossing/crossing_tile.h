#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "engine/front/crossing/cell_history.h"
#include "engine/front/crossing/huygens.h"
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
    CrossingTile(const Setting& setting, const std::array<Source, 4>& sides, ArrivalTile& result);

    void post(const Handover& handover);
    void post(const Spark& spark);

    /// The earliest time of the work that waits here; infinite for none.
    [[nodiscard]] float nextMinutes() const { return nextMinutes_; }
    [[nodiscard]] std::size_t waitingCells() const { return queue_.size(); }

    /// Crosses cells in order of time up to a limit, and returns how many. No work that is still to come,
    /// here or elsewhere, is earlier than `settledMinutes`.
    int advance(float limitMinutes, float settledMinutes);

    /// Crosses each waiting cell once, whatever its time.
    void advanceOneCell();

    /// What left the tile since this was last emptied.
    std::vector<Handover>& outbox() { return outbox_; }

    /// Adds the cells that burned before a time and were not listed yet.
    void listBurned(float beforeMinutes, std::vector<Cell>& cells);

    /// Frees the working memory if nothing here can change any more, and tells whether it did.
    bool retire(float settledMinutes);

private:
    /// A cell whose times may still fall.
    struct Open {
        NodeValues nodes;
        Coefficients<float> metric;
        /// Its place in the queue; infinite when it is not there.
        float queuedMinutes;
    };

    /// The tip that waits to cross a cell, and the least lag of those that left it.
    struct Tips {
        Tip waiting;
        float sentLagMinutes = kNever;
    };

    enum Flag : std::uint8_t {
        /// The cell cannot burn, or its times are final.
        kShut = 1,
        /// Its record holds its metric.
        kMeasured = 2,
        /// Its arrival came from a ray or an ignition, and yields only to a clearly earlier one.
        kTraced = 4,
        kListed = 8,
        /// Shifted by a side: the cell has been crossed from that side.
        kCrossedFrom = 16,
    };
    static constexpr std::uint16_t kNoSlot = 0xFFFF;

    void readInbox();
    void receive(int index, Side side, const SegmentTimes& times);
    [[nodiscard]] bool beatsTraced(int index, Side side, const SegmentTimes& times) const;
    void receive(int index, const Tip& tip);
    void enqueue(int index, Open& cell, float minutes);
    Open& open(int index);
    void shutSettled();
    void light(const Spark& spark);
    /// Passes on what crossing a cell has found.
    void finish(int index, std::uint32_t fallen, const Tip& entered);
    void crossQueued(std::uint64_t entry);
    /// Returns as bits the nodes whose times fell.
    std::uint32_t crossFrom(int index, Open& cell, const Source& source, const SegmentTimes& times);
    void passOn(int index, const NodeValues& nodes, std::uint32_t fallen);
    void sendTip(int index, const NodeValues& nodes, const TipRun& run);
    bool breaks(int index, Side side, const SegmentTimes& times);
    void noteNext();

    const Setting& setting_;
    const std::array<Source, 4>& sides_;
    ArrivalTile& result_;
    float cellSizeM_;
    std::optional<Plot> plot_;
    CellHistory history_;

    std::array<std::uint8_t, kTileCells> flags_{};
    std::vector<std::uint16_t> slots_;
    /// Four bits for each side of a cell: the nodes that neighbours lowered since it was last crossed.
    std::vector<std::uint16_t> fresh_;
    /// By cell; empty until a sharp head comes.
    std::vector<Tips> tips_;
    std::vector<Open> open_;
    /// The cell in each slot of `open_`, or `kNoSlot` for the free ones.
    std::vector<std::uint16_t> owners_;
    std::vector<std::uint16_t> freeSlots_;
    /// A heap of times and cells, packed so that they sort as integers.
    std::vector<std::uint64_t> queue_;
    std::vector<Handover> inbox_;
    std::vector<Spark> sparks_;
    std::vector<Handover> outbox_;
    float nextMinutes_ = kNever;
    float settledMinutes_ = -kNever;
    /// No open cell is final before this.
    float busyUntilMinutes_ = -kNever;
};

}  // namespace pyrodesic
