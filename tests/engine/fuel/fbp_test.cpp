#include "engine/fuel/fbp.h"

#include "engine/fuel/fbp_system.h"
#include "engine/fuel/kitral_system.h"
#include "engine/metric/metric.h"
#include "engine/text/strings.h"
#include "tests/engine/fuel/scenes.h"

namespace pyrodesic::fuel_test {
namespace {

std::optional<FbpKind> fbpKindNamed(const std::string& name) {
    const std::vector<std::string_view> keys =
        split("c1 c2 c3 c4 c5 c6 c7 d1 d2 m1 m2 m3 m4 s1 s2 s3 o1a o1b", ' ');
    const auto found = std::find(keys.begin(), keys.end(), nameKey(name));
    return found != keys.end() ? std::optional(static_cast<FbpKind>(found - keys.begin())) : std::nullopt;
}

FuelInputs boreal(int code, const FbpOptions& options = {}) {
    FuelInputs inputs = oneFuel(code, fbpSystem(options));
    inputs.conditions[kFfmc] = 90;
    inputs.conditions[kBui] = 60;
    blow(inputs, {20 * kKmhMS, 0}, WindHeight::TenMetres);
    return inputs;
}

/// Checks one of cffdrs's cases, whose figures have four digits.
void expectCffdrsCase(const std::string& name, const std::function<float(std::string_view, double)>& given,
                      const std::function<double(std::string_view)>& wanted) {
    const FbpOptions options{given("PC", 50), given("PDF", 35), given("GFL", 0.35)};
    const FuelSystem system = fbpSystem(options);
    FuelInputs inputs = oneFuel(system.named(name).value().number, system);
    const FbpWeather weather{given("FFMC", 0), given("BUI", 0), given("cc", 80),
                             std::max(static_cast<float>(wanted("FMC")), 85.0F)};
    inputs.shape = FireShape::CombinedEllipse;
    inputs.conditions[kFfmc] = weather.ffmc;
    inputs.conditions[kBui] = weather.bui;
    inputs.conditions[kCuring] = weather.curingPercent;
    inputs.conditions[kMoistureFoliar] = weather.foliarPercent;
    inputs.heights = plane(-given("GS", 0) / 100 * towardAzimuth(given("Aspect", 0)));
    blow(inputs, -given("WS", 0) * kKmhMS * towardAzimuth(given("WD", 0)), WindHeight::TenMetres);
    const Probe probe(inputs);
    const HeadFire head = probe.head();
    EXPECT_THAT(head.rateMMin, within(0.005, wanted("ROS")));
    EXPECT_THAT(head.behaviour.intensityKwM, within(0.005, wanted("HFI")));
    EXPECT_NEAR(head.behaviour.crownFraction, wanted("CFB"), 0.002);
    if (wanted("WSV") > 0.1) {
        EXPECT_NEAR(dot(head.direction, towardAzimuth(wanted("RAZ"))), 1, 1e-5);
    }
    EXPECT_THAT(ratesOf(probe.spread().wind).flank, within(0.005, wanted("FROS")));

    const FbpKind kind = fbpKindNamed(name).value();
    FbpModel model({kind, (kind >= FbpKind::M3 ? options.deadFirPercent : options.coniferPercent) / 100,
                    options.grassLoadKgM2});
    model.setWeather(weather);
    const auto windKmh = static_cast<float>(wanted("WSV"));
    const FireRates rates = model.rates(windKmh);
    EXPECT_THAT(rates.back, within(0.005, wanted("BROS")));
    EXPECT_THAT(model.surfaceConsumptionKgM2(), within(0.005, wanted("SFC")));
    EXPECT_THAT(model.behaviour(rates.flank, windKmh).intensityKwM, within(0.005, wanted("FFI")));
    EXPECT_THAT(model.behaviour(rates.back, windKmh).intensityKwM, within(0.005, wanted("BFI")));

    const bool closed = system.named(name)->closedCanopy;
    const double alpha = fbpAcceleration(closed ? head.behaviour.crownFraction : 0);
    EXPECT_THAT(head.rateMMin * -std::expm1(-alpha * 60 * given("hr", 0)), within(0.005, wanted("HROSt")));
    if (wanted("FMC") > 0 && given("D0", 0) == 0) {
        EXPECT_NEAR(fbpFoliarMoisture(given("LAT", 0), given("LONG", 0), given("ELV", NAN),
                                      static_cast<int>(given("Dj", 0))),
                    wanted("FMC"), 0.01);
    }
}

TEST(Fbp, MatchesCffdrs) {
    SKIP_WITHOUT_SHARED_DATA();
    const Table cases = referenceTable("cffdrs/test_fbp.csv", "FuelType");
    const Table answers = referenceTable("cffdrs/fbp_06.csv", "HFI");
    ASSERT_EQ(cases.rows().size(), 20U);
    for (std::size_t i = 0; i < cases.rows().size(); ++i) {
        const Row& row = cases.rows()[i];
        SCOPED_TRACE(row.cells[0] + " " + row.cells[1]);
        expectCffdrsCase(
            row.cells[1],
            [&](std::string_view title, double otherwise) { return numberIn(cases, row, title, otherwise); },
            [&](std::string_view title) { return numberIn(answers, answers.rows().at(i), title); });
    }
}

TEST(Fbp, MatchesCffdrsLengthToBreadth) {
    SKIP_WITHOUT_SHARED_DATA();
    const Table table = referenceTable("cffdrs/LengthToBreadthRatio.csv", "WSV");
    int compared = 0;
    for (const Row& row : table.rows()) {
        const std::optional<FbpKind> kind = fbpKindNamed(row.cells[0]);
        const auto windKmh = static_cast<float>(table.number(row, 1));
        if (!kind || windKmh < 0) continue;
        ASSERT_THAT(FbpModel({*kind}).lengthToBreadth(windKmh), within(0.001, table.number(row, 2)))
            << row.line;
        ++compared;
    }
    EXPECT_GT(compared, 3000);
}

TEST(Fbp, BorealSpruceByHand) {
    // FFMC 90 and 20 km/h give ISI 11.74; 110 (1 − e^(−0.0282 · 11.74))^1.5 = 16.46, times 0.9816 for BUI 60.
    const HeadFire head = Probe(boreal(2)).head();
    EXPECT_THAT(head.rateMMin, within(0.002, 16.16));
    EXPECT_EQ(head.behaviour.type, FireType::ActiveCrown);
    EXPECT_EQ(Probe(boreal(2)).toward({-1, 0}).type, FireType::Surface);
}

TEST(Fbp, GreenAspenBurnsOnlyInDrought) {
    FuelInputs green = boreal(13, {50, 35, 0.35F, true});
    FuelInputs leafless = boreal(13);
    EXPECT_FALSE(Probe(green).spread().burns());
    green.conditions[kBui] = leafless.conditions[kBui] = 80;
    EXPECT_THAT(Probe(green).head().rateMMin, within(1e-5, 0.2 * Probe(leafless).head().rateMMin));
}

TEST(Fbp, ACuringMapNeedCoverOnlyTheGrass) {
    FuelInputs spruce = boreal(2);
    FuelInputs grass = boreal(31);
    spruce.conditionRasters[kCuring] = grass.conditionRasters[kCuring] =
        constantSeries("the curing map", NAN);
    EXPECT_EQ(Probe(spruce).head().rateMMin, Probe(boreal(2)).head().rateMMin);
    EXPECT_THAT(refusalOf([&] { (void)Probe(grass).head(); }),
                testing::HasSubstr("the curing map has no value"));
}

TEST(Fbp, AGaleDoesNotDriveTheFireUphillAgainstItself) {
    FuelInputs inputs = boreal(3);
    inputs.heights = plane({-0.4, 0});
    blow(inputs, {});
    const double inCalm = Probe(inputs).head().rateMMin;
    blow(inputs, {40 * kKmhMS, 0}, WindHeight::TenMetres);
    EXPECT_LT(groundSpeed(Probe(inputs).spread(), {-1, 0}), inCalm);
}

TEST(Fbp, KnowsItsNames) {
    const FuelSystem system = fbpSystem({50, 35, 0.35F, true, true});
    for (const auto& [given, name] : {std::pair{"c2", "C-2"},
                                      {"O-1a/O-1b", "O-1b"},
                                      {"M-1/M-2 (05 PC)", "M-2 (5 PC)"},
                                      {"M-3 (100 PDF)", "M-3 (100 PDF)"},
                                      {"425", "M-1 (25 PC)"},
                                      {"Non-fuel", "Non-fuel"}}) {
        EXPECT_EQ(system.named(given).value().name, name);
    }
    for (const char* wrong :
         {"C-8", "C-12", "C-2 (50 PC)", "M-1 (101 PC)", "M-1 (50 PDF)", "M-1 25", "GR2", ""})
        EXPECT_FALSE(system.named(wrong)) << wrong;
}

TEST(Fbp, NamesWhatIsMissing) {
    FuelInputs inputs = boreal(2);
    inputs.conditions[kFfmc] = NAN;
    EXPECT_THAT(refusalOf([&] { Probe{inputs}; }), testing::StartsWith("FFMC is missing"));
    inputs.weather.ffmc = constantSeries("the weather", 90);
    inputs.weather.bui = constantSeries("the weather", 5);
    EXPECT_EQ(Probe(inputs).head().rateMMin, Probe(boreal(2)).head().rateMMin);
    inputs.weather.windHeight = WindHeight::Midflame;
    EXPECT_THAT(refusalOf([&] { Probe{inputs}; }), testing::StartsWith("WIND_HEIGHT is midflame"));
}

TEST(Kitral, MatchesCell2FiresCase) {
    FuelInputs inputs = oneFuel(16, kitralSystem());
    EXPECT_THAT(refusalOf([&] { Probe{inputs}; }), testing::StartsWith("TEMPERATURE is missing"));
    inputs.conditions[kTemperature] = 27;
    inputs.conditions[kHumidity] = 40;
    inputs.shape = FireShape::CombinedEllipse;
    blow(inputs, {10 * kKmhMS, 0}, WindHeight::TenMetres);
    const FireRates rates = ratesOf(Probe(inputs).spread().wind);
    EXPECT_NEAR(rates.head, 1.586, 0.001);
    EXPECT_NEAR((rates.head + rates.back) / (2 * rates.flank), 1.058, 0.001);
    EXPECT_THAT(Probe(inputs).head().behaviour.intensityKwM, within(0.001, 19045 * 3.544 * 1.586 / 60));
    // Fw is 5.448, and a slope of 40% raises Fs from 1 to 2.150.
    inputs.heights = plane({0.4, 0});
    EXPECT_THAT(Probe(inputs).head().rateMMin, within(0.001, 1.586 * 7.598 / 6.448));
}

}  // namespace
}  // namespace pyrodesic::fuel_test
