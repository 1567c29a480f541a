#include <nlohmann/json.hpp>

#include "shell.hpp"

namespace lkr::cli {
namespace {

class Uncertainty : public ShellTest {
 protected:
  void SetUp() override {
    ShellTest::SetUp();
    output_of(R"(
      lassokrig design x=0:1 'a<b'=0:1 material=steel,alu -n 16 | LC_ALL=C awk -F, '
        NR == 1 { print $0 ",y,z"; next } { print $0 "," $1 + $2 + ($3 == "alu") "," $1 - $2 }' > runs.csv
      lassokrig fit runs.csv --responses y,z --method universal -o model.json)");
    write("field.csv", "X,material,y,y_sd\n0.2,alu,1.7,0.02\n0.6,steel,1.1,0.02\n0.4,steel,,\n");
  }

  nlohmann::json json_of(const std::string& command) const {
    return nlohmann::json::parse(output_of("lassokrig " + command + " --json"));
  }
};

TEST_F(Uncertainty, CalibratesAndPropagatesTheDraws) {
  const auto found =
      json_of("calibrate model.json field.csv --discrepancy none -o draws.csv --report page.html");
  EXPECT_NEAR(found["parameters"]["a<b"]["mean"], 0.5, 0.003);
  EXPECT_NEAR(found["predictions"]["y"]["mean"][2], 0.9, 0.003);
  EXPECT_TRUE(
      says(read("page.html"), {"Posterior of a&lt;b", "Measurements and calibrated predictions"}));
  const auto spread =
      json_of("propagate model.json --input-samples draws.csv --distributions x=0.5,material=alu");
  EXPECT_NEAR(spread["responses"]["y"]["mean"], 2, 0.003);
  EXPECT_NEAR(spread["responses"]["z"]["sd"], 0.02 / std::sqrt(2.0), 0.0015);
  for (const char* flag : {"-o", "--report"}) {
    expect_failure(concat("lassokrig calibrate model.json field.csv ", flag, " runs.csv"), 2,
                   {"--force"});
  }
}

TEST_F(Uncertainty, SuggestsRunsAtTheMeasuredSettingsNearThePosterior) {
  const auto runs =
      json_of("suggest model.json --measurements field.csv --discrepancy none -n 3")["x"];
  ASSERT_EQ(runs.size(), 3);
  for (const auto& run : runs) {
    EXPECT_NEAR(run[0], run[2] == 0 ? 0.2 : 0.6, 1e-5) << "alu is the first level";
    EXPECT_NEAR(run[1], 0.5, 0.06);
  }
  expect_failure("lassokrig suggest model.json --response y --parameters x", 2, {"--parameters"});
}

TEST_F(Uncertainty, EveryCommandUsesALevelOrRefusesIt) {
  const std::string law = " model.json --response y --distributions 'uniform(0, 1), 0.5, ";
  EXPECT_NEAR(json_of("probability" + law + "alu' --above 1.75 --below 2")["probability"], 0.25,
              0.01);
  EXPECT_NEAR(json_of("sobol" + law + "alu'")["mean"], 2, 0.02);
  EXPECT_NEAR(json_of("propagate" + law + "alu' --quantiles 0.9")["quantiles"][0], 2.4, 0.002);
  EXPECT_TRUE(says(output_of("lassokrig report" + law + "alu'"),
                   {"material: fixed at alu", "How the response varies"}));
  for (const char* command : {"probability --above 1", "sobol", "propagate", "report"}) {
    expect_failure(concat("lassokrig ", command, law, "banana'"), 2,
                   {"'banana'", "none of its levels"});
  }
  EXPECT_TRUE(
      json_of("sobol model.json --response y --correlations 'x:a<b=0.5'").contains("shapley"));
  EXPECT_NEAR(json_of("probability model.json --distributions 'uniform(0, 1), 0, steel' "
                      "--failure 'y>0.9' --failure 'z<0.2'")["probability"],
              0.3, 0.012);
}

}  // namespace
}  // namespace lkr::cli
