#include "provider/inputs/fuel_names.h"

#include <atomic>

#include "engine/fuel/kitral_system.h"

namespace pyrodesic {
namespace {

std::atomic<bool> fuelListOffered{false};

/// QGIS 3.22 chooses a parameter's widget by its type alone.
class FuelNameParameter : public QgsProcessingParameterString {
public:
    using QgsProcessingParameterString::QgsProcessingParameterString;

    [[nodiscard]] QString type() const override { return fuelListOffered ? kFuelNameType : typeName(); }
    [[nodiscard]] QgsProcessingParameterDefinition* clone() const override {
        return new FuelNameParameter(*this);
    }
    /// A saved model must open without the list.
    [[nodiscard]] QVariantMap toVariantMap() const override {
        QVariantMap map = QgsProcessingParameterString::toVariantMap();
        map["parameter_type"] = typeName();
        return map;
    }
};

/// Scott and Burgan's 40, then Anderson's 13.
std::vector<NamedFuel> namedRothermelFuels() {
    return {{"GR1", tr("Short, sparse grass, dry climate")},
            {"GR2", tr("Low load grass, dry climate")},
            {"GR3", tr("Low load, very coarse grass, humid climate")},
            {"GR4", tr("Moderate load grass, dry climate")},
            {"GR5", tr("Low load grass, humid climate")},
            {"GR6", tr("Moderate load grass, humid climate")},
            {"GR7", tr("High load grass, dry climate")},
            {"GR8", tr("High load, very coarse grass, humid climate")},
            {"GR9", tr("Very high load grass, humid climate")},
            {"GS1", tr("Low load grass and shrub, dry climate")},
            {"GS2", tr("Moderate load grass and shrub, dry climate")},
            {"GS3", tr("Moderate load grass and shrub, humid climate")},
            {"GS4", tr("High load grass and shrub, humid climate")},
            {"SH1", tr("Low load shrub, dry climate")},
            {"SH2", tr("Moderate load shrub, dry climate")},
            {"SH3", tr("Moderate load shrub, humid climate")},
            {"SH4", tr("Low load timber and shrub, humid climate")},
            {"SH5", tr("High load shrub, dry climate")},
            {"SH6", tr("Low load shrub, humid climate")},
            {"SH7", tr("Very high load shrub, dry climate")},
            {"SH8", tr("High load shrub, humid climate")},
            {"SH9", tr("Very high load shrub, humid climate")},
            {"TU1", tr("Low load timber, grass and shrub, dry climate")},
            {"TU2", tr("Moderate load timber and shrub, humid climate")},
            {"TU3", tr("Moderate load timber, grass and shrub, humid climate")},
            {"TU4", tr("Dwarf conifer with understory")},
            {"TU5", tr("Very high load timber and shrub, dry climate")},
            {"TL1", tr("Low load, compact conifer litter")},
            {"TL2", tr("Low load broadleaf litter")},
            {"TL3", tr("Moderate load conifer litter")},
            {"TL4", tr("Small downed logs")},
            {"TL5", tr("High load conifer litter")},
            {"TL6", tr("Moderate load broadleaf litter")},
            {"TL7", tr("Large downed logs")},
            {"TL8", tr("Long-needle litter")},
            {"TL9", tr("Very high load broadleaf litter")},
            {"SB1", tr("Low load slash")},
            {"SB2", tr("Moderate load slash, or low load blowdown")},
            {"SB3", tr("High load slash, or moderate load blowdown")},
            {"SB4", tr("High load blowdown")},
            {"FM1", tr("Short grass")},
            {"FM2", tr("Timber with grass understory")},
            {"FM3", tr("Tall grass")},
            {"FM4", tr("Chaparral")},
            {"FM5", tr("Brush")},
            {"FM6", tr("Dormant brush, hardwood slash")},
            {"FM7", tr("Southern rough")},
            {"FM8", tr("Closed timber litter")},
            {"FM9", tr("Hardwood or long-needle litter")},
            {"FM10", tr("Timber litter and understory")},
            {"FM11", tr("Light logging slash")},
            {"FM12", tr("Medium logging slash")},
            {"FM13", tr("Heavy logging slash")}};
}

std::vector<NamedFuel> namedFbpFuels() {
    return {{"C-1", tr("Spruce-lichen woodland")},
            {"C-2", tr("Boreal spruce")},
            {"C-3", tr("Mature jack or lodgepole pine")},
            {"C-4", tr("Immature jack or lodgepole pine")},
            {"C-5", tr("Red and white pine")},
            {"C-6", tr("Conifer plantation")},
            {"C-7", tr("Ponderosa pine and Douglas-fir")},
            {"D-1", tr("Leafless aspen")},
            {"D-2", tr("Green aspen")},
            {"M-1", tr("Boreal mixedwood, leafless")},
            {"M-2", tr("Boreal mixedwood, green")},
            {"M-3", tr("Dead balsam fir mixedwood, leafless")},
            {"M-4", tr("Dead balsam fir mixedwood, green")},
            {"S-1", tr("Jack or lodgepole pine slash")},
            {"S-2", tr("White spruce and balsam slash")},
            {"S-3", tr("Coastal cedar, hemlock and Douglas-fir slash")},
            {"O-1a", tr("Matted grass")},
            {"O-1b", tr("Standing grass")}};
}

std::vector<NamedFuel> namedKitralFuels() {
    const QMap<QString, QString> families{{"PC", tr("Grass and crops")},
                                          {"MT", tr("Scrub")},
                                          {"BN", tr("Native forest")},
                                          {"PL", tr("Plantation")},
                                          {"DX", tr("Slash")}};
    std::vector<NamedFuel> fuels;
    for (const auto& [code, type] : kitralSystem().types) {
        if (type.make) fuels.push_back({qString(type.name), families.value(qString(type.name).left(2))});
    }
    return fuels;
}

}  // namespace

std::vector<NamedFuel> namedFuels(int system) {
    switch (system) {
        case 0:
            return namedRothermelFuels();
        case 1:
            return namedFbpFuels();
        case 2:
            return namedKitralFuels();
        default:
            return {};
    }
}

void setFuelListOffered(bool offered) { fuelListOffered = offered; }

void addFuelName(Algorithm& algorithm, const Key& key) {
    algorithm.add(new FuelNameParameter(key.name, key.label, {}, false, true), key.help, key.level);
}

}  // namespace pyrodesic
