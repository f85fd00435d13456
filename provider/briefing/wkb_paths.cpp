#include "provider/briefing/wkb_paths.h"

#include <ogr_geometry.h>

namespace pyrodesic {
namespace {

Path pathOfCurve(const OGRSimpleCurve& curve) {
    Path path;
    for (int i = 0; i < curve.getNumPoints(); ++i) path.push_back({curve.getX(i), curve.getY(i)});
    return path;
}

void appendWkbParts(const OGRGeometry& geometry, std::vector<std::vector<Path>>& parts) {
    if (geometry.IsEmpty() != 0) return;
    const OGRwkbGeometryType type = wkbFlatten(geometry.getGeometryType());
    if (type == wkbPoint) {
        parts.push_back({Path{Vec2{geometry.toPoint()->getX(), geometry.toPoint()->getY()}}});
    } else if (type == wkbLineString) {
        parts.push_back({pathOfCurve(*geometry.toLineString())});
    } else if (type == wkbPolygon) {
        parts.emplace_back();
        for (const OGRLinearRing* ring : *geometry.toPolygon()) parts.back().push_back(pathOfCurve(*ring));
    } else if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection) != 0) {
        for (const OGRGeometry* part : *geometry.toGeometryCollection()) appendWkbParts(*part, parts);
    }
}

}  // namespace

std::vector<std::vector<Path>> partsOfWkb(const QByteArray& wkb) {
    OGRGeometry* made = nullptr;
    OGRGeometryFactory::createFromWkb(wkb.constData(), nullptr, &made, wkb.size());
    const OGRGeometryUniquePtr geometry(made);
    std::vector<std::vector<Path>> parts;
    if (geometry) appendWkbParts(*geometry, parts);
    return parts;
}

}  // namespace pyrodesic
