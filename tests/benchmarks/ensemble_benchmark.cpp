// The time of 1,000 fires of 50,000 cells on two threads, and the memory of few runs and of many.

#include <benchmark/benchmark.h>
#include <unistd.h>

#include <fstream>

#include "engine/ensemble/ensemble.h"
#include "tests/benchmarks/landscapes.h"

namespace pyrodesic::ensemble_benchmark {
namespace {

constexpr Measures kBurnsAlone{false, false, false};

double meanCellsOf(const Tally& tally) {
    return static_cast<double>(tally.totals().cells) / tally.totals().runs;
}

/// With the duration at which a fire burns about so many cells on average.
Ensemble ensembleOn(const landscapes::Case& ground, double cells) {
    Ensemble ensemble;
    ensemble.grid = ground.grid;
    ensemble.weathers = {{"", ground.inputs}};
    ensemble.scenario = ground.scenario();
    ensemble.ignitions = {{ensemble.scenario.ignitions}};
    ensemble.variation = {0.2, 0, 0, 20, 1, 10, 50};
    for (const std::uint32_t runs : {8, 8, 150}) {
        ensemble.runs = runs;
        Tally tally(kBurnsAlone);
        runEnsemble(ensemble, {}, {}, tally);
        ensemble.scenario.durationMinutes *= std::sqrt(cells / meanCellsOf(tally));
    }
    return ensemble;
}

void thousandFires(benchmark::State& state) {
    std::optional<landscapes::Case> ground = state.range(0) == 0
                                                 ? landscapes::plain(1300)
                                                 : landscapes::wholeCorona(state.range(0) == 1 ? 300 : 1200);
    if (!ground) return state.SkipWithError("The sample data in ../shared/data are absent.");
    if (state.range(0) == 1) ground->inputs.codes.field = constantField({102});
    Ensemble ensemble = ensembleOn(*ground, 52'000);
    ensemble.runs = 1000;
    for ([[maybe_unused]] auto run : state) {
        Tally tally(state.range(1) != 0 ? Measures() : kBurnsAlone);
        runEnsemble(ensemble, {}, {2, {}}, tally);
        state.counters["mean_cells"] = meanCellsOf(tally);
    }
    state.SetLabel(std::array{"plain", "hills", "mosaic"}.at(state.range(0)));
}

/// Of the whole process, as Linux tells it.
double residentMegabytes() {
    double pages = 0;
    std::ifstream("/proc/self/statm") >> pages >> pages;
    return pages * static_cast<double>(sysconf(_SC_PAGESIZE)) / 1e6;
}

/// Each size needs a process of its own, since freed memory stays resident. The tally follows the ground that
/// the runs cover, which is held fixed here: only the wind's direction varies, all round the compass.
void memoryOfRuns(benchmark::State& state) {
    landscapes::Case ground = landscapes::plain(400);
    ground.ignition = ground.grid.centre({ground.grid.columns / 2, ground.grid.rows / 2});
    Ensemble ensemble = ensembleOn(ground, 5000);
    ensemble.variation = {0, 0, 0, 360};
    ensemble.runs = state.range(0);
    for ([[maybe_unused]] auto run : state) {
        const double before = residentMegabytes();
        double most = before;
        Tally tally;
        runEnsemble(ensemble, {},
                    {2, [&](double) { return (most = std::max(most, residentMegabytes())) > 0; }}, tally);
        state.counters["added_megabytes"] = most - before;
        state.counters["tiles"] = static_cast<double>(tally.tiles().size());
    }
}

void runOnce(benchmark::internal::Benchmark* family) {
    family->Iterations(1)->UseRealTime()->MeasureProcessCPUTime()->Unit(benchmark::kSecond);
}

BENCHMARK(thousandFires)->ArgNames({"ground", "all_maps"})->ArgsProduct({{0, 1, 2}, {0, 1}})->Apply(runOnce);
BENCHMARK(memoryOfRuns)->ArgName("runs")->Arg(100)->Arg(1000)->Arg(10'000)->Apply(runOnce);

}  // namespace
}  // namespace pyrodesic::ensemble_benchmark
