// The table reader, on files as people save them.
#include <gtest/gtest.h>

#include "reading.hpp"
#include "shell.hpp"
#include "table/columns.hpp"
#include "text/failure.hpp"

namespace lkr::cli {
namespace {

using namespace std::string_literals;

std::string widened(std::u16string_view text, bool is_big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(is_big_endian ? unit >> 8 : unit & 0xFF);
    bytes += static_cast<char>(is_big_endian ? unit & 0xFF : unit >> 8);
  }
  return bytes;
}

void expect_the_table(const Reading& reading, const Texts& names = {"a", "b"}) {
  EXPECT_EQ(reading.error, "");
  EXPECT_EQ(reading.table.input_names, names);
  EXPECT_EQ(reading.table.response_names, Texts{"y"});
  EXPECT_EQ(reading.table.x, (Numbers{1.5, 2000, -0.25, 4}));
  EXPECT_EQ(reading.table.y, (Numbers{3, 6.5}));
}

TEST(Table, EveryFormGivesTheSameTableWithoutANote) {
  for (const std::string& bytes : {
           "a,b,y\n1.5,2000,3\n-0.25,4,6.5\n"s,
           "a,b,y\r\n1.5,2000,3\r\n-0.25,4,6.5"s,
           "a,b,y\r1.5,2000,3\r-0.25,4,6.5\r\x1A"s,
           "\uFEFFa;b;y\n1,5;2000;3\n-0,25;4;6,5\n"s,
           "a;b;y\n1.5;2000;3\n-.25;4.;6.5\n"s,
           "a\tb\ty\n1,5\t2 000\t3\n\u22120,25\t4\t6,5\n"s,
           "  a    b  y\n 1.5D+00  2.0d3\t+3\n -0.25 4  0.65E1  \n"s,
           "a b y\n1,5 2000 3\n-0,25 4 6,5\n"s,
           "a , b,\ty\n1.5, 2000 ,\t3\n-0.25, 4,\t6.5\n"s,
           "\"a\",\"b\",\"y\"\n\"1,5\",\"2000\",\"3\"\n\"-0,25\",\"4\",\"6,5\"\n"s,
           "a,b,y,,\n1.5,2000,3,,\n-0.25,4,6.5\n,,,,\n\n   \n"s,
           ",a,b,y\n,1.5,2000,3\n,-0.25,4,6.5\n"s,
           "# made on 1 May, by \"hand\n#\na,b,y\n1.5,2000,3\n# a remark\n-0.25,4,6.5\n"s,
           "sep=|\na|b|y\n1.5|2'000|3\n-0.25|\uFF14|6.5\n"s,
           "```csv\na,b,y\n1.5,2000,3\n-0.25,4,6.5\n```\n"s,
           widened(u"\uFEFFa\tb\ty\r\n1.5\t2000\t3\r\n-0.25\t4\t6.5\r\n", false),
           widened(u"\uFEFFa,b,y\n1.5,2000,3\n-0.25,4,6.5\n", true),
           widened(u"a,b,y\n1.5,2000,3\n-0.25,4,6.5\n", false),
       }) {
    SCOPED_TRACE(bytes);
    const Reading reading = read(bytes);
    expect_the_table(reading);
    EXPECT_EQ(reading.notes, "");
  }
}

TEST(Table, WhatIsLeftOutOrAssumedIsNoted) {
  for (const auto& [bytes, note] : std::vector<std::pair<std::string, std::string>>{
           {"Beam tests,,\n,,\na,b,y\n1.5,2000,3\n-0.25,4,6.5\n", "starts on line 3"},
           {"Rig,7\nTemperature,21.5\na,b,y\n1.5,2000,3\n-0.25,4,6.5\n", "starts on line 3"},
           {"in,in,out\na,b,y\n1.5,2000,3\n-0.25,4,6.5\n", "starts on line 2"},
           {"in,,out\na,b,y\n1.5,2000,3\n-0.25,4,6.5\n", "starts on line 2"},
           {"a,b,y\n-,-,-\n1.5,2000,3\n-0.25,4,6.5\n", "line 2 holds no numbers"},
           {"a,b,y\n\n1.5,2000,3\n,,\n \n-0.25,4,6.5\n\n", "2 rows without any value (lines 4, 5)"},
           {"a,b,y\nm,-,kg\n1.5,2000,3\n-0.25,4,6.5\n", "line 2 holds no numbers"},
           {"| a | b | y |\n|---|---|---|\n| 1.5 | 2000 | 3 |\n| -0.25 | 4 | 6.5 |\n", "line 2"},
           {",a,b,y\n7,1.5,2000,3\n2,-0.25,4,6.5\n", "column 1 was left out"},
           {"\"\",\"a\",\"b\",\"y\"\n\"p\",1.5,2000,3\n\"q\",-0.25,4,6.5\n",
            "column 1 was left out"},
           {"\"a\" \"b\" \"y\"\n\"1\" 1.5 2000 3\n\"2\" -0.25 4 6.5\n", "column 1 was left out"},
           {"# a b y\n1.5 2000 3\n-0.25 4 6.5\n", "taken for the header"},
           {"a,b,y\n1.5,2000,3\na,b,y\n-0.25,4,6.5\n", "1 row repeating the header (line 3)"},
           {"a,b,y\n1.5,2000,3\n#9,9,9\n-0.25,4,6.5\n", "1 row behind a # (line 3)"},
           {"a,b,y\n1.5,\"2,000\",3\n-0.25,4,6.5\n", "'2,000' was read as 2000"},
           {"a;b;y\n1,5;2.000;3\n-0,25;4;6,5\n", "'2.000' was read as 2000"},
       }) {
    SCOPED_TRACE(bytes);
    const Reading reading = read(bytes);
    expect_the_table(reading);
    EXPECT_TRUE(says(reading.notes, {note}));
  }
}

TEST(Table, WithoutAHeaderNoRowIsLost) {
  for (const char* bytes : {"1.5,2000,3\n-0.25,4,6.5\n", "My runs\n\n1.5 2000 3\n-0.25 4 6.5\n"}) {
    const Reading reading = read(bytes);
    expect_the_table(reading, {"x1", "x2"});
    EXPECT_TRUE(says(reading.notes, {"no header"}));
  }
}

TEST(Table, AFaultNamesItsPlaceAndTheWayOut) {
  for (const auto& [bytes, parts] : std::vector<std::pair<std::string, Texts>>{
           {"a,b,y\n1,2,3\n4,,6\n", {"line 3, column 2 ('b')", "--drop-missing"}},
           {"a,b,y\n1,2,3\n#N/A,5,6\n", {"line 3, column 1", "--drop-missing"}},
           {"a,b,y\n#DIV/0!,2,3\n4,5,6\n", {"line 2, column 1", "--drop-missing"}},
           {"a,b,y\nNA,NA,NA\n4,5,6\n", {"line 2, column 1", "--drop-missing"}},
           {"1,,\n4,5,6\n7,8,9\n", {"line 1, column 2", "--drop-missing"}},
           {"a,b,y\n1,2,3\n4,5\n", {"line 3", "column 3", "--drop-missing"}},
           {"a,b,y\n1,2,3\n4,5,6\n7,8,5,9\n", {"line 4 has 4 cells"}},
           {"a,b,y\nabout 1,2,3\n4,5,6\n7,8,9\n", {"line 2, column 1", "'about 1'"}},
           {"about 1,2,3\n4,5,6\n7,8,9\n", {"line 1, column 1", "--header"}},
           {"a,b,y\n1,inf,3\n4,5,6\n", {"line 2, column 2", "'inf'"}},
           {"a,b,y\n1,1e999,3\n", {"line 2, column 2", "too large"}},
           {"a,b,y\n1,\"1\"2,3\n4,5,6\n", {"line 2, column 2"}},
           {"a,my size,y\n1,2 m,3\n4,5 m,6\n",
            {"line 2, column 2", "--ignore 'my size'", "--inputs"}},
           {"a,b,y\n1,,3\n4,,6\n", {"column 2", "no values", "--ignore b"}},
           {"a;b;y\n1,234;2;3\n", {"line 2, column 1", "--decimal"}},
           {"a;b;y\n1.234;2;3\n", {"line 2, column 1", "--decimal"}},
           {"a;b;y\n1,5;2;3\n1.5;2;3\n", {"line 3, column 1", "--decimal"}},
           {"a,y\n1,5,2,5\n3,5,4,5\n", {"line 1 has 2 names", "line 2 has 4 values"}},
           {"flow rate y\n1 2\n3 4\n", {"line 2 has 2 cells", "quotes"}},
           {"a,y\n1 m,2\n3 m,4\n", {"line 2, column 1", "no unit"}},
           {"a,a,y\n1,2,3\n", {"columns 1 and 2", "--ignore 2"}},
           {",a,y\n0.5,2,3\n0.7,2,3\n", {"column 1 has no name", "--ignore 1"}},
           {"0,1,2\n0.5,2,3\n", {"line 1", "--header", "--no-header"}},
           {"a,b,y\n1,2,3\n\"4,5,6\n", {"line 3", "quote"}},
           {"a\n1\n2\n", {"only column 1"}},
           {"a,b,y\n", {"no complete row"}},
           {"\n\n", {"is empty"}},
           {"PK\3\4....", {"workbook"}},
           {"a,y\n1,2\n3,4\0\n"s, {"line 3", "not a text table"}},
           {widened(u"\uFEFFa,y\n1,2\n", false) + "\x01", {"line 3", "UTF-16LE"}},
       }) {
    EXPECT_TRUE(says(read(bytes).error, parts)) << bytes;
  }
}

TEST(Table, FlagsSettleWhatIsAmbiguous) {
  TableSettings comma;
  comma.decimal_mark = ',';
  EXPECT_EQ(read("a;y\n1,234;5.678\n", comma).table.x, Numbers{1.234});
  EXPECT_EQ(read("a;y\n1,234;5.678\n", comma).table.y, Numbers{5678});

  TableSettings header;
  header.has_header = true;
  EXPECT_EQ(read("400,500,y\n1,2,3\n", header).table.input_names, (Texts{"400", "500"}));

  TableSettings skip;
  skip.skipped_lines = 2;
  expect_the_table(read("1,2,3\n4,5,6\na,b,y\n1.5,2000,3\n-0.25,4,6.5\n", skip));
}

TEST(Table, DroppedRowsAreListed) {
  const TableSettings settings = dropping_missing();
  const Reading reading = read("a,b,y\n1.5,2000,3\n1,NaN,1\n\n1,1\n-0.25,4,6.5\n", settings);
  expect_the_table(reading);
  EXPECT_EQ(reading.table.lines, (std::vector<Index>{2, 6}));
  EXPECT_TRUE(says(reading.notes, {"2 rows", "lines 3, 5"}));
  EXPECT_TRUE(says(read("a,y\n1,2\n3,4\noops,NA\n", settings).error, {"'oops'"}));
}

TEST(Table, CodePagesBecomeUtf8) {
  const Reading western = read("H\xF6he;y\n1;2\n");
  EXPECT_EQ(western.table.input_names, Texts{"Höhe"});
  EXPECT_TRUE(says(western.notes, {"windows-1252", "--encoding"}));
  TableSettings settings;
  settings.encoding = "windows-1251";
  EXPECT_EQ(read("\xC2\xE5\xF1;y\n1;2\n", settings).table.input_names, Texts{"Вес"});
}

TEST(Table, ColumnsAreChosenByNameNumberOrRange) {
  const std::string bytes =
      "id,Y,\"Ü, mm\",b c,note\nr1,1,2,3,\"two\nlines, \"\"quoted\"\"\"\nr2,4,5,6\n";
  for (const ColumnChoice& choice :
       {ColumnChoice{"y", {}, "ID, note"}, ColumnChoice{"2", "3-4", {}},
        ColumnChoice{" y", "\"ü, MM\",b_c", {}}}) {
    const Reading reading = read(bytes, {}, choice);
    EXPECT_EQ(reading.table.input_names, (Texts{"Ü, mm", "b c"})) << reading.error;
    EXPECT_EQ(reading.table.x, (Numbers{2, 3, 5, 6}));
    EXPECT_EQ(reading.table.y, (Numbers{1, 4}));
    EXPECT_EQ(reading.table.lines, (std::vector<Index>{2, 4}));
  }
  EXPECT_TRUE(says(read(bytes, {}, {"z", {}, {}}).error, {"no column 'z'", "'b c'"}));
  EXPECT_TRUE(says(read(bytes, {}, {"y", "2-3", {}}).error, {"column 2", "twice"}));
  EXPECT_TRUE(says(read("ab,AB,y\n1,2,3\n", {}, {"Ab", {}, {}}).error, {"column 1", "column 2"}));
  EXPECT_TRUE(says(read("run,a,y\n1,5,5\n2,7,1\n3,6,2\n").notes, {"--ignore run"}));
}

TEST(Table, AModelsInputsAreFoundByName) {
  const auto columns = [](const std::string& bytes, const Texts& inputs) {
    return model_columns(TableReader(memory_source("t.csv", bytes), {}), inputs, {"T"}, {});
  };
  EXPECT_EQ(columns("note,B ,a\nok,1,2\n", {"a", "b"}), (std::vector<Index>{2, 1}));
  EXPECT_EQ(columns("a,GRÖSSE \u039CM\n1,2\n", {"Größe \u00B5m"}), (std::vector<Index>{1}));
  EXPECT_EQ(columns("A,a\n1,2\n", {"a", "A"}), (std::vector<Index>{1, 0}));
  EXPECT_EQ(columns("1,2\n", {"a", "b"}), (std::vector<Index>{0, 1}));
  EXPECT_EQ(columns("a\n1,5\n2\n3\n", {"a"}), (std::vector<Index>{0}));
  EXPECT_THROW(columns("a\n1,5\n2,5\n", {"a"}), Failure);  // One column, or a title over two?
  EXPECT_THROW(columns("a,c\n1,2\n", {"a", "A"}), Failure);
  EXPECT_THROW(columns("a,T\n1,2\n", {"a", "t"}), Failure);
  EXPECT_THROW(columns("0,5,5\n1,6,6\n2,7,7\n", {"a", "b"}), Failure);
}

TEST(Table, RowsPastTheSampleAreReadAndCheckedAlike) {
  std::u16string text = u"\uFEFF";
  for (int k = 0; k < 1500; ++k) text += u"# preamble\r\n";
  text += u"a;y;\r\n";
  for (int k = 0; k < 20000; ++k) text += u"1;2;\r\n";
  const Reading reading = read(widened(text + u"1,5;2;\r\n", false));
  ASSERT_EQ(reading.table.y.size(), 20001) << reading.error;
  EXPECT_EQ(reading.table.x.back(), 1.5);
  EXPECT_EQ(reading.table.lines.back(), 21502);
  EXPECT_TRUE(says(read(widened(text + u"1;2;3\r\n", false)).error, {"line 21502, column 3"}));
}

#ifndef LASSOKRIG_WORKBOOKS
TEST(Table, AWorkbookIsRefusedByABuildWithoutThem) {
  EXPECT_TRUE(says(read("PK\3\4....").error, {"built without", "CSV"}));
}
#endif

}  // namespace
}  // namespace lkr::cli
