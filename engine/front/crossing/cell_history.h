#pragma once

#include <vector>

#include "engine/front/arrival_grid.h"
#include "engine/front/crossing/huygens.h"
#include "engine/front/epochs.h"
#include "engine/medium/medium.h"
#include "engine/metric/mixing.h"

namespace pyrodesic {

/// Crosses one cell while its spread changes with time.
///
/// Within a cell a front keeps its normal n and advances along it by ∫ H(t, n) dt. So the runs are found in
/// the cell's mean spread, on a clock that goes as fast as the fire does, and each is then timed by that
/// integral along its own normal. The clock stands still while the fire does.
class CellHistory {
public:
    CellHistory(const Epochs& epochs, double cellSizeM) : epochs_(epochs), cellSizeM_(cellSizeM) {}

    /// As `findRuns`, for the cell of a patch. A run that cannot beat the time in `known` may be left
    /// unfinished, with that time.
    void cross(Patch& patch, int index, const Source& source, const SegmentTimes& times,
               const NodeValues& known, Runs& runs);

    /// How the last crossing's run reached the centre.
    [[nodiscard]] Arrival centre(float minutes);

private:
    struct Leg {
        double begin;
        double end;
        Spread spread;
        RoughSupport support;
        /// A speed that sums up the spread, m/min, and its integral up to `begin`.
        double pace;
        double metres;
    };

    const Leg& leg(std::size_t number);
    std::size_t legAt(double minutes);
    double metresAt(double minutes);
    /// The time at which a front has advanced so far along its normal, from a reading of the clock.
    double advance(double startMetres, Vec2 normal, double distanceM, double limitMinutes);

    const Epochs& epochs_;
    double cellSizeM_;
    Patch* patch_ = nullptr;
    int index_ = 0;
    double start_ = 0;
    std::vector<Leg> legs_;
    std::vector<Spell> spells_;
    Vec2 centreNormal_;
};

/// ∇T at the centre, from the run that `findRuns` found to it.
Vec2f centreSlowness(const Coefficients<float>& metric, const Source& source, const SegmentTimes& times,
                     const Runs& runs);

}  // namespace pyrodesic
