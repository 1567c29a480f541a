// The user's names, made safe for code.
#pragma once

#include "support/text.hpp"

namespace lkr::exporting {

// A name for a function that clashes with nothing in C, C++ or their libraries, and is as close to
// `wanted` as that allows.
std::string c_identifier(std::string_view wanted);

// On one line. A character that cannot be seen, or that reorders text, is written as \u000A.
std::string visible(std::string_view text);

// In double quotes, with a backslash wherever it could end a comment or start a trigraph.
std::string quoted_for_comment(std::string_view text);

}  // namespace lkr::exporting
