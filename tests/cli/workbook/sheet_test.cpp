// Sheets as people keep them, read by what the file itself says.
#include "reading.hpp"
#include "shell.hpp"
#include "workbook/dates.hpp"
#include "workbook/formula.hpp"
#include "workbook_parts.hpp"

namespace lkr::cli {
namespace {

using Rows = std::vector<Texts>;

const Numbers kResponses = {10, 11, 14, 19, 26, 35, 46, 59};

// They fill A1:C9.
Rows runs_and(const Rows& below = {}) {
  Rows rows = {{"a", "b", "y"}};
  for (int k = 0; k < 8; ++k) rows.push_back({concat(k), concat(k * 3 % 8), exact(kResponses[k])});
  rows.insert(rows.end(), below.begin(), below.end());
  return rows;
}

std::string formula(const std::string& text, const std::string& value = "5") {
  return concat("<c><f>", text, "</f><v>", value, "</v></c>");
}

std::string with_table(const Rows& rows, const std::string& attributes) {
  Parts parts = workbook_parts({{"Runs", sheet_of(rows) + "<tableParts/>"}});
  parts["xl/worksheets/_rels/1.xml.rels"] =
      "<Relationships><Relationship Id='1' Type='x/table' Target='../t.xml'/></Relationships>";
  parts["xl/t.xml"] = concat("<table ", attributes, "/>");
  return zipped(parts);
}

TEST(Sheets, ATablePartTellsItsTotalsAndItsHeader) {
  const Rows rows = runs_and({{"1", "2", "3"}});
  const Reading reading = read(with_table(rows, "ref='A1:C10' totalsRowCount='1'"));
  EXPECT_EQ(reading.table.y, kResponses) << reading.error;
  EXPECT_TRUE(says(reading.notes, {"1 row of totals", "line 10"}));
  EXPECT_EQ(read(with_table(rows, "ref='A1:C9'")).table.rows(), 9);  // A script added a row.

  Rows numbered = runs_and();
  numbered[0] = {"<c t='str'><v>400</v></c>", "<c t='str'><v>500</v></c>", "y"};
  EXPECT_EQ(read(with_table(numbered, "ref='A1:C9'")).table.input_names, (Texts{"400", "500"}));
}

TEST(Sheets, RowsWhoseFormulasSumUpOthersAreLeftOut) {
  const std::string dragged = "<c><f t='shared' si='0'/><v>5</v></c>";
  const Rows rows = runs_and(
      {{"<c><f t='shared' si='0' ref='A10:C10'>MAX(A2:A9)</f><v>5</v></c>", dragged, dragged},
       {"spread", formula("_xlfn.STDEV.S(B$2:B$9)"), formula("STDEV(C2:C9)/SQRT(8)")},
       {formula("A11/A10"), formula("B11/B10"), formula("C11/C10")}});
  const Reading reading = read(book_of(rows));
  EXPECT_EQ(reading.table.y, kResponses) << reading.error;
  EXPECT_TRUE(says(reading.notes, {"3 rows of totals or statistics (lines 10, 11, 12)"}));

  const Rows centre = runs_and({{formula("AVERAGE(A2:A9)"), formula("AVERAGE(B2:B9)"), "77"}});
  EXPECT_EQ(read(book_of(centre)).table.y.back(), 77);
}

TEST(Sheets, TheFormulasOfARunAreNoStatistics) {
  const std::set<Index> none;
  for (const char* text :
       {"A5*B5", "A4+0.1", "AVERAGE(D5:F5)", "SUM(C$2:C5)", "C5/MAX(C$2:C$9)", "AVERAGE(Raw!B7:B9)",
        "AVERAGE('Raw data'!B7:B9)", "LOG10(A5)", "VLOOKUP(A5,H1:I3,2)",
        "SUM(T[[#This Row],[a]:[b]])", "\"SUM(A1:A3)\""}) {
    EXPECT_FALSE(is_statistic(text, {5, none, true})) << text;
  }
  for (const char* text : {"SUBTOTAL(101,[a])", "ROUND(AVERAGE(C:C),2)", "MEDIAN(C7:C30)"}) {
    EXPECT_TRUE(is_statistic(text, {5, none, true})) << text;
  }
}

TEST(Sheets, ZerosThatWereNeverCalculatedAreRefusedWhereverTheyStart) {
  const std::string awaited = "<calcPr fullCalcOnLoad='1'/>";
  const Texts zero = {"1", "2", formula("A1*2", "0")}, known = {"1", "2", formula("A1*2")};
  Rows late = runs_and(Rows(1200, {"1", "2", "3"}));
  late.push_back(zero);
  EXPECT_TRUE(says(read(book_of(late, awaited)).error, {"line 1210", "never calculated"}));
  for (const std::string& book :
       {book_of(runs_and({zero}), "<calcPr calcMode='manual' calcOnSave='0'/>"),
        book_of(runs_and({known, zero, zero}), awaited), book_of(runs_and({zero, zero, zero}))}) {
    EXPECT_TRUE(says(read(book).error, {"never calculated"}));
  }
  const Reading mixed = read(book_of(runs_and({zero, known}), awaited));
  EXPECT_EQ(mixed.table.y.at(8), 0);
  EXPECT_TRUE(says(mixed.notes, {"1 formula stored as 0"}));
}

TEST(Sheets, SettingsOnAnEarlierSheetArePassedOver) {
  TableSettings for_a_fit;
  for_a_fit.is_for_a_fit = true;
  const auto read_after = [&](const Rows& first, const Rows& second = runs_and()) {
    return read(zipped(workbook_parts({{"First", sheet_of(first)}, {"Runs", sheet_of(second)}})),
                for_a_fit);
  };
  Rows constants, materials;
  for (const char* name : {"p", "q", "r", "s", "t", "u"}) {
    constants.push_back({name, "1", "mm"});
    materials.push_back({name, "1", "2"});
  }
  for (const Rows& first : {Rows{{"input", "low", "high"}, {"a", "0", "7"}, {"b", "0", "7"}},
                            Rows{{"a", "b"}, {"0", "0"}, {"7", "7"}}, constants}) {
    EXPECT_EQ(read_after(first).table.y, kResponses) << first[0][0];
  }
  const Rows longer = runs_and(Rows(20, {"1", "2", "3"}));
  EXPECT_EQ(read_after(runs_and(), longer).table.y, kResponses);
  Rows plan = runs_and();
  for (Texts& row : plan) row.pop_back();
  EXPECT_TRUE(says(read_after(plan).error, {"a plan", "--sheet Runs"}));
  EXPECT_TRUE(says(read_after(materials, longer).error, {"'First'", "--sheet Runs"}));
}

TEST(Sheets, DatesOfOtherCalendarsAreDates) {
  for (const Index built_in : {71, 76, 81}) EXPECT_TRUE(is_date_format(built_in));
  for (const Index built_in : {59, 70, 82}) EXPECT_FALSE(is_date_format(built_in));
  for (const char* code : {"[$-411]GGGE", "[$-411]ge.m.d", "[$-404]e", "bbbb", "ว/ด/ปปปป"}) {
    EXPECT_TRUE(is_date_format(code)) << code;
  }
  for (const char* code : {"GENERAL", "G/標準", "[Blue]General\" days\""}) {
    EXPECT_FALSE(is_date_format(code)) << code;
  }
}

TEST(Sheets, AZip64ArchiveIsRead) {
  const Parts parts = workbook_parts({{"Runs", sheet_of(runs_and())}});
  EXPECT_EQ(read(zipped(parts, /*is_zip64=*/true)).table.y, kResponses);
}

}  // namespace
}  // namespace lkr::cli
