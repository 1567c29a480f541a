// A file holds each distinct column of numbers once, and its tables list columns by their number.
#pragma once

#include <map>

#include "storage/json/json.hpp"

namespace lkr {

// It keeps no copies, so the numbers must outlive it.
class ColumnWriter {
 public:
  explicit ColumnWriter(JsonWriter& out) : out_(out) {}

  // These write nothing for what is empty.
  void field(std::string_view key, ConstSpan column);
  void field(std::string_view key, const Matrix& table);

  void write_all();

 private:
  // Columns that the file would spell alike are equal, whatever the sign of a zero or of a NaN.
  struct IsBefore {
    bool operator()(ConstSpan first, ConstSpan second) const;
  };

  Index number_of(ConstSpan column);

  JsonWriter& out_;
  std::vector<ConstSpan> columns_;
  std::map<ConstSpan, Index, IsBefore> numbers_;
};

class ColumnReader {
 public:
  explicit ColumnReader(const Json& columns) : columns_(columns.items()) {}

  enum class Unknowns { refused, allowed };

  // The length of a table's first column, or 0 if it has none.
  Index rows_of(const Json& table) const;

  // These give what is empty for a field that is absent.
  Vector column(const Json& in, std::string_view key, Index rows,
                Unknowns unknowns = Unknowns::refused) const;
  Matrix table(const Json& in, std::string_view key, Index rows, Index cols,
               Unknowns unknowns = Unknowns::refused) const;

 private:
  Vector read(const Json& number, Index rows, Unknowns unknowns) const;

  const std::vector<Json>& columns_;
};

}  // namespace lkr
