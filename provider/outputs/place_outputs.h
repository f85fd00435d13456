#pragma once

#include <vector>

#include "provider/outputs/fire_tables.h"
#include "provider/outputs/output_set.h"

namespace pyrodesic {

class FuelMedium;

/// PLACES, PLACE_DISTANCE, PLACE_ARRIVALS and PLACE_PATHS.
void addPlaceParameters(Algorithm& algorithm);

/// What the fire does at each of the user's places.
class PlaceOutputs {
public:
    /// Reads the places, and refuses their outputs without them.
    PlaceOutputs(const Call& call, const Ground& ground, const OutputSet& set);

    /// `fuel` may be null.
    void write(const Fire& fire, const FuelMedium* fuel, const FireTables& tables, OutputSet& set) const;

private:
    struct Place {
        /// Empty off the grid.
        std::vector<Shape> shapes;
        /// A point of it, if it has a geometry.
        std::optional<Vec2> point;
        QVariantList values;
    };

    const Call& call_;
    const Ground& ground_;
    std::vector<FeatureTable::Column> columns_;
    std::vector<Place> places_;
};

}  // namespace pyrodesic
