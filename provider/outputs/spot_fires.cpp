#include "provider/outputs/spot_fires.h"

namespace pyrodesic {

void addSpotFireOutput(Algorithm& algorithm) {
    addVectorOutput(
        algorithm,
        {"SPOT_FIRES", tr("Spot fires"),
         tr("Where embers lit fuel ahead of the front, with the time and the distance flown. Empty unless "
            "spotting is on.")},
        compat::kPoints, Offered::OnRequest);
}

void writeSpotFires(const Call& call, const std::vector<SpotFire>& fires, const FireTables& tables,
                    OutputSet& set) {
    if (call.flag("SPOTTING")) {
        call.info(tr("Spot fires: %1, with the seed %2.").arg(fires.size()).arg(call.integer("SEED")));
    } else if (set.wants("SPOT_FIRES")) {
        call.warn(tr("SPOT_FIRES is empty, since SPOTTING is off."));
    }
    if (!set.wants("SPOT_FIRES")) return;
    FeatureTable table{GeometryKind::Point,
                       {{"minutes"}, {"time", QVariant::DateTime}, {"launch_min"}, {"distance"}, {"azimuth"}},
                       {}};
    for (const SpotFire& fire : fires) {
        const Vec2 flight = fire.landing - fire.source;
        table.rows.push_back(
            {pointWkb(set.grid(), fire.landing),
             {rounded(fire.minutes, 2), tables.timeAt(fire.minutes), rounded(fire.launchMinutes, 2),
              rounded(length(flight), 1), rounded(azimuthDeg(flight), 1)}});
    }
    set.write("SPOT_FIRES", std::move(table));
}

}  // namespace pyrodesic
