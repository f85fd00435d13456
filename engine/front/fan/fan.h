#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "engine/front/fan/ray.h"
#include "engine/front/fan/smooth_ground.h"

namespace pyrodesic {

/// Carries the front along geodesics for as long as the ground is smooth (docs/solver.md).
///
/// Rays are stepped by Heun's method, and the ground between two steps of two neighbours is swept into the
/// arrival grid. Every time that it writes is that of a real path, so it is never too early; where it is
/// too late or missing, because rays were dropped, cell crossing puts it right.
class Fan {
public:
    /// All three must outlive this.
    Fan(const Setting& setting, SmoothGround& ground, ArrivalGrid& arrivals);

    /// Adds rays for those parts of an ignition that have smooth ground round them.
    void ignite(const Ignition& ignition);

    [[nodiscard]] bool done() const { return strands_.empty(); }
    /// The strand that is furthest behind.
    [[nodiscard]] const Strand& nextStrand() const { return strands_.begin()->second; }

    /// Steps that strand.
    void advance();

private:
    /// The longest step that the key times and the end of the run allow, and that moves no ray further than
    /// a distance.
    [[nodiscard]] double stepFor(const Strand& strand, double reachM) const;
    /// Splits a strand between uniform and other ground, and tells whether it was one piece after all.
    bool sortByGround(Strand& strand);
    /// Returns false if the weather changed too much within the step.
    bool stepRays(const Strand& strand, double minutes, Strand& next);
    void sweepAndKeep(const Strand& strand, const Strand& next);
    /// Queues the stretches of a strand over which `linked(i)` says that ray i holds on to ray i + 1.
    template <typename Linked>
    void queueLinked(const Strand& strand, Linked linked);
    void queue(Strand strand);
    void respace(Strand& strand);
    void fillGap(Strand& strand, const Ray& next, int depth);
    [[nodiscard]] double widestM(const Strand& strand) const;

    const Setting& setting_;
    SmoothGround& ground_;
    ArrivalGrid& arrivals_;
    double cellSizeM_;
    std::multimap<double, Strand> strands_;
};

}  // namespace pyrodesic
