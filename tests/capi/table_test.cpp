// Tables in and results out, against the calls that take plain arrays.
#include <gtest/gtest.h>

#include <cmath>
#include <lassokrig/lassokrig.hpp>

namespace named_columns {
namespace {

using namespace lassokrig;
using Names = std::vector<std::string>;

constexpr Index kRows = 12;
const Options kOrdinary = {{"method", "ordinary"}};

struct Beams {
  Matrix x{kRows, 2};  // The load, and the index of the metal.
  Vector load, stress, mass;
  Names metal;

  Beams() {
    for (Index i = 0; i < kRows; ++i) {
      load.push_back(x(i, 0) = static_cast<double>(i) / kRows);
      x(i, 1) = static_cast<double>(i % 2);
      metal.emplace_back(i % 2 == 0 ? "a, \"b\"" : "tin");
      stress.push_back(std::sin(3 * x(i, 0)) + x(i, 1));
      mass.push_back(std::cos(5 * x(i, 0)));
    }
  }

  Table table() const {
    Table all(kRows);
    all.add("load", load).add_texts("metal", metal).add("stress", stress, "response");
    return all;
  }
};

Vector flat(const Matrix& table) {
  return {table.data(), table.data() + table.rows() * table.cols()};
}

TEST(NamedColumns, GiveTheSameModelAsArraysAndOptions) {
  const Beams beams;
  Vector noise(kRows, 1e-4);
  noise[3] = 0.5;
  Table table = beams.table();
  table.add("variance", noise, "noise").add("run", beams.mass, "ignored");
  const Model named = Model::fit_table(table, kOrdinary);
  const Model plain = Model::fit(beams.x, beams.stress,
                                 Options(kOrdinary).set("noise", noise).set("levels", {"", "p,q"}));
  EXPECT_EQ(named.predict(beams.x).sd, plain.predict(beams.x).sd);
  const Result about = named.analyse("describe");
  EXPECT_EQ(about.texts("levels.metal"), (Names{"a, \"b\"", "tin"}));
  EXPECT_EQ(about.names_in("levels"), Names{"metal"});
  EXPECT_EQ(about.text("responses"), "stress");
}

TEST(NamedColumns, ArePredictedInAnyOrder) {
  const Model model = Model::fit_table(Beams().table(), kOrdinary);
  Table points(2);
  points.add_levels("metal", {0, 1}, {"tin", "a, \"b\"", "unused"})
      .add_texts("remark", {"p", ""})
      .add("load", {0.3, 9});
  const Matrix x = {{0.3, 1}, {9, 0}};
  const Result found = model.analyse(
      "predict", points, {{"outputs", "mean,sd,gradient,distance"}, {"quantiles", {0.1, 0.9}}});
  EXPECT_EQ(flat(model.analyse("encode", points).matrix("x")), flat(x));
  EXPECT_EQ(found.numbers("mean"), model.predict(x).mean);
  EXPECT_EQ(found.numbers("sd"), model.predict(x).sd);
  EXPECT_FALSE(found.has("sd_observed"));
  EXPECT_EQ(found.numbers("quantiles"), flat(model.predict_quantiles(x, {0.1, 0.9}).quantiles));
  EXPECT_EQ(found.matrix("gradient", Layout::col_major)(1, 0),
            model.predict_mean_gradient(x)(1, 0));
  EXPECT_EQ(found.numbers("extrapolates"), (Vector{0, 1}));
}

TEST(NamedColumns, AnErrorHasItsRowColumnAndOption) {
  const Model model = Model::fit_table(Beams().table(), kOrdinary);
  Table points(2);
  points.add("load", {0, 1}).add_texts("metal", {"tin", "lead"});
  const auto error_of = [&](const Options& options) {
    try {
      model.analyse("predict", points, options);
    } catch (const Error& error) {
      return error;
    }
    return Error(LKR_OK, "");
  };
  EXPECT_EQ(error_of({}).rows(), std::vector<Index>{1});
  EXPECT_EQ(error_of({}).column(), "metal");
  EXPECT_EQ(error_of({{"kernel", "gaussian"}}).option(), "kernel");
  EXPECT_TRUE(error_of({{"outputs", "median"}}).rows().empty());
}

TEST(NamedColumns, ExtendAModelAndRecordFailedRuns) {
  const Model model = Model::fit_table(Beams().table(), kOrdinary);
  Table more(2);
  more.add("stress", {NAN, 1.5}).add_texts("metal", {"tin", "tin"}).add("load", {1.5, 1.2});
  const Model longer = model.extend_table(more);
  EXPECT_EQ(longer.to_bytes(),
            model.extend(Matrix{{1.2, 1}}, {1.5}, {{"failed_runs", {1.5, 1}}}).to_bytes());
  EXPECT_EQ(longer.analyse("describe").number("failed_runs"), 1);
}

TEST(NamedColumns, ATestTableIsScoredForEachResponse) {
  Table train(4);
  train.add("a", {0, 1, 2, 3}).add("u", {0, 1, 2, 3}).add("v", {0, 2, 4, 6});
  const Model lines = Model::fit_table(train, {{"method", "universal"}, {"response_names", "u,v"}});
  Table test(4);
  test.add("v", {NAN, 2, 4, 6}).add("u", {0, 1, 2, 5}).add("a", {0, 1, 2, 3});
  const Result found = lines.analyse("validate", test);
  EXPECT_EQ(found.numbers("by_response.rows"), (Vector{4, 3}));
  EXPECT_NEAR(found.numbers("by_response.q2")[0], 1 - 1 / 3.5, 1e-9);
  EXPECT_EQ(found.numbers("by_response.coverage"), (Vector{0.75, 1}));
  EXPECT_NEAR(found.number("rmse"), std::sqrt(4.0 / 7), 1e-9);
  EXPECT_NEAR(found.number("q2"), 1 - 1 / 7.0, 1e-9);
  EXPECT_NEAR(found.number("max_error"), 2, 1e-9);
  EXPECT_NE(found.texts("by_response.verdict")[0].find("53% of"), std::string::npos);
  EXPECT_NEAR(lines.analyse("predict", test, {{"outputs", "gradient"}}).numbers("gradient.v")[0], 2,
              1e-9);
}

TEST(NamedColumns, SeveralResponsesTakeATableOfGradients) {
  const Matrix x = {{0}, {1}, {2}};
  const Matrix y = {{0, 1}, {1, 3}, {4, 5}};
  const Matrix slopes = {{0, 2}, {2, 2}, {4, 2}};
  const Model model = Model::fit_responses(x, y, Options(kOrdinary).set("gradients", slopes));
  EXPECT_EQ(model.analyse("data").numbers("gradient.y1"), (Vector{0, 2, 4}));
  EXPECT_THROW(Model::fit_responses(x, y, {{"gradients", Matrix(2, 3)}}), Error);
}

TEST(NamedColumns, HeldOutFiguresAreThoseOfTheOlderCalls) {
  const Model model = Model::fit_table(Beams().table(), kOrdinary);
  EXPECT_NEAR(model.analyse("leave_one_out").number("q2"), model.leave_one_out().q2, 1e-12);
  EXPECT_EQ(model.analyse("validate", {{"folds", 3}}).numbers("residuals"),
            model.validate({{"folds", 3}}).residuals);
}

TEST(NamedColumns, ABlockHonoursItsLayoutAndARefusedOneLeavesNothing) {
  const Model model = Model::fit(Matrix{{0, 0}, {1, 0}, {0, 1}, {1, 1}}, {0, 1, 2, 3}, kOrdinary);
  const Vector padded = {1, 2, NAN, 3, 4, NAN};
  for (const Layout layout : {Layout::row_major, Layout::col_major}) {
    const MatrixView block(padded.data(), 2, 2, layout, 3);
    Table table(2);
    EXPECT_THROW(table.add_columns({"x1", "x1"}, block), Error);
    table.add_columns({"x2", "x1"}, block);
    EXPECT_EQ(model.analyse("encode", table).numbers("x"),
              (Vector{block(0, 1), 1, 4, block(1, 0)}));
  }
}

}  // namespace
}  // namespace named_columns
