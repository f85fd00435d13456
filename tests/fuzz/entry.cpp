#include "tests/fuzz/fuzz_target.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    if (size == 0) return 0;
    const std::string_view bytes(reinterpret_cast<const char*>(data) + 1, size - 1);
    pyrodesic::allowingRefusal([&] { pyrodesic::fuzzOne(data[0], bytes); });
    return 0;
}
