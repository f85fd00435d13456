#include "engine/fuel/rothermel.h"

#include "engine/fuel/fire_shape.h"
#include "engine/fuel/model_file.h"
#include "tests/engine/fuel/scenes.h"

namespace pyrodesic::fuel_test {
namespace {

/// Behave's rule for shelter, from which FARSITE's differs only in the crown fill.
float behaveWindFactor(float cover, float heightFt, float crownRatio) {
    return shelteredWindFactor(heightFt * kFootM, cover * crownRatio / 3);
}

TEST(Rothermel, MatchesBehavePlusForTheFortyModels) {
    SKIP_WITHOUT_SHARED_DATA();
    const Table table = referenceTable("behaveplus5_sb40/behaveplus5_sb40.csv", "scenario");
    ASSERT_EQ(table.rows().size(), 200U);
    const FuelSystem system = rothermelSystem();
    for (const Row& row : table.rows()) {
        SCOPED_TRACE(row.cells[0] + " " + row.cells[1]);
        const auto given = [&](std::string_view title) { return numberIn(table, row, title); };
        FuelInputs inputs = oneFuel(system.named(row.cells[1]).value().number, system);
        inputs.shape = FireShape::CombinedEllipse;
        inputs.heights = plane(-given("slope_pct") / 100 * towardAzimuth(given("aspect_deg")));
        blow(inputs, -given("midflame_mph") * kMphMS * towardAzimuth(given("wind_from_deg")),
             WindHeight::Midflame);
        std::size_t condition = 0;
        for (const char* title : {"m1", "m10", "m100", "m_herb", "m_woody"})
            inputs.conditions[condition++] = static_cast<float>(given(title));
        const HeadFire head = Probe(inputs).head();
        // BehavePlus prints one decimal of the rate and the flame, and none of the intensity.
        EXPECT_THAT(head.rateMMin / kChainAnHourMMin, within(0.005, given("ros_ch_h"), 0.05));
        EXPECT_THAT(head.behaviour.intensityKwM / kBtuAFootSecondKwM,
                    within(0.005, given("fli_btu_ft_s"), 0.5));
        EXPECT_THAT(head.behaviour.flameLengthM / kFootM, within(0.005, given("flame_ft"), 0.05));
        if (given("dir_max_deg") != 0) {
            EXPECT_NEAR(azimuthDeg(head.direction), given("dir_max_deg"), 0.6);
        }
    }
}

TEST(Rothermel, MatchesBehavesCasesUnderTrees) {
    SKIP_WITHOUT_SHARED_DATA();
    const Table table = referenceTable("behave/surface.csv", "spreadRate");
    ASSERT_EQ(table.rows().size(), 8U);
    for (const Row& row : table.rows()) {
        SCOPED_TRACE(row.line);
        const auto given = [&](std::string_view title) {
            return static_cast<float>(numberIn(table, row, title));
        };
        FuelInputs inputs = oneFuel(static_cast<int>(given("fuelModelNumber")));
        inputs.shape = FireShape::CombinedEllipse;
        const bool inDegrees = row.cells[table.require({"slopeUnits"})] == "Degrees";
        const double rise = inDegrees ? std::tan(radians(given("slope"))) : given("slope") / 100;
        inputs.heights = plane(-rise * towardAzimuth(given("aspect")));
        const float factor =
            behaveWindFactor(given("canopyCover") / 100, given("canopyHeight"), given("crownRatio"));
        blow(inputs, -given("windSpeed") * kMphMS * factor * towardAzimuth(given("windDirection")),
             WindHeight::Midflame);
        const Probe probe(inputs);
        const double rate = probe.patch->covers()[0] == kUnburnable ? 0 : probe.head().rateMMin;
        EXPECT_THAT(rate / kChainAnHourMMin, within(0.005, given("spreadRate")));
    }
}

TEST(Rothermel, GivesFarsitesRateInGrass) {
    FuelInputs inputs = oneFuel(102);
    blow(inputs, {15 * kMphMS, 0});
    EXPECT_THAT(Probe(inputs).head().rateMMin, within(0.003, 13.12));
    blow(inputs, {15 * kMphMS * 1.15, 0}, WindHeight::TenMetres);
    EXPECT_THAT(Probe(inputs).head().rateMMin, within(0.003, 13.12));
}

TEST(Rothermel, StandardModelsAreElmfiresToo) {
    SKIP_WITHOUT_SHARED_DATA();
    int compared = 0;
    for (const FuelModel& theirs :
         parseModelLines(readTextFile(sharedData("reference/fuel_models/fuel_models.csv"), ""))) {
        const FuelModel* ours = findStandardModel(theirs.number);
        if (ours == nullptr) continue;
        Fuelbed a(*ours);
        Fuelbed b(theirs);
        a.setMoisture({6, 7, 8, 60, 90});
        b.setMoisture({6, 7, 8, 60, 90});
        // Its loads are rounded to five decimals.
        EXPECT_THAT(a.rate(a.windFactor(2)), within(0.002, b.rate(b.windFactor(2)))) << ours->name;
        ++compared;
    }
    EXPECT_EQ(compared, 53);
}

TEST(Rothermel, StopsAtTheMoistureOfExtinctionAndWakesAgain) {
    FuelInputs inputs = oneFuel(1);
    inputs.weather.moisture1h = {"the moisture", constantField({6, 12.5F, 6}), {0, 60, 120}};
    blow(inputs, {5, 0});
    const Probe probe(inputs);
    EXPECT_THAT(probe.medium.keyMinutes(), testing::ElementsAre(0, 60, 120));
    const float dry = probe.head(0).rateMMin;
    EXPECT_GT(dry, probe.head(30).rateMMin);
    EXPECT_FALSE(probe.spread(60).burns());
    EXPECT_EQ(probe.head(60).behaviour.type, FireType::None);
    EXPECT_EQ(probe.head(120).rateMMin, dry);
}

TEST(Rothermel, TreesShelterAsInFarsite) {
    // 0.555 / (√(0.5 · π/12 · 65.6) ln((20 + 0.36 · 65.6) / (0.13 · 65.6))) = 0.1160
    FuelInputs sheltered = oneFuel(165);
    plant(sheltered, {0.5F, 20}, CrownMethod::None);
    blow(sheltered, {10, 0});
    FuelInputs direct = oneFuel(165);
    blow(direct, {1.160, 0}, WindHeight::Midflame);
    EXPECT_THAT(Probe(sheltered).head().rateMMin, within(0.001, Probe(direct).head().rateMMin));

    FuelInputs open = oneFuel(165);
    blow(open, {10, 0});
    plant(sheltered, {0.05F, 20}, CrownMethod::None);
    EXPECT_EQ(Probe(sheltered).head().rateMMin, Probe(open).head().rateMMin);
}

TEST(Rothermel, LengthToBreadthRunsFromOneToEight) {
    EXPECT_EQ(andersonEccentricity(0), 0);
    for (double mph = 1e-3; mph < 500; mph *= 1.01) {
        const double ratio =
            std::min(8.0, 0.936 * std::exp(0.1147 * mph) + 0.461 * std::exp(-0.0692 * mph) - 0.397);
        const double e = andersonEccentricity(static_cast<float>(mph * kMphMS));
        ASSERT_THAT(1 / std::sqrt(1 - e * e), within(1e-4, ratio)) << mph;
    }
}

}  // namespace
}  // namespace pyrodesic::fuel_test
