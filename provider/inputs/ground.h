#pragma once

#include "engine/medium/field.h"
#include "provider/inputs/raster.h"
#include "provider/inputs/working_grid.h"

namespace pyrodesic {

/// The terrain of a run.
struct Ground {
    /// All its bands, since it may be a landscape file.
    RasterPtr dem;
    WorkingGrid grid;
    /// Metres; NaN where the DEM has none.
    FieldPtr heights;
};

}  // namespace pyrodesic
