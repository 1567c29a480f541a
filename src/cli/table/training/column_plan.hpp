// What each column of a table of runs is for, as far as the flags and its first rows tell.
#pragma once

#include <span>

#include "table/columns.hpp"

namespace lkr::cli {

// The values of the flags that choose columns.
struct ColumnChoice {
  std::optional<std::string> response = {};
  std::optional<std::string> inputs = {};
  std::optional<std::string> ignore = {};
  std::optional<std::string> responses = {};
  std::optional<std::string> categorical = {};
  bool takes_categories = true;  // Whether the command can use one.

  // Whether these two words plainly say pass or fail. Null if the command takes no such response.
  std::function<bool(const Texts&)> are_outcomes = {};
  bool is_binomial = false;
};

enum class InputKind {
  number,
  category,      // --categorical names it.
  listed_words,  // --inputs names it, so it is a category or a fault.
  free_words,    // It is a category or is left out, which only the whole column can tell.
};

struct PlannedInput {
  Index column = 0;
  InputKind kind = InputKind::number;
};

struct ColumnPlan {
  std::vector<PlannedInput> inputs;
  Columns responses;
  bool response_is_guessed = false;
  Columns outcomes;  // The responses that hold two words.
};

// The extra columns are neither inputs nor responses.
ColumnPlan plan_columns(const TableReader& table, const ColumnChoice& choice,
                        std::span<const Field> extras);

// "--ignore depth": a flag with the column as its value, ready to be pasted.
std::string flag_for(const TableReader& table, std::string_view flag, Index column);

}  // namespace lkr::cli
