#pragma once

#include <functional>
#include <vector>

#include "engine/front/crossing/crossing_tile.h"

namespace pyrodesic {

/// Cell crossing over the whole grid (docs/solver.md).
///
/// It goes in rounds. In each, every tile works alone up to one time, and then the fire that left each tile
/// is handed to the next. Nothing in that depends on which thread does what.
class Crossing {
public:
    /// Both must outlive this.
    Crossing(const Setting& setting, ArrivalGrid& arrivals);

    void post(const Handover& handover) { tileAt(handover.cell).post(handover); }
    void post(const Spark& spark) { tileAt(spark.cell).post(spark); }

    /// The time before which nothing will change any more; infinite when no work is left.
    [[nodiscard]] float nextMinutes() const;

    /// Does one round. Cells whose times all lie before `settledMinutes` are final.
    void advance(float settledMinutes);

    /// Takes the fire a few cells past the end of the run, so that the last front can be interpolated.
    void overrun();

    /// The cells that burned before a time and were not listed yet.
    std::vector<Cell> listBurned(float beforeMinutes);

private:
    struct Entry {
        CrossingTile tile;
        bool live = false;
    };

    CrossingTile& tileAt(Cell cell);
    /// Runs a job on each tile that has work up to a time, and delivers what comes of it. Tiles that are
    /// final retire.
    void runTiles(float limitMinutes, float settledMinutes, const std::function<void(CrossingTile&)>& job);

    const Setting& setting_;
    ArrivalGrid& arrivals_;
    std::array<Source, 4> sides_;
    Tiles<Entry> entries_;
    std::vector<Entry*> live_;
    /// How far a round goes past the earliest work.
    double strideMinutes_ = 0;
};

}  // namespace pyrodesic
