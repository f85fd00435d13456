#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "engine/features/cut_forest.h"

namespace pyrodesic {

enum class CrossoverKind : std::uint8_t { Focal, Contact, Crossing, Burnout };

/// Samples along the cut locus, in order of time, none after the end of the run.
using CutArm = std::vector<CutSample>;

/// The path of one kink of the front, from its birth to where it fades, stops or joins a stronger one.
struct CutLine {
    /// Focal or Contact.
    CrossoverKind birth = CrossoverKind::Focal;
    /// One, or two for a contact that closes both ways. Each starts at the birth.
    std::vector<CutArm> arms;
    double maxAngleDeg = 0;
    /// Flames and pockets aside.
    double loadM = 0;
};

/// Cuts the trees of the locus into lines, and keeps those whose angle reaches `leastAngleDeg`. Nothing if it
/// was cancelled.
std::optional<std::vector<CutLine>> findCutLines(const Fire& fire, const CutForest& forest,
                                                 double leastAngleDeg, const Workers& workers);

/// The load of the step between two samples of an arm.
double stepLoadM(const CutSample& from, const CutSample& to);

/// Where an arm is at a time between its first and its last.
CutSample sampleAt(const CutArm& arm, double minutes);

}  // namespace pyrodesic
