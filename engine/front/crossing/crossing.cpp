#include "engine/front/crossing/crossing.h"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <atomic>

namespace pyrodesic {

Crossing::Crossing(const Setting& setting, ArrivalGrid& arrivals)
    : setting_(setting),
      arrivals_(arrivals),
      sides_(sideSources(setting.grid)),
      entries_(setting.grid),
      strideMinutes_(1e-3 * setting.epochs.durationMinutes()) {}

CrossingTile& Crossing::tileAt(Cell cell) {
    std::unique_ptr<Entry>& entry = entries_.slot(cell);
    if (!entry) entry = std::make_unique<Entry>(Entry{CrossingTile(setting_, sides_, arrivals_.tile(cell))});
    if (!entry->live) live_.push_back(entry.get());
    entry->live = true;
    return entry->tile;
}

float Crossing::nextMinutes() const {
    float next = kNever;
    for (const Entry* entry : live_) next = std::min(next, entry->tile.nextMinutes());
    return next;
}

void Crossing::runTiles(float limitMinutes, const std::function<void(CrossingTile&)>& job) {
    std::vector<CrossingTile*> ready;
    for (Entry* entry : live_) {
        if (entry->tile.nextMinutes() <= limitMinutes) ready.push_back(&entry->tile);
    }
    tbb::parallel_for(std::size_t{0}, ready.size(), [&](std::size_t i) { job(*ready[i]); });
    for (CrossingTile* tile : ready) {
        for (const Handover& handover : tile->outbox()) post(handover);
        tile->outbox().clear();
    }
}

void Crossing::advance(float settledMinutes) {
    std::size_t waiting = 0;
    std::size_t kept = 0;
    for (Entry* entry : live_) {
        entry->live = !entry->tile.retire(settledMinutes);
        if (entry->live) live_[kept++] = entry;
        waiting += entry->tile.waitingDoors();
    }
    live_.resize(kept);

    const float next = nextMinutes();
    const float limit = std::max(
        next, static_cast<float>(std::min(next + strideMinutes_, setting_.epochs.durationMinutes())));
    std::atomic<int> crossed = 0;
    runTiles(limit, [&](CrossingTile& tile) { crossed += tile.advance(limit); });

    // A round should move the front by two or three cells. Longer ones have tiles redo what they did before
    // they heard from their neighbours; shorter ones leave threads waiting.
    const double wanted = 5 * static_cast<double>(waiting) + 32;
    strideMinutes_ = std::min(strideMinutes_ * std::clamp(wanted / (crossed + 1), 0.5, 1.25),
                              setting_.epochs.durationMinutes() / 50);
}

void Crossing::overrun() {
    constexpr int kCells = 3;
    for (int i = 0; i < kCells; ++i) {
        runTiles(kFarOffMinutes, [](CrossingTile& tile) { tile.advanceOneCell(); });
    }
}

std::vector<Cell> Crossing::listBurned(float beforeMinutes) {
    std::vector<Cell> cells;
    for (Entry* entry : live_) entry->tile.listBurned(beforeMinutes, cells);
    return cells;
}

}  // namespace pyrodesic
