// The table of runs that the first operand names, with the roles that the flags give its columns.
#pragma once

#include "library.hpp"
#include "table/training/training_table.hpp"

namespace lkr::cli {

// --response, --inputs and --ignore, and --noise-column and the like for these per-row options.
std::vector<Flag> training_flags(const Texts& row_options);

// A column that is neither an input nor a response.
struct Extra {
  std::string option;  // The library's option for the same values, such as noise.
  std::string name;
  Numbers values;
};

struct Training {
  TrainingTable runs;
  std::vector<Extra> extras;
};

Training read_training(const Arguments& arguments, bool takes_categories);

// The runs, and after them those that failed, under the names that the options give.
lassokrig::Table library_table(Training training, const Arguments& arguments);

}  // namespace lkr::cli
