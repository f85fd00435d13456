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

void Crossing::runTiles(float limitMinutes, float settledMinutes,
                        const std::function<void(CrossingTile&)>& job) {
    std::vector<Entry*> due;
    for (Entry* entry : live_) {
        if (entry->tile.nextMinutes() <= limitMinutes || entry->tile.mayRetire(settledMinutes))
            due.push_back(entry);
    }
    // Fresh memory is slow to touch, so the tiles that the round's end will need are made during the round.
    const std::size_t spareTiles = due.size() / 8;
    tbb::parallel_for(std::size_t{0}, due.size() + 1, [&](std::size_t i) {
        if (i == 0) return arrivals_.stock(spareTiles);
        Entry& entry = *due[i - 1];
        if (entry.tile.nextMinutes() <= limitMinutes) return job(entry.tile);
        entry.live = !entry.tile.retire(settledMinutes);
    });
    live_.erase(std::remove_if(live_.begin(), live_.end(), [](const Entry* entry) { return !entry->live; }),
                live_.end());
    for (Entry* entry : due) {
        for (const Handover& handover : entry->tile.outbox()) post(handover);
        entry->tile.outbox().clear();
    }
}

void Crossing::advance(float settledMinutes) {
    std::size_t waiting = 0;
    for (const Entry* entry : live_) waiting += entry->tile.waitingDoors();
    const float next = nextMinutes();
    const float limit = std::max(
        next, static_cast<float>(std::min(next + strideMinutes_, setting_.epochs.durationMinutes())));
    std::atomic<int> crossed = 0;
    runTiles(limit, settledMinutes, [&](CrossingTile& tile) { crossed += tile.advance(limit); });

    // A round should move the front by a few cells. Longer ones have tiles redo what they did before
    // they heard from their neighbours; shorter ones leave threads waiting.
    const double wanted = 5 * static_cast<double>(waiting) + 32;
    strideMinutes_ = std::min(strideMinutes_ * std::clamp(wanted / (crossed + 1), 0.5, 1.25),
                              setting_.epochs.durationMinutes() / 50);
}

void Crossing::overrun() {
    constexpr int kCells = 3;
    for (int i = 0; i < kCells; ++i) {
        runTiles(kFarOffMinutes, -kNever, [](CrossingTile& tile) { tile.advanceOneCell(); });
    }
}

std::vector<Cell> Crossing::listBurned(float beforeMinutes) {
    std::vector<Cell> cells;
    for (Entry* entry : live_) entry->tile.listBurned(beforeMinutes, cells);
    return cells;
}

}  // namespace pyrodesic
