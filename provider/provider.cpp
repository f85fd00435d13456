#include "provider/provider.h"

#include <qgsapplication.h>
#include <qgsprocessingprovider.h>
#include <qgsprocessingregistry.h>

#include "provider/algorithms/algorithms.h"

namespace pyrodesic {
namespace {

class Provider : public QgsProcessingProvider {
public:
    [[nodiscard]] QString id() const override { return "pyrodesic"; }
    [[nodiscard]] QString name() const override { return "Pyrodesic"; }
    [[nodiscard]] QString versionInfo() const override { return PYRODESIC_VERSION; }
    [[nodiscard]] QString svgIconPath() const override { return kIconPath; }
    [[nodiscard]] QIcon icon() const override { return QIcon(svgIconPath()); }

protected:
    void loadAlgorithms() override {
        for (const AlgorithmSpec& spec : allAlgorithms()) addAlgorithm(new Algorithm(spec));
    }
};

}  // namespace

bool registerProvider() noexcept {
    try {
        QgsProcessingRegistry* registry = QgsApplication::processingRegistry();
        return registry->providerById("pyrodesic") != nullptr || registry->addProvider(new Provider);
    } catch (...) {
        // No exception may cross into Python's foreign function call.
        return false;
    }
}

}  // namespace pyrodesic
