#include "engine/features/crossovers.h"

#include <algorithm>
#include <cstdint>
#include <unordered_map>

#include "engine/features/severity.h"

namespace pyrodesic {
namespace {

/// Flames cost more to find than all the rest of a severity, so they only reorder a short list, this many
/// times as long as the one that is wanted.
constexpr std::size_t kShortListFactor = 3;
/// A line closes a pocket when it passes this near its last way out.
constexpr int kGateReachCells = 2;

/// A line or a trap that competes for a place in the list.
struct Candidate {
    std::size_t index = 0;
    double loadM = 0;
    double flameLengthM = 0;
};

void keepHeaviest(std::vector<Candidate>& candidates, std::size_t count) {
    std::stable_sort(candidates.begin(), candidates.end(),
                     [](const Candidate& a, const Candidate& b) { return a.loadM > b.loadM; });
    if (count > 0 && candidates.size() > count) candidates.resize(count);
}

/// Leaves those to list, in order, with their flames in their load. False if it was cancelled.
bool rankCandidates(std::vector<Candidate>& candidates, std::size_t limit, const Workers& workers,
                    const std::function<double(std::size_t index)>& flameLengthOf) {
    constexpr std::size_t kCandidatesAtOnce = 64;
    const auto dropMinor = [&](double factor) {
        while (limit > 0 && candidates.size() > kAlwaysListed &&
               severityOf(factor * candidates.back().loadM) < kMinorSeverity) {
            candidates.pop_back();
        }
    };
    keepHeaviest(candidates, limit > 0 ? kShortListFactor * std::max(limit, kAlwaysListed) : 0);
    dropMinor(flameFactor(kNever));
    const auto addFlames = [&](std::size_t i) {
        candidates[i].flameLengthM = flameLengthOf(candidates[i].index);
        candidates[i].loadM *= flameFactor(candidates[i].flameLengthM);
    };
    if (!workers.forEach(candidates.size(), kCandidatesAtOnce, addFlames)) return false;
    keepHeaviest(candidates, limit);
    dropMinor(1);
    return true;
}

/// The mean of a few places along the line, spaced evenly by load.
double flameLengthAlong(const Fire& fire, const CutLine& line) {
    constexpr int kPlaces = 3;
    double loadM = 0;
    double sum = 0;
    int places = 0;
    for (const CutArm& arm : line.arms) {
        for (std::size_t i = 1; i < arm.size(); ++i) {
            loadM += stepLoadM(arm[i - 1], arm[i]);
            for (; places < kPlaces && loadM >= (places + 0.5) / kPlaces * line.loadM; ++places) {
                sum += flameLengthAround(fire, arm[i].point);
            }
        }
    }
    return sum / kPlaces;
}

/// The mean of where the pocket closes, where it ends, and half way.
double flameLengthWithin(const Fire& fire, const Pocket& pocket) {
    const Vec2 last = fire.grid().centre(pocket.last);
    double sum = 0;
    int places = 0;
    for (const Vec2 point : {pocket.closedAt, (pocket.closedAt + last) / 2, last}) {
        const double flameM = flameLengthAround(fire, point);
        sum += flameM;
        places += flameM > 0 ? 1 : 0;
    }
    return sum / std::max(places, 1);
}

/// For each pocket, the heaviest line that passes its last way out.
std::vector<std::optional<std::size_t>> closingLines(const Grid& grid, const std::vector<CutLine>& lines,
                                                     const std::vector<Pocket>& pockets) {
    // Gates are filed under each block of 8 × 8 cells that their reach touches.
    const auto blockOf = [](Cell cell) {
        return static_cast<std::int64_t>((cell.row + 8) / 8) << 32U | ((cell.column + 8) / 8);
    };
    std::unordered_multimap<std::int64_t, std::size_t> gates;
    for (std::size_t p = 0; p < pockets.size(); ++p) {
        for (const int row : {-kGateReachCells, kGateReachCells}) {
            for (const int column : {-kGateReachCells, kGateReachCells}) {
                gates.emplace(blockOf(grid.cellAt(pockets[p].closedAt) + Cell{column, row}), p);
            }
        }
    }
    const double reachM = kGateReachCells * std::max(grid.cellWidthM, grid.cellHeightM);
    std::vector<std::optional<std::size_t>> closers(pockets.size());
    for (std::size_t l = 0; l < lines.size() && !gates.empty(); ++l) {
        for (const CutArm& arm : lines[l].arms) {
            for (const CutSample& sample : arm) {
                for (auto [gate, end] = gates.equal_range(blockOf(sample.cell)); gate != end; ++gate) {
                    std::optional<std::size_t>& closer = closers[gate->second];
                    if (length(sample.point - pockets[gate->second].closedAt) <= reachM &&
                        (!closer || lines[l].loadM > lines[*closer].loadM)) {
                        closer = l;
                    }
                }
            }
        }
    }
    return closers;
}

bool beginsAtGate(const Fire& fire, const CutLine& line, const Pocket& pocket) {
    return length(line.arms.front().front().point - pocket.closedAt) <= 2 * kGateReachCells * fire.cellM();
}

std::optional<Crossovers> listCrossovers(const Fire& fire, std::vector<CutLine> lines,
                                         const std::vector<Pocket>& pockets, std::size_t limit,
                                         const Workers& workers) {
    const auto closers = closingLines(fire.grid(), lines, pockets);
    std::vector<Candidate> ranked;
    for (std::size_t l = 0; l < lines.size(); ++l) ranked.push_back({l, lines[l].loadM});
    std::vector<double> enclosedHectares(lines.size());
    std::vector<Candidate> traps;
    std::vector<Candidate> islands;
    for (std::size_t p = 0; p < pockets.size(); ++p) {
        const Pocket& pocket = pockets[p];
        if (closers[p] && beginsAtGate(fire, lines[*closers[p]], pocket))
            lines[*closers[p]].birth = CrossoverKind::Contact;
        if (!pocket.isTrap()) {
            islands.push_back({p, pocket.fuelHectares + pocket.noFuelHectares});
            continue;
        }
        traps.push_back({p, pocketLoadM(pocket.fuelHectares, pocket.rateMMin)});
        if (!closers[p]) continue;
        ranked[*closers[p]].loadM += traps.back().loadM;
        enclosedHectares[*closers[p]] += pocket.fuelHectares;
    }

    Crossovers crossovers;
    crossovers.linesFound = lines.size();
    crossovers.trapsFound = traps.size();
    if (!rankCandidates(ranked, limit, workers,
                        [&](std::size_t l) { return flameLengthAlong(fire, lines[l]); }) ||
        !rankCandidates(traps, limit, workers,
                        [&](std::size_t p) { return flameLengthWithin(fire, pockets[p]); })) {
        return std::nullopt;
    }
    keepHeaviest(islands, limit);
    while (limit > 0 && islands.size() > kAlwaysListed && islands.back().loadM < kMinorIslandHectares) {
        islands.pop_back();
    }

    std::vector<std::optional<int>> numbers(lines.size());
    for (const Candidate& line : ranked) {
        crossovers.lines.push_back({std::move(lines[line.index]), severityOf(line.loadM), line.flameLengthM,
                                    enclosedHectares[line.index]});
        numbers[line.index] = static_cast<int>(crossovers.lines.size());
    }
    const auto list = [&](std::size_t p, double severity) {
        ListedPocket pocket{pockets[p], severity, closers[p] ? numbers[*closers[p]] : std::nullopt,
                            std::nullopt};
        if (pocket.isTrap() && !pocket.outlasts) pocket.burnout = burnoutOf(fire, pocket);
        crossovers.pockets.push_back(pocket);
    };
    for (const Candidate& trap : traps) list(trap.index, severityOf(trap.loadM));
    for (const Candidate& island : islands) list(island.index, 0);
    return crossovers;
}

}  // namespace

std::optional<Crossovers> findCrossovers(const Fire& fire, const CrossoverOptions& options,
                                         const Workers& workers) {
    // Below this the solver's own error makes creases.
    constexpr double kFaintestDeg = 1;
    const std::vector<const ArrivalTile*>& tiles = fire.arrivals.tiles();
    std::vector<std::vector<CutSample>> samples(tiles.size());
    std::vector<std::vector<Cell>> seedsByTile(tiles.size());
    const auto scan = [&](std::size_t i) {
        samples[i] = findCutSamples(fire, *tiles[i], std::max(options.leastAngleDeg / 2, kFaintestDeg));
        seedsByTile[i] = findPocketSeeds(fire, *tiles[i]);
    };
    if (!workers.part(0, 0.3).forEach(tiles.size(), kTileBatch, scan)) return std::nullopt;

    const std::optional<CutForest> forest = joinCutSamples(fire, samples, workers.part(0.3, 0.5));
    if (!forest) return std::nullopt;
    auto lines = findCutLines(fire, *forest, options.leastAngleDeg, workers.part(0.5, 0.6));
    if (!lines) return std::nullopt;

    std::vector<Cell> seeds;
    for (const std::vector<Cell>& some : seedsByTile) seeds.insert(seeds.end(), some.begin(), some.end());
    const auto pockets = findPockets(fire, seeds, workers.part(0.6, 1).progress);
    if (!pockets) return std::nullopt;
    return listCrossovers(fire, std::move(*lines), *pockets, options.limit, workers.part(1, 1));
}

std::vector<CrossoverPoint> crossoverPoints(const Crossovers& crossovers,
                                            const std::vector<double>& isochroneMinutes) {
    std::vector<CrossoverPoint> points;
    int number = 0;
    for (const ListedLine& line : crossovers.lines) {
        ++number;
        const CutSample& birth = line.arms.front().front();
        points.push_back({line.birth, birth.point, birth.minutes, birth.angleDeg, line.severity, number});
        for (const CutArm& arm : line.arms) {
            for (const double minutes : isochroneMinutes) {
                if (minutes <= arm.front().minutes || static_cast<float>(minutes) > arm.back().minutes)
                    continue;
                const CutSample at = sampleAt(arm, minutes);
                points.push_back(
                    {CrossoverKind::Crossing, at.point, minutes, at.angleDeg, line.severity, number});
            }
        }
    }
    for (const ListedPocket& pocket : crossovers.pockets) {
        if (!pocket.burnout) continue;
        points.push_back({CrossoverKind::Burnout, pocket.burnout->point, pocket.burnout->minutes, 180,
                          pocket.severity, pocket.line});
    }
    return points;
}

}  // namespace pyrodesic
