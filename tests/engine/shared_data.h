#pragma once

#include <filesystem>
#include <string>

namespace pyrodesic {

/// The path of a file under shared/data, the folder of public sample data that may lie beside the checkout.
/// Empty without that folder. Tests and benchmarks must run somewhere inside the checkout.
inline std::string sharedData(const std::string& name = "") {
    for (auto folder = std::filesystem::current_path(); folder.has_relative_path();) {
        folder = folder.parent_path();
        if (std::filesystem::is_directory(folder / "shared/data"))
            return (folder / "shared/data" / name).string();
    }
    return {};
}

}  // namespace pyrodesic

#define SKIP_WITHOUT_SHARED_DATA() \
    if (::pyrodesic::sharedData().empty()) GTEST_SKIP() << "The sample data in ../shared/data are absent."
