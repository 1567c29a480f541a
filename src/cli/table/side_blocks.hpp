// Constants, settings and statistics that stand beside a table and are no columns of it.
#pragma once

#include "records/cell_place.hpp"
#include "records/record.hpp"

namespace lkr::cli {

// A short list of names with values is such a block, and so are a few numbers without a header
// beyond an empty column. A column with a name in the header is the table's, however empty.
std::vector<CellRange> side_blocks(const std::vector<Record>& sample);

}  // namespace lkr::cli
