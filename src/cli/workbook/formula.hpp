// What a formula's text tells about its cell. A file spells formulas in English in every language.
#pragma once

#include <set>

#include "text/text.hpp"

namespace lkr::cli {

struct FormulaSetting {
  Index row = 0;
  const std::set<Index>& summary_rows;  // Those above it.
  bool sheet_has_table = false;         // Only then does [load] mean a column of this sheet.
};

// Whether it sums up other rows of its sheet, as AVERAGE(B2:B25) does, or is worked out from rows
// that do, as B28/B27 may be.
bool is_statistic(std::string_view formula, const FormulaSetting& setting);

}  // namespace lkr::cli
