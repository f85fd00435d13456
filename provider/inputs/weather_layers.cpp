#include "provider/inputs/weather_layers.h"

#include <gdal_priv.h>

#include <algorithm>
#include <utility>

#include "engine/core/input_error.h"
#include "engine/text/strings.h"
#include "engine/text/text_file.h"
#include "provider/inputs/crs.h"
#include "provider/inputs/weather_netcdf.h"

namespace pyrodesic {
namespace {

BandMetadata metadataOf(GDALMajorObject& object) {
    BandMetadata items;
    for (char** item = object.GetMetadata(); item != nullptr && *item != nullptr; ++item) {
        const std::string_view text = *item;
        const std::size_t equals = text.find('=');
        if (equals != std::string_view::npos)
            items[lowerCase(text.substr(0, equals))] = text.substr(equals + 1);
    }
    return items;
}

bool hasDriver(GDALDataset& dataset, const char* driver) { return EQUAL(dataset.GetDriverName(), driver); }

/// What each band says, with the gaps that the file as a whole can fill.
std::vector<ForecastBand> describeBands(GDALDataset& dataset, const std::string& name) {
    constexpr std::size_t kGribHeadBytes = 8192;
    const BandMetadata items = metadataOf(dataset);
    WindAxes axes = isWrfOutput(items) ? WindAxes::OwnGrid : WindAxes::Unstated;
    if (hasDriver(dataset, "GRIB")) axes = gribWindAxes(firstBytesOf(fileOfDataset(dataset), kGribHeadBytes));
    std::vector<ForecastBand> bands;
    for (GDALRasterBand* band : dataset.GetBands()) {
        ForecastBand& about = bands.emplace_back(describeBand(metadataOf(*band), items, name));
        if (about.unitText.empty()) about.unitText = band->GetUnitType();
        const bool component = about.quantity == Quantity::WindU || about.quantity == Quantity::WindV;
        if (component && about.axes == WindAxes::Unstated) about.axes = axes;
        const std::optional<Stamp> titled = parseStamp(band->GetDescription(), DateOrder::Unknown);
        if (!about.time && titled && titled->kind <= Stamp::Kind::Local) about.time = titled;
    }
    if (!hasDriver(dataset, "netCDF") || bands.empty() || bands[0].time) return bands;
    const std::vector<Stamp> times = netcdfTimes(fileOfDataset(dataset));
    if (times.empty() || bands.size() % times.size() != 0) return bands;
    for (std::size_t i = 0; i < bands.size(); ++i) bands[i].time = times[i / (bands.size() / times.size())];
    return bands;
}

GDALDatasetUniquePtr openForecast(const std::string& gdalName, const std::string& name) {
    constexpr std::array<const char*, 4> kDrivers{"GRIB", "netCDF", "GTiff", nullptr};
    GDALDatasetUniquePtr dataset(
        GDALDataset::Open(gdalName.c_str(), GDAL_OF_RASTER | GDAL_OF_VERBOSE_ERROR, kDrivers.data()));
    if (!dataset) {
        throw InputError("Opening " + name + " failed: " + CPLGetLastErrorMsg() +
                         " It may be damaged or incomplete; get it again.");
    }
    return dataset;
}

/// The subdatasets that may hold weather. Opening all of a model's hundreds would take seconds.
std::vector<std::string> promisingSubdatasets(GDALDataset& file, const std::string& name) {
    const bool wrf = isWrfOutput(metadataOf(file));
    const CPLStringList list(file.GetMetadata("SUBDATASETS"), FALSE);
    std::vector<std::string> names;
    for (int number = 1; number <= list.size() / 2; ++number) {
        const std::string key = "SUBDATASET_" + std::to_string(number);
        const std::string gdalName = list.FetchNameValueDef((key + "_NAME").c_str(), "");
        const std::string variable = gdalName.substr(gdalName.find_last_of(":/") + 1);
        // Such as "[24x106x83] eastward_wind (32-bit floating-point)".
        const std::vector<std::string_view> words =
            split(list.FetchNameValueDef((key + "_DESC").c_str(), ""), ' ');
        const auto means = [&](std::string_view word) {
            return describeBand({{"netcdf_varname", std::string(word)}}, {}, name).quantity.has_value();
        };
        if (wrf ? isOneOf(variable, "U10 V10 T2 Q2 PSFC RH2")
                : means(variable) || (words.size() > 1 && means(words[1])))
            names.push_back(gdalName);
    }
    return names;
}

void addLayers(GDALDataset& dataset, const std::string& gdalName, const std::string& name, BandLoader& loader,
               std::vector<WeatherLayer>& layers) {
    const std::vector<ForecastBand> bands = describeBands(dataset, name);
    const auto useful = [](const ForecastBand& band) { return band.quantity && !band.aloft; };
    if (std::none_of(bands.begin(), bands.end(), useful)) return;
    const RasterOverrides place = netcdfPlacement(dataset, metadataOf(dataset), name);
    using Resampler = std::function<RasterPtr(const Raster&, int)>;
    const auto resample = std::make_shared<Resampler>(
        place.transform ? Resampler{} : resamplerByCoordinates(dataset, loader.grid()));
    GeoTransform transform{};
    if (!place.transform && !*resample && dataset.GetGeoTransform(transform.data()) != CE_None)
        failIn(name, 0, "the grid has no coordinates, so it cannot be placed on the map.");
    for (int number = 1; number <= static_cast<int>(bands.size()); ++number) {
        const ForecastBand& about = bands[number - 1];
        if (!useful(about)) continue;
        if (*resample && about.axes == WindAxes::OwnGrid)
            failIn(name, 0,
                   "the wind follows a grid whose projection is not given. Give eastward_wind and "
                   "northward_wind.");
        layers.push_back({name, about, [&loader, gdalName, name, number, place, resample] {
                              if (!*resample) return loader.load(gdalName, name, number, place);
                              return RasterBand{(*resample)(*loader.open(gdalName, name, place), number), 1};
                          }});
        if (*resample && about.axes == WindAxes::Unstated) layers.back().about.axes = WindAxes::TrueNorth;
    }
}

}  // namespace

std::vector<WeatherLayer> layersOfForecast(const std::string& path, const std::string& name,
                                           BandLoader& loader) {
    const QuietGdal quiet;
    const std::string head = firstBytesOf(path, 4);
    // Without the prefix, GDAL takes a NetCDF-4 file for HDF5 unless its name ends in ".nc".
    const std::string gdalName =
        startsWith(head, "CDF") || endsWith(head, "HDF") ? "NETCDF:\"" + path + "\"" : path;
    const GDALDatasetUniquePtr file = openForecast(gdalName, name);
    std::vector<WeatherLayer> layers;
    addLayers(*file, gdalName, name, loader, layers);
    for (const std::string& part : promisingSubdatasets(*file, name)) {
        loader.stopIfCancelled();
        addLayers(*openForecast(part, name), part, name, loader, layers);
    }
    return layers;
}

std::vector<WeatherLayer> layersOfRaster(RasterPtr raster) {
    std::vector<ForecastBand> bands(raster->bandCount());
    RasterPtr placed = raster;
    raster->inspect([&](GDALDataset& dataset) {
        const QuietGdal quiet;
        bands = describeBands(dataset, raster->name());
        const RasterOverrides place = netcdfPlacement(dataset, metadataOf(dataset), raster->name());
        if (place.transform || (place.crsWkt && raster->georeference().crsWkt.empty()))
            placed = openRaster(dataset.GetDescription(), raster->name(), place);
    });
    std::vector<WeatherLayer> layers;
    for (int number = 1; number <= placed->bandCount(); ++number)
        layers.push_back({placed->name(), bands[number - 1], [placed, number] {
                              return RasterBand{placed, number};
                          }});
    return layers;
}

}  // namespace pyrodesic
