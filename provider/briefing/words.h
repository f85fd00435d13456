#pragma once

#include <QString>

namespace pyrodesic {

/// The nearest of sixteen, such as "WSW".
QString compassPoint(double degrees);

/// Without the unit, and without more digits than a simulation can claim: "0.42", "37.5", "12 300".
QString hectaresText(double hectares);

/// What every map and report says of itself.
QString simulationNote();

/// In degrees and decimal minutes, as crews and aircraft give positions.
QString positionText(double longitude, double latitude);

/// How to read a table of crossovers.
QString scoresNote();

}  // namespace pyrodesic
