#pragma once

#include <qgscoordinatetransform.h>

#include <optional>
#include <vector>

#include "provider/observed/burned_layer.h"
#include "provider/observed/region.h"

namespace pyrodesic {

/// SIMULATED, OBSERVED, INITIAL and the keys of their times.
void addFirePairParameters(Algorithm& algorithm);

/// A simulated and an observed fire, on a plane that keeps areas true, at each time at which both are known.
class FirePair {
public:
    struct Moment {
        /// Both are missing if the fires are compared as wholes.
        std::optional<double> observedMinutes;
        std::optional<double> simulatedMinutes;
    };

    /// The call must outlive it.
    explicit FirePair(const Call& call);

    /// In order, and not empty.
    [[nodiscard]] const std::vector<Moment>& moments() const { return moments_; }
    /// Null unless the observed times are dates, or START is given.
    [[nodiscard]] QVariant timeOf(const Moment& moment) const;

    /// All that had burned. Moments must be asked for in order.
    const Region& simulatedBy(const Moment& moment, const Progress& progress);
    const Region& observedBy(const Moment& moment, const Progress& progress);
    /// Empty without INITIAL.
    Region initial();

    /// The CRS of the outputs: the observed layer's. It may be invalid.
    [[nodiscard]] const QgsCoordinateReferenceSystem& crs() const { return crs_; }
    /// In that CRS. Empty for an empty region.
    [[nodiscard]] QByteArray wkbOf(const Region& region) const;

private:
    /// A layer that is gathered into one region as time goes on.
    struct Growing {
        BurnedLayer burned;
        std::vector<double> minutes;
        double doneMinutes = -HUGE_VAL;
        Region region;
    };

    void choosePlane();
    void matchTimes();
    const Region& grow(Growing& fire, double untilMinutes, const Progress& progress) const;

    const Call& call_;
    Growing observed_;
    Growing simulated_;
    std::optional<WeatherClock> clock_;
    std::vector<Moment> moments_;
    QgsCoordinateReferenceSystem crs_;
    QgsCoordinateReferenceSystem plane_;
};

}  // namespace pyrodesic
