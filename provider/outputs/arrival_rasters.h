#pragma once

#include <QString>
#include <functional>
#include <utility>
#include <vector>

#include "engine/features/fire.h"
#include "engine/medium/field.h"
#include "provider/outputs/raster_file.h"

namespace pyrodesic {

class FuelMedium;

/// One of the keys below, with what is stored of its raster.
std::pair<QString, RasterInfo> rasterKey(const QString& key);

struct ArrivalRasters {
    std::vector<std::pair<QString, RasterInfo>> keys;
    RasterValues values;
};

/// Those of ARRIVAL_TIME, SPREAD_RATE, SPREAD_DIRECTION, INTENSITY, FLAME_LENGTH, FIRE_TYPE and NOT_CONVEX
/// that are wanted, cropped to the fire. The fire must have its medium; all must outlive the
/// result.
ArrivalRasters arrivalRasters(const Fire& fire, const Field& heights, const FuelMedium* fuel,
                              const std::function<bool(const QString& key)>& wanted);

}  // namespace pyrodesic
