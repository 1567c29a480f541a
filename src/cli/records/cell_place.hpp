// The places of cells in a sheet, and their names.
#pragma once

#include "text/text.hpp"

namespace lkr::cli {

// Columns count from 0, and rows from 1.
struct CellPlace {
  Index column = 0, row = 0;
};

struct CellRange {
  CellPlace first, last;

  bool has_row(Index row) const { return row >= first.row && row <= last.row; }
  bool has_column(Index column) const { return column >= first.column && column <= last.column; }
};

// "C12". A reference that is not one gives a column of -1.
CellPlace cell_place(std::string_view reference);

// "A1:C12", or one cell.
CellRange cell_range(std::string_view reference);

std::string cell_name(CellPlace place);

}  // namespace lkr::cli
