#pragma once

#include "provider/briefing/summary.h"
#include "provider/outputs/feature_table.h"
#include "provider/outputs/writing.h"

namespace pyrodesic {

/// A finished run, as the report and the KMZ file tell of it.
struct Briefing {
    const WorkingGrid& grid;
    const RunSummary& run;
    const WindRecord& wind;
    const Provenance& provenance;
    QStringList log;
    const FeatureTable& perimeters;
    const FeatureTable& crossovers;
    const FeatureTable& crossoverLines;
    const FeatureTable& pockets;
};

/// One page that needs no other file, no script and no network.
QString reportHtml(const Briefing& briefing);

/// Messages name the file `shownPath`.
void writeKmz(const Briefing& briefing, const QString& path, const QString& shownPath);

}  // namespace pyrodesic
