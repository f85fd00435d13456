#pragma once

#include "engine/front/solve.h"
#include "provider/briefing/summary.h"
#include "provider/core/call.h"
#include "provider/outputs/output_set.h"

namespace pyrodesic {

/// REPORT, GEOPACKAGE and KMZ.
void addBriefingParameters(Algorithm& algorithm);

/// The layers that those of them which are wanted are made from.
OutputSet::Extras briefingNeeds(const Call& call, const WorkingGrid& grid);

/// Tells of a fire that has run: in the metadata of its layers, in the report and in the KMZ file.
class BriefingOutputs {
public:
    /// Make it before any layer is written. `weather` may be null. The call and the set must outlive it.
    BriefingOutputs(const Call& call, OutputSet& set, const Scenario& scenario, const WeatherClock& clock,
                    const Weather* weather);

    /// Comes after the vector layers.
    void write() const;

private:
    const Call& call_;
    OutputSet& set_;
    WindRecord wind_;
    RunSummary run_;
};

}  // namespace pyrodesic
