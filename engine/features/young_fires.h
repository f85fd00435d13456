#pragma once

#include <vector>

#include "engine/features/fire.h"
#include "engine/features/outline.h"

namespace pyrodesic {

/// Fires that are still too small to be contoured between cell centres. Each is drawn from its ignition and
/// the spread there, for as long as that agrees with every centre around it.
class YoungFires {
public:
    explicit YoungFires(const Fire& fire);

    /// Puts their rings at a time in place of those contoured for them.
    void redraw(double minutes, std::vector<Ring>& rings) const;

private:
    struct Seed {
        Path points;
        double minutes = 0;
        /// The indicatrix at the ignition, m/min.
        Path velocities;
        double fastest = 0;
    };

    void addSeed(Path points, double minutes);
    [[nodiscard]] Path reach(const Seed& seed, double minutes) const;
    [[nodiscard]] bool agreesWithCentres(const Path& ring, double minutes) const;

    Fire fire_;
    std::vector<Seed> seeds_;
};

}  // namespace pyrodesic
