// Columns with different roles in one fit.
#include <array>
#include <cmath>
#include <nlohmann/json.hpp>

#include "shell.hpp"

namespace lkr::cli {
namespace {

class Combined : public ShellTest {
 protected:
  // u = sin 4a and v = a^2, with their slopes. Two rows in three are cheap, and are too large by 1.
  void write_runs(int gap = -1) const {
    std::string csv = "a,source,u,v,du,dv,nu,nv\n";
    for (int i = 0; i < 19; ++i) {
      const double a = i / 18.0;
      const double bias = i % 3 == 0 ? 0 : 1;
      csv += concat(exact(a), ',', exact(1 - bias), ',', exact(std::sin(4 * a) + bias), ',',
                    i == gap ? "" : exact(a * a + bias), ',', exact(4 * std::cos(4 * a)), ',',
                    exact(2 * a), ",0.01,", i == gap ? "" : "0.25", '\n');
    }
    write("all.csv", csv);
    output_of("awk -F, 'NR == 1 || $2 == 1' all.csv > costly.csv");
  }

  // The columns of `predict` at a = 0.4.
  Numbers predicted(const std::string& table, const std::string& flags) const {
    return rows_of(
               output_of(concat("lassokrig fit ", table, " --inputs a --method ordinary ", flags,
                                " -o m.json >&2; echo 'a\n0.4' | lassokrig predict m.json -")))
        .at(0);
  }
};

TEST_F(Combined, EachResponseHasItsOwnGradientsNoiseAndCheapRuns) {
  write_runs();
  for (const auto& [table, both, alone] : std::vector<std::array<std::string, 3>>{
           {"costly.csv", "--gradient-columns du,dv", "--gradient-columns dv"},
           {"costly.csv", "--noise-column nu,nv", "--noise-column nv"},
           {"all.csv", "--fidelity-column source", "--fidelity-column source"},
           {"all.csv", "--fidelity-column source --gradient-columns du,dv",
            "--fidelity-column source --gradient-columns dv"}}) {
    const Numbers found = predicted(table, "--responses u,v " + both);
    const Numbers expected = predicted(table, "--response v " + alone);
    for (int k = 0; k < 3; ++k) EXPECT_NEAR(found.at(3 + k), expected.at(k), 1e-6) << both;
    EXPECT_NEAR(found[0], std::sin(1.6), 0.1) << both;
  }
  const std::string fit = "lassokrig fit costly.csv --inputs a --responses u,v ";
  expect_failure(fit + "--gradient-columns du", 2, {"each response in turn"});
  expect_failure(fit + "--noise-column nu,nv,du", 2, {"3 columns for 2 responses"});
  expect_failure(fit + "--noise-column du", 3, {"'du'", "negative", "is line 5"});
}

TEST_F(Combined, AnEmptyCellCostsOnlyItsResponseTheRun) {
  write_runs(9);
  output_of("grep -v ,, costly.csv > complete.csv");
  const Numbers u = predicted("costly.csv", "--response u --noise-column nu");
  const Numbers v = predicted("complete.csv", "--response v --noise-column nv");
  const Numbers both = predicted("costly.csv", "--responses u,v --noise-column nu,nv");
  for (int k = 0; k < 6; ++k) EXPECT_NEAR(both.at(k), (k < 3 ? u : v).at(k % 3), 1e-6);

  for (const auto& [words, key] :
       {std::pair("costly.csv", "test"), {"--folds 3", "cross_validation"}}) {
    const auto scores =
        nlohmann::json::parse(output_of(concat("lassokrig validate m.json --json ", words)));
    EXPECT_EQ(scores["by_response"][0][key]["rows"], 7);
    EXPECT_EQ(scores["by_response"][1][key]["rows"], 6);
    EXPECT_EQ(scores["by_response"][1]["leave_one_out"]["rows"], 6);
  }
  const std::string fit = "lassokrig fit - --responses u,v --method ordinary";
  EXPECT_TRUE(says(run(fit + " --inputs a < costly.csv").err, {"missing in 1 row (line 5)"}));
  expect_failure("echo 'a,u,v\n0,1,2\n1,,\n2,3,1' | " + fit, 3, {"line 3", "--drop-missing"});
}

TEST_F(Combined, AnOutlierOfOneResponseIsDropped) {
  std::string csv = "a,u,v\n";
  for (int i = 0; i < 30; ++i) {
    const double a = i / 29.0;
    csv += concat(exact(a), ',', exact(std::sin(4 * a)), ',', exact(i == 12 ? -9999 : a * a), '\n');
  }
  write("runs.csv", csv);
  EXPECT_NEAR(predicted("runs.csv", "--responses u,v --outliers drop").at(3), 0.16, 1e-3);
}

TEST_F(Combined, OptionsRenameTheColumns) {
  write_runs();
  const auto json = nlohmann::json::parse(
      output_of("lassokrig fit all.csv --inputs a,source --responses u,v --method sparse --json "
                "--input-names 'x (m, top),\"s,t\"' --response-names auto --fold-ids-column source "
                "--selection kfold"));
  EXPECT_EQ(json["inputs"].dump(), R"json(["x (m, top)","s,t"])json");
  EXPECT_EQ(json["responses"].dump(), R"(["y1","y2"])");
  expect_failure("lassokrig fit all.csv --input-names p,q", 2, {"--input-names has 2 names"});
}

}  // namespace
}  // namespace lkr::cli
