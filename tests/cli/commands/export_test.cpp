#include <nlohmann/json.hpp>

#include "shell.hpp"

namespace lkr::cli {
namespace {

class ExportCommand : public ShellTest {
 protected:
  void SetUp() override {
    ShellTest::SetUp();
    write("runs.csv", "a,y,z\n1,1,9\n2,4,7\n3,9,8\n4,15,2\n5,26,1\n");
    output_of("lassokrig fit runs.csv --responses y,z --method ordinary -o model.json");
  }
};

TEST_F(ExportCommand, SaysWhatItWrote) {
  EXPECT_TRUE(says(
      output_of("lassokrig export model.json -o 'my wing.c' --sd"),
      {"Wrote my wing.c", "'y'", "void my_wing(const double *x, double *mean)", "my_wing_sd("}));
  EXPECT_TRUE(says(output_of("lassokrig export model.json -o wing.xlsx"), {"sheet Predict"}));
  const auto json =
      nlohmann::json::parse(output_of("lassokrig export model.json -o w.fmu --response z --json"));
  EXPECT_EQ(json["format"], "fmu");
  EXPECT_EQ(json["responses"], Texts{"z"});
  EXPECT_EQ(json["bytes"], read("w.fmu").size());
}

TEST_F(ExportCommand, ReplacesOnlyItsOwnCodeUnlessForced) {
  output_of("for f in a.c a.fmu a.xlsx a.c a.fmu; do lassokrig export model.json -o $f; done");
  write("solver.c", "int main(void) { return 0; }\n");
  write("plant.fmu", "PK");
  for (const std::string name : {"solver.c", "plant.fmu", "a.xlsx"}) {
    const std::string before = read(name);
    expect_failure("lassokrig export model.json -o " + name, 2, {"your own work", "--force"});
    EXPECT_EQ(read(name), before);
    output_of("lassokrig export model.json --force -o " + name);
  }
  expect_failure("ln -s model.json m.c; lassokrig export model.json -o m.c", 2, {"reads"});
}

TEST_F(ExportCommand, RefusesWithTheReason) {
  expect_failure("lassokrig export model.json", 2, {"-o model.c"});
  expect_failure("lassokrig export model.json -o a.py", 2, {".c, .fmu or .xlsx"});
  expect_failure("lassokrig export model.json -o a.xlsx --sd", 2, {"--sd is for C"});
  expect_failure("lassokrig export model.json -o no/a.c", 5, {"cannot write"});
  EXPECT_EQ(output_of("ls -A | grep -c '^\\.*a\\.' || true"), "0\n");
}

}  // namespace
}  // namespace lkr::cli
