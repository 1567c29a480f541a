// `run`, stopped in every way and started again.
#include <set>

#include "run_shell.hpp"

namespace lkr::cli {
namespace {

class Restarts : public RunShell {
 protected:
  // Each run has logged its input, and the table has each logged run once.
  void expect_each_run_once(std::size_t runs) const {
    const Texts logged = lines_of("log");
    std::multiset<double> made, tabled;
    for (const std::string& line : logged) made.insert(std::stod(line));
    for (const Numbers& row : rows_of(read("runs.csv"))) {
      EXPECT_EQ(row.at(1), row.at(0));
      tabled.insert(row.at(0));
    }
    EXPECT_EQ(made, tabled);
    EXPECT_EQ(std::set(made.begin(), made.end()).size(), runs);
    EXPECT_EQ(made.size(), runs);
  }

  // Two runs are under way when this ends, and $! is the tool.
  static std::string started() {
    return R"(set -m
      study+=(a=0:1 --budget 4 --jobs 2 --command 'echo $$ >>$HERE/ids; printf y=; eval "$GATE"
        echo {a} | tee -a $HERE/log')
      "${study[@]}" & await has_lines ids 2
    )";
  }
};

// Each kill comes a random while after the table has grown, and so at any step of a run's life.
TEST_F(Restarts, KillsAtRandomTimesLoseAndRepeatNoRun) {
  const std::string kills = after(R"sh(set -m
    study+=(a=0:1 --budget 120 --initial-runs 114 --criterion sd --method ordinary --jobs 3
      --command 'echo {a} >>$HERE/log; echo y={a}')
    touch runs.csv
    for ((kills = 0; ; ++kills)); do
      mapfile before <runs.csv
      ((${#before[@]} <= 120)) || break
      "${study[@]}" >/dev/null 2>progress &
      until read -r -d '[' <progress; do kill -0 $! || break; sleep 0.002; done
      for ((k = RANDOM % 1500; k > 0; --k)); do :; done
      kill -9 -- -$! || true
      wait $! || (($? == 137))
      : >progress
      [[ $(<runs.csv)$'\n' == "$(printf %s "${before[@]}")"* ]]
    done
    echo $kills)sh");
  EXPECT_GT(std::stoi(kills), 1);
  expect_each_run_once(120);
}

TEST_F(Restarts, RunsThatOutliveTheToolAreWaitedFor) {
  after(started() + R"(kill -9 $!; wait
    "${study[@]}" 2>notes & await grep -qs '2 that had been started' notes
    touch open; wait $!)");
  expect_each_run_once(4);
}

TEST_F(Restarts, RunsThatEndedMeanwhileAreRecordedOnce) {
  after(started() + R"(kill -9 $!; wait; touch open; await has_lines log 2
    cp runs.csv.runs/run-0001/.lassokrig-ticket ticket
    "${study[@]}"
    # As if a kill had come between saving the table and removing the ticket.
    cp ticket runs.csv.runs/run-0001/.lassokrig-ticket
    "${study[@]}")");
  expect_each_run_once(4);
}

TEST_F(Restarts, HalfWrittenOutputIsNeverAResult) {
  after(started() + R"(kill -9 $!; wait
    for run in runs.csv.runs/run-*; do
      read -r shell _ <$run/.lassokrig-process
      kill -9 -- -$shell
      echo 12 >>$run/stdout.txt; printf 0 >$run/.lassokrig-exit
    done
    touch open; "${study[@]}")");
  expect_each_run_once(4);
}

TEST_F(Restarts, CtrlCEndsTheRunsAndCountsNoneAsFailed) {
  after(started() + R"(kill -INT $!; wait $! || (($? == 130))
    for id in $(<ids); do is_gone $id; done
    touch open; "${study[@]}")");
  expect_each_run_once(4);
}

TEST_F(Restarts, ASecondProcessOnTheTableIsRefused) {
  after(started() + R"(ln -s runs.csv link.csv
    lassokrig run a=0:1 --command true --responses y --budget 1 -o link.csv 2>second || (($? == 5))
    touch open; wait $!)");
  EXPECT_TRUE(says(read("second"), {"already working on link.csv"}));
  expect_each_run_once(4);
}

TEST_F(Restarts, ADeletedTableStartsTheStudyAgain) {
  after(started() + R"(kill -9 $!; wait; rm runs.csv
    "${study[@]}" & await has_lines ids 4; touch open; wait $!)");
  expect_each_run_once(4);
}

TEST_F(Restarts, AFullDiskLosesNothing) {
  const std::string study = R"("${study[@]}" a=0:1 --budget 50 --initial-runs 50 \
    --command 'echo {a} >>$HERE/log; echo y={a}')";
  EXPECT_TRUE(says(after("(ulimit -f 1; " + study + ") 2>&1 | tail -1 || (($? == 5))"),
                   {"cannot write runs.csv"}));
  EXPECT_LT(lines_of("runs.csv").size() - 1, lines_of("log").size());
  after(study);
  expect_each_run_once(50);
}

// The run fills the disk, and frees enough for the table as it fails.
TEST_F(Restarts, ARunThatAFullDiskBrokeIsNotAFailure) {
  if (run("unshare --map-root-user --mount mount -t tmpfs none .").code != 0) {
    GTEST_SKIP() << "No file system can be mounted.";
  }
  write("fill", R"sh(. ./helpers
    mkdir small; mount -t tmpfs -o size=2m none small; cd small
    study+=(a=0:1 --budget 1 --command 'head -c 3M /dev/zero >big && echo y={a} && exit
      truncate -s -64K big; false')
    "${study[@]}" || echo $?
    mount -o remount,size=8m .
    "${study[@]}" >/dev/null; cat runs.csv)sh");
  const Outcome outcome = run("unshare --map-root-user --mount bash -e fill");
  EXPECT_EQ(outcome.out, "5\na,y,run_folder,run_status\n0.5,0.5,run-0002,ok\n");
  EXPECT_TRUE(says(outcome.err, {"is full"}));
}

TEST_F(Restarts, NewRangesAndANewCommandKeepTheRuns) {
  after(R"("${study[@]}" a=0:1 b=1 --budget 4 --command 'echo y={a} {b} | cut -d" " -f1')");
  const std::string before = read("runs.csv");
  const std::string again = R"("${study[@]}" a=2:3 --budget 5 --command 'echo y={a}' )";
  expect_refusal(again, 2, {"also depend on 'b'"});
  expect_refusal(again + "b=1 c=0:1", 3, {"no column for the input 'c'"});
  EXPECT_TRUE(says(after(again + "b=1 2>&1"), {"command or a template has changed"}));
  EXPECT_TRUE(read("runs.csv").starts_with(before));
  EXPECT_GE(rows_of(read("runs.csv")).at(4).at(0), 2);
}

}  // namespace
}  // namespace lkr::cli
