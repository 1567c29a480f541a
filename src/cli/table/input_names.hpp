// The names of some inputs, and the levels of those that have any.
#pragma once

#include "text/text.hpp"

namespace lkr::cli {

struct InputNames {
  Texts names;
  std::vector<Texts> levels;

  // A level's name, or a number as a person would type it.
  std::string cell(Index input, double value) const;
};

}  // namespace lkr::cli
