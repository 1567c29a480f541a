// A CSV file keeps the sums and means under a sheet's table, but not their formulas.
#pragma once

#include "text/text.hpp"

namespace lkr::cli {

// How many of the last rows hold statistics of the rows above, in every one of these columns.
// `lines` tells where each row stands in the file.
Index pasted_statistics(const std::vector<Numbers>& columns, const std::vector<Index>& lines);

}  // namespace lkr::cli
