// Single cells, as they are read and written.
#include "records/cell.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <limits>
#include <random>

#include "reading.hpp"
#include "records/csv_writer.hpp"

namespace lkr::cli {
namespace {

TEST(Cell, ReadsOnlyWhatIsANumber) {
  EXPECT_EQ(parse_number("0.1234-100", '.').value_or(Number{}).value, 0.1234e-100);
  EXPECT_EQ(parse_number("1.234.567,5", ',').value_or(Number{}).value, 1234567.5);
  EXPECT_EQ(parse_number("1e-999", '.').value_or(Number{1}).value, 0);
  for (const char* text :
       {"", "-", ".", "1e", "e5", "1-2", "2024-01-05", "1.2.3", "12%", "0x10", "1 2", "1,", "5 kg",
        "--1", "1,23,456", "nan", "nan(1)", "infinity", "12:30"}) {
    EXPECT_FALSE(is_number(text)) << text;
  }
}

TEST(CsvWriter, NumbersReadBackExactly) {
  std::mt19937_64 random(1);
  Numbers values = {std::numeric_limits<double>::max(), std::numeric_limits<double>::denorm_min(),
                    1.234};
  for (int k = 0; k < 2000; ++k) {
    values.push_back(std::ldexp(static_cast<double>(random()), k - 1100) * (k % 2 == 0 ? 1 : -1));
  }
  std::string csv = csv_header({"x", "y"});
  for (const double value : values) append_csv_row(csv, Numbers{1, value});
  EXPECT_EQ(read(csv).table.y, values);
}

TEST(CsvWriter, NamesAreNoFormulasAndReadBack) {
  const Texts names = {"#a", "=1+1", "+x", "-x", "@x", "'=x", "'x", "400", "a,b", "a;b", "a \"b\""};
  Texts columns = names;
  columns.emplace_back("y");
  std::string csv = csv_header(columns);
  EXPECT_TRUE(csv.starts_with("\"#a\",'=1+1,'+x,'-x,'@x,''=x,'x,'400,")) << csv;
  append_csv_row(csv, Numbers(columns.size(), 0.5));
  EXPECT_EQ(read(csv).table.input_names, names);
}

}  // namespace
}  // namespace lkr::cli
