#include "engine/features/contour.h"

#include <algorithm>
#include <array>
#include <cstdint>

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
        std::size_t first;
        std::size_t end;
    };
    std::vector<Piece> pieces;
    Ring vertices;
};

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
        return static_cast<std::uint64_t>(cell.row + 1) << 34U |
               static_cast<std::uint64_t>(cell.column + 1) << 3U | static_cast<unsigned>(side % 2 * 4 + part);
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
        const Vec2 origin{southWest_.column + 0.5, southWest_.row + 0.5};
        const auto add = [&](Vec2 at, bool live) {
            vertices.points.push_back({(origin.x + at.x) * size_.x, (origin.y + at.y) * size_.y});
            vertices.live.push_back(static_cast<std::uint8_t>(live));
        };
        Fragments::Piece piece{key(face, entry), 0, vertices.points.size(), 0};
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
        piece.end = vertices.points.size();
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

std::vector<Ring> joinFragments(Fragments& fragments) {
    using Piece = Fragments::Piece;
    std::vector<Piece>& pieces = fragments.pieces;
    std::sort(pieces.begin(), pieces.end(), [](const Piece& a, const Piece& b) { return a.from < b.from; });
    std::vector<bool> used(pieces.size());
    std::vector<Ring> rings;
    for (std::size_t first = 0; first < pieces.size(); ++first) {
        Ring ring;
        for (std::size_t next = first; !used[next];) {
            used[next] = true;
            const Piece& piece = pieces[next];
            for (std::size_t i = piece.first; i < piece.end; ++i) {
                ring.points.push_back(fragments.vertices.points[i]);
                ring.live.push_back(fragments.vertices.live[i]);
            }
            if (piece.to == pieces[first].from) {
                ring.points.push_back(ring.points.front());
                rings.push_back(std::move(ring));
                break;
            }
            const auto found =
                std::lower_bound(pieces.begin(), pieces.end(), piece.to,
                                 [](const Piece& p, std::uint64_t key) { return p.from < key; });
            if (found == pieces.end() || found->from != piece.to) break;
            next = static_cast<std::size_t>(found - pieces.begin());
        }
    }
    return rings;
}

}  // namespace

std::vector<Ring> traceRings(const ArrivalGrid& arrivals, const std::vector<Cell>& squares, double minutes,
                             BesideBarriers beside) {
    Fragments fragments;
    for (const Cell square : squares) ContourSquare(arrivals, square, minutes, beside).trace(fragments);
    return joinFragments(fragments);
}

}  // namespace pyrodesic
