// A response of two words, such as pass and fail, which is read as 0 and 1.
#pragma once

#include "table/frame.hpp"

namespace lkr {

// For each such response, by its name: the word for 0 and the word for 1.
using Outcomes = std::map<std::string, Texts, std::less<>>;

// Whether the column holds two words whose meaning is known, as that of yes and no is.
bool holds_plain_outcomes(const Column& column);

// The word for 0 and the word for 1, or none for a column that has numbers. Success is 1, and of
// words that do not tell, the later level is. Case and outer spaces do not count. Throws
// Status::data unless there are two words.
Texts outcomes_of(const Column& column);

// 0, 1, or NaN for a missing one. The numbers 0 and 1 stand for themselves.
Vector outcome_values(const Column& column, const Texts& outcomes);

}  // namespace lkr
