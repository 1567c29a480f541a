// Workbooks, as spreadsheet programs and scripts write them.
#include "reading.hpp"
#include "shell.hpp"
#include "workbook/archive.hpp"
#include "workbook/dates.hpp"
#include "workbook_parts.hpp"

namespace lkr::cli {
namespace {

const std::vector<Texts> kPlainRows = {{"a", "b", "y"}, {"1", "2", "3"}, {"4", "5", "6"}};

TEST(Workbooks, EveryKindOfCellIsRead) {
  Parts parts = workbook_parts({{"Runs", R"(<x:sheetData xmlns:x='main'>
    <row r='1'><c r='A1' t='inlineStr'><is><t>Beam tests</t></is></c></row>
    <row r='3'><c r='B3' t='s'><v>0</v></c><c t='s'><v>1</v></c><c t='s'><v>2</v></c>
      <c t='str'><f>"o"&amp;"n"</f><v>on</v></c><c r='F3' t='s'><v>3</v></c><c r='Z3' s='1'/></row>
    <row r='4'><c r='B4' s='1'><v>45352</v></c><c t='s'><v>4</v></c><c s='2'><v>0.71099999999999997</v></c>
      <c t='b'><v>1</v></c><c s='3'><f>D4*2</f><v>1.422</v></c></row>
    <x:row r='5'><x:c r='B5' s='4'><x:v>45353.5</x:v></x:c><c t='inlineStr'><is><t>mild steel </t></is></c>
      <c s='2'><v>5E-2</v></c><c t='b'><v>0</v></c><c t='inlineStr'><is><t>2.5</t></is></c></x:row>
    <row r='6'><c r='B6' t='d'><v>2024-03-03T00:00:00</v></c><c t='s'><v>3</v></c><c><v>1</v></c>
      <c t='b'><v>0</v></c><c><v>7</v></c></row>
    <row r='7'><c r='C7' t='s'><v>3</v></c><c><v>0.5</v></c><c t='b'><v>1</v></c>
      <c t='e'><f>1/0</f><v>#DIV/0!</v></c></row></x:sheetData>)"}});
  parts["xl/sharedStrings.xml"] =
      "<sst><si><t>day</t></si><si><r><t>ma</t></r><r><t>ke</t></r><rPh><t>x</t></rPh></si>"
      "<si><t>eff_x000A_&amp;c</t></si><si><t>y</t></si><si><t>mild steel</t></si></sst>";
  parts["xl/styles.xml"] =
      "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='0.0 &quot;mm&quot;'/>"
      "<numFmt numFmtId='165' formatCode='[$-409]d-mmm h:mm'/></numFmts>"
      "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf/><xf numFmtId='14'/>"
      "<xf numFmtId='10'/><xf numFmtId='164'/><xf numFmtId='165'/></cellXfs></styleSheet>";
  const Reading reading = read(zipped(parts), dropping_missing());
  EXPECT_EQ(reading.table.input_names, (Texts{"make", "eff &c", "on"})) << reading.error;
  EXPECT_EQ(reading.table.x, (Numbers{0, 0.711, 1, 0, 0.05, 0, 1, 1, 0}));
  EXPECT_EQ(reading.table.y, (Numbers{1.422, 2.5, 7}));
  EXPECT_EQ(reading.table.failed_runs, (Numbers{1, 0.5, 1}));
  EXPECT_EQ(reading.table.lines, (std::vector<Index>{4, 5, 6}));
  EXPECT_TRUE(says(reading.notes, {"starts on line 3", "('day') with dates"}));
}

TEST(Workbooks, DatesFollowBothCalendars) {
  EXPECT_EQ(date_text(45352, false), "2024-03-01");
  EXPECT_EQ(date_text(45352 - 1462, true), "2024-03-01");
  EXPECT_EQ(date_text(1.75, false), "1900-01-01 18:00:00");
  EXPECT_EQ(date_text(0.5, false), "12:00:00");
  for (const char* code : {"yyyy\\-mm\\-dd", "[h]:mm", "[Red]d/m/yy;@"})
    EXPECT_TRUE(is_date_format(code));
  for (const char* code : {"General", "0.00E+00", "[Red]0.0", "\"days \"0", "0\\ \\m", "@"}) {
    EXPECT_FALSE(is_date_format(code)) << code;
  }
}

TEST(Workbooks, TheSheetIsTheFirstTableOrTheOneNamed) {
  const std::string other = sheet_of({{"a", "y"}, {"7", "8"}, {"9", "10"}});
  const std::string book =
      zipped(workbook_parts({{"Cover", sheet_of({{"Version", "3"}, {"Year", "2024"}})},
                             {"Old", other, true},
                             {"Runs", sheet_of(kPlainRows)},
                             {"More", other}}));
  const Reading first = read(book);
  EXPECT_EQ(first.table.y, (Numbers{3, 6})) << first.error;
  EXPECT_TRUE(says(first.notes, {"sheet 'Runs' was read", "'Cover', 'More'"}));
  TableSettings settings;
  for (const char* name : {"more", "2"}) {
    settings.sheet = name;
    EXPECT_EQ(read(book, settings).table.y, (Numbers{8, 10}));
  }
  settings.sheet = "Less";
  EXPECT_TRUE(says(read(book, settings).error, {"no sheet 'Less'", "'Runs'"}));
  EXPECT_TRUE(says(read("a,y\n1,2\n", settings).error, {"--sheet is for a workbook"}));
}

TEST(Workbooks, MergedCellsHoldForAllTheirRows) {
  const std::string rows =
      sheet_of({{"m", "a", "y"}, {"p", "5", "2"}, {"", "3", "4"}, {"q", "5", "6"}, {"", "7", "8"}});
  const char* merges = "<mergeCells><mergeCell ref='A4:A5'/><mergeCell ref='A2:A3'/></mergeCells>";
  EXPECT_EQ(read(zipped(workbook_parts({{"Runs", rows + merges}}))).table.x,
            (Numbers{0, 5, 0, 3, 1, 5, 1, 7}));
}

TEST(Workbooks, AFormulaThatWasNeverWorkedOutIsNoValue) {
  const auto book = [](const std::string& value, const std::string& properties) {
    const std::string cell = concat("<c><f>A2*2</f>", value, "</c>");
    return book_of({{"a", "b", "y"}, {"1", "2", cell}, {"4", "5", cell}}, properties);
  };
  EXPECT_TRUE(says(read(book("<v/>", ""), dropping_missing()).error,
                   {"line 2, column 3", "'=A2*2'", "recalculate"}));
  EXPECT_TRUE(says(read(book("<v>0</v>", "<calcPr fullCalcOnLoad='1'/>")).error, {"recalculate"}));
  EXPECT_EQ(read(book("<v>0</v>", "")).table.y, (Numbers{0, 0}));
}

TEST(Workbooks, NumbersTypedAsTextNeedTheirDecimalMark) {
  const std::string book =
      book_of({{"a", "y"}, {"0.5", "<c t='str'><v>1,234</v></c>"}, {"1.234", "2"}});
  EXPECT_TRUE(says(read(book).error, {"line 2, column 2", "--decimal"}));
  TableSettings comma;
  comma.decimal_mark = ',';
  EXPECT_EQ(read(book, comma).table.x, (Numbers{0.5, 1.234}));
  EXPECT_EQ(read(book, comma).table.y, (Numbers{1.234, 2}));
}

TEST(Workbooks, RowsPastTheSampleAreReadAlike) {
  std::vector<Texts> rows = {{"a", "y"}};
  for (int k = 0; k < 1500; ++k) rows.push_back({concat(k, ".5"), concat(k)});
  rows.push_back({"7"});
  const Reading reading = read(book_of(rows), dropping_missing());
  ASSERT_EQ(reading.table.rows(), 1500) << reading.error;
  EXPECT_EQ(reading.table.x.back(), 1499.5);
  EXPECT_EQ(reading.table.failed_runs, Numbers{7});
}

TEST(Workbooks, ADamagedOneIsRefused) {
  const std::string book = book_of(kPlainRows);
  const auto with_sheet = [](const std::string& xml) {
    Parts parts = workbook_parts({{"Runs", ""}});
    parts["xl/worksheets/1.xml"] = xml;
    return zipped(parts);
  };
  std::string nested;
  for (int k = 0; k < 100; ++k) nested += "<a>";
  for (const auto& [bytes, part] : std::vector<std::pair<std::string, std::string> >{
           {book.substr(0, book.size() / 2), "cut short"},
           {zipped({{"content.xml", "<a/>"}}), "no .xlsx workbook"},
           {"\xD0\xCF\x11\xE0", ".xls"},
           {with_sheet("<worksheet><row>"), "damaged"},
           {with_sheet("<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>"), "document type"},
           {with_sheet(nested), "nested"},
           {with_sheet("<a>" + std::string(2'000'000, 'x')), "megabyte"},
           {with_sheet("<a><row r='2'/><row r='1'/></a>"), "out of order"},
           {with_sheet("<a><row><c r='ZZZZ1'/></row></a>"), "out of order"},
           {with_sheet("<a><row><c t='s'><v>0</v></c></row></a>"), "not there"},
       }) {
    EXPECT_TRUE(says(read(bytes).error, {part}));
  }
}

TEST(Workbooks, ASmallFileThatUnpacksPastTheLimitIsRefused) {
  const std::string padded =
      zipped(workbook_parts({{"Runs", std::string(kUnpackedBytesAllowed, ' ')}}));
  EXPECT_TRUE(says(read(padded).error, {"unpacks to more than 64 MB"}));

  // The same by way of one long string that many cells share.
  Parts parts = workbook_parts({{"Runs", sheet_of({Texts(200, "<c t='s'><v>0</v></c>")})}});
  parts["xl/sharedStrings.xml"] =
      concat("<sst><si><t>", std::string(500'000, 'x'), "</t></si></sst>");
  EXPECT_TRUE(says(read(zipped(parts)).error, {"unpacks to more than 64 MB"}));
}

using WorkbookCommands = ShellTest;

TEST_F(WorkbookCommands, GiveWhatTheSameTableAsCsvGives) {
  std::vector<Texts> rows = {{"a", "m", "y"}};
  for (int k = 0; k < 12; ++k)
    rows.push_back({concat(k, ".25"), k % 3 == 0 ? "p" : "q", concat(k * k)});
  std::string csv;
  for (const Texts& row : rows) csv += joined(row, ",") + '\n';
  write("runs.csv", csv);
  write("runs.xlsx",
        zipped(workbook_parts({{"Other", sheet_of(kPlainRows)}, {"Runs", sheet_of(rows)}})));
  const auto results = [this](const std::string& table) {
    return output_of(concat(
        "lassokrig fit ", table, " --method ordinary -o m.json --json < runs.xlsx\n",
        "lassokrig predict m.json ", table, " --keep m < runs.xlsx\n", "lassokrig validate m.json ",
        table, " < runs.xlsx\n", "lassokrig path ", table, " --ignore m < runs.xlsx\n"));
  };
  EXPECT_EQ(results("runs.xlsx --sheet Runs"), results("runs.csv"));
  EXPECT_EQ(results("- --sheet 2"), results("runs.csv"));
}

}  // namespace
}  // namespace lkr::cli
