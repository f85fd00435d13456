#pragma once

#include <QDateTime>

#include "engine/features/outline.h"
#include "provider/inputs/ground.h"
#include "provider/outputs/feature_table.h"

namespace pyrodesic {

/// Turns the engine's results into the tables of the vector outputs (docs/outputs.md).
class FireTables {
public:
    /// The ground must outlive it. Times are given in the zone of `start`.
    FireTables(const Ground& ground, const QDateTime& start);

    /// An empty ISOCHRONES or PERIMETERS table, and the row of an outline in it.
    [[nodiscard]] static FeatureTable outlines(GeometryKind geometry);
    [[nodiscard]] FeatureTable::Row outlineRow(const Outline& outline, GeometryKind geometry) const;

private:
    [[nodiscard]] QDateTime timeAt(double minutes) const;

    const Ground& ground_;
    QDateTime start_;
};

}  // namespace pyrodesic
