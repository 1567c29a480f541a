// The tool as a process: its command line, exit codes, files, pipes and signals.
#include "shell.hpp"

namespace lkr::cli {
namespace {

class Process : public ShellTest {
 protected:
  void SetUp() override {
    ShellTest::SetUp();
    write("runs.csv", "x,y\n0,1\n1,3\n2,2\n3,5\n4,4\n");
    output_of("lassokrig fit runs.csv --method ordinary -o model.json");
  }
};

TEST_F(Process, AWrongCommandLineExitsWith2) {
  for (const auto& [words, parts] : std::vector<std::pair<std::string, Texts>>{
           {"", {"--help"}},
           {"predcit", {"did you mean 'predict'"}},
           {"fit", {"TRAIN.csv"}},
           {"fit runs.csv more.csv", {"'more.csv'"}},
           {"fit runs.csv --length_scale 2", {"did you mean --length-scales"}},
           {"fit runs.csv --goal maximize", {"is for: suggest"}},
           {"fit runs.csv --kernel cubic", {"--kernel takes", "matern52"}},
           {"fit runs.csv --kernel", {"--kernel needs a value"}},
           {"fit --response= runs.csv", {"--response needs a value"}},
           {"show model.json --json=no", {"takes no value"}},
           {"fit runs.csv --response y --noise-column y", {"is the response"}},
           {"fit runs.csv -o --json", {"needs a value"}},
           {"fit runs.csv --seed 1 --seed 2", {"more than once"}},
           {"fit runs.csv --method sparse --kernel matern32", {"would ignore --kernel"}},
           {"fit runs.csv --response z", {"no column 'z'"}},
           {"fit runs.csv --encoding klingon", {"'klingon'"}},
           {"predict model.json runs.csv --threads many", {"--threads takes"}},
           {"predict - - < model.json", {"only one file"}},
           {"path runs.csv --folds 2", {"--print choice"}},
           {"validate model.json runs.csv --folds 2", {"would be ignored"}},
           {"fit runs.csv -o - --json", {"--json is for the summary"}},
           {"validate model.json runs.csv -o - --json", {"--json is for the summary"}},
           {"validate model.json runs.csv --response x --responses y", {"only one of"}},
           {"design a=0:1 --delimiter tab", {"--delimiter describes a table", "--extend"}},
           {"suggest model.json --sheet 2", {"--sheet describes a table"}},
           {"fit runs.csv --cells B2:A1", {"--cells takes a range"}},
           {"fit runs.csv --cells A1:B2x", {"--cells takes a range"}},
           {"fit runs.csv --cells A1:B --skip 1", {"only one of"}},
           {"design a=2:1", {"lower bound"}},
           {"design a=0,5:1", {"'0,5'"}},
           {"design a=0:1 -n 0", {"--count"}},
           {"suggest model.json z=0:1", {"did you mean 'x'"}},
       }) {
    expect_failure("lassokrig " + words, 2, parts);
  }
}

TEST_F(Process, EachKindOfFaultHasItsOwnCode) {
  write("repeats.csv", "# title\nx,y\n0,1\n\n1,2\n1,3\n2,0\n");
  expect_failure("lassokrig fit repeats.csv --noise none", 3,
                 {"row 2 is line 5", "row 3 is line 6"});
  expect_failure("echo 'z\n1' | lassokrig predict model.json -", 3, {"input 'x'", "--inputs"});
  expect_failure("lassokrig predict runs.csv model.json", 4, {"runs.csv", "not a model file"});
  expect_failure("head -c 99 model.json > cut.json; lassokrig show cut.json", 4, {"cut.json"});
  expect_failure("lassokrig fit absent.csv", 5, {"absent.csv"});
  expect_failure("lassokrig fit runs.csv -o absent/model.json", 5, {"absent/model.json"});
  expect_failure("lassokrig fit runs.csv --method lasso --degree 9 --max-candidates 3", 6, {});
}

TEST_F(Process, HelpShowsACommandsOwnOptions) {
  EXPECT_TRUE(says(output_of("lassokrig --help"), {"fit", "report", "Exit codes"}));
  EXPECT_TRUE(says(output_of("lassokrig --version"), {"lassokrig 1."}));
  const std::string help = output_of("lassokrig fit --help");
  EXPECT_TRUE(says(help, {"lassokrig fit runs.csv", "--length-scales", "--drop-missing"}));
  EXPECT_EQ(help.find("--step-size"), std::string::npos);
  EXPECT_TRUE(says(output_of("lassokrig help path"), {"--step-size"}));
}

TEST_F(Process, FitsHelpOpensWithFiveFlagsAndHasEachFlagOnce) {
  const std::string flags = "sed -n 's/^  \\(-., \\)\\?\\(--[a-z-]*\\).*/\\2/p'";
  EXPECT_EQ(output_of("lassokrig fit --help | sed -n '/^What most/,/^$/p' | " + flags),
            "--output\n--response\n--ignore\n--method\n--noise\n");
  EXPECT_EQ(output_of("lassokrig fit --help | " + flags + " | sort | uniq -d"), "");
  EXPECT_TRUE(says(output_of("lassokrig fit --help"), {"Other options:\n", "\n  --seed"}));
}

TEST_F(Process, AGuessIsOfferedOnlyWhereOneIsClose) {
  write("named.csv", "Temp (°C),y\n0,1\n1,3\n2,2\n3,5\n4,4\n");
  const std::string fit = "lassokrig fit named.csv --method universal --trend ";
  expect_failure(fit + "'1, Temp'", 2, {"did you mean 'Temp (°C)'"});
  output_of(fit + "'1, Temp (°C)'");
  expect_failure(fit + "'1, load'", 2, {"no input 'load'. The inputs are Temp (°C)"});
  expect_failure("lassokrig fit runs.csv --zebra", 2, {"'--zebra'. `lassokrig fit --help`"});
}

TEST_F(Process, AnInputIsNeverOverwritten) {
  const std::string before = read("runs.csv") + read("model.json");
  expect_failure("ln -s runs.csv link; lassokrig fit runs.csv -o link", 2, {"overwrite runs.csv"});
  expect_failure("lassokrig fit - -o runs.csv < runs.csv", 2, {"overwrite"});
  expect_failure("lassokrig report model.json -o ./model.json", 2, {"overwrite model.json"});
  expect_failure("lassokrig predict model.json runs.csv >> runs.csv", 2, {"overwrite"});
  EXPECT_EQ(read("runs.csv") + read("model.json"), before);
}

TEST_F(Process, AFileIsReplacedWholeOrNotAtAll) {
  write("old.csv", "old");
  output_of("(echo x; seq 5000) > points.csv");
  const std::string predict = "lassokrig predict model.json - -o old.csv";
  expect_failure("(cat points.csv; echo oops) | " + predict, 3, {"line 5002"});
  expect_failure("ulimit -f 8; " + predict + " < points.csv", 5, {"cannot write old.csv"});
  EXPECT_EQ(read("old.csv"), "old");
  EXPECT_EQ(output_of("find . -name '.lassokrig*'"), "");

  output_of(
      "chmod 640 old.csv; ln -s old.csv link; lassokrig predict model.json points.csv -o link");
  EXPECT_EQ(rows_of(read("old.csv")).size(), 5000);
  EXPECT_EQ(output_of("test -L link; stat -c %a old.csv"), "640\n");
}

TEST_F(Process, AFullDiskIsAnErrorAndAClosedPipeIsQuiet) {
  expect_failure("lassokrig predict model.json runs.csv > /dev/full", 5, {"No space left"});
  const Outcome outcome = run("(echo x; yes 1) | lassokrig predict model.json - | head -1");
  EXPECT_EQ(outcome.out, "mean,sd,sd_observed\n");
  EXPECT_EQ(outcome.err, "");
  EXPECT_EQ(outcome.code, 141);
}

TEST_F(Process, CtrlCLeavesTheOldFileAndNoOther) {
  write("old.csv", "old");
  const Outcome outcome = run(R"(
    set -m  # Without job control, a background job ignores Ctrl-C.
    (echo x; yes 1) | lassokrig predict model.json - -o old.csv &
    until ls .lassokrig-* > /dev/null 2>&1; do kill -0 $!; sleep 0.01; done
    set +m
    kill -INT $!
    wait $!)");
  EXPECT_EQ(outcome.code, 130);
  EXPECT_TRUE(says(outcome.err, {"interrupted"}));
  EXPECT_EQ(read("old.csv"), "old");
  EXPECT_EQ(output_of("find . -name '.lassokrig*'"), "");
}

TEST_F(Process, PredictsMemoryDoesNotGrowWithTheRows) {
  // The tool's peak so far, taken while it waits for more rows. Holding the second part, even as
  // bare numbers, would take 4 MB.
  const Texts peaks = split(output_of(R"(
    mkfifo rows
    ASAN_OPTIONS=quarantine_size_mb=0 lassokrig predict model.json rows --threads 1 > /dev/null &
    peak() { awk '/VmHWM/ { print $2 }' /proc/$!/status >&3; }
    { echo x; seq 100000; peak; seq 500000; peak; } 3>&1 > rows
    wait $!)"),
                            '\n');
  ASSERT_EQ(peaks.size(), 2);
  EXPECT_LT(std::stol(peaks[1]) - std::stol(peaks[0]), 2000);
}

}  // namespace
}  // namespace lkr::cli
