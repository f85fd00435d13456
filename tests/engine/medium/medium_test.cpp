#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <limits>

#include "engine/core/input_error.h"
#include "engine/medium/terrain.h"
#include "tests/engine/scenes.h"

namespace pyrodesic::scenes {
namespace {

constexpr Grid kTenByTen{10, 10, 10, 20};
constexpr double kHole = std::numeric_limits<double>::quiet_NaN();

TEST(Terrain, SlopeOfAPlaneIsExactBesideHolesAndEdges) {
    const FieldPtr heights = fieldOf(kTenByTen, [](Vec2 p) {
        return p == Vec2{55, 110} ? kHole : 0.25 * p.x - 0.5 * p.y;
    });
    const Window window = kTenByTen.window().grown(1);
    const std::vector<Vec2f> slopes = readSlopes(*heights, kTenByTen, window);
    for (int i = 0; i < static_cast<int>(slopes.size()); ++i) {
        if (kTenByTen.contains(window.cellAt(i)) && window.cellAt(i) != Cell{5, 5}) {
            EXPECT_LT(length(slopes[i] - Vec2f{0.25, -0.5}), 1e-5);
        } else {
            EXPECT_TRUE(std::isnan(slopes[i].x));
        }
    }
    EXPECT_NEAR(heightAt(*heights, kTenByTen, {22, 37}), -13, 1e-5);
}

TEST(Series, BlendsHoldsAndSteps) {
    Series series{"the wind", constantField({0, 10, 20, 30}), {0, 10, 10, 20}};
    SeriesPatch blended(series, {0, 0, 1, 1});
    EXPECT_EQ(blended.at(0, -5), 0);
    EXPECT_EQ(blended.at(0, 5), 5);
    EXPECT_EQ(blended.at(0, 10), 20);
    EXPECT_EQ(blended.at(0, 99), 30);
    series.hold = true;
    EXPECT_EQ(SeriesPatch(series, {0, 0, 1, 1}).at(0, 19), 20);
    EXPECT_EQ(keyMinutesOf({&series}), (std::vector<double>{0, 10, 20}));
}

TEST(RatesMedium, RefusesValuesOutOfRangeByName) {
    const auto refusal = [](const Rates& rates, const char* words) {
        EXPECT_THAT([&] { makeRatesMedium(kTenByTen, rates)->patch(kTenByTen.window())->spread(0, 0); },
                    testing::ThrowsMessage<InputError>(testing::HasSubstr(words)));
    };
    refusal(evenRates(5, 1, 1.2), "1.2 in the eccentricity");
    refusal(evenRates(-5, 1), "-5 in the rate a");
    refusal(evenRates(5, kHole), "the rate h has no value");
}

TEST(RatesMedium, GroundBurnsIfItHasARateAtAnyTime) {
    Rates rates = evenRates(0);
    EXPECT_EQ(makeRatesMedium(kTenByTen, rates)->patch(kTenByTen.window())->covers()[0], kUnburnable);
    rates.h = {"h", constantField({0, 1}), {0, 60}};
    EXPECT_NE(makeRatesMedium(kTenByTen, rates)->patch(kTenByTen.window())->covers()[0], kUnburnable);
}

TEST(RatesMedium, CellwiseRatesHaveEdgesWhereTheyDiffer) {
    Rates rates = evenRates(0);
    rates.a = seriesOf(kTenByTen, [](Vec2 p) { return p.x < 20 ? 1 : 2; });
    rates.cellwise = true;
    const std::unique_ptr<Medium> medium = makeRatesMedium(kTenByTen, rates);
    const std::vector<Cover> covers = medium->patch(kTenByTen.window())->covers();
    EXPECT_EQ(covers[0], covers[1]);
    EXPECT_NE(covers[1], covers[2]);
    EXPECT_TRUE(medium->patch({2, 2, 4, 4})->uniform());
    EXPECT_FALSE(medium->patch({0, 2, 4, 4})->uniform());
}

}  // namespace
}  // namespace pyrodesic::scenes
