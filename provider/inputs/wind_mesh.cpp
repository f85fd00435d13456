#include "provider/inputs/wind_mesh.h"

#include <qgsmeshlayer.h>
#include <qgsmeshlayerutils.h>
#include <qgstriangularmesh.h>

#include <QFileInfo>
#include <QRegularExpression>
#include <algorithm>
#include <cmath>

#include "engine/core/input_error.h"
#include "engine/text/strings.h"
#include "provider/inputs/crs.h"

namespace pyrodesic {
namespace {

/// Enough to open the layer again on the worker thread.
struct MeshSource {
    QString name;
    QString uri;
    QString provider;
    QStringList extraDatasets;
    std::string crsWkt;
};

void keepMesh(Call& call) {
    if (!call.has("WIND_MESH")) return;
    QgsMeshLayer* layer = QgsProcessingParameters::parameterAsMeshLayer(
        call.algorithm().parameterDefinition("WIND_MESH"), call.parameters(), call.context());
    if (layer == nullptr || !layer->isValid())
        call.refuse("WIND_MESH", tr("a mesh layer that QGIS can open"));

    call.kept()["WIND_MESH"] =
        MeshSource{tr("the mesh layer '%1' (WIND_MESH)").arg(layer->name()), layer->source(),
                   layer->providerType(), layer->dataProvider()->extraDatasets(),
                   layer->crs().isValid() ? layer->crs().toWkt(compat::kPreferredWkt).toStdString() : ""};
}

/// U and V of one time as bands 1 and 2, interpolated within the mesh's triangles on demand.
class MeshRaster : public Raster {
public:
    MeshRaster(const std::string& name, const Georeference& place,
               std::shared_ptr<const QgsTriangularMesh> mesh, QgsMeshDataBlock values,
               QgsMeshDataBlock active, bool onFaces)
        : Raster(name, place, 2),
          mesh_(std::move(mesh)),
          values_(std::move(values)),
          active_(std::move(active)),
          onFaces_(onFaces) {}

protected:
    void readInside(int band, const PixelBox& box, float* values) const override {
        for (int y = box.y; y < box.y + box.height; ++y) {
            for (int x = box.x; x < box.x + box.width; ++x) {
                const Vec2 point = transformed(georeference().transform, {x + 0.5, y + 0.5});
                *values++ = static_cast<float>(valueAt({point.x, point.y}, band));
            }
        }
    }

private:
    [[nodiscard]] double valueAt(const QgsPointXY& point, int band) const {
        const int triangle = mesh_->faceIndexForPoint_v2(point);
        if (triangle < 0) return NAN;
        const int face = mesh_->trianglesToNativeFaces().at(triangle);
        if (!active_.active(face)) return NAN;
        const auto part = [&](int index) {
            return band == 1 ? values_.value(index).x() : values_.value(index).y();
        };
        if (onFaces_) return part(face);
        const QgsMeshFace& corners = mesh_->triangles().at(triangle);
        const auto corner = [&](int i) { return QgsPointXY(mesh_->vertices().at(corners[i])); };
        return QgsMeshLayerUtils::interpolateFromVerticesData(
            corner(0), corner(1), corner(2), part(corners[0]), part(corners[1]), part(corners[2]), point);
    }

    std::shared_ptr<const QgsTriangularMesh> mesh_;
    QgsMeshDataBlock values_;
    QgsMeshDataBlock active_;
    bool onFaces_;
};

/// Pixels over the mesh that are a quarter the size of its triangle at the fire, but no finer than the DEM.
Georeference pixelsOverMesh(const QgsTriangularMesh& mesh, const MeshSource& source,
                            const WorkingGrid& grid) {
    const Reprojection toMesh(grid.crsWkt, source.crsWkt.empty() ? grid.demCrsWkt : source.crsWkt,
                              source.name.toStdString());
    const Vec2 anchor = toMesh(grid.toMap(grid.anchor));
    const double demCell = length(toMesh(grid.toMap(grid.anchor + Vec2{0, grid.grid.cellHeightM})) - anchor);
    double size = mesh.averageTriangleSize();
    const int triangle = isFinite(anchor) ? mesh.faceIndexForPoint_v2({anchor.x, anchor.y}) : -1;
    if (triangle >= 0) {
        const QgsMeshFace& corners = mesh.triangles().at(triangle);
        size = std::min(size, mesh.vertices().at(corners[0]).distance(mesh.vertices().at(corners[1])));
    }
    const QgsRectangle extent = mesh.extent();
    const double cell = std::max(
        {size / 4, std::isfinite(demCell) ? demCell : 0, extent.width() / 1e6, extent.height() / 1e6});
    if (!(cell > 0) || extent.isEmpty())
        fail(tr("There are no faces in %1, so it gives no wind over an area.").arg(source.name));
    const int width = static_cast<int>(std::ceil(extent.width() / cell));
    const int height = static_cast<int>(std::ceil(extent.height() / cell));
    return {width,
            height,
            {extent.xMinimum(), extent.width() / width, 0, extent.yMaximum(), 0, -extent.height() / height},
            source.crsWkt};
}

int windGroupOf(const QgsMeshLayer& layer, const QString& name) {
    std::vector<std::pair<int, int>> byScore;
    QStringList titles;
    for (const int group : layer.datasetGroupsIndexes()) {
        const QgsMeshDatasetGroupMetadata about = layer.datasetGroupMetadata(group);
        const QString title = about.name().toLower();
        titles << about.name();
        if (!about.isVector() || about.dataType() > QgsMeshDatasetGroupMetadata::DataOnVertices ||
            title.contains("gust"))
            continue;
        byScore.emplace_back((title.contains("wind") ? 2 : 0) +
                                 (title.contains(QRegularExpression("(^|\\D)10(\\D|$)")) ? 1 : 0),
                             group);
    }
    std::sort(byScore.rbegin(), byScore.rend());
    if (byScore.empty() || (byScore.size() > 1 && byScore[0].first == byScore[1].first)) {
        fail(tr("There must be one group of wind vectors in %1, or one with 'wind' in its name. Its groups "
                "are: %2.")
                 .arg(name, titles.join(", ")));
    }
    return byScore[0].second;
}

ForecastBand describeMeshGroup(const QgsMeshDatasetGroupMetadata& group) {
    ForecastBand about;
    about.unitText = group.extraOptions().value("units").toStdString();
    const QRegularExpressionMatch bracketed =
        QRegularExpression(R"([\[(]([^\])]+)[\])]\s*$)").match(group.name());
    if (about.unitText.empty() && findUnit(Quantity::WindU, bracketed.captured(1).toStdString()))
        about.unitText = bracketed.captured(1).toStdString();
    return about;
}

}  // namespace

void addWindMeshParameter(Algorithm& algorithm) {
    algorithm.add(new QgsProcessingParameterMeshLayer("WIND_MESH", tr("Wind as a mesh layer"), {}, true),
                  tr("A mesh layer with a group of wind vectors, which point where the wind blows toward."),
                  Level::Advanced);
    algorithm.onPrepare(keepMesh);
}

std::optional<std::string> forecastBehindMesh(const Call& call, BandLoader& loader) {
    const auto source = std::any_cast<MeshSource>(call.kept().at("WIND_MESH"));
    const QString path = source.uri.contains('"') ? source.uri.section('"', 1, 1) : source.uri;
    if (!source.extraDatasets.isEmpty() || !QFileInfo(path).isFile()) return std::nullopt;
    try {
        WeatherNotes unsaid;
        if (forecastWind("", layersOfForecast(path.toStdString(), "", loader), {}, unsaid))
            return path.toStdString();
    } catch (const InputError&) {
        // It is a mesh in the narrow sense, and QGIS reads it.
        return std::nullopt;
    }
    return std::nullopt;
}

WindGrids readMeshWind(const Call& call, const WorkingGrid& grid, const WindGridDefaults& defaults,
                       WeatherNotes& notes) {
    const auto source = std::any_cast<MeshSource>(call.kept().at("WIND_MESH"));
    const std::string name = source.name.toStdString();
    const auto layer = std::make_shared<QgsMeshLayer>(source.uri, source.name, source.provider);
    if (!layer->isValid()) fail(tr("Opening %1 failed. Save it to a file first.").arg(source.name));
    for (const QString& extra : source.extraDatasets) layer->addDatasets(extra);
    layer->updateTriangularMesh();
    if (layer->triangularMesh() == nullptr)
        fail(tr("There are no faces in %1, so it gives no wind over an area.").arg(source.name));
    const auto mesh = std::make_shared<const QgsTriangularMesh>(*layer->triangularMesh());
    const Georeference place = pixelsOverMesh(*mesh, source, grid);

    const int group = windGroupOf(*layer, source.name);
    const QgsMeshDatasetGroupMetadata groupFacts = layer->datasetGroupMetadata(group);
    notes.tell("The wind is the group " + inQuotes(groupFacts.name().toStdString()) + " of " + name + ".");
    const bool onFaces = groupFacts.dataType() == QgsMeshDatasetGroupMetadata::DataOnFaces;
    std::vector<WeatherLayer> east;
    std::vector<WeatherLayer> north;
    for (int dataset = 0; dataset < layer->datasetCount(group); ++dataset) {
        const QgsMeshDatasetIndex index(group, dataset);
        ForecastBand about = describeMeshGroup(groupFacts);
        const double seconds = std::round(3600 * layer->datasetMetadata(index).time());
        // QGIS keeps a mesh's times in UTC.
        QDateTime reference = groupFacts.referenceTime();
        reference.setTimeSpec(Qt::UTC);
        if (!(std::abs(seconds) < 1e10)) fail(tr("A time of %1 cannot be read.").arg(source.name));
        about.time = reference.isValid()
                         ? utcStamp(static_cast<double>(reference.toSecsSinceEpoch()) + seconds)
                         : elapsedStamp(seconds / 60);
        const auto raster = std::make_shared<RasterPtr>();
        const auto open = [=, &call](int band) {
            call.stopIfCancelled();
            const int faces = layer->nativeMesh()->faceCount();
            if (!*raster) {
                *raster = std::make_shared<MeshRaster>(
                    name, place, mesh,
                    layer->datasetValues(index, 0, onFaces ? faces : layer->nativeMesh()->vertexCount()),
                    layer->areFacesActive(index, 0, faces), onFaces);
            }
            return RasterBand{*raster, band};
        };
        east.push_back({name, about, [open] { return open(1); }});
        north.push_back({name, about, [open] { return open(2); }});
    }
    if (east.empty()) fail(tr("The wind of %1 has no values.").arg(source.name));
    return {name, std::move(east), std::move(north), true, defaults, notes};
}

}  // namespace pyrodesic
