// A sheet stores a date as a number of days, and only the cell's format tells that it is one.
#pragma once

#include "text/text.hpp"

namespace lkr::cli {

// For a format that is built in (ECMA-376 part 1, 18.8.30), and for one given by its code.
bool is_date_format(Index built_in);
bool is_date_format(std::string_view format);

// "2024-03-01", "2024-03-01 14:30:00", or "14:30:00" for less than a day.
std::string date_text(double days, bool counts_from_1904);

}  // namespace lkr::cli
