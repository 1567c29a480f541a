// Which sheet of a workbook holds the table.
#pragma once

#include "records/settings.hpp"
#include "workbook/workbook.hpp"

namespace lkr::cli {

// The sheet that the settings name, or else the first that holds a table, not a list of settings.
const Sheet& chosen_sheet(Workbook& book, const TableSettings& settings);

}  // namespace lkr::cli
