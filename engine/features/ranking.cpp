#include "engine/features/ranking.h"

#include <algorithm>

#include "engine/features/box_index.h"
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
    if (candidates.size() > count) candidates.resize(count);
}

/// Of candidates in order, drops those that would be minor even with their load multiplied.
void dropMinor(std::vector<Candidate>& candidates, double factor = 1) {
    while (candidates.size() > kAlwaysListed &&
           severityOf(factor * candidates.back().loadM) < kMinorSeverity) {
        candidates.pop_back();
    }
}

/// Leaves the short list, in order, with their flames in their load. False if it was cancelled.
bool weighFlames(std::vector<Candidate>& candidates, std::size_t limit, const Workers& workers,
                 const std::function<double(std::size_t index)>& flameLengthOf) {
    constexpr std::size_t kCandidatesAtOnce = 256;
    if (limit > 0) {
        keepHeaviest(candidates, kShortListFactor * std::max<std::size_t>(limit, kDefaultCrossoverLimit));
        dropMinor(candidates, flameFactor(kNever));
    }
    const auto addFlames = [&](std::size_t i) {
        candidates[i].flameLengthM = flameLengthOf(candidates[i].index);
        candidates[i].loadM *= flameFactor(candidates[i].flameLengthM);
    };
    if (!workers.forEach(candidates.size(), kCandidatesAtOnce, addFlames)) return false;
    keepHeaviest(candidates, candidates.size());
    return true;
}

/// Places along a line that part its load evenly.
Path placesByLoad(const CutLine& line, int count) {
    Path places;
    double loadM = 0;
    for (const CutArm& arm : line.arms) {
        for (std::size_t i = 1; i < arm.size(); ++i) {
            loadM += stepLoadM(arm[i - 1], arm[i]);
            for (auto k = static_cast<int>(places.size());
                 k < count && loadM >= (k + 0.5) / count * line.loadM; ++k) {
                places.push_back(arm[i].point);
            }
        }
    }
    return places;
}

/// Among the places that have flames.
double meanFlameLengthM(const Fire& fire, const Path& places) {
    double sum = 0;
    int count = 0;
    for (const Vec2 place : places) {
        const double flameM = flameLengthAround(fire, place);
        sum += flameM;
        count += flameM > 0 ? 1 : 0;
    }
    return sum / std::max(count, 1);
}

double flameLengthAlong(const Fire& fire, const CutLine& line) {
    return meanFlameLengthM(fire, placesByLoad(line, 3));
}

/// Two lines this near each other lie in one notch of the front. On a small fire that is nearer.
double sameNotchM(const Fire& fire) {
    constexpr double kWidestM = 1.5 * kNotchRadiusM;
    constexpr double kShareOfTheFire = 0.05;
    double hectares = 0;
    const auto reachM = [&] { return kShareOfTheFire * std::sqrt(1e4 * hectares); };
    for (const ArrivalTile* tile : fire.arrivals.tiles()) {
        for (const Arrival& cell : tile->cells)
            hectares += fire.burned(cell) ? fire.grid().cellHectares() : 0;
        if (reachM() > kWidestM) return kWidestM;
    }
    return reachM();
}

/// Of lines in order, drops those that have most of their load in the notches of worse ones.
void dropRepeats(const Fire& fire, const std::vector<CutLine>& lines, std::vector<Candidate>& ranked) {
    constexpr int kPlaces = 9;
    if (ranked.size() < 2) return;
    const double reachM = sameNotchM(fire);
    BoxIndex index(2 * std::max(reachM, fire.cellM()));
    Path listed;
    std::size_t kept = 0;
    for (const Candidate& candidate : ranked) {
        int repeated = 0;
        for (const Vec2 place : placesByLoad(lines[candidate.index], kPlaces)) {
            bool near = false;
            index.forEachNear(boxAround(place, place, reachM),
                              [&](int i) { near = near || length(listed[i] - place) < reachM; });
            repeated += near ? 1 : 0;
        }
        if (repeated > kPlaces / 2) continue;
        for (const CutArm& arm : lines[candidate.index].arms) {
            for (const CutSample& sample : arm) {
                index.add(boxAround(sample.point, sample.point, 0), static_cast<int>(listed.size()));
                listed.push_back(sample.point);
            }
        }
        ranked[kept++] = candidate;
    }
    ranked.resize(kept);
}

/// The mean of where the pocket closes, where it ends, and half way.
double flameLengthWithin(const Fire& fire, const Pocket& pocket) {
    const Vec2 last = fire.grid().centre(pocket.last);
    return meanFlameLengthM(fire, {pocket.closedAt, (pocket.closedAt + last) / 2, last});
}

/// For each pocket, the heaviest line that passes its last way out.
std::vector<std::optional<std::size_t>> closingLines(const Grid& grid, const std::vector<CutLine>& lines,
                                                     const std::vector<Pocket>& pockets) {
    const double reachM = kGateReachCells * std::max(grid.cellWidthM, grid.cellHeightM);
    BoxIndex gates(4 * reachM);
    for (std::size_t p = 0; p < pockets.size(); ++p) {
        gates.add(boxAround(pockets[p].closedAt, pockets[p].closedAt, reachM), static_cast<int>(p));
    }
    std::vector<std::optional<std::size_t>> closers(pockets.size());
    for (std::size_t l = 0; l < lines.size() && !pockets.empty(); ++l) {
        for (const CutArm& arm : lines[l].arms) {
            for (const CutSample& sample : arm) {
                gates.forEachNear(boxAround(sample.point, sample.point, 0), [&](int p) {
                    if (length(sample.point - pockets[p].closedAt) <= reachM &&
                        (!closers[p] || lines[l].loadM > lines[*closers[p]].loadM)) {
                        closers[p] = l;
                    }
                });
            }
        }
    }
    return closers;
}

bool beginsAtGate(const Fire& fire, const CutLine& line, const Pocket& pocket) {
    return length(line.arms.front().front().point - pocket.closedAt) <= 2 * kGateReachCells * fire.cellM();
}

}  // namespace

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
    if (!weighFlames(ranked, limit, workers,
                     [&](std::size_t l) { return flameLengthAlong(fire, lines[l]); }) ||
        !weighFlames(traps, limit, workers,
                     [&](std::size_t p) { return flameLengthWithin(fire, pockets[p]); })) {
        return std::nullopt;
    }
    keepHeaviest(islands, limit > 0 ? limit : islands.size());
    if (limit > 0) {
        dropRepeats(fire, lines, ranked);
        for (std::vector<Candidate>* candidates : {&ranked, &traps}) {
            keepHeaviest(*candidates, limit);
            dropMinor(*candidates);
        }
        while (islands.size() > kAlwaysListed && islands.back().loadM < kMinorIslandHectares)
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
    crossovers.shortened = ranked.size() < lines.size() || crossovers.pockets.size() < pockets.size();
    return crossovers;
}

}  // namespace pyrodesic
