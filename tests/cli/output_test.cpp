// What -o may replace, and the forms in which it writes a table.
#include "shell.hpp"

namespace lkr::cli {
namespace {

class Outputs : public ShellTest {
 protected:
  void SetUp() override {
    ShellTest::SetUp();
    write("runs.csv", "x,y\n0,1\n1,3\n2,2\n3,5\n4,4\n");
    output_of("cp runs.csv points.csv; lassokrig fit runs.csv --method ordinary -o model.json");
  }

  const Texts writers_ = {"fit points.csv --method ordinary",
                          "predict model.json points.csv --keep x,y",
                          "validate model.json points.csv",
                          "report model.json --samples 64",
                          "design x=0:1 -n 3",
                          "suggest model.json",
                          "suggest model.json --json",
                          "path points.csv"};
};

TEST_F(Outputs, NoCommandReplacesATableOfResultsUnlessForced) {
  const std::string results = read("runs.csv");
  for (const std::string& writer : writers_) {
    const std::string command = concat("lassokrig ", writer, " -o runs.csv");
    expect_failure(command, 2, {"runs.csv holds", "--force"});
    EXPECT_EQ(read("runs.csv"), results) << writer;
    output_of(command + " --force");
    EXPECT_NE(read("runs.csv"), results) << writer;
    output_of(command + "; cp points.csv runs.csv");
  }
  expect_failure("lassokrig design x=0:1 --force", 2, {"--force is for the file of -o"});
}

TEST_F(Outputs, ResultsAreFoundInAnyForm) {
  std::string late = "x,y\n";
  for (int k = 0; k < 1500; ++k) late += "0.5,\n";
  for (const std::string& table :
       {std::string("0.5 7\n"), std::string("x;y\r\n0,5;failed\r\n"), late + "0.5,7\n",
        std::string("x\n0.5,7\n"), std::string("# x y\n0.5\t7\n"), std::string("x,y\n\"0.5,7\n"),
        std::string("m,outcome\nsteel,pass\n")}) {
    write("old.txt", table);
    expect_failure("lassokrig design x=0:1 -o old.txt", 2, {"old.txt", "--force"});
    EXPECT_EQ(read("old.txt"), table);
  }
  write("old.csv", "mean,sd,sd_observed,measured\n1,2,3,4\n");
  expect_failure("lassokrig predict model.json runs.csv -o old.csv", 2, {"table of results"});
}

TEST_F(Outputs, AnEarlierOutputIsRewrittenWithOtherFlags) {
  write("plan.csv", "x,y\n0.5,\n");
  output_of(R"(
    lassokrig design x=0:1 -o plan.csv
    lassokrig design z=0:1 x=0:2 -o plan.csv
    lassokrig predict model.json runs.csv --keep y --interval 0.9 --distance -o out.csv
    lassokrig predict model.json runs.csv -o out.csv
    lassokrig validate model.json runs.csv -o out.csv
    lassokrig path runs.csv --refit yes -o out.csv
    lassokrig path runs.csv --print curve --folds 2 -o out.csv)");
  EXPECT_TRUE(read("plan.csv").starts_with("z,x\n"));
  EXPECT_TRUE(read("out.csv").starts_with("lambda,error,"));
}

TEST_F(Outputs, ATableThatAFlagNamesIsAnInputToo) {
  output_of("lassokrig design x=0:1 -o plan.csv; ln plan.csv same.csv");
  expect_failure("lassokrig design x=0:1 --extend plan.csv -o same.csv", 2, {"overwrite plan.csv"});
  expect_failure("lassokrig suggest model.json --pending same.csv -o ./plan.csv", 2, {"same.csv"});
  output_of("lassokrig predict model.json runs.csv --keep y -o runs.csv --force");
  EXPECT_EQ(rows_of(read("runs.csv")).at(4).at(0), 4);
}

TEST_F(Outputs, KeptLabelsStayAsTyped) {
  write("labels.csv", "id,x\n1.10,1\n12E3,1\n2D1,1\n007,1\n\"1,234\",1\n'=A1,1\n5%,1\n");
  EXPECT_EQ(
      output_of("lassokrig predict model.json labels.csv --keep id | sed -E 's/(,[^,]*){3}$//'"),
      "id\n1.10\n12E3\n2D1\n007\n\"1,234\"\n'=A1\n5%\n");
}

TEST_F(Outputs, ANameNeverPromisesAnotherFormat) {
  expect_failure("lassokrig fit runs.csv -o model.xlsx", 2, {"names a workbook"});
  expect_failure("lassokrig design x=0:1 -o plan.XLS", 2, {".xls files", ".xlsx"});
}

#ifdef LASSOKRIG_WORKBOOKS

TEST_F(Outputs, AWorkbookHoldsWhatCsvWould) {
  write("labels.csv", "id,x\n1.10,0.5\n=A1,1\n<&_x0041_ é>,2\n,3\n12E3,4\n");
  const std::string predict = "lassokrig predict model.json ";
  output_of(predict + "labels.csv --keep id,x -o new.xlsx");
  EXPECT_TRUE(read("new.xlsx").starts_with("PK\3\4"));
  EXPECT_EQ(output_of(predict + "new.xlsx --keep id,x,mean,sd | cut -d, -f1-4"),
            output_of(predict + "labels.csv --keep id,x | cut -d, -f1-4"));
  output_of(predict + "runs.csv --keep x -o new.xlsx");
  expect_failure("lassokrig design x=0:1 -o new.xlsx", 2, {"--force"});

  output_of("lassokrig design x=0:1 -o plan.xlsx; lassokrig design x=0:4 -n 3 -o plan.xlsx");
  EXPECT_EQ(output_of(predict + "plan.xlsx"),
            output_of("lassokrig design x=0:4 -n 3 | " + predict + "-"));
}

#endif

}  // namespace
}  // namespace lkr::cli
