// CSV that reads back exactly, and in which a spreadsheet finds no formula to run.
#pragma once

#include <span>

#include "text/text.hpp"

namespace lkr::cli {

// A name that a spreadsheet would take for a formula or a number gets an apostrophe in front.
std::string csv_text(std::string_view text);
std::string without_formula_guard(std::string_view text);

// The same for a cell below the header, where a number needs no guard.
std::string csv_label(std::string_view text);

// The parts alone for one response. For several, NAME_PART for each response and part.
Texts column_names(const Texts& responses, const Texts& parts);

std::string csv_header(const Texts& names);
void append_csv_row(std::string& csv, std::span<const double> values);

}  // namespace lkr::cli
