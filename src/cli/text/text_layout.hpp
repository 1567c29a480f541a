// Paragraphs and tables for a terminal.
#pragma once

#include "text/text.hpp"

namespace lkr::cli {

// `head`, and then the text in lines that start at the column `indent`.
std::string wrapped(const std::string& head, std::string_view text, Index indent);

// The first column is aligned on the left, and the others on the right.
std::string aligned(const std::vector<Texts>& rows);

std::string percent(double share);

}  // namespace lkr::cli
