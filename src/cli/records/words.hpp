// What a cell that is no number says.
#pragma once

#include "text/text.hpp"

namespace lkr::cli {

// What a solver or its user writes in place of a result: inf, ********, failed, "error 137".
bool is_failure_mark(std::string_view cell);

// A number in some dress: 12 MPa, $5, (3.5), <0.1, 2 ± 0.1, or a formula that should have given
// one.
bool is_quantity(std::string_view cell);

// MPa, kg/m^3, °C, [anything].
bool is_unit_symbol(std::string_view text);

// 2024-03-01, 1/3/24, 1 Mar 2024 or 14:30, but not a lay-up such as 0/45/90.
bool is_date_or_time(std::string_view cell);

// 1:10 or 60:20:20, of which some could be times of day.
bool has_form_of_ratio(std::string_view cell);

// +, --, +/-: the levels of a factorial plan.
bool is_sign(std::string_view cell);

// Different words, as in a list of constants, and not a series such as r1, r2, r3.
bool are_names_of_things(const Texts& labels);

// Total, Average and the like, which start the rows that a spreadsheet has under its table.
bool is_summary_word(std::string_view cell);

// The name of a column that comments on runs and does not describe them: status, remarks.
bool is_name_of_remarks(std::string_view name);
bool is_name_of_dates(std::string_view name);
bool is_name_of_times(std::string_view name);
bool is_name_of_ratios(std::string_view name);

}  // namespace lkr::cli
