#pragma once

#include "engine/features/cut_samples.h"

/// How severe a crossover is (docs/crossovers.md). All is first reduced to a *load* in metres: the length of
/// two fronts that would be as bad if they closed head-on at 10 m/min with flames of 1.2 m.
namespace pyrodesic {

/// The load of one metre of a line, flames aside.
double loadPerMetre(const Fire& fire, const CutSample& sample);

/// The load of a pocket whose fuel burns at this mean rate, flames aside.
double pocketLoadM(double fuelHectares, double rateMMin);

/// What flames multiply a load by; 1 for the length 0 of a medium without fuel.
double flameFactor(double flameLengthM);

/// The mean flame length in the burned cells around a point; 0 without a medium.
double flameLengthAround(const Fire& fire, Vec2 point);

/// From 0 to 100: 25 more for each tenfold load.
double severityOf(double loadM);

}  // namespace pyrodesic
