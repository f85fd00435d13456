// What the Python loader calls. Each function returns whether it succeeded.

#include <QtGlobal>

#include "plugin/desktop.h"
#include "provider/provider.h"

namespace {

/// No exception may cross into Python's foreign function call.
template <typename Step>
bool succeeds(Step step) noexcept {
    try {
        return step();
    } catch (...) {
        return false;
    }
}

}  // namespace

extern "C" {

Q_DECL_EXPORT bool pyrodesicRegisterProvider() { return succeeds(pyrodesic::registerProvider); }

/// `folder` is the plugin's own, in UTF-8.
Q_DECL_EXPORT bool pyrodesicStartDesktop(QgisInterface* qgis, const char* folder) {
    return succeeds([&] {
        if (!pyrodesic::registerProvider()) return false;
        pyrodesic::startDesktop(*qgis, QString::fromUtf8(folder));
        return true;
    });
}

Q_DECL_EXPORT bool pyrodesicUnload() {
    return succeeds([] {
        pyrodesic::stopDesktop();
        pyrodesic::withdrawProvider();
        return true;
    });
}
}
