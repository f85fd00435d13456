#include "provider/briefing/briefing_outputs.h"

#include "provider/briefing/briefing.h"

namespace pyrodesic {
namespace {

/// A vertex on the grid of the earliest ignition that has one.
Vec2 firstIgnitionPoint(const Scenario& scenario, const WorkingGrid& grid) {
    const QRectF bounds(0, 0, grid.grid.columns * grid.grid.cellWidthM,
                        grid.grid.rows * grid.grid.cellHeightM);
    Vec2 first = grid.anchor;
    double firstMinutes = kNever;
    for (const Ignition& ignition : scenario.ignitions) {
        if (ignition.shape.paths.empty()) continue;
        for (const Vec2 point : ignition.shape.paths.front()) {
            if (ignition.minutes >= firstMinutes) break;
            if (bounds.contains(point.x, point.y))
                std::tie(first, firstMinutes) = std::pair(point, ignition.minutes);
        }
    }
    return first;
}

}  // namespace

void addBriefingParameters(Algorithm& algorithm) {
    addFileOutput(
        algorithm,
        {"REPORT", tr("Report"),
         tr("One page with the fire, its crossovers, plots of growth and wind, the inputs and the log.")},
        tr("HTML files (*.html)"));
    addFileOutput(algorithm,
                  {OutputSet::kPackageKey, tr("All layers in one GeoPackage"),
                   tr("The vector layers with their styles, and the rasters, whether or not they are asked "
                      "for above.")},
                  tr("GeoPackage files (*.gpkg)"));
    addFileOutput(algorithm,
                  {"KMZ", tr("KMZ for phones"),
                   tr("Perimeters, pockets and crossovers with their times, for Google Earth and map apps. "
                      "It needs no network.")},
                  tr("KMZ files (*.kmz)"));
}

OutputSet::Extras briefingNeeds(const Call& call, const WorkingGrid& grid) {
    OutputSet::Extras extras;
    if (call.has("KMZ") && !grid.anchorLonLat)
        fail(
            tr("KMZ needs longitudes and latitudes, and the DEM has no CRS that gives them. Give the DEM its "
               "CRS."));
    if (call.has("KMZ") || call.has("REPORT"))
        extras.tables << "PERIMETERS"
                      << "CROSSOVERS"
                      << "CROSSOVER_LINES"
                      << "POCKETS";
    extras.packaged = QStringList{"PERIMETERS",       "ISOCHRONES",   "CROSSOVERS",   "CROSSOVER_LINES",
                                  "POCKETS",          "TRAJECTORIES", "ARRIVAL_TIME", "SPREAD_RATE",
                                  "SPREAD_DIRECTION", "INTENSITY",    "FLAME_LENGTH", "FIRE_TYPE"};
    if (call.has("PLACES"))
        extras.packaged << "PLACE_ARRIVALS"
                        << "PLACE_PATHS";
    if (call.flag("SPOTTING")) extras.packaged << "SPOT_FIRES";
    return extras;
}

BriefingOutputs::BriefingOutputs(const Call& call, OutputSet& set, const Scenario& scenario,
                                 const WeatherClock& clock, const Weather* weather)
    : call_(call), set_(set) {
    const double minutes = scenario.durationMinutes;
    if (weather != nullptr)
        wind_ = recordWind(call, *weather, set.grid(), firstIgnitionPoint(scenario, set.grid()), minutes);
    run_ = summarise(call, clock, minutes, wind_);
    set.provenance()[kSummaryItem] = run_.toJson();
}

void BriefingOutputs::write() const {
    if (!set_.wants("REPORT") && !set_.wants("KMZ")) return;
    RunSummary run = run_;
    run.warnings = call_.warnings();
    const Briefing briefing{set_.grid(),
                            run,
                            wind_,
                            set_.provenance(),
                            call_.notes(),
                            set_.table("PERIMETERS"),
                            set_.table("CROSSOVERS"),
                            set_.table("CROSSOVER_LINES"),
                            set_.table("POCKETS")};
    if (set_.wants("KMZ")) writeKmz(briefing, set_.pathToWrite("KMZ"), set_.shownPath("KMZ"));
    if (set_.wants("REPORT"))
        writeWholeFile(set_.pathToWrite("REPORT"), reportHtml(briefing).toUtf8(), set_.shownPath("REPORT"));
}

}  // namespace pyrodesic
