#include "engine/ensemble/ensemble.h"

#include <tbb/info.h>

#include <atomic>
#include <chrono>
#include <future>

#include "engine/core/input_error.h"
#include "engine/ensemble/count_fire.h"
#include "engine/ensemble/shared_fields.h"
#include "engine/weather/burn_periods.h"

namespace pyrodesic {
namespace {

template <typename Item>
std::vector<double> weightsOf(const std::vector<Item>& items) {
    std::vector<double> weights;
    for (const Item& item : items) weights.push_back(item.weight);
    return weights;
}

/// What all the runs share. Several threads use it at once.
class PreparedEnsemble {
public:
    explicit PreparedEnsemble(const Ensemble& ensemble)
        : ensemble_(ensemble),
          draws_(ensemble.seed, ensemble.variation, weightsOf(ensemble.weathers),
                 ensemble.ignitionMode == IgnitionMode::AllFeatures ? std::vector{1.0}
                                                                    : weightsOf(ensemble.ignitions)) {
        SharedFields fields;
        for (const WeatherScenario& weather : ensemble.weathers) fuels_.push_back(fields.share(weather.fuel));
    }

    /// Leaves the tally incomplete if it is cancelled.
    void count(std::uint32_t run, const Workers& workers, Tally& tally) const {
        const Draw draw = draws_.of(run, fuels_.front().adjustments);
        try {
            solveAndCount(run, draw, workers, tally);
        } catch (const InputError& error) {
            const std::string& weather = ensemble_.weathers[draw.weather].name;
            throw InputError("Run " + std::to_string(run) +
                             (weather.empty() ? "" : ", with " + weather + ",") + " failed. " + error.what());
        }
    }

private:
    [[nodiscard]] std::vector<Ignition> ignitionsOf(std::uint32_t run, const Draw& draw,
                                                    const Medium& medium) const {
        const Grid& grid = ensemble_.grid;
        const auto canBurn = [&](Vec2 point) {
            const Vec2 place{point.x / grid.cellWidthM, point.y / grid.cellHeightM};
            if (place.x < 0 || place.y < 0 || place.x >= grid.columns || place.y >= grid.rows) return false;
            const Cell cell = grid.cellAt(point);
            return medium.patch({cell.column, cell.row, 1, 1})->covers()[0] != kUnburnable;
        };
        const IgnitionMode mode = ensemble_.ignitionMode;
        const std::size_t end =
            mode == IgnitionMode::AllFeatures ? ensemble_.ignitions.size() : draw.ignition + 1;
        Dice dice(ensemble_.seed, run, Stream::Place);
        std::vector<Ignition> ignitions;
        for (std::size_t i = draw.ignition; i < end; ++i) {
            for (Ignition& part : placeFeature(ensemble_.ignitions[i], mode == IgnitionMode::OnePoint,
                                               ensemble_.variation.ignitionM, canBurn, dice)) {
                ignitions.push_back(std::move(part));
            }
        }
        return ignitions;
    }

    void solveAndCount(std::uint32_t run, const Draw& draw, const Workers& workers, Tally& tally) const {
        constexpr double kSolved = 0.7;
        FuelInputs inputs = fuels_[draw.weather];
        inputs.adjustments = draw.adjustments;
        const auto fuel = std::make_shared<FuelMedium>(ensemble_.grid, std::move(inputs));
        const std::shared_ptr<const Medium> medium =
            withBurnPeriods(fuel, fuel->inputs().weather.burnPeriods);
        Scenario scenario = ensemble_.scenario;
        scenario.ignitions = ignitionsOf(run, draw, *fuel);
        scenario.threads = workers.threads;
        Growth growth = ensemble_.growth;
        if (growth.spotting) {
            growth.spotting->seed = draw.emberSeed;
            growth.spotting->embersPerHectare *= draw.emberFactor;
        }
        const Solution solution =
            solveFuelFire(*fuel, *medium, scenario, growth, workers.part(0, kSolved).progress).solution;
        if (solution.cancelled) return;
        const Fire fire{solution.arrivals, scenario.durationMinutes, medium.get(), &scenario.ignitions};
        countFire(fire, solution, *fuel, ensemble_.crossovers, workers.part(kSolved, 1), tally);
    }

    const Ensemble& ensemble_;
    Draws draws_;
    /// By weather.
    std::vector<FuelInputs> fuels_;
};

/// Threads that take one job after another, while the thread that started them tells the progress.
class Crew {
public:
    using Job = std::function<void(std::uint32_t number, const Progress&)>;

    Crew(int threads, std::uint32_t jobs, Job job) : jobs_(jobs), job_(std::move(job)), done_(threads) {}
    Crew(const Crew&) = delete;
    Crew& operator=(const Crew&) = delete;
    /// The futures then wait for their threads.
    ~Crew() { stop_ = true; }

    /// False if it was cancelled. Throws what a job threw.
    bool run(const Progress& progress) {
        for (std::atomic<double>& done : done_)
            threads_.push_back(std::async(std::launch::async, [this, &done] { work(done); }));
        for (std::future<void>& thread : threads_) {
            do {
                double done = 0;
                for (const std::atomic<double>& some : done_) done += some;
                if (!carryOn(progress, done / jobs_)) return false;
            } while (thread.wait_for(std::chrono::milliseconds(30)) != std::future_status::ready);
            thread.get();
        }
        return carryOn(progress, 1);
    }

private:
    void work(std::atomic<double>& done) {
        try {
            for (std::uint32_t number = 0, finished = 0; !stop_ && (number = next_++) < jobs_;) {
                job_(number, [&](double share) {
                    done = std::max<double>(done, finished + share);
                    return !stop_;
                });
                done = ++finished;
            }
        } catch (...) {
            stop_ = true;
            throw;
        }
    }

    std::uint32_t jobs_;
    Job job_;
    std::atomic<std::uint32_t> next_{0};
    std::atomic<bool> stop_{false};
    /// The jobs that each thread has done, and the share of its present one.
    std::vector<std::atomic<double>> done_;
    /// Last, so that the threads end before all else.
    std::vector<std::future<void>> threads_;
};

}  // namespace

bool runEnsemble(const Ensemble& ensemble, Shard shard, const Workers& workers, Tally& tally) {
    const PreparedEnsemble prepared(ensemble);
    const int cores = tbb::info::default_concurrency();
    const int threads = workers.threads > 0 ? std::min(workers.threads, cores) : cores;
    const std::uint32_t runs = shard.runsOf(ensemble.runs);
    const int atOnce = std::clamp(static_cast<int>(runs), 1, threads);
    Crew crew(atOnce, runs, [&](std::uint32_t number, const Progress& progress) {
        prepared.count(shard.index + number * shard.count, {threads / atOnce, progress}, tally);
    });
    return crew.run(workers.progress);
}

}  // namespace pyrodesic
