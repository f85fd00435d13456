#include "engine/features/cut_forest.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "engine/features/disjoint_sets.h"

namespace pyrodesic {
namespace {

/// On a fuel map the locus hides for a cell or two wherever it runs along a fuel edge.
constexpr int kLongestGapCells = 3;

struct CutLink {
    float cost = kNever;
    int from = 0;
    int to = 0;
};

/// Finds samples by their cell.
class SampleIndex {
public:
    SampleIndex(const Fire& fire, const std::vector<std::vector<CutSample>>& byTile) : starts_(fire.grid()) {
        int first = 0;
        for (const std::vector<CutSample>& samples : byTile) {
            if (samples.empty()) continue;
            Starts& starts = *(starts_.slot(samples.front().cell) = std::make_unique<Starts>());
            for (const CutSample& sample : samples) ++starts[indexInTile(sample.cell) + 1];
            starts[0] = first;
            std::partial_sum(starts.begin(), starts.end(), starts.begin());
            first = starts.back();
        }
    }

    template <typename Visit>
    void forEachNear(Cell cell, int reach, Visit visit) const {
        for (int row = cell.row - reach; row <= cell.row + reach; ++row) {
            for (int column = cell.column - reach; column <= cell.column + reach;) {
                const int last = std::min(cell.column + reach, column | (kTileSide - 1));
                if (const Starts* starts = starts_.find({column, row})) {
                    const int end = (*starts)[indexInTile({last, row}) + 1];
                    for (int i = (*starts)[indexInTile({column, row})]; i < end; ++i) visit(i);
                }
                column = last + 1;
            }
        }
    }

private:
    using Starts = std::array<int, kTileCells + 1>;
    Tiles<Starts> starts_;
};

/// The best links of a sample: ahead along the locus, behind, and to either side of the same place.
std::array<CutLink, 3> proposeLinks(const Fire& fire, const std::vector<CutSample>& samples,
                                    const SampleIndex& index, int from) {
    const double cellM = std::max(fire.grid().cellWidthM, fire.grid().cellHeightM);
    const CutSample& a = samples[from];
    std::array<CutLink, 3> best;
    index.forEachNear(a.cell, kLongestGapCells, [&](int to) {
        const CutSample& b = samples[to];
        const Vec2 way = (b.point - a.point) / cellM;
        const double offA = std::abs(dot(way, widen(a.across)));
        const double offB = std::abs(dot(way, widen(b.across)));
        // A line may turn where it joins another, but one of the two must point the way.
        if (to == from || std::min(offA, offB) > 0.75 || dot(way, way) > kLongestGapCells * kLongestGapCells)
            return;
        const double ahead = cross(widen(a.across), way);
        CutLink& link = best[std::abs(ahead) < 0.2 ? 2 : ahead > 0 ? 0 : 1];
        const auto cost = static_cast<float>(length(way) + offA + offB);
        if (cost < link.cost) link = {cost, from, to};
    });
    for (CutLink& link : best) {
        const Vec2 end = samples[link.to].point;
        if (link.cost < kNever && lastOpenPoint(fire.arrivals, a.point, end) != end) link.cost = kNever;
    }
    return best;
}

void addLinks(const std::vector<CutLink>& links, CutForest& forest) {
    std::vector<int>& first = forest.firstNeighbour;
    first.assign(forest.samples.size() + 1, 0);
    for (const CutLink& link : links) {
        ++first[link.from];
        ++first[link.to];
    }
    std::partial_sum(first.begin(), first.end(), first.begin());
    forest.neighbours.resize(2 * links.size());
    for (const CutLink& link : links) {
        forest.neighbours[--first[link.from]] = link.to;
        forest.neighbours[--first[link.to]] = link.from;
    }
}

}  // namespace

std::optional<CutForest> joinCutSamples(const Fire& fire, const std::vector<std::vector<CutSample>>& byTile,
                                        const Workers& workers) {
    constexpr std::size_t kSamplesAtOnce = 512;
    CutForest forest;
    for (const auto& samples : byTile)
        forest.samples.insert(forest.samples.end(), samples.begin(), samples.end());
    const std::size_t count = forest.samples.size();
    const SampleIndex index(fire, byTile);

    std::vector<std::vector<CutLink>> proposed((count + kSamplesAtOnce - 1) / kSamplesAtOnce);
    const auto propose = [&](std::size_t group) {
        for (std::size_t i = group * kSamplesAtOnce; i < std::min(count, (group + 1) * kSamplesAtOnce); ++i) {
            for (const CutLink& link : proposeLinks(fire, forest.samples, index, static_cast<int>(i))) {
                if (link.cost < kNever) proposed[group].push_back(link);
            }
        }
    };
    if (!workers.forEach(proposed.size(), kTileBatch, propose)) return std::nullopt;

    // Kruskal's spanning forest, with the costs sorted into bins, which is as fine as they are meaningful.
    constexpr int kBinsPerCell = 16;
    std::vector<std::vector<CutLink>> bins(3 * kLongestGapCells * kBinsPerCell + 1);
    for (const std::vector<CutLink>& links : proposed) {
        for (const CutLink& link : links)
            bins[static_cast<std::size_t>(link.cost * kBinsPerCell)].push_back(link);
    }
    DisjointSets sets(count);
    std::vector<CutLink> kept;
    for (const std::vector<CutLink>& links : bins) {
        for (const CutLink& link : links) {
            if (sets.join(link.from, link.to)) kept.push_back(link);
        }
    }
    addLinks(kept, forest);

    std::vector<int> treeOf(count, -1);
    for (int i = 0; i < static_cast<int>(count); ++i) {
        if (forest.firstNeighbour[i] == forest.firstNeighbour[i + 1]) continue;
        int& tree = treeOf[sets.find(i)];
        if (tree < 0) {
            tree = static_cast<int>(forest.trees.size());
            forest.trees.emplace_back();
        }
        forest.trees[tree].push_back(i);
    }
    return forest;
}

}  // namespace pyrodesic
