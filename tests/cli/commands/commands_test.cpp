// Each command's results, against the library itself or against values known from maths.
#include <cmath>
#include <lassokrig/lassokrig.hpp>
#include <nlohmann/json.hpp>
#include <set>

#include "records/csv_writer.hpp"
#include "shell.hpp"

namespace lkr::cli {
namespace {

using Json = nlohmann::json;
using lassokrig::Model;

class Commands : public ShellTest {
 protected:
  // 30 runs that fill [-1, 1]^2, its corners among them.
  template <class Function>
  void write_runs(const Function& function, const Texts& names = {"a", "b", "y"}) const {
    std::string csv = csv_header(names);
    for (int i = 0; i < 30; ++i) {
      const double a = i < 4 ? (i % 2 == 0 ? -1 : 1) : 2 * std::fmod(i * 0.7548776662, 1) - 1;
      const double b = i < 4 ? (i < 2 ? -1 : 1) : 2 * std::fmod(i * 0.5698402910, 1) - 1;
      append_csv_row(csv, Numbers{a, b, function(a, b)});
    }
    write("runs.csv", csv);
  }

  Model fit(const std::string& flags) const {
    output_of("lassokrig fit runs.csv -o model.json " + flags);
    return Model::from_bytes(read("model.json"));
  }
};

double wavy(double a, double b) { return std::sin(3 * a) + b * b + a * b; }

TEST_F(Commands, FitPassesOnNamesAndOptions) {
  write_runs(wavy, {"load", "span", "sag"});
  const Model model = fit("--method ordinary --kernel=matern32 --length-scales 0.6,0.9");
  EXPECT_EQ(model.input_names(), (Texts{"load", "span"}));
  EXPECT_EQ(model.response_name(), "sag");
  EXPECT_EQ(model.members()[0].kernel(), "matern32");
  EXPECT_NEAR(model.members()[0].length_scales()[1], 0.9, 1e-12);
  EXPECT_EQ(output_of("lassokrig show model.json"), model.summary());

  const Json json = Json::parse(output_of("lassokrig show - --json < model.json"));
  EXPECT_EQ(json["inputs"], Json({"load", "span"}));
  EXPECT_EQ(json["members"][0]["variance"], model.members()[0].variance());
  EXPECT_NEAR(json["leave_one_out"]["q2"], model.leave_one_out().q2, 1e-12);
}

TEST_F(Commands, NoiseComesFromAColumn) {
  write("runs.csv", "x,y,v\n0,1,0\n1,3,0.5\n2,2,0\n3,5,1.5\n4,4,0\n");
  const Model model = fit("--method ordinary --noise-column v --length-scales 1 --variance 2");
  EXPECT_EQ(model.input_names(), Texts{"x"});
  EXPECT_EQ(model.response_name(), "y");
  EXPECT_NEAR(model.members()[0].noise(), 0.4, 1e-12);
  EXPECT_EQ(rows_of(output_of("lassokrig suggest model.json -n 3")).size(), 3);
}

TEST_F(Commands, PredictPrintsTheLibrarysNumbersExactly) {
  write_runs(wavy);
  const Model model = fit("--method lasso --noise 0.01");
  write("points.csv", "case;B;note;a\n=A1;0,25;some text;-0,5\n7;0,5;;0,125\n");
  const auto [mean, sd, sd_observed] = model.predict(lassokrig::Matrix{{-0.5, 0.25}, {0.125, 0.5}});
  const std::string csv = output_of("cat points.csv | lassokrig predict model.json -");
  EXPECT_TRUE(csv.starts_with("mean,sd,sd_observed\n"));
  EXPECT_EQ(rows_of(csv), (std::vector<Numbers>{{mean[0], sd[0], sd_observed[0]},
                                                {mean[1], sd[1], sd_observed[1]}}));
  EXPECT_TRUE(says(output_of("lassokrig predict model.json points.csv --keep case,a"),
                   {"case,a,mean,sd,sd_observed\n'=A1,-0.5,", "\n7,0.125,"}));
  EXPECT_TRUE(says(run("echo 'a,b\n0,0\n5,0' | lassokrig predict model.json -").err,
                   {"extrapolates for 1 of 2 rows", "line 3, column 1"}));
}

TEST_F(Commands, PredictNotesOneInputOutOfRangeAndAPointFarFromTheRuns) {
  write("runs.csv", "a,b,y\n0,0,1\n0,1,2\n1,0,3\n1,1,5\n0.5,0.5,3\n");
  fit("--method ordinary");
  const Outcome beyond =
      run("echo 'a,b\n1.05,1\n1,1.2' | lassokrig predict model.json - --distance");
  EXPECT_LT(rows_of(beyond.out).at(1).back(), 1);
  EXPECT_TRUE(says(beyond.err, {"for 1 of 2 rows", "line 3, column 2", "span 0 to 1"}));

  write("runs.csv", "a,y\n0,1\n0.1,2\n0.2,2.5\n0.9,3\n1,5\n");
  fit("--method ordinary");
  EXPECT_TRUE(says(run("echo 'a\n0.5' | lassokrig predict model.json -").err, {"3 times as far"}));
}

TEST_F(Commands, PathOfOrthogonalColumnsShrinksEachAlike) {
  // y = 5 + 3a + b on columns of length 2: the knots are at 6, 2 and 0.
  write("runs.csv", "a,b,y\n-1,-1,1\n-1,1,3\n1,-1,7\n1,1,9\n");
  const std::string csv = output_of("lassokrig path runs.csv --variant lar");
  EXPECT_TRUE(csv.starts_with("step,lambda,intercept,a,b\n"));
  const std::vector<Numbers> expected = {{0, 6, 5, 0, 0}, {1, 2, 5, 2, 0}, {2, 0, 5, 3, 1}};
  const std::vector<Numbers> rows = rows_of(csv);
  ASSERT_EQ(rows.size(), 3);
  for (int k = 0; k < 15; ++k) EXPECT_NEAR(rows[k / 5].at(k % 5), expected[k / 5][k % 5], 1e-12);
  EXPECT_NEAR(rows_of(output_of("lassokrig path runs.csv --refit yes")).at(1).at(3), 3, 1e-12);
}

TEST_F(Commands, PathTakesWeightsAndCrossValidates) {
  write("weighted.csv", "w,a,y\n2,0,1\n1,1,4\n1,3,5\n");
  write("repeated.csv", "a,y\n0,1\n0,1\n1,4\n3,5\n");
  EXPECT_NEAR(rows_of(output_of("lassokrig path weighted.csv --weights-column w")).back().at(3),
              rows_of(output_of("lassokrig path repeated.csv")).back().at(3), 1e-12);

  write_runs(wavy);
  const auto curve = rows_of(output_of("lassokrig path runs.csv --print curve --folds 5"));
  const auto best = std::min_element(curve.begin(), curve.end(),
                                     [](const auto& p, const auto& q) { return p[1] < q[1]; });
  const auto choice =
      rows_of(output_of("lassokrig path runs.csv --print choice --folds 5 --rule min"));
  ASSERT_EQ(choice.size(), 1);
  EXPECT_EQ(choice[0][1], best->at(0));
}

TEST_F(Commands, ValidateScoresATestTable) {
  write_runs([](double a, double b) { return a + b; });
  fit("--method sparse --degree 1");
  write("test.csv", "y,a,b\n3,0,0\n-3,1,0\n");  // Errors of 3 and -4, on a response of sd 3.
  const Json test = Json::parse(output_of("lassokrig validate model.json test.csv --json"))["test"];
  EXPECT_EQ(test["rows"], 2);
  EXPECT_NEAR(test["rmse"], std::sqrt(12.5), 1e-9);
  EXPECT_NEAR(test["q2"], 1 - 12.5 / 9, 1e-9);
  EXPECT_NEAR(test["max_error"], 4, 1e-9);
  EXPECT_EQ(test["coverage"], 0);
  EXPECT_NEAR(rows_of(output_of("lassokrig validate model.json test.csv -o -")).at(1).at(1), 1,
              1e-9);
}

TEST_F(Commands, ValidateRepeatsTheFitInFolds) {
  write_runs(wavy);
  const Model model = fit("--method ordinary");
  const Json json = Json::parse(output_of("lassokrig validate model.json --folds 3 --json"));
  EXPECT_NEAR(json["cross_validation"]["q2"], model.validate({{"folds", 3}}).q2, 1e-12);
  EXPECT_TRUE(
      says(output_of("lassokrig validate model.json --folds 3"), {"cross-validation", "RMSE"}));
}

TEST_F(Commands, SobolGivesTheSharesOfAPolynomial) {
  // The terms' variances are 4/3, 1/3 and 1.
  write_runs([](double a, double b) { return 7 + 2 * a + b + 3 * a * b; });
  fit("--method sparse --degree 2");
  const Json json =
      Json::parse(output_of("lassokrig sobol model.json --group a,B --group b --json"));
  EXPECT_NEAR(json["mean"], 7, 1e-9);
  EXPECT_NEAR(json["variance"], 8.0 / 3, 1e-9);
  EXPECT_NEAR(json["first"][0], 0.5, 1e-9);
  EXPECT_NEAR(json["total"][1], 0.5, 1e-9);
  EXPECT_NEAR(json["groups"][0]["closed"], 1, 1e-9);
  EXPECT_NEAR(json["groups"][1]["closed"], 0.125, 1e-9);
  EXPECT_TRUE(says(output_of("lassokrig sobol model.json"), {"0.8750", "0.1250"}));
}

TEST_F(Commands, DesignPutsOneRunInEachSlice) {
  const std::string csv = output_of("lassokrig design depth=-4:4 'flow rate=10:18' -n 8");
  EXPECT_TRUE(csv.starts_with("depth,\"flow rate\"\n"));
  std::set<double> slices;
  for (const Numbers& row : rows_of(csv)) slices.insert({std::floor(row[0]), std::floor(row[1])});
  EXPECT_EQ(slices, (std::set<double>{-4, -3, -2, -1, 0, 1, 2, 3, 10, 11, 12, 13, 14, 15, 16, 17}));
}

TEST_F(Commands, SuggestFindsTheOptimumAndSpreadsABatch) {
  write_runs([](double a, double b) { return std::hypot(a - 0.3, b + 0.2, 0.5); });
  fit("--method ordinary --kernel matern52");
  const Json best = Json::parse(output_of("lassokrig suggest model.json --json"))["suggestions"][0];
  EXPECT_LT(std::hypot(best["x"][0].get<double>() - 0.3, best["x"][1].get<double>() + 0.2), 0.1);

  const auto batch =
      rows_of(output_of("lassokrig suggest model.json a=0.5 b=-2:2 -n 4 --criterion sd"));
  std::set<double> places;
  for (const Numbers& row : batch) {
    EXPECT_EQ(row[0], 0.5);
    places.insert(std::round(10 * row[1]));
  }
  EXPECT_EQ(places.size(), 4);
}

TEST_F(Commands, TheReportHasItsChartsForEveryMethod) {
  write_runs(wavy);
  for (const std::string method :
       {"auto", "lasso", "ordinary", "universal", "pbk", "pck", "sparse"}) {
    SCOPED_TRACE(method);
    fit("--method " + method);
    const std::string page = output_of("lassokrig report model.json --samples 64");
    EXPECT_TRUE(says(page, {"predictions against observed", "indices of the inputs",
                            "The effect of a", "The effect of b", "class='formula'"}));
    const bool has_path = page.find("The coefficients along the path") != std::string::npos;
    if (method != "auto") {
      EXPECT_EQ(has_path, method != "ordinary" && method != "universal");
    }
    for (const char* unwanted : {"nan", "http:", "https:", "src=", "href=", "url("}) {
      EXPECT_EQ(page.find(unwanted), std::string::npos) << unwanted;
    }
  }
}

TEST_F(Commands, TheReportCopesWithAFlatResponse) {
  write_runs([](double, double) { return 4.0; });
  fit("");
  const std::string page = output_of("lassokrig report model.json");
  EXPECT_TRUE(says(page, {"does not vary"}));
  EXPECT_EQ(page.find("nan"), std::string::npos);
}

TEST_F(Commands, CorrelatedInputsGetAWarning) {
  write("runs.csv", "a,b,y\n0,8,1\n1,9,3\n2,7,2\n3,6,5\n4,5,4\n");  // The correlation is -9/10.
  fit("--method ordinary");
  EXPECT_TRUE(says(run("lassokrig sobol model.json --samples 64").err, {"a and b", "-0.90"}));
  EXPECT_TRUE(says(output_of("lassokrig report model.json --samples 64"),
                   {"move together", "as in row 3"}));
}

TEST_F(Commands, NamesStayText) {
  write_runs(wavy, {"<script>a</script>", "=b' onload='x", "<b>y&"});
  fit("--method lasso");
  const std::string page = output_of("lassokrig report model.json --samples 64");
  EXPECT_TRUE(says(page, {"&lt;script&gt;a&lt;/script&gt;", "Model of &lt;b&gt;y&amp;"}));
  for (const char* markup : {"<script", "<b>", "' onload"}) {
    EXPECT_EQ(page.find(markup), std::string::npos) << markup;
  }
  EXPECT_TRUE(
      says(output_of("lassokrig suggest model.json | tee next.csv"), {",\"'=b' onload='x\"\n"}));
  EXPECT_EQ(rows_of(output_of("lassokrig predict model.json next.csv")).size(), 1);
}

}  // namespace
}  // namespace lkr::cli
