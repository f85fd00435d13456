#include "provider/inputs/shapes.h"

#include <ogr_geometry.h>

#include <algorithm>
#include <array>
#include <memory>

#include "engine/core/input_error.h"
#include "provider/inputs/crs.h"

namespace pyrodesic {
namespace {

using OwnedGeometry = std::unique_ptr<OGRGeometry>;

OwnedGeometry owned(OGRGeometry* geometry) {
    if (geometry == nullptr) throw InputError(std::string("its geometry is broken: ") + CPLGetLastErrorMsg());
    return OwnedGeometry(geometry);
}

/// Calls `visit` for each point, line and polygon that is not empty.
void forEachPart(const OGRGeometry& geometry, const std::function<void(const OGRGeometry&)>& visit) {
    if (geometry.IsEmpty() != 0) return;
    if (OGR_GT_IsSubClassOf(geometry.getGeometryType(), wkbGeometryCollection) == 0) return visit(geometry);
    for (const OGRGeometry* part : *geometry.toGeometryCollection()) forEachPart(*part, visit);
}

class MoveToEnginePlane : public OGRDefaultGeometryVisitor {
public:
    explicit MoveToEnginePlane(const WorkingGrid& grid) : grid_(&grid) {}

    using OGRDefaultGeometryVisitor::visit;
    void visit(OGRPoint* point) override {
        if (point->IsEmpty() != 0) return;
        const Vec2 moved = grid_->toEngine({point->getX(), point->getY()});
        if (!isFinite(moved)) throw InputError("one of its coordinates is not a number");
        point->setX(moved.x);
        point->setY(moved.y);
    }

private:
    const WorkingGrid* grid_;
};

Path pathOf(const OGRLineString& line) {
    Path path;
    for (const OGRPoint& point : line) {
        const Vec2 vertex{point.getX(), point.getY()};
        if (path.empty() || path.back() != vertex) path.push_back(vertex);
    }
    return path;
}

Shape shapeOfPart(const OGRGeometry& part) {
    if (part.getDimension() == 0)
        return {Shape::Kind::Points, {{{part.toPoint()->getX(), part.toPoint()->getY()}}}};
    if (part.getDimension() == 1) {
        const Path path = pathOf(*part.toLineString());
        return {path.size() > 1 ? Shape::Kind::Lines : Shape::Kind::Points, {path}};
    }
    Shape polygon{Shape::Kind::Polygon, {}};
    for (const OGRLinearRing* ring : *part.toPolygon()) polygon.paths.push_back(pathOf(*ring));
    return polygon;
}

/// GEOS takes neither a line of one vertex nor a ring of fewer than four.
OwnedGeometry repaired(const OGRGeometry& part) {
    OwnedGeometry copy = owned(part.clone());
    copy->closeRings();
    if (copy->getDimension() == 2 && copy->toPolygon()->getExteriorRing()->getNumPoints() < 4)
        copy = std::make_unique<OGRLineString>(*copy->toPolygon()->getExteriorRing());
    if (copy->getDimension() == 1 && copy->toLineString()->get_Length() == 0)
        return std::make_unique<OGRPoint>(copy->toLineString()->getX(0), copy->toLineString()->getY(0));
    if (copy->getDimension() < 2 || copy->IsValid() != 0) return copy;
    const std::array<const char*, 3> options{"METHOD=STRUCTURE", "KEEP_COLLAPSED=YES", nullptr};
    return owned(copy->MakeValid(options.data()));
}

/// Null if nothing is left.
OwnedGeometry clipped(OwnedGeometry geometry, const Grid& grid) {
    // Far enough out that the cut cannot be taken for a part of the shape.
    constexpr int kMarginCells = 4;
    const Vec2 least = grid.centre({-kMarginCells, -kMarginCells});
    const Vec2 most = grid.centre({grid.columns + kMarginCells, grid.rows + kMarginCells});
    OGREnvelope frame;
    frame.Merge(least.x, least.y);
    frame.Merge(most.x, most.y);
    OGREnvelope bounds;
    geometry->getEnvelope(&bounds);
    if (frame.Contains(bounds) != 0) return geometry;
    if (frame.Intersects(bounds) == 0) return nullptr;
    OGRLinearRing ring;
    for (const Vec2 corner : {least, {most.x, least.y}, most, {least.x, most.y}, least})
        ring.addPoint(corner.x, corner.y);
    OGRPolygon box;
    box.addRing(&ring);
    return owned(geometry->Intersection(&box));
}

}  // namespace

std::vector<Shape> shapesOf(std::string_view wkb, const WorkingGrid& grid, double widthM) {
    const QuietGdal quiet;
    OGRGeometry* parsed = nullptr;
    OGRGeometryFactory::createFromWkb(wkb.data(), nullptr, &parsed, wkb.size());
    const OwnedGeometry geometry = owned(parsed);
    geometry->flattenTo2D();
    MoveToEnginePlane move(grid);
    geometry->accept(&move);

    const bool wide = widthM > std::min(grid.grid.cellWidthM, grid.grid.cellHeightM);
    std::vector<Shape> shapes;
    forEachPart(*geometry, [&](const OGRGeometry& part) {
        OwnedGeometry whole = repaired(part);
        if (wide && whole->getDimension() == 1) whole = owned(whole->Buffer(widthM / 2, 4));
        if (const OwnedGeometry kept = clipped(std::move(whole), grid.grid))
            forEachPart(*kept, [&](const OGRGeometry& piece) { shapes.push_back(shapeOfPart(piece)); });
    });
    return shapes;
}

}  // namespace pyrodesic
