// A table of results on its way out: CSV, or a workbook if the file of -o ends in .xlsx.
#pragma once

#include <memory>
#include <span>

#include "output.hpp"

namespace lkr::cli {

class TableOutput {
 public:
  TableOutput(const Arguments& arguments, Texts columns,
              Contents::Kind kind = Contents::Kind::table);
  ~TableOutput();

  bool is_standard() const { return output_.is_standard(); }

  // For one that only the work reveals. It must come before the first cell.
  void add_column(const std::string& name) { columns_.push_back(name); }

  void add_number(double value);

  // CSV gets the number in this spelling.
  void add_number(double value, std::string_view spelling);

  // A spreadsheet runs no formula in it. A label that looks like a number stays as it is typed.
  void add_text(std::string_view text);
  void end_row();

  // These numbers, and the end of the row.
  void add_row(std::span<const double> values);

  // Only now does a file take the place of the old one.
  void finish();

  class Format;

 private:
  Format& format();

  Output output_;
  Texts columns_;
  std::unique_ptr<Format> format_;
  bool has_header_ = false;
};

}  // namespace lkr::cli
