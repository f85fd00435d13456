#pragma once

#include "engine/fuel/fuel_system.h"

namespace pyrodesic {

/// Chile's KITRAL (Julio, Pedernera and Castillo 1997) in the variant of Cell2Fire W, under that program's
/// codes:
///
///     R = V · Fm(temperature, humidity) · (Fw(wind) + Fs(slope))
FuelSystem kitralSystem();

}  // namespace pyrodesic
