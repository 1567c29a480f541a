// Finds, in the first records of a file, where the table starts and what its columns are.
#pragma once

#include "records/settings.hpp"
#include "table/column.hpp"

namespace lkr::cli {

struct Layout {
  std::vector<Column> columns;
  std::optional<Record> header;
  Index first_row = 0;  // Among the records.
};

// So many rows with values above or below a table may be left out with a note. More may matter.
constexpr Index kMostRowsAround = 20;

Layout detect_layout(const std::vector<Record>& records, const TableSettings& settings,
                     const RecordSource& file);

}  // namespace lkr::cli
