// What the Python loader calls. Each function returns whether it succeeded.

#include <QtGlobal>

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

Q_DECL_EXPORT bool pyrodesicUnload() {
    return succeeds([] {
        pyrodesic::withdrawProvider();
        return true;
    });
}
}
