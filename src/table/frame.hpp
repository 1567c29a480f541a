// The caller's table: named columns of numbers or texts, each with a role.
#pragma once

#include <map>

#include "support/matrix.hpp"
#include "support/text.hpp"

namespace lkr {

// The public header says what each means. A new role also needs its name in frame.cpp.
enum class ColumnRole {
  automatic,
  input,
  category,
  response,
  noise,
  gradient,
  fidelity,
  fold,
  ignored
};

// Throws Status::argument for a word that is no role.
ColumnRole role_named(std::string_view word);
std::string_view role_name(ColumnRole role);

struct Column {
  std::string name;
  Vector values = {};  // NaN is a missing value. In a column of texts, these index `texts`.
  ColumnRole role = ColumnRole::automatic;
  Texts texts = {};  // They differ, and stand in the order of levels. Empty for numbers.

  std::string of_response = {};  // Of a noise or a gradient, or the one that a response stands for.
  std::string by_input = {};     // Of a gradient.

  bool has_texts() const { return !texts.empty(); }

  const std::string& response_name() const {
    return role == ColumnRole::response && !of_response.empty() ? of_response : name;
  }

  // The cell as a level is named: its text, or the number's. Empty if it is missing.
  std::string text_at(Index row) const;
};

// An empty cell is missing. The texts are sorted: numbers by value, and then the others.
Column text_column(std::string name, std::span<const std::string_view> cells);

// The name of the level that a number stands for: 2 for 2.0.
std::string level_name_of(double value);

// Where each name is in its list, which must outlive this.
using Places = std::map<std::string_view, Index>;
Places places_of(const Texts& names);

// The first few, each in quotes.
std::string cited_list(const Texts& names);

class Frame {
 public:
  explicit Frame(Index rows = 0) : rows_(rows) {}

  // All are added, or none. Throws Status::argument for a wrong length, or a bad or repeated name.
  void add(std::vector<Column> columns);
  void add(Column column);

  void set_role(std::string_view name, ColumnRole role, std::string of_response = {},
                std::string by_input = {});

  Index rows() const { return rows_; }
  const std::vector<Column>& columns() const { return columns_; }
  Texts names() const;

  // Null if there is none, or it is ignored.
  const Column* find(std::string_view name) const;

  // Throws Status::data instead, and says that the column is needed as `what` ("an input").
  const Column& at(std::string_view name, std::string_view what) const;

 private:
  void check(const Column& column) const;

  Index rows_;
  std::vector<Column> columns_;
  std::map<std::string, Index, std::less<>> places_;
};

}  // namespace lkr
