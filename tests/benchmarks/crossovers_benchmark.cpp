// What the crossovers, the trajectories and the isochrones cost beside the solve, and how steady the ranked
// list is.

#include <benchmark/benchmark.h>

#include <algorithm>
#include <ctime>

#include "engine/features/isochrones.h"
#include "engine/features/trajectories.h"
#include "tests/benchmarks/sample_fires.h"

namespace pyrodesic::crossovers_benchmark {
namespace {

using namespace sample_fires;

/// Keeps the least processor time of a job, which other programs disturb least.
struct Stopwatch {
    double seconds = 1e9;

    template <typename Job>
    void time(Job job) {
        const std::clock_t began = std::clock();
        job();
        seconds = std::min(seconds, static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC);
    }
};

Fire fireOf(const SampleFire& sample, const Solution& solution) {
    return {solution.arrivals, sample.scenario.durationMinutes, sample.medium.get(),
            &sample.scenario.ignitions};
}

/// Nanoseconds for each burned cell, on one thread. `added_%` is the crossovers, the pockets' outlines and
/// the trajectories over the solve.
void crossoverCost(benchmark::State& state) {
    state.SetLabel(kSampleNames.at(state.range(0)));
    const std::optional<SampleFire> sample = sampleFire(static_cast<Sample>(state.range(0)));
    if (!sample) return state.SkipWithError("The sample data in ../shared/data are absent.");
    const Workers workers{1, {}};
    std::array<Stopwatch, 5> watches;
    double cells = 0;
    for ([[maybe_unused]] auto run : state) {
        std::optional<Solution> solution;
        watches[0].time([&] { solution = solve(*sample->medium, sample->scenario); });
        cells = static_cast<double>(solution->burnedCells);
        const Fire fire = fireOf(*sample, *solution);
        Outline last;
        const auto keepLast = [&](const Outline& outline) {
            if (outline.minutes == fire.durationMinutes) last = outline;
        };
        watches[1].time([&] {
            traceOutlines(fire, isochroneMinutes(fire.durationMinutes, fire.durationMinutes / 12), workers,
                          keepLast);
        });
        std::optional<Crossovers> found;
        watches[2].time([&] { found = findCrossovers(fire, {}, workers); });
        watches[3].time([&] {
            for (const Pocket& pocket : found->pockets) benchmark::DoNotOptimize(pocketOutline(fire, pocket));
        });
        watches[4].time([&] { benchmark::DoNotOptimize(findTrajectories(fire, last, found->lines, 0, {})); });
    }
    constexpr std::array<const char*, 5> kNames{"solve", "isochrones", "crossovers", "pockets",
                                                "trajectories"};
    for (std::size_t i = 0; i < kNames.size(); ++i)
        state.counters[kNames[i]] = 1e9 * watches[i].seconds / cells;
    state.counters["cells"] = cells;
    state.counters["added_%"] =
        100 * (watches[2].seconds + watches[3].seconds + watches[4].seconds) / watches[0].seconds;
}

/// The listed line that runs within 150 m of most of a line's load, if that is a quarter of it or more.
const ListedLine* counterpart(const ListedLine& line, const Crossovers& others) {
    const ListedLine* best = nullptr;
    double mostM = line.loadM / 4;
    for (const ListedLine& other : others.lines) {
        Shape drawn{Shape::Kind::Lines, {}};
        for (const CutArm& arm : other.arms) {
            Path& path = drawn.paths.emplace_back();
            for (const CutSample& sample : arm) path.push_back(sample.point);
        }
        double nearM = 0;
        for (const CutArm& arm : line.arms) {
            for (std::size_t i = 1; i < arm.size(); ++i) {
                if (length(nearestOnShape(drawn, arm[i].point) - arm[i].point) < 150)
                    nearM += stepLoadM(arm[i - 1], arm[i]);
            }
        }
        if (nearM > mostM) std::tie(best, mostM) = std::pair(&other, nearM);
    }
    return best;
}

/// Of the worst five and ten lines of a run and of a changed run, the percent that the other lists too, and
/// how far the severities of those ten differ.
void crossoverSteadiness(benchmark::State& state) {
    const auto which = static_cast<Sample>(state.range(0));
    const bool halved = state.range(1) == 0;
    state.SetLabel(std::string(kSampleNames.at(which)) +
                   (halved ? ", cells halved" : ", ignition moved 5 m"));
    const std::array<std::optional<SampleFire>, 2> samples{
        sampleFire(which), halved ? sampleFire(which, 2) : sampleFire(which, 1, {4, 3})};
    if (!samples[0]) return state.SkipWithError("The sample data in ../shared/data are absent.");
    std::array<Crossovers, 2> found;
    for ([[maybe_unused]] auto run : state) {
        for (std::size_t i = 0; i < 2; ++i) {
            found[i] =
                findCrossovers(fireOf(*samples[i], solve(*samples[i]->medium, samples[i]->scenario)), {}, {})
                    .value();
        }
    }
    std::vector<double> changes;
    for (const std::size_t worst : {5, 10}) {
        changes.clear();
        double count = 0;
        for (std::size_t i = 0; i < 2; ++i) {
            for (std::size_t rank = 0; rank < std::min(worst, found[i].lines.size()); ++rank, ++count) {
                const ListedLine& line = found[i].lines[rank];
                if (const ListedLine* same = counterpart(line, found[1 - i]))
                    changes.push_back(std::abs(same->severity - line.severity));
            }
        }
        state.counters["worst" + std::to_string(worst) + "_%"] =
            100 * static_cast<double>(changes.size()) / count;
    }
    std::sort(changes.begin(), changes.end());
    state.counters["lines"] = static_cast<double>(found[0].lines.size());
    state.counters["change_median"] = changes.at(changes.size() / 2);
    state.counters["change_most"] = changes.back();
}

BENCHMARK(crossoverCost)->DenseRange(0, kSampleCount - 1)->Iterations(3)->Unit(benchmark::kMillisecond);
BENCHMARK(crossoverSteadiness)
    ->ArgsProduct({{kVermont, kCorona, kDogrib}, {0, 1}})
    ->Iterations(1)
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace pyrodesic::crossovers_benchmark
