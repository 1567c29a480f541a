// What stands above, beside and below a table, and levels that look like something else.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "reading.hpp"
#include "shell.hpp"

namespace lkr::cli {
namespace {

constexpr int kRuns = 12;

Numbers run_number(int k) {
  return {1 + 0.37 * (k * 5 % kRuns), 20.0 + k * 7 % 11, 3.25 * k + 0.125};
}

// The columns a, b and y. `before` and `after` hold what each line has on either side, if anything.
std::string runs_csv(const Texts& before = {}, const Texts& after = {}) {
  std::string csv;
  for (std::size_t line = 0; line <= kRuns; ++line) {
    const Numbers run = run_number(static_cast<int>(line) - 1);
    csv +=
        concat(before.empty() ? "" : before[line == 0 ? 0 : 1 + (line - 1) % (before.size() - 1)],
               line == 0 ? "a,b,y" : concat(exact(run[0]), ',', exact(run[1]), ',', exact(run[2])),
               after.empty() ? "" : after[std::min(line, after.size() - 1)], '\n');
  }
  return csv;
}

void expect_the_runs(const std::string& csv, const std::string& note,
                     const TableSettings& settings = {}) {
  SCOPED_TRACE(csv);
  const TrainingTable clean = read(runs_csv()).table;
  const Reading reading = read(csv, settings);
  EXPECT_EQ(reading.table.input_names, (Texts{"a", "b"})) << reading.error;
  EXPECT_EQ(reading.table.x, clean.x);
  EXPECT_EQ(reading.table.y, clean.y);
  EXPECT_EQ(reading.table.rows(), kRuns);
  EXPECT_TRUE(says(reading.notes, {note}));
}

TEST(Surroundings, NotesAndConstantsBelowAreLeftOut) {
  for (const char* footer :
       {"* measured twice,,\n", "\nSource: lab book\n", "\nError bars are 1 sd\n",
        ",,\nDate:,2024-03-01,\nWarmth,21.5,°C\n", "Total,,216\n", "\nMean,25,18\nMax,30,36\n",
        "\n,,18\n", "\ninput,low,high\na,1,5\nb,20,30\n"}) {
    expect_the_runs(runs_csv() + footer, "below the table");
  }
}

TEST(Surroundings, StatisticsAreKnownByTheirValues) {
  Texts sums, means, deviations, least;
  for (int j = 0; j < 3; ++j) {
    Numbers column(kRuns);
    for (int k = 0; k < kRuns; ++k) column[k] = run_number(k)[j];
    const double sum = std::accumulate(column.begin(), column.end(), 0.0);
    const double squares = std::inner_product(column.begin(), column.end(), column.begin(), 0.0);
    sums.push_back(fixed(sum, 2));
    means.push_back(fixed(sum / kRuns, 3));
    deviations.push_back(fixed(std::sqrt((squares - sum * sum / kRuns) / (kRuns - 1)), 3));
    least.push_back(exact(std::ranges::min(column)));
  }
  const auto row = [](const Texts& cells) { return joined(cells, ",") + '\n'; };
  expect_the_runs(runs_csv() + row(sums), "1 row with the sums");
  expect_the_runs(runs_csv() + '\n' + row(least) + row(means) + row(deviations),
                  "lines 15, 16, 17");
  expect_the_runs(runs_csv() + '\n' + row(least), "line 15");
  EXPECT_EQ(read(runs_csv() + row(least)).table.rows(), kRuns + 1);
  EXPECT_EQ(read("a,b,y\n-1,-1,1\n-1,1,3\n1,-1,7\n1,1,9\n0,0,5\n").table.rows(), 5);
}

TEST(Surroundings, ConstantsBesideAndAboveAreLeftOut) {
  expect_the_runs(runs_csv({}, {",,,", ",,modulus,210", ",,safety,1.5", ",,,"}), "cells E2:F3");
  expect_the_runs(runs_csv({}, {",,name,value", ",,modulus,210", ",,,"}), "cells E1:F2");
  expect_the_runs(runs_csv({}, {",modulus,210", ",safety,1.5", ",,"}), "cells D1:E2");
  expect_the_runs(runs_csv({}, {",,", ",,", ",,210", ",,"}), "cells E3:E3");
  expect_the_runs("input,low,high\na,1,5\nb,20,30\n\n" + runs_csv(), "starts on line 5");
}

TEST(Surroundings, WhatMayBelongToTheTableIsNotLeftOut) {
  std::string many = runs_csv() + '\n';
  for (int k = 0; k <= kMostRowsAround; ++k) many += "pending,2,3\n";
  for (const auto& [csv, parts] : std::vector<std::pair<std::string, Texts>>{
           {runs_csv({}, {",,z", ",,5", ",,6", ",,"}), {"column 5", "as most", "--ignore z"}},
           {runs_csv() + "Aluminium,,\n1,2,3\n", {"line 14", "--cells"}},
           {runs_csv() + "\n1,2,\n", {"line 15", "--drop-missing"}},
           {runs_csv() + "\n1O.5,2,3\n", {"'1O.5'"}},
           {many, {"'pending'"}},
       }) {
    EXPECT_TRUE(says(read(csv).error, parts)) << csv;
  }
  const Reading blocks = read("m,a,y\nmin,1,2\nmin,2,3\n\nmax,1,5\nmax,2,7\n");
  EXPECT_EQ(blocks.table.y, (Numbers{2, 3, 5, 7}));
}

TEST(Surroundings, NamedCellsAreReadAndNoOthers) {
  TableSettings settings;
  settings.cells = cell_range("B2:D14");
  expect_the_runs("1,2,3,4,5\n" + runs_csv({"u,", "7,"}, {",v", ",8"}) + "1,2,3,4,5\n", "",
                  settings);
}

TEST(Levels, MayLookLikeSignsCommentsOrTimes) {
  for (const Texts& levels : std::vector<Texts>{{"+", "-"},
                                                {"0", "+", "-"},
                                                {"+", "++", "-", "--"},
                                                {"#120", "#80"},
                                                {"#80", "P240"},
                                                {"#A", "#B"},
                                                {"50:50", "60:40"},
                                                {"1:1", "1:10"},
                                                {"40:30:30", "50:25:25"}}) {
    Texts column = {"m,"};
    for (const std::string& level : levels) column.push_back(level + ',');
    const Reading reading = read(runs_csv(column));
    ASSERT_EQ(reading.table.rows(), kRuns) << levels[0] << reading.error;
    EXPECT_EQ(reading.table.levels[0], levels);
    for (int k = 0; k < kRuns; ++k) EXPECT_EQ(reading.table.x[3 * k], k % levels.size());
  }
  EXPECT_EQ(read(runs_csv({"dilution,", "1:10,", "1:20,"})).table.levels.at(0).size(), 2);
  expect_the_runs(runs_csv({"time,", "09:00,", "14:00,"}), "dates or times");
}

TEST(Levels, ARunBehindAHashStaysLeftOut) {
  const std::string csv = runs_csv({"m,", "304,", "316L,", "17-4PH,"});
  for (const char* row : {"#304,1,2,3\n", "#steel,1,2,3\n", "# 80,1,2,3\n"}) {
    EXPECT_EQ(read(csv + row).table.rows(), kRuns) << row;
  }
}

TEST(Levels, AColumnOrManyRowsThatMayMatterStopTheTool) {
  const std::string colours = runs_csv({"m,", "#ff0000,", "blue,"});
  for (const auto& [csv, parts] : std::vector<std::pair<std::string, Texts>>{
           {colours, {"6 rows start with #", "--comments no"}},
           {runs_csv({"m,", "#80,", "120,"}), {"--comments no"}},
           {runs_csv({"m,", "1:10,", "1:20,"}), {"--categorical m", "--ignore m"}},
           {runs_csv({"coated,", "x,", ","}), {"'x'", "--ignore coated"}},
           {"m,a,y\n37:63,1,2\n45:55,2,3\n52:48,3,5\n", {"ratios", "--ignore m"}},
       }) {
    EXPECT_TRUE(says(read(csv).error, parts)) << csv;
  }
  TableSettings settings;
  settings.has_comments = false;
  EXPECT_EQ(read(colours, settings).table.rows(), kRuns);
  settings.has_comments = true;
  EXPECT_EQ(read(colours, settings).table.rows(), kRuns / 2);
}

TEST(Levels, TheHundredAndFirstIsRefusedWithTheLimit) {
  std::string csv = "m,y\n";
  for (int k = 0; k < 200; ++k) csv += concat('m', k / 2, ',', k, '\n');
  EXPECT_EQ(read(csv).table.levels.at(0).size(), 100);
  EXPECT_TRUE(says(read(csv + "last,1\n").error, {"101 different", "at most 100", "--ignore m"}));
}

}  // namespace
}  // namespace lkr::cli
