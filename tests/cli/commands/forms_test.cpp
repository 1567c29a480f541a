// Responses of two words or with limits, failed runs and periodic inputs, through every command.
#include <nlohmann/json.hpp>

#include "shell.hpp"

namespace lkr::cli {
namespace {

class Forms : public ShellTest {
 protected:
  // The third column is an awk expression of $1 and $2.
  void make_runs(const std::string& name, const std::string& value) const {
    output_of(
        concat("lassokrig design a=0:1 b=0:1 -n 40 | LC_ALL=C awk -F, 'NR == 1 { print $0 \",",
               name, "\"; next } { print $0 \",\" (", value, ") }' > runs.csv"));
    write("points.csv", "a,b\n0.05,0.5\n0.9,0.5\n");
  }

  nlohmann::json json_of(const std::string& command) const {
    return nlohmann::json::parse(output_of("lassokrig " + command + " --json"));
  }
};

TEST_F(Forms, TwoWordsGiveAProbability) {
  make_runs("result", R"($1 > 0.4 ? "pass" : "FAIL")");
  for (const char* method : {"lasso", "auto"}) {
    EXPECT_TRUE(says(output_of(concat("lassokrig fit runs.csv -o model.json --method ", method)),
                     {"probability that result is 'pass'"}));
  }
  const Outcome predicted = run("lassokrig predict model.json points.csv");
  EXPECT_TRUE(says(predicted.err, {"probability that result is 'pass'"}));
  EXPECT_LT(rows_of(predicted.out)[0][0], 0.1);
  EXPECT_GT(rows_of(predicted.out)[1][0], 0.9);
  write("test.csv", "a,b,result\n0.05,0.5,fail\n0.9,0.5,fail\n");
  EXPECT_NEAR(json_of("validate model.json test.csv")["test"]["brier"], 0.5, 0.05);
  EXPECT_EQ(json_of("show model.json")["outcomes"], nlohmann::json({"FAIL", "pass"}));
  EXPECT_TRUE(says(output_of("lassokrig report model.json"), {"Brier score", "probit(result)"}));
  expect_failure("(cat runs.csv; echo 1,1,maybe) | lassokrig fit - --response result", 3,
                 {"line 42", "'maybe'", "two words"});
  write("field.csv", "b,result\n0.5,1\n0.6,0\n");
  EXPECT_TRUE(says(run("lassokrig calibrate model.json field.csv").err, {"pass or fail"}));
}

TEST_F(Forms, OtherWordsMustBeAskedFor) {
  make_runs("flow", R"($1 > 0.4 ? "turbulent" : "laminar")");
  expect_failure("lassokrig fit runs.csv", 3, {"--response b", "--response flow"});
  for (const char* flag : {"--response flow", "--family binomial"}) {
    EXPECT_TRUE(says(output_of(concat("lassokrig fit runs.csv ", flag)), {"flow is 'turbulent'"}));
  }
  make_runs("status", R"($1 > 0.4 ? "ok" : "crashed")");
  EXPECT_EQ(json_of("fit runs.csv")["response"], "b");
}

TEST_F(Forms, EveryCommandTellsOfFailedRuns) {
  make_runs("y", R"($1 < 0.2 ? "" : $1 + $2)");
  output_of("lassokrig fit runs.csv --drop-missing -o model.json");
  for (const char* command : {"show", "report"}) {
    EXPECT_TRUE(says(output_of(concat("lassokrig ", command, " model.json")),
                     {"8 of 40 runs failed, mostly where a is below"}));
  }
  const std::string predicted = output_of("lassokrig predict model.json points.csv");
  EXPECT_TRUE(predicted.starts_with("mean,sd,sd_observed,failure_chance\n"));
  EXPECT_GT(rows_of(predicted)[0][3], 0.9);
  EXPECT_LT(rows_of(predicted)[1][3], 0.05);
  const std::string asked = "probability model.json --above 1 --distributions 'uniform(0, 1)'";
  EXPECT_NEAR(json_of(asked)["failure_chance"], 0.2, 0.04);
  EXPECT_TRUE(says(output_of("lassokrig " + asked), {"8 runs failed"}));
}

TEST_F(Forms, AFloorIsToldAndKeepsTheMembersInSight) {
  make_runs("y", "$1 + $2 > 0.8 ? $1 + $2 - 0.8 : 0");
  EXPECT_TRUE(says(output_of("lassokrig fit runs.csv -o model.json"),
                   {"y stays at or above 0", "limits=none", "Length scales"}));
  const auto shown = json_of("show model.json");
  EXPECT_EQ(shown["limits"], nlohmann::json({0.0, nullptr}));
  EXPECT_FALSE(shown["members"].empty());
  EXPECT_TRUE(
      says(output_of("lassokrig report model.json"), {"y stays at or above 0", "The trend"}));
}

TEST_F(Forms, APeriodicInputNeverExtrapolatesAcrossItsSeam) {
  make_runs("y", "sin(6.283185307179586 * $1) + $2");
  output_of("lassokrig fit runs.csv --periodic a=1 -o model.json");
  write("points.csv", "a,b\n0,0.5\n1,0.5\n-7,0.5\n");
  const Outcome predicted = run("lassokrig predict model.json points.csv");
  EXPECT_EQ(predicted.err, "");
  EXPECT_EQ(rows_of(predicted.out), std::vector(3, rows_of(predicted.out)[0]));
  EXPECT_NEAR(json_of("suggest model.json --periodic a=1")["optimum"]["x"][0], 0.75, 0.01);
  EXPECT_TRUE(says(output_of("lassokrig report model.json"), {"a (period 1)"}));
  expect_failure(
      "lassokrig run a=0:1 --periodic c=1 --command true --responses y --budget 20 -o new.csv", 2,
      {"--periodic", "no such input"});
}

}  // namespace
}  // namespace lkr::cli
