#pragma once

#include <cstddef>
#include <vector>

#include "engine/text/table.h"

namespace pyrodesic {

/// Up to `most` rows of delimited text, without empty rows. Cells may be quoted as in RFC 4180.
/// The delimiter ' ' stands for any run of blanks.
std::vector<Row> splitRows(const TextFile& file, char delimiter, std::size_t most);

}  // namespace pyrodesic
