#include "engine/fuel/spotting_distance.h"

#include <algorithm>
#include <cmath>

#include "engine/fuel/units.h"

namespace pyrodesic {
namespace {

/// The height to which the flame lofts an ember, in flame heights.
double loftOverFlame(double treeOverFlame, double duration) {
    if (treeOverFlame >= 1) return 4.24 * std::pow(duration, 0.332);
    if (treeOverFlame >= 0.5) return 3.64 * std::pow(duration, 0.391);
    return duration < 3.5 ? 2.78 * std::pow(duration, 0.418) : 4.70;
}

}  // namespace

double torchingSpotDistanceM(const Stand& stand, double trees, double windAt20FtMS) {
    const TreeSpecies& species = stand.species;
    const double inches = stand.diameterCm / 2.54;
    const double treeFt = stand.heightM / kFootM;
    const double flameFt = species.flame * std::pow(inches, species.flamePower) * std::pow(trees, 0.4);
    const double duration =
        species.duration * std::pow(inches, species.durationPower) * std::pow(trees, -0.2);
    const double loftFt = loftOverFlame(treeFt / flameFt, duration) * flameFt + treeFt / 2;
    const double coverFt = std::max(treeFt, 2.2 * std::pow(loftFt, 0.337) - 4);
    const double ratio = loftFt / coverFt;
    const double miles = 0.000718 * windAt20FtMS / kMphMS * std::sqrt(coverFt) *
                         (0.362 + std::sqrt(ratio) / 2 * std::log(ratio));
    return std::max(miles * kMileM, 0.0);
}

double maxSpotDistanceM(Stand stand, const Site& site, const Behaviour& behaviour, WindHeight windHeight) {
    if (behaviour.type < FireType::PassiveCrown) return 0;
    if (site.canopy.heightM > 0) stand.heightM = site.canopy.heightM;
    const long largestGroup =
        behaviour.type == FireType::ActiveCrown ? 10 : std::lround(1 + 9 * behaviour.crownFraction);
    // Albini's loft drops where the flame outgrows the trees, so the largest group need not throw farthest.
    double farthestM = 0;
    for (long trees = 1; trees <= largestGroup; ++trees) {
        farthestM = std::max(farthestM, torchingSpotDistanceM(stand, static_cast<double>(trees),
                                                              windAt20Ft(site.windMS, windHeight)));
    }
    return farthestM;
}

}  // namespace pyrodesic
