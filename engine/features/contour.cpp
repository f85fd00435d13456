#include "engine/features/contour.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>

namespace pyrodesic {
namespace {

/// Half the thickness given to a cell side, in cells. It keeps rings from touching.
constexpr double kSideHalfWidth = 1e-4;
/// A contour keeps this far from the nodes between which it passes, in cells.
constexpr double kNodeClearance = 1e-4;
/// A change of ∇T between neighbours by more than this share of it is taken for a kink.
constexpr float kSmoothJump = 0.3F;

/// T along the way between two burned centres that no barrier parts. Rises are over the whole way.
struct Profile {
    double from = 0;
    double to = 0;
    double fromRise = 0;
    double toRise = 0;
    /// ∇T changes little along the way.
    bool smooth = false;

    [[nodiscard]] Profile reversed() const { return {to, from, -toRise, -fromRise, smooth}; }

    /// The share of the way at which T reaches a level between the two ends. It grows with the level.
    [[nodiscard]] double shareAt(double level) const {
        if (to < from) return 1 - reversed().shareAt(level);
        const double u = (level - from) / (to - from);
        const double a = fromRise / (to - from);
        const double b = toRise / (to - from);
        if (smooth) {
            const double bend = (b - a) / 2;
            const double root = std::sqrt(std::max(0.0, (1 - bend) * (1 - bend) + 4 * bend * u));
            return bend < 1 ? 2 * u / (1 - bend + root) : (bend - 1 + root) / (2 * bend);
        }
        const double early = a > 0 ? u / a : 2;
        const double late = b > 0 ? 1 + (u - 1) / b : -1;
        if (a >= 1 && b >= 1) return u;
        if (a >= 1) return std::max(early, late);
        if (b >= 1) return std::min(early, late);
        // Both fronts are too fast for the time between them: the fire waited half way.
        return std::max(std::min(early, 0.5), late);
    }

    /// T half way, between its values at the ends.
    [[nodiscard]] double middle() const {
        if (to == from) return from;
        if (to < from) return reversed().middle();
        const double a = fromRise / (to - from);
        const double b = toRise / (to - from);
        double u = 0.5;
        if (smooth) {
            u += (a - b) / 8;
        } else if (a >= 1 && b < 1) {
            u = std::min(a / 2, 1 - b / 2);
        } else if (a < 1) {
            u = b >= 1 ? std::max(a / 2, 1 - b / 2) : a / 2;
        }
        return from + std::clamp(u, 0.0, 1.0) * (to - from);
    }
};

/// The pieces of contour found so far, each crossing one square from one link between centres to another.
struct Fragments {
    struct Piece {
        std::uint64_t from;
        std::uint64_t to;
        Cell square;
        std::uint32_t first;
        std::uint32_t end;
    };
    std::vector<Piece> pieces;
    /// In cells from the south-west centre of the piece's square.
    Ring vertices;
};

/// What a square adds to the names of the crossings on its rim.
std::uint64_t squareKey(Cell square) {
    return static_cast<std::uint64_t>(square.row + 1) << 34U | static_cast<std::uint64_t>(square.column + 1)
                                                                   << 3U;
}

/// One square, as a lattice of nodes with times. Among four burned cells without barriers the nodes are the
/// centres. Otherwise there are 4 × 4: each cell has its centre, the middles of two sides and a corner, so
/// that a side is a thin face across which time may jump.
class ContourSquare {
public:
    ContourSquare(const ArrivalGrid& arrivals, Cell southWest, double level, BesideBarriers beside)
        : arrivals_(arrivals),
          southWest_(southWest),
          size_{arrivals.grid().cellWidthM, arrivals.grid().cellHeightM},
          level_(level),
          beside_(beside) {
        for (int q = 0; q < 4; ++q) cells_[q] = &arrivals.at(cellOf(q));
        for (int side = 0; side < 4; ++side) readLink(side);
        if (std::all_of(links_.begin(), links_.end(), [](const Link& link) { return link.open; })) {
            for (int q = 0; q < 4; ++q) times_[q / 2][q % 2] = cells_[q]->minutes;
        } else {
            fillFineLattice();
        }
    }

    void trace(Fragments& fragments) const {
        for (int side = 0; side < 4; ++side) {
            for (int k = 0; k < last_; ++k) {
                const int across = side == kEast || side == kNorth ? last_ - 1 : 0;
                const Cell face = side % 2 == 0 ? Cell{k, across} : Cell{across, k};
                if (burned(node(face, side)) && !burned(node(face, side + 1))) follow(face, side, fragments);
            }
        }
    }

private:
    /// The way between the centres along one side of the square, from west to east or south to north.
    struct Link {
        bool open = false;
        /// The fire cannot pass here, however long it burns.
        bool blocked = false;
        Profile profile;
    };
    /// The cells at the ends of each side's link, numbered column + 2 · row.
    static constexpr std::array<std::array<int, 2>, 4> kLinkEnds{{{0, 1}, {1, 3}, {2, 3}, {0, 2}}};

    [[nodiscard]] Cell cellOf(int q) const { return southWest_ + Cell{q % 2, q / 2}; }
    [[nodiscard]] double rise(int q, int side) const {
        return side % 2 == 0 ? cells_[q]->slowness.x * size_.x : cells_[q]->slowness.y * size_.y;
    }

    void readLink(int side) {
        const auto [a, b] = kLinkEnds[side];
        Link& link = links_[side];
        const bool reached = cells_[a]->minutes < kNever && cells_[b]->minutes < kNever;
        link.blocked = arrivals_.hasWall(cellOf(a), side % 2 == 0 ? kEast : kNorth) ||
                       (!reached && (arrivals_.unburnable(cellOf(a)) || arrivals_.unburnable(cellOf(b))));
        link.open = reached && !link.blocked;
        const Vec2f jump = cells_[a]->slowness - cells_[b]->slowness;
        const bool smooth =
            dot(jump, jump) < kSmoothJump * kSmoothJump * dot(cells_[a]->slowness, cells_[b]->slowness);
        link.profile = {cells_[a]->minutes, cells_[b]->minutes, rise(a, side), rise(b, side), smooth};
    }

    /// T where a cell meets one side's link.
    [[nodiscard]] double sideMinutes(int q, int side) const {
        if (links_[side].open) return links_[side].profile.middle();
        const double own = cells_[q]->minutes;
        const double beyond = own + std::max(0.0, (q == kLinkEnds[side][0] ? 0.5 : -0.5) * rise(q, side));
        return beside_ == BesideBarriers::Burned && own <= level_ ? std::min(beyond, level_) : beyond;
    }

    /// T at the middle of the square, for the cells whose bits are set.
    [[nodiscard]] double cornerMinutes(unsigned group) const {
        double sum = 0;
        double count = 0;
        double earliest = kNever;
        for (int q = 0; q < 4; ++q) {
            if ((group >> q & 1) == 0) continue;
            sum +=
                cells_[q]->minutes + (0.5 - q % 2) * rise(q, kSouth) + (q < 2 ? 0.5 : -0.5) * rise(q, kWest);
            count += 1;
            earliest = std::min<double>(earliest, cells_[q]->minutes);
        }
        return std::max(sum / count, earliest);
    }

    void fillFineLattice() {
        last_ = 3;
        std::array<unsigned, 4> groups{1, 2, 4, 8};
        for (int side = 0; side < 4; ++side) {
            if (!links_[side].open) continue;
            const unsigned joined = groups[kLinkEnds[side][0]] | groups[kLinkEnds[side][1]];
            for (int q = 0; q < 4; ++q) {
                if ((joined >> q & 1) != 0) groups[q] = joined;
            }
        }
        for (int q = 0; q < 4; ++q) {
            const Cell outer{3 * (q % 2), 3 * (q / 2)};
            const Cell inner{1 + q % 2, 1 + q / 2};
            times_[outer.row][outer.column] = cells_[q]->minutes;
            times_[outer.row][inner.column] = sideMinutes(q, q < 2 ? kSouth : kNorth);
            times_[inner.row][outer.column] = sideMinutes(q, q % 2 == 0 ? kWest : kEast);
            times_[inner.row][inner.column] = cornerMinutes(groups[q]);
        }
    }

    /// A face's corners run anticlockwise from the south-west, so that side k lies between k and k + 1.
    static Cell node(Cell face, int corner) {
        return face + Cell{static_cast<int>(corner % 4 == 1 || corner % 4 == 2), corner % 4 / 2};
    }
    [[nodiscard]] double minutesAt(Cell at) const { return times_[at.row][at.column]; }
    [[nodiscard]] bool burned(Cell at) const { return minutesAt(at) <= level_; }
    [[nodiscard]] bool thin(int index) const { return last_ == 3 && index == 1; }
    [[nodiscard]] bool onRim(Cell face, int side) const {
        return !Window{0, 0, last_, last_}.contains(face + kSideSteps[side]);
    }

    /// Where the contour crosses a side of a face, in cells from the square's south-west centre.
    [[nodiscard]] Vec2 crossing(Cell face, int side) const {
        constexpr std::array<double, 4> kFine{0, 0.5 - kSideHalfWidth, 0.5 + kSideHalfWidth, 1};
        const auto place = [&](int index) { return last_ == 3 ? kFine[index] : index; };
        const bool level = side % 2 == 0;
        const Cell from = node(face, side < 2 ? side : side + 1);
        const Cell to = node(face, side < 2 ? side + 1 : side);
        const int index = level ? from.column : from.row;
        double along = 0.5;
        if (onRim(face, side) && links_[side].open) {
            // The same in both squares that share the link, whichever lattice each has.
            const Profile& profile = links_[side].profile;
            const int half = (profile.from <= level_) == (profile.middle() <= level_) ? 2 : 0;
            along = std::clamp(profile.shareAt(level_), kFine[half] + kNodeClearance,
                               kFine[half + 1] - kNodeClearance);
        } else if (!thin(index)) {
            const double share = (level_ - minutesAt(from)) / (minutesAt(to) - minutesAt(from));
            along = std::clamp(place(index) + share * (place(index + 1) - place(index)),
                               place(index) + kNodeClearance, place(index + 1) - kNodeClearance);
        }
        return level ? Vec2{along, place(from.row)} : Vec2{place(from.column), along};
    }

    /// Names a crossing of the square's rim, as the square beyond it does.
    [[nodiscard]] std::uint64_t key(Cell face, int side) const {
        const Cell cell = cellOf(kLinkEnds[side][0]);
        const int part = links_[side].open ? 0 : side % 2 == 0 ? face.column : face.row;
        return squareKey(cell) | static_cast<unsigned>(side % 2 * 4 + part);
    }

    [[nodiscard]] bool isSaddle(Cell face) const {
        return burned(node(face, 0)) == burned(node(face, 2)) &&
               burned(node(face, 1)) == burned(node(face, 3));
    }

    [[nodiscard]] int exitSide(Cell face, int entry) const {
        if (isSaddle(face)) {
            const bool quarter = !thin(face.column) && !thin(face.row);
            const bool joined = last_ == 1 ? cornerMinutes(15) <= level_ : quarter;
            return (entry + (joined ? 1 : 3)) % 4;
        }
        int side = entry + 1;
        while (!burned(node(face, side + 1))) ++side;
        return side % 4;
    }

    /// Whether a contour that runs through a face has fuel ahead of it.
    [[nodiscard]] bool facesFuel(Cell face) const {
        if (thin(face.column)) return !links_[face.row == 0 ? kSouth : kNorth].blocked;
        if (thin(face.row)) return !links_[face.column == 0 ? kWest : kEast].blocked;
        return true;
    }

    void follow(Cell face, int entry, Fragments& fragments) const {
        Ring& vertices = fragments.vertices;
        const auto add = [&](Vec2 at, bool live) {
            vertices.points.push_back(at);
            vertices.live.push_back(static_cast<std::uint8_t>(live));
        };
        Fragments::Piece piece{key(face, entry), 0, southWest_,
                               static_cast<std::uint32_t>(vertices.points.size()), 0};
        while (true) {
            const int exit = exitSide(face, entry);
            if (thin(face.column) && thin(face.row)) {
                // A cell's corner is kept square, and drawn back only where another would touch it.
                const Vec2 middle{0.5, 0.5};
                add(isSaddle(face) ? crossing(face, entry) + crossing(face, exit) - middle : middle,
                    facesFuel(face + kSideSteps[exit]));
            } else {
                add(crossing(face, entry), facesFuel(face));
            }
            if (onRim(face, exit)) {
                piece.to = key(face, exit);
                break;
            }
            face = face + kSideSteps[exit];
            entry = (exit + 2) % 4;
        }
        piece.end = static_cast<std::uint32_t>(vertices.points.size());
        fragments.pieces.push_back(piece);
    }

    const ArrivalGrid& arrivals_;
    Cell southWest_;
    Vec2 size_;
    double level_;
    BesideBarriers beside_;
    std::array<const Arrival*, 4> cells_{};
    std::array<Link, 4> links_;
    /// The lattice's last index.
    int last_ = 1;
    std::array<std::array<double, 4>, 4> times_{};
};

/// If every cell of a square has burned out to its corners or cannot burn, and no barrier runs beside those
/// that have, the bits of the latter. The contour then follows their sides, whatever their times.
std::optional<unsigned> settledCells(const ArrivalGrid& arrivals, Cell square, double level) {
    const ArrivalTile* shared =
        tileWindow(square).contains(square + Cell{1, 1}) ? arrivals.findTile(square) : nullptr;
    const Vec2 half{arrivals.grid().cellWidthM / 2, arrivals.grid().cellHeightM / 2};
    unsigned burned = 0;
    for (int q = 0; q < 4; ++q) {
        const Cell cell = square + Cell{q % 2, q / 2};
        const ArrivalTile* tile = shared != nullptr ? shared : arrivals.findTile(cell);
        if (tile == nullptr) return std::nullopt;
        const int index = indexInTile(cell);
        const Arrival& at = tile->cells[index];
        if (at.minutes == kNever && tile->unburnable[index]) continue;
        const double last = at.minutes + std::abs(at.slowness.x) * half.x + std::abs(at.slowness.y) * half.y;
        if (last >= level || tile->walls[index] != 0) return std::nullopt;
        burned |= 1U << q;
    }
    return burned;
}

/// Finds pieces by the crossing at which they begin.
class PieceTable {
public:
    explicit PieceTable(const std::vector<Fragments::Piece>& pieces) : pieces_(pieces) {
        while (std::size_t{1} << bits_ < 2 * pieces.size()) ++bits_;
        slots_.assign(std::size_t{1} << bits_, -1);
        for (int i = 0; i < static_cast<int>(pieces.size()); ++i) slot(pieces[i].from) = i;
    }

    /// −1 where there is none.
    int& slot(std::uint64_t key) {
        std::size_t at = key * 0x9E3779B97F4A7C15ULL >> (64 - bits_);
        while (slots_[at] >= 0 && pieces_[slots_[at]].from != key) at = (at + 1) & (slots_.size() - 1);
        return slots_[at];
    }

private:
    const std::vector<Fragments::Piece>& pieces_;
    unsigned bits_ = 1;
    std::vector<int> slots_;
};

bool alongOneAxis(Vec2 a, Vec2 b, Vec2 c) { return (a.x == b.x && b.x == c.x) || (a.y == b.y && b.y == c.y); }

/// Adds a vertex, in place of the last if that lay within a straight run along one of the grid's axes.
void appendVertex(Ring& ring, Vec2 point, std::uint8_t live) {
    const std::size_t count = ring.points.size();
    if (count >= 2 && ring.live[count - 1] == ring.live[count - 2] &&
        alongOneAxis(ring.points[count - 2], ring.points[count - 1], point)) {
        ring.points.back() = point;
        ring.live.back() = live;
    } else {
        ring.points.push_back(point);
        ring.live.push_back(live);
    }
}

/// Repeats the first vertex, which is the second if the first lay within a straight run.
Ring closedRing(Ring& open) {
    appendVertex(open, open.points.front(), open.live.front());
    std::ptrdiff_t first = 0;
    const std::size_t last = open.points.size() - 1;
    if (last > 2 && open.live[last - 1] == open.live[0] &&
        alongOneAxis(open.points[last - 1], open.points[0], open.points[1])) {
        open.points.back() = open.points[++first];
    }
    return {{open.points.begin() + first, open.points.end()},
            {open.live.begin() + first, open.live.end() - 1}};
}

std::vector<Ring> joinFragments(const Fragments& fragments, const Grid& grid) {
    const std::vector<Fragments::Piece>& pieces = fragments.pieces;
    PieceTable table(pieces);
    std::vector<bool> used(pieces.size());
    std::vector<Ring> rings;
    Ring ring;
    for (int first = 0; first < static_cast<int>(pieces.size()); ++first) {
        ring.points.clear();
        ring.live.clear();
        int next = first;
        for (; next >= 0 && !used[next]; next = table.slot(pieces[next].to)) {
            used[next] = true;
            const Fragments::Piece& piece = pieces[next];
            for (std::size_t i = piece.first; i < piece.end; ++i) {
                const Vec2 at =
                    Vec2{piece.square.column + 0.5, piece.square.row + 0.5} + fragments.vertices.points[i];
                appendVertex(ring, {at.x * grid.cellWidthM, at.y * grid.cellHeightM},
                             fragments.vertices.live[i]);
            }
        }
        if (next == first && !ring.points.empty()) rings.push_back(closedRing(ring));
    }
    return rings;
}

}  // namespace

std::vector<Ring> traceRings(const ArrivalGrid& arrivals, const std::vector<Cell>& squares, double minutes,
                             BesideBarriers beside) {
    Fragments fragments;
    std::vector<Fragments::Piece>& pieces = fragments.pieces;
    pieces.reserve(squares.size() * 9 / 8);
    // On a fuel map most of an outline is settled, so the pieces of the first square of each kind are reused.
    std::array<std::pair<std::size_t, std::size_t>, 16> models{};
    for (const Cell square : squares) {
        const std::optional<unsigned> settled = settledCells(arrivals, square, minutes);
        if (!settled || models[*settled].second == 0) {
            const std::size_t first = pieces.size();
            ContourSquare(arrivals, square, minutes, beside).trace(fragments);
            if (settled) models[*settled] = {first, pieces.size()};
            continue;
        }
        for (std::size_t i = models[*settled].first; i < models[*settled].second; ++i) {
            const Fragments::Piece model = pieces[i];
            const std::uint64_t shift = squareKey(square) - squareKey(model.square);
            pieces.push_back({model.from + shift, model.to + shift, square, model.first, model.end});
        }
    }
    return joinFragments(fragments, arrivals.grid());
}

}  // namespace pyrodesic
