// Tables that hold more than numbers: categories, labels, failed runs and several faults at once.
#include "reading.hpp"
#include "records/words.hpp"
#include "shell.hpp"

namespace lkr::cli {
namespace {

// A table whose column m holds the words, beside the input a and the response y.
std::string table_with(const Texts& words) {
  std::string csv = "m,a,y\n";
  for (std::size_t i = 0; i < words.size(); ++i)
    csv += concat(words[i], ',', i, ".5,", i * i, '\n');
  return csv;
}

Numbers first_input(const TrainingTable& table) {
  Numbers column;
  for (std::size_t k = 0; k < table.x.size(); k += table.input_names.size())
    column.push_back(table.x[k]);
  return column;
}

const ColumnChoice kDeclared = {.categorical = "m"};

TEST(Categories, RepeatedWordsAreLevelsInAnOrderOfTheirOwn) {
  const Reading reading = read(table_with({"steel", "none", "Na", "steel", "\"a, b\"", "none"}));
  EXPECT_EQ(reading.table.levels, (std::vector<Texts>{{"Na", "a, b", "none", "steel"}, {}}));
  EXPECT_EQ(first_input(reading.table), (Numbers{3, 2, 0, 3, 1, 2}));
  EXPECT_TRUE(says(reading.notes, {"column 1 ('m') was read as a category", "'steel'"}));
}

TEST(Categories, LevelsMayLookLikeNumbersOrDates) {
  for (const auto& [words, levels] : std::vector<std::pair<Texts, Texts>>{
           {{"316L", "304", "2024-T3", "316L", "2024-T3"}, {"304", "2024-T3", "316L"}},
           {{"0/45/90", "0/90/0", "0/45/90", "0/90/0"}, {"0/45/90", "0/90/0"}}}) {
    EXPECT_EQ(read(table_with(words)).table.levels.at(0), levels);
  }
  const Reading numbers = read(table_with({"10", "2", "2.0", "1e5"}), {}, kDeclared);
  EXPECT_EQ(numbers.table.levels.at(0), (Texts{"2", "10", "100000"}));
  EXPECT_EQ(first_input(numbers.table), (Numbers{1, 0, 0, 2}));
  EXPECT_EQ(numbers.notes, "");
}

TEST(Categories, TheWholeColumnDecides) {
  Texts words(3000, "steel");
  words.insert(words.end(), 2, "alu");
  EXPECT_EQ(read(table_with(words)).table.levels.at(0), (Texts{"alu", "steel"}));
}

TEST(Categories, OneSpellingIsOneLevelAndASlipIsAnError) {
  const Texts same = {"r\u00E9sine A", "re\u0301sine\u00A0A", " r\u00E9sine  \uFF21", "\uD55C",
                      "\u1112\u1161\u11AB"};
  EXPECT_EQ(read(table_with(same)).table.levels.at(0), (Texts{"r\u00E9sine A", "\uD55C"}));
  for (const char* slip : {"Steel", "steel.", "\33[31msteel\33[0m", "<b>steel</b>", "**steel**"}) {
    const std::string csv = table_with({"steel", "alu", slip, "steel", "alu"});
    EXPECT_TRUE(says(read(csv).error, {"line 4", "looks like 'steel'"}));
    EXPECT_TRUE(says(read(csv, {}, kDeclared).error, {"line 4", "looks like 'steel'"}));
  }
  const std::string both = table_with({"Co", "CO", "Co", "CO"});
  EXPECT_TRUE(says(read(both).error, {"--categorical m"}));
  EXPECT_EQ(read(both, {}, kDeclared).table.levels.at(0), (Texts{"CO", "Co"}));
}

TEST(Categories, ACodePageDoesNotSplitOrGarbleLevels) {
  const Reading mixed =
      read(table_with({"r\u00E9sin\xE9", "r\u00E9sin\u00E9", "r\xE9sin\xE9", "alu"}));
  EXPECT_EQ(mixed.table.levels.at(0), (Texts{"alu", "r\u00E9sin\u00E9"}));
  const std::string cyrillic = table_with({"\xF1\xF2\xE0\xEB\xFC", "\xF1\xF2\xE0\xEB\xFC", "alu"});
  EXPECT_TRUE(says(read(cyrillic).error, {"line 2", "--encoding"}));
  TableSettings settings;
  settings.encoding = "windows-1251";
  EXPECT_EQ(read(cyrillic, settings).table.levels.at(0), (Texts{"alu", "сталь"}));
}

TEST(Categories, AMissingLevelIsAMissingValue) {
  const std::string csv = "m,n,y\np,u,1\nq,,2\np,v,3\nr,u,4\nr,v,5\n";
  EXPECT_TRUE(says(read(csv).error, {"line 3, column 2", "--drop-missing"}));
  const Reading reading = read(csv, dropping_missing());
  EXPECT_EQ(reading.table.levels, (std::vector<Texts>{{"p", "r"}, {"u", "v"}}));
  EXPECT_EQ(reading.table.x, (Numbers{0, 0, 0, 1, 1, 0, 1, 1}));
  EXPECT_EQ(reading.table.y, (Numbers{1, 3, 4, 5}));
  EXPECT_EQ(reading.table.lines, (std::vector<Index>{2, 4, 5, 6}));
}

TEST(Categories, WhatMayBeNumbersOrTheResponseIsNotGuessed) {
  for (const auto& [bytes, parts] : std::vector<std::pair<std::string, Texts>>{
           {table_with({"1", "2", "two", "2", "two"}), {"line 4", "'two'", "Likewise on line 6"}},
           {table_with({"5 mm", "5 mm", "8mm", "8mm"}), {"no unit", "--categorical m"}},
           {table_with({"$5", "$6", "$7"}), {"no unit"}},
           {"a,b,y\n1,2,[0.5]\n3,5,[0.7]\n", {"column 3", "brackets"}},
           {"a,b,y\n1,2,np.float64(0.5)\n3,5,np.float64(0.7)\n", {"column 3", "brackets"}},
           {"a,b,y\n1,2,5 ± 0.1\n3,5,2.5furlongs\n", {"column 3", "no unit"}},
           {"a,b,y\n1,2,=A2*2\n3,5,=A3*2\n", {"formula"}},
           {"a,b,class\n1,2,p\n3,5,p\n4,1,q\n6,2,q\n", {"comes last", "--response b"}},
           {"a,y,date\n1,2,45352\n3,5,45353\n", {"column 3", "dates", "--response"}},
           {"a,b,ok\n1,2,TRUE\n3,5,FALSE\n", {"column 3", "--response"}},
           {table_with({"r1", "r2", "r3", "r4", "Total"}), {"line 6", "sum up"}},
       }) {
    EXPECT_TRUE(says(read(bytes).error, parts)) << bytes;
  }
  const std::string labels = table_with({"p", "q", "r"});
  EXPECT_TRUE(says(read(labels, {}, {.inputs = "m,a"}).error, {"holds labels"}));
  EXPECT_TRUE(
      says(read(labels, {}, {.response = "y", .categorical = "y"}).error, {"not an input"}));
  EXPECT_TRUE(says(read(table_with({"p", "q", "p", "q"}), {}, {.takes_categories = false}).error,
                   {"only numbers", "--ignore m"}));
}

TEST(Labels, AreLeftOutWithOneNote) {
  const Reading reading = read(
      "run,day,a,y,status,rig,\n"
      "r1,2024-03-01,5,1,ok,A,\nr2,2024-03-01,7,2,slow,A,odd\n"
      "r3,2024-03-02,6,3,ok,A,\nr4,2024-03-02,9,4,slow,A,\n");
  EXPECT_EQ(reading.table.input_names, Texts{"a"}) << reading.error;
  EXPECT_EQ(reading.table.x, (Numbers{5, 7, 6, 9}));
  EXPECT_EQ(reading.table.y, (Numbers{1, 2, 3, 4}));
  EXPECT_EQ(split(reading.notes, '\n').size(), 1);
  EXPECT_TRUE(
      says(reading.notes, {"('run') with labels", "('day') with dates", "('status') with remarks",
                           "('rig') with the same", "column 7"}));
}

TEST(Labels, RemarksMayBeEmptyAndDatesAsNumbersGetANote) {
  const Reading reading = read("date,a,y,remarks\n45352,5,1,\n45353,7,2,\n");
  EXPECT_EQ(reading.table.input_names, (Texts{"date", "a"})) << reading.error;
  EXPECT_TRUE(says(reading.notes, {"('remarks') with remarks", "--ignore date"}));
}

TEST(Labels, DakotasTableIsReadAsItIs) {
  const Reading reading =
      read("%eval_id interface   a   f \n1   NO_ID   0.5   3 \n2   NO_ID   0.7   4 \n");
  EXPECT_EQ(reading.table.input_names, Texts{"a"}) << reading.error;
  EXPECT_EQ(reading.table.y, (Numbers{3, 4}));
}

TEST(Words, DatesAreToldFromLevels) {
  for (const char* date : {"2024-03-01", "2024-03-01T10:00:00Z", "1/3/24", "01.03.2024",
                           "3/14/2024 9:05 AM", "1-Mar-24", "Fri Mar  1 12:00:00 2024", "14:30",
                           "2024-03", "2024年3月1日", "20240301_101500"}) {
    EXPECT_TRUE(is_date_or_time(date)) << date;
  }
  for (const char* level :
       {"0/45/90", "1:2:4", "1.2.3", "6061-T6", "2024-T3", "10-20", "run_1_2", "Ti-6Al-4V"}) {
    EXPECT_FALSE(is_date_or_time(level)) << level;
  }
}

TEST(Values, TruthsAndPercentagesAreNumbers) {
  const Reading reading = read("on;eff;y\nTRUE;71,1%;1\nfalse;7 %;2\nTrue;-120%;3\n");
  EXPECT_EQ(reading.table.x, (Numbers{1, 0.711, 0, 0.07, 1, -1.2})) << reading.error;
  EXPECT_TRUE(says(reading.notes, {"'71,1%' was read as 0.711"}));
  EXPECT_TRUE(says(read("a,y\n5%,1\n6,2\n7%,3\n").error, {"line 3", "percent sign"}));
  EXPECT_TRUE(says(read("a,y\n5,1\nTRUE,2\n7,3\n").error, {"line 3", "'TRUE'"}));
  EXPECT_EQ(read("a,5%,95%\n1,2,3\n4,5,6\n").table.input_names, (Texts{"a", "5%"}));
}

TEST(Values, AUnitMayBeOne) {
  for (const char* units : {"K,1,MPa", "1,1,[furlong]", "1,kg/m^3,1"}) {
    const Reading reading = read(concat("a,b,y\n", units, "\n2,3,4\n5,6,7\n"));
    EXPECT_EQ(reading.table.y, (Numbers{4, 7})) << units << reading.error;
  }
  EXPECT_TRUE(says(read("a,b,y\n1,1,oops\n2,3,4\n5,6,7\n").error, {"line 2", "'oops'"}));
}

TEST(FailedRuns, AreLeftOutAndRemembered) {
  for (const char* mark : {"NaN", "", "inf", "-Infinity", "failed", "no convergence", "Error 137",
                           "********", "1.#INF", "#NUM!", "1e999"}) {
    const std::string csv =
        concat("a,m,y\n7,q,", mark, "\n1,p,2\n3,q,4\n5,p,6\n8,q,9\n9,r,", mark, '\n');
    EXPECT_NE(read(csv).error, "") << mark;
    const Reading reading = read(csv, dropping_missing());
    EXPECT_EQ(reading.table.y, (Numbers{2, 4, 6, 9})) << mark << reading.error;
    EXPECT_EQ(reading.table.failed_runs, (Numbers{7, 1})) << mark;
    EXPECT_TRUE(says(reading.notes, {"2 rows whose run failed (lines 2, 7)"}));
  }
  EXPECT_EQ(read("a,y\n1,2\n3,4\nNA,failed\n", dropping_missing()).table.failed_runs, Numbers{});
  EXPECT_TRUE(says(read("a,y\n1,2\n3,4\n5,1O.5\n", dropping_missing()).error, {"'1O.5'"}));
  EXPECT_TRUE(says(read("a,y\n1,2\n3,4\nfailed,5\n", dropping_missing()).error, {"'failed'"}));
  EXPECT_EQ(read("a,b,y\n1,5,failed\n2,7,failed\n4,1,3\n", dropping_missing()).table.y, Numbers{3});
}

TEST(Faults, ComeInOneMessage) {
  const std::string error = read(
                                "a,a,m,y\n1,2,p,3\nx,2,p,3\n1,,q,3\n1,2,q,3\n1,2,Q,3\n1,2,q,"
                                "failed\n1,2,q,3,4\n1,,p,3\n1,2,p,3\n")
                                .error;
  EXPECT_TRUE(says(
      error, {"t.csv has 6 faults", "line 3, column 1", "line 4, column 2", "Likewise on line 9",
              "'Q' looks like 'q'", "line 7, column 4", "line 8 has 5 cells", "both called 'a'"}));
}

TEST(Responses, AreListedByNumberOrName) {
  const std::string csv = "a,t0,t1,t2,b\n1,2,3,4,5\n6,7,8,9,10\n";
  for (const char* list : {"2-4", "t0:t2", "t0,3,T2"}) {
    const Reading reading = read(csv, {}, {.responses = list});
    EXPECT_EQ(reading.table.response_names, (Texts{"t0", "t1", "t2"})) << reading.error;
    EXPECT_EQ(reading.table.y, (Numbers{2, 3, 4, 7, 8, 9}));
    EXPECT_EQ(reading.table.x, (Numbers{1, 5, 6, 10}));
  }
  EXPECT_TRUE(says(read(csv, {}, {.response = "t0"}).notes, {"'t1', 't2', 'b'", "--responses"}));
}

}  // namespace
}  // namespace lkr::cli
