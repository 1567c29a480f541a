// design, suggest and probability, as a user runs them.
#include <nlohmann/json.hpp>

#include "shell.hpp"

namespace lkr::cli {
namespace {

class Studies : public ShellTest {
 protected:
  nlohmann::json json_of(const std::string& command) const {
    return nlohmann::json::parse(output_of(command + " --json"));
  }

  void fit_gears() const {
    output_of(R"(lassokrig design teeth=10:40:int width=1:3 material=steel,alu -n 16 |
      awk -F, 'NR == 1 { print $0 ",mass,stress"; next }
               { print $0 "," $1 * $2 * ($3 == "alu" ? 1 : 2) "," 600 / $1 / $2 }' > runs.csv
      lassokrig fit runs.csv --responses mass,stress -o model.json)");
  }

  void fit_line(const std::string& table = "a,y\n0,1\n0.3,1.6\n0.5,2\n0.8,2.6\n1,3\n") const {
    write("runs.csv", table);
    output_of("lassokrig fit runs.csv -o model.json");
  }
};

TEST_F(Studies, DesignPrintsValuesAsAPersonWouldTypeThem) {
  EXPECT_EQ(output_of("lassokrig design n=100000:100000:int k=1d-5 'm=mild steel' a=0.1:0.7 -n 1"),
            "n,k,m,a\n100000,0.00001,\"mild steel\",0.4\n");
}

TEST_F(Studies, DesignExtendsATableInItsOwnForm) {
  write("runs.csv", "y;m;a\r\n1,5;u;0,1\r\n2,5;u;0,3");
  output_of("lassokrig design a=0:1 m=u,v -n 2 --extend runs.csv -o runs.csv --append");
  EXPECT_TRUE(says(read("runs.csv"),
                   {"y;m;a\r\n1,5;u;0,1\r\n2,5;u;0,3\r\n", ";v;0,625\r\n", ";v;0,875\r\n"}));
}

TEST_F(Studies, SuggestKeepsLimitsRangesAndLevels) {
  fit_gears();
  const std::string command =
      "lassokrig suggest model.json teeth=10:40:int --constraint 'stress<=15'";
  const nlohmann::json advice = json_of(command + " --response mass --constraint 'width<=2.5'");
  const nlohmann::json& x = advice["suggestions"][0]["x"];
  EXPECT_EQ(x[2], "alu");
  EXPECT_EQ(x[0].get<double>(), x[0].get<int>());
  EXPECT_LE(x[1].get<double>(), 2.5);
  EXPECT_NEAR(x[0].get<double>() * x[1].get<double>(), 40, 4);
  EXPECT_EQ(advice["best_run"]["feasible"], true);
  EXPECT_GE(advice["best_run"]["value"].get<double>(), 40);
  EXPECT_EQ(advice["converged"], false);

  const Outcome first = run(command + " | tee pending.csv");
  EXPECT_TRUE(says(first.err, {"best run so far has mass", "predicted optimum"}));
  EXPECT_NE(output_of(command + " --pending pending.csv"), first.out);
  expect_failure("lassokrig suggest model.json", 2, {"--response"});
  expect_failure(command + " material=wood", 2, {"'wood'", "alu"});
}

TEST_F(Studies, DesignDrawsFromADistributionAndUsesOrRefusesEachText) {
  EXPECT_EQ(output_of("lassokrig design 'P=normal(4000,300)' t=1:3 'm=A(1,x),b' -n 1"),
            "P,t,m\n4000,2,b\n");
  expect_failure("lassokrig design 'P=norml(4000,300)'", 2, {"normal"});
  expect_failure("lassokrig design P=1,000", 2, {"commas"});
  fit_line();
  expect_failure("lassokrig suggest model.json 'a=normal(0,1)'", 2, {"--distributions"});
}

TEST_F(Studies, SuggestGivesTheSettingsThatAreLeft) {
  fit_line();
  const Outcome two = run("lassokrig suggest model.json a=0,0.1,0.2,1 -n 4");
  EXPECT_EQ(rows_of(two.out).size(), 2U);
  EXPECT_TRUE(says(two.err, {"Only 2 of the 4"}));
  expect_failure("lassokrig suggest model.json a=0,1", 1, {"not a training point"});
}

// The stress is 600 over the mass of a gear of aluminium, and steel is twice as heavy.
TEST_F(Studies, FrontSuggestAndReportTakeSeveralObjectives) {
  fit_gears();
  const std::string question =
      " model.json teeth=10:40:int --objective min:Mass --objective min:stress";
  const nlohmann::json front = json_of("lassokrig front" + question + " --constraint 'mass<=80'");
  ASSERT_GE(front["mean"].size(), 20U);
  for (std::size_t i = 0; i < front["mean"].size(); ++i) {
    const double mass = front["mean"][i][0];
    EXPECT_EQ(front["points"]["material"][i], "alu");
    EXPECT_LE(mass, 80);
    EXPECT_NEAR(mass * front["mean"][i][1].get<double>(), 600, 60);
  }
  EXPECT_TRUE(says(output_of("lassokrig front" + question + " -n 3"),
                   {"teeth,width,material,mass_mean,mass_sd,mass_lower,mass_upper,stress_mean,",
                    ",chance\n", ",alu,"}));

  const nlohmann::json advice = json_of("lassokrig suggest" + question + " -n 2");
  EXPECT_EQ(advice["objectives"], nlohmann::json({"mass", "stress"}));
  EXPECT_EQ(advice["suggestions"][1]["mean"].size(), 2U);
  EXPECT_GE(advice["best_runs"].size(), 5U);

  EXPECT_TRUE(says(output_of("lassokrig report" + question + " --samples 16"),
                   {"The Pareto front", "stress (less is better)", "Predicted at teeth = 10"}));
  expect_failure("lassokrig front model.json --objective min:mass", 2, {"two responses"});
  expect_failure("lassokrig suggest" + question + " --goal maximize", 2, {"--goal"});
}

TEST_F(Studies, SuggestNeverReplacesResponses) {
  fit_line();
  const std::string before = read("runs.csv");
  expect_failure("lassokrig suggest model.json -o runs.csv", 2, {"holds responses", "--append"});
  EXPECT_EQ(read("runs.csv"), before);
  output_of("lassokrig suggest model.json a=-1:1 -o runs.csv --append");
  EXPECT_EQ(read("runs.csv"), before + "-1,\n");
  output_of(
      "lassokrig suggest model.json -o next.csv; lassokrig suggest model.json a=7 -o next.csv");
  EXPECT_EQ(read("next.csv"), "a\n7\n");
}

TEST_F(Studies, SuggestRemembersARunThatFailed) {
  write("runs.csv", "a,y\n0,NaN\n0.3,1.6\n0.5,2\n0.8,2.6\n1,3\n");
  output_of("lassokrig fit runs.csv --drop-missing --ranges a=0:1 -o model.json");
  const double next = rows_of(output_of("lassokrig suggest model.json")).at(0).at(0);
  EXPECT_GT(next, 0.1);
  EXPECT_LT(next, 0.3);
  EXPECT_EQ(rows_of(output_of("lassokrig suggest model.json --pending runs.csv")).at(0).at(0),
            next);
}

TEST_F(Studies, ProbabilityHasItsKeysAndASentence) {
  fit_line();
  const nlohmann::json found = json_of("lassokrig probability model.json --above 2.5");
  EXPECT_NEAR(found["probability"].get<double>(), 0.25, 0.01);
  EXPECT_LT(found["lower"].get<double>(), 0.25);
  EXPECT_GT(found["upper"].get<double>(), 0.25);
  const Outcome far =
      run("lassokrig probability model.json --below 0 --distributions 'normal(0.5, 0.3)'");
  EXPECT_TRUE(says(far.out, {"y is below 0 is 0.0004"}));
  EXPECT_TRUE(says(far.err, {"beyond the runs"}));
  expect_failure("lassokrig probability model.json", 2, {"--below", "--above"});
}

}  // namespace
}  // namespace lkr::cli
