// The records of one sheet of an .xlsx workbook.
#pragma once

#include <memory>

#include "records/record.hpp"
#include "records/settings.hpp"
#include "records/source.hpp"

namespace lkr::cli {

// Reads the sheet that the settings name, or else the first that holds a table.
std::unique_ptr<RecordSource> sheet_records(const Source& source, const TableSettings& settings);

}  // namespace lkr::cli
