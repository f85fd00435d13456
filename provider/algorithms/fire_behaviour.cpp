#include <atomic>

#include "engine/fuel/head_maps.h"
#include "provider/algorithms/algorithms.h"
#include "provider/inputs/fuel_keys.h"
#include "provider/inputs/ground_keys.h"
#include "provider/inputs/growth_keys.h"
#include "provider/inputs/start_keys.h"
#include "provider/inputs/weather_keys.h"
#include "provider/outputs/arrival_rasters.h"
#include "provider/outputs/output_set.h"

namespace pyrodesic {
namespace {

/// Some minutes' work, and 1.6 GB for each map before it is compressed.
constexpr std::size_t kMostBehaviourCells = 400'000'000;

void declareFireBehaviour(Algorithm& algorithm) {
    addGroundParameters(algorithm);
    addFuelParameters(algorithm);
    addWeatherParameters(algorithm);
    addStartParameters(algorithm);
    algorithm.addNumber({"MINUTES", tr("Time of the map (minutes after the start)"),
                         tr("For wind or moisture that changes with time."), Level::Advanced},
                        0, {0, 1e6});
    addStandParameters(algorithm);
    algorithm.addInteger({"THREADS", tr("Threads"), tr("0 for all cores."), Level::Advanced}, 0, {0, 1024});

    const auto add = [&](const char* name, const QString& label, const QString& help, Offered offered) {
        addRasterOutput(algorithm, {name, label, help}, offered);
    };
    add("SPREAD_RATE", tr("Rate of spread (m/min)"), tr("Of the head, along the ground."),
        Offered::ByDefault);
    add("SPREAD_DIRECTION", tr("Direction of spread (°)"),
        tr("Where the head runs, clockwise from the grid's north; NoData where no direction is fastest."),
        Offered::OnRequest);
    add("INTENSITY", tr("Fireline intensity (kW/m)"), tr("At the head."), Offered::OnRequest);
    add("FLAME_LENGTH", tr("Flame length (m)"), tr("At the head."), Offered::ByDefault);
    add("FIRE_TYPE", tr("Fire type"),
        tr("0 no fire, 1 surface fire, 2 passive crown fire, 3 active crown fire."), Offered::OnRequest);
    add("SPOT_DISTANCE", tr("Maximum spotting distance (m)"),
        tr("How far downwind, over flat ground, the embers of torching trees can start a fire; 0 where the "
           "crowns do not "
           "burn."),
        Offered::OnRequest);
    add("CROWN_FRACTION", tr("Crown fraction burned"), tr("At the head, from 0 to 1."), Offered::OnRequest);
    add("HEAT_PER_AREA", tr("Heat per unit area (kJ/m²)"),
        tr("What the head's flames release, the crowns' included."), Offered::OnRequest);
    add("FUEL_CONSUMED", tr("FBP: total fuel consumption (kg/m²)"),
        tr("Of surface and crown fuel, at the head."), Offered::OnRequest);
}

QVariantMap runFireBehaviour(Call& call) {
    const Ground ground = readGround(call);
    const Grid& grid = ground.grid.grid;
    if (grid.window().size() > kMostBehaviourCells) {
        fail(tr("The DEM has %1 by %2 cells, and fire behaviour is mapped for at most %3 million. Clip it, "
                "or give a "
                "larger CELL_SIZE.")
                 .arg(grid.columns)
                 .arg(grid.rows)
                 .arg(kMostBehaviourCells / 1'000'000));
    }
    OutputSet outputs(call, ground.grid);
    const double minutes = call.number("MINUTES");
    const FuelMedium medium(
        grid, readFuel(call, ground, readWeather(call, ground.grid, {minutes}).weather, Checked::Everywhere));
    if (outputs.wants("SPOT_DISTANCE") && !medium.canCrown())
        call.warn(tr("SPOT_DISTANCE is 0 everywhere, since this run has no crown fire."));
    if (outputs.wants("FUEL_CONSUMED") &&
        medium.inputs().system->crowning != FuelSystem::Crowning::ByFuelType)
        call.warn(tr("FUEL_CONSUMED is empty, since only the Canadian FBP system predicts it."));

    const Stand stand = readStand(call);
    std::atomic<long long> withoutWeather = 0;
    const auto fill = [&](const Window& tile, const std::vector<float*>& maps) {
        withoutWeather +=
            fillHeadMaps(medium, tile, minutes, outputs.wants("SPOT_DISTANCE") ? &stand : nullptr, maps);
    };
    // In the order of `HeadMap`.
    outputs.write({rasterKey("SPREAD_RATE"),
                   rasterKey("SPREAD_DIRECTION"),
                   rasterKey("INTENSITY"),
                   rasterKey("FLAME_LENGTH"),
                   rasterKey("FIRE_TYPE"),
                   {"SPOT_DISTANCE", {"Maximum spotting distance", "m"}},
                   {"CROWN_FRACTION", {"Crown fraction burned", ""}},
                   {"HEAT_PER_AREA", {"Heat per unit area", "kJ/m2"}},
                   {"FUEL_CONSUMED", {"Total fuel consumption", "kg/m2"}}},
                  {grid.window(), fill}, {call.integer("THREADS"), call.progress(2, 98)});
    if (withoutWeather > 0) {
        call.warn(tr("%1 cells have no wind or no moisture, since those rasters do not cover them. They are "
                     "NoData.")
                      .arg(withoutWeather.load()));
    }
    return outputs.commit(call.progress(98, 100));
}

}  // namespace

AlgorithmSpec fireBehaviourAlgorithm() {
    return {"firebehaviour",
            tr("Map fire behaviour"),
            tr("Maps how a head fire would burn in each cell, as FlamMap does: its rate, direction, "
               "intensity, flame "
               "length and type, and how far it would throw embers.\n\n"
               "It takes the terrain, fuels and weather of a spread run, but no ignition. Each cell gets its "
               "worst "
               "case; a real fire also reaches cells with its flanks and its back. Ground that cannot burn "
               "gets 0."),
            tr("wildfire,fire,behavior,flammap,flame length,intensity,crown fire,hazard").split(','),
            declareFireBehaviour,
            runFireBehaviour};
}

}  // namespace pyrodesic
