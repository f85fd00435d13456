#pragma once

#include <vector>

#include "engine/front/solve.h"
#include "engine/fuel/fuel_medium.h"

namespace pyrodesic {

/// A fire from a point gathers speed: its rates are 1 − e^(−αt) of the steady ones (Forestry Canada 1992).
///
/// By time t it has come as far as a steady fire does in τ = t − (1 − e^(−αt))/α, so in the long run it is a
/// steady fire lit 1/α late. That fire is solved, and the times of its first cells are then mapped back from
/// τ to t. This is exact in steady weather, and costs the solver nothing.
class Acceleration {
public:
    Acceleration(const FuelMedium& medium, const Scenario& scenario);

    /// What to solve instead of the scenario. Its ignitions keep their order.
    [[nodiscard]] const Scenario& delayed() const { return delayed_; }

    /// Turns the solution of `delayed` into that of the scenario.
    void correct(Solution& solution) const;

private:
    struct Start {
        Vec2 point;
        double minutes = 0;
        /// α, per minute.
        double rate = 0;
    };

    Scenario delayed_;
    double durationMinutes_;
    std::vector<Start> starts_;
};

}  // namespace pyrodesic
