// Several responses, categories and the other kinds of column, through the commands.
#include <cmath>
#include <lassokrig/lassokrig.hpp>
#include <nlohmann/json.hpp>

#include "shell.hpp"

namespace lkr::cli {
namespace {

class Kinds : public ShellTest {
 protected:
  // `cells` gives the rest of a row from a and b, which fill [0, 1]^2.
  template <class Cells>
  void write_table(const std::string& name, const std::string& header, int first, int rows,
                   const Cells& cells) const {
    std::string csv = "a,b," + header + '\n';
    for (int i = first; i < first + rows; ++i) {
      const double a = std::fmod(i * 0.7548776662, 1);
      const double b = std::fmod(i * 0.5698402910, 1);
      csv += concat(exact(a), ',', exact(b), ',', cells(a, b, i), '\n');
    }
    write(name, csv);
  }

  void fit_two_responses() const {
    const auto cells = [](double a, double b, int) {
      return concat(exact(std::sin(4 * a) + b), ',', exact(100 * std::cos(5 * b) * a));
    };
    write_table("runs.csv", "stress,mass", 0, 20, cells);
    write_table("test.csv", "stress,mass", 20, 6, cells);
    output_of(
        "lassokrig fit runs.csv --responses stress,mass --method ordinary -o both.json\n"
        "lassokrig fit runs.csv --ignore stress --method ordinary -o mass.json");
  }

  nlohmann::json json_of(const std::string& words) const {
    return nlohmann::json::parse(output_of(concat("lassokrig ", words, " --json")));
  }
};

TEST_F(Kinds, EachResponseIsPredictedAsIfFittedAlone) {
  fit_two_responses();
  const std::string both = output_of("lassokrig predict both.json test.csv");
  EXPECT_TRUE(both.starts_with(
      "stress_mean,stress_sd,stress_sd_observed,mass_mean,mass_sd,mass_sd_observed\n"));
  const std::string one = output_of("lassokrig predict both.json test.csv --response MASS");
  EXPECT_TRUE(one.starts_with("mean,sd,sd_observed\n"));
  const std::vector<Numbers> alone = rows_of(output_of("lassokrig predict mass.json test.csv"));
  ASSERT_EQ(alone.size(), 6);
  for (int k = 0; k < 18; ++k) {
    EXPECT_NEAR(rows_of(both).at(k / 3).at(3 + k % 3), alone[k / 3][k % 3], 1e-6);
    EXPECT_NEAR(rows_of(one).at(k / 3).at(k % 3), alone[k / 3][k % 3], 1e-6);
  }
  expect_failure("lassokrig show both.json --response cost", 2,
                 {"no response 'cost'", "'stress', 'mass'"});
}

TEST_F(Kinds, ValidateScoresEachResponseAndAllTogether) {
  fit_two_responses();
  for (const auto& [words, key] :
       {std::pair(" test.csv", "test"), {" --folds 3", "cross_validation"}}) {
    const nlohmann::json both = json_of(concat("validate both.json", words));
    const double alone = json_of(concat("validate mass.json", words))[key]["rmse"];
    const nlohmann::json& stress = both["by_response"][0][key];
    const nlohmann::json& mass = both["by_response"][1][key];
    EXPECT_NEAR(mass["rmse"], alone, 1e-6);
    EXPECT_NEAR(json_of(concat("validate both.json --response mass", words))[key]["rmse"], alone,
                1e-6);
    EXPECT_NEAR(both[key]["q2"], (stress["q2"].get<double>() + mass["q2"].get<double>()) / 2,
                1e-12);
    EXPECT_NEAR(both[key]["rmse"], std::hypot(stress["rmse"].get<double>(), alone) / std::sqrt(2),
                1e-6);
  }
  EXPECT_TRUE(
      says(output_of("lassokrig validate both.json test.csv"), {"stress", "mass", "all together"}));
  EXPECT_TRUE(
      output_of("lassokrig validate both.json test.csv -o -").starts_with("stress_observed,"));
  expect_failure("cut -d, -f1-3 test.csv | lassokrig validate both.json -", 3, {"response 'mass'"});

  const nlohmann::json shown = json_of("show both.json");
  EXPECT_EQ(shown["responses"], nlohmann::json({"stress", "mass"}));
  EXPECT_EQ(shown["by_response"][1]["members"],
            json_of("show both.json --response mass")["members"]);
}

TEST_F(Kinds, ACurveIsPredictedAtEveryPoint) {
  constexpr int kPoints = 200;
  const auto value = [](double a, double b, int t) {
    return a * std::sin(t / 30.0) + b * t / kPoints;
  };
  const auto row = [](const auto& cell) {
    Texts cells;
    for (int t = 0; t < kPoints; ++t) cells.push_back(cell(t));
    return joined(cells, ",");
  };
  write_table(
      "runs.csv", row([](int t) { return concat('t', t); }), 0, 15,
      [&](double a, double b, int) { return row([&](int t) { return exact(value(a, b, t)); }); });
  output_of("lassokrig fit runs.csv --responses t0:t199 --method universal -o curve.json");
  const Numbers found =
      rows_of(output_of("echo 'b,a\n0.25,0.5' | lassokrig predict curve.json -")).at(0);
  ASSERT_EQ(found.size(), 3 * kPoints);
  for (int t = 0; t < kPoints; ++t) EXPECT_NEAR(found[3 * t], value(0.5, 0.25, t), 1e-6);
  EXPECT_EQ(json_of("show curve.json")["components"], 2);
  EXPECT_EQ(json_of("validate curve.json --folds 3 --response t7")["cross_validation"]["rows"], 15);
  EXPECT_TRUE(
      says(output_of("lassokrig validate curve.json runs.csv"), {"200 responses", "(worst)"}));
}

TEST_F(Kinds, LevelsAreSavedAndFoundByName) {
  const Texts cells = {"steel", "\"alu, \"\"cast\"\" (a\"", "ti"};
  write_table("runs.csv", "m,y", 0, 18, [&](double a, double, int i) {
    return concat(cells[i % 3], ',', exact(a + 10 * (i % 3)));
  });
  output_of("lassokrig fit runs.csv --method universal -o model.json");
  EXPECT_EQ(json_of("show model.json")["levels"],
            nlohmann::json::parse(R"([null, null, ["alu, \"cast\" (a", "steel", "ti"]])"));
  write("points.csv", concat("m,a,b\nti,0.5,0.5\n", cells[1], ",0.5,0.5\n"));
  const std::vector<Numbers> rows = rows_of(output_of("lassokrig predict model.json points.csv"));
  EXPECT_NEAR(rows.at(0).at(0), 20.5, 1e-6);
  EXPECT_NEAR(rows.at(1).at(0), 10.5, 1e-6);
  expect_failure("echo 'a,b,m\n0,0,wood\nx,0,ti\n0,0,ti' | lassokrig predict model.json -", 3,
                 {"2 faults", "no level 'wood'", "'steel', 'ti'", "line 3"});
}

TEST_F(Kinds, NumbersMayBeLevels) {
  write_table("runs.csv", "gear,y", 0, 18, [](double a, double, int i) {
    return concat(i % 3 + 4, ',', exact(a + (i % 3 == 1 ? 5 : 0)));
  });
  output_of("lassokrig fit runs.csv --categorical gear --method universal -o model.json");
  EXPECT_NEAR(rows_of(output_of("echo 'a,b,gear\n0.5,0.5,5.0' | lassokrig predict model.json -"))
                  .at(0)
                  .at(0),
              5.5, 1e-6);
  expect_failure("echo 'a,b,gear\n0,0,1' | lassokrig predict model.json -", 3, {"'4', '5', '6'"});
}

TEST_F(Kinds, TheDistanceIsZeroOnARunAndLargeFarAway) {
  fit_two_responses();
  const std::string csv =
      output_of("(head -2 runs.csv; echo 3,3,0,0) | lassokrig predict both.json - --distance");
  EXPECT_TRUE(says(csv, {",mass_sd_observed,distance\n"}));
  EXPECT_NEAR(rows_of(csv).at(0).back(), 0, 1e-9);
  EXPECT_GT(rows_of(csv).at(1).back(), 5);
}

TEST_F(Kinds, AnIntervalHasTheLibrarysQuantiles) {
  fit_two_responses();
  output_of(
      "lassokrig fit runs.csv --responses stress,mass --method ordinary --noise 0.01 -o "
      "noisy.json");
  const std::string csv =
      output_of("echo 'a,b\n0.1,0.9\n0.3,0.4' | lassokrig predict noisy.json - --interval 0.5");
  EXPECT_TRUE(says(
      csv, {",mass_sd_observed,mass_lower,mass_upper,mass_lower_observed,mass_upper_observed\n"}));
  const lassokrig::Model mass = lassokrig::Model::from_bytes(read("noisy.json")).response(1);
  const auto [function, observed] =
      mass.predict_quantiles(lassokrig::Matrix{{0.3, 0.4}}, {0.25, 0.75});
  const Numbers ends = {function(0, 0), function(0, 1), observed(0, 0), observed(0, 1)};
  for (int k = 0; k < 4; ++k) EXPECT_NEAR(rows_of(csv).at(1).at(10 + k), ends[k], 1e-7);
  EXPECT_LT(ends[2], ends[0]);
  expect_failure("lassokrig predict mass.json test.csv --interval 95", 2, {"such as 0.95"});
}

TEST_F(Kinds, JsonHasALearnedMetric) {
  write_table("runs.csv", "y", 0, 30,
              [](double a, double b, int) { return exact(std::sin(4 * (a + b))); });
  EXPECT_EQ(json_of("fit runs.csv --method ordinary")["members"][0]["metric"], nullptr);
  const nlohmann::json member =
      json_of("fit runs.csv --method ordinary --metric full")["members"][0];
  const std::vector<Numbers> metric = member["metric"];
  EXPECT_NEAR(metric.at(1).at(1) * std::pow(member["length_scales"][1].get<double>(), 2), 1, 1e-9);
  EXPECT_GT(metric[0][1], 0.9 * std::sqrt(metric[0][0] * metric[1][1]));  // Only a + b counts.
}

TEST_F(Kinds, FidelityAndGradientColumnsReachTheLibrary) {
  // Row by row: a, the index of m, and the derivatives by both.
  lassokrig::Matrix x(12, 2);
  Numbers y, fidelity, gradients;
  std::string csv = "slope,a,source,m,y\n";
  for (int i = 0; i < 12; ++i) {
    x(i, 0) = i / 11.0;
    x(i, 1) = i % 2;
    y.push_back(std::sin(5 * x(i, 0)) + x(i, 1));
    fidelity.push_back(i % 3 == 0 ? -1 : 2);
    gradients.insert(gradients.end(), {i == 4 ? NAN : 5 * std::cos(5 * x(i, 0)), NAN});
    csv += concat(i == 4 ? "" : exact(gradients[2 * i]), ',', exact(x(i, 0)), ',',
                  exact(fidelity[i]), i % 2 == 0 ? ",p," : ",q,", exact(y[i]), '\n');
  }
  write("runs.csv", csv);
  for (const auto& [flags, option, values] :
       {std::tuple("--gradient-columns slope --ignore source", "gradients", gradients),
        {"--fidelity-column source --ignore slope", "fidelity", fidelity}}) {
    const lassokrig::Model model = lassokrig::Model::fit(
        x, y, {{"method", "ordinary"}, {"levels", Texts{"", "p,q"}}, {option, values}});
    const lassokrig::Prediction expected = model.predict(lassokrig::Matrix{{0.3, 1}});
    EXPECT_EQ(json_of(concat("fit runs.csv --method ordinary -o m.json ", flags))["inputs"],
              nlohmann::json({"a", "m"}));
    const Numbers found =
        rows_of(output_of("echo 'a,m,source\n0.3,q,x' | lassokrig predict m.json -")).at(0);
    EXPECT_NEAR(found.at(0), expected.mean[0], 1e-9) << flags;
    EXPECT_NEAR(found.at(1), expected.sd[0], 1e-9) << flags;
  }
  expect_failure("lassokrig fit runs.csv --gradient-columns slope --drop-missing", 2,
                 {"lists 1 column", "'a', 'source'"});
}

TEST_F(Kinds, AnOutlierIsNamedByItsLine) {
  write_table("runs.csv", "y\nm,m,kg", 0, 30,
              [](double a, double b, int i) { return exact(i == 9 ? -9999 : a + b * b); });
  EXPECT_TRUE(says(run("lassokrig fit runs.csv --method ordinary").err, {"outliers for line 12 "}));
}

TEST_F(Kinds, FailedRunsAreSavedWithTheModel) {
  write("runs.csv", "x,y\n0,1\n1,3\n2.71875,failed\n3,5\n4,4\n");
  expect_failure("lassokrig fit runs.csv", 3, {"line 4", "failed run", "--drop-missing"});
  EXPECT_TRUE(says(output_of("lassokrig fit runs.csv --method ordinary --drop-missing -o -"),
                   {"\"failed\"", "[2.71875]"}));
}

}  // namespace
}  // namespace lkr::cli
