// The levels of a category, as cells spell them.
#pragma once

#include <optional>
#include <unordered_map>

#include "text/text.hpp"

namespace lkr::cli {

// Fewer marks mean "no value" here than among numbers: none is a coating, and Na is sodium.
bool is_missing_level(std::string_view cell);

// The level's name. Among numbers, 2, 2.0 and 2,0 are one level.
std::string level_name(std::string_view cell, bool is_among_numbers, char decimal_mark);

// Numbers by value, before words, so that the order of the rows does not matter.
bool level_precedes(const std::string& a, const std::string& b);

// The same for names that are probably one level mistyped: Steel, steel and "steel.".
std::string level_likeness(std::string_view name);

// Finds a model's levels in cells.
class Levels {
 public:
  Levels() = default;
  explicit Levels(Texts names);

  const Texts& names() const { return names_; }
  std::optional<Index> find(const std::string& cell, char decimal_mark) const;

 private:
  Texts names_;
  std::unordered_map<std::string, Index> places_;
};

}  // namespace lkr::cli
