#include <cmath>

#include "analysis/summary.hpp"
#include "fit/extension.hpp"
#include "helpers/fitting.hpp"
#include "helpers/refusal.hpp"

namespace lkr::test {
namespace {

// A number, and one of four materials.
Matrix material_runs(Index rows, Random& random) {
  Matrix x = hypercube(rows, 2, random);
  for (double& value : x.col(1)) value = std::floor(4 * value);
  return x;
}

double by_material(const Vector& x) {
  const Vector gains = {1, 3, 1.1, -2};
  return gains[static_cast<Index>(x[1])] * (1 + std::sin(4 * x[0]));
}

Options with_materials(Options options, const std::string& levels = "steel,alu,iron,wood") {
  options.set_texts("input_names", {"load", "material"});
  options.set_texts("levels", {"", levels});
  return options;
}

TEST(Categories, AreLearnedByEveryMethod) {
  Random random(1);
  const Matrix x = material_runs(60, random);
  const Matrix test = material_runs(200, random);
  const double spread = deviation_of(values_of(by_material, test));
  for (const char* method : {"auto", "lasso", "ordinary", "universal", "pbk", "pck", "sparse"}) {
    const Model model =
        fit_function(by_material, x, with_materials(options_of({{"method", method}})));
    EXPECT_LT(judge(model, by_material, test).rmse, 0.05 * spread) << method;
    EXPECT_EQ(predicted(reloaded(model), test).sd, predicted(model, test).sd) << method;
  }
}

TEST(Categories, GiveTheSameBitsUnderOtherNamesAndNumbers) {
  Random random(2);
  Matrix x = material_runs(30, random);
  Matrix test = material_runs(20, random);
  const Vector y = values_of(by_material, x);
  const Predicted before = predicted(fit_model(x, y, with_materials({}), {}), test);
  for (Matrix* table : {&x, &test}) {
    for (double& level : table->col(1)) level = std::fmod(3 * level + 1, 4);
  }
  const Predicted after = predicted(fit_model(x, y, with_materials({}, "d,c,b,a"), {}), test);
  EXPECT_EQ(before.mean, after.mean);
  EXPECT_EQ(before.sd, after.sd);
}

TEST(Categories, StandInTheLassosFormulaByName) {
  Random random(3);
  const auto additive = [](const Vector& x) { return 2 * x[0] + (x[1] == 1 ? 5 : 0); };
  const Model model = fit_function(additive, material_runs(40, random),
                                   with_materials(options_of({{"method", "lasso"}})));
  EXPECT_EQ(trend_formula(model, model.leading().leader(), 4), "y = 2*load + 5*\"material=alu\"");
}

TEST(Categories, HaveGradientsByTheNumericInputsAlone) {
  Random random(4);
  const Model model = fit_function(by_material, material_runs(24, random),
                                   with_materials(options_of({{"kernel", "matern52"}})));
  const Matrix test = material_runs(8, random);
  EXPECT_LT(gradient_error(model, test, 1e-4), 1e-3);
  Matrix slopes(8, 2);
  model.gradients(test, slopes, {}, {});
  EXPECT_EQ(max_difference(slopes.col(1), Vector(8)), 0);
}

TEST(Categories, RefuseAnUnknownLevelAndListTheKnownOnes) {
  Random random(5);
  const Matrix x = material_runs(20, random);
  const Model model = fit_function(by_material, x, with_materials({}));
  for (const double level : {4.0, -1.0, 0.5}) {
    const Matrix point = matrix_from_rows({{0.5, level}});
    EXPECT_TRUE(
        is_refused(Status::data, "2 = 'iron', 3 = 'wood'", [&] { predicted(model, point); }));
    EXPECT_TRUE(is_refused(Status::data, "none of its levels",
                           [&] { extend_model(model, point, Vector{1}, {}, {}); }));
  }
  EXPECT_TRUE(is_refused(Status::option, "'a' twice",
                         [&] { fit_function(by_material, x, with_materials({}, "a,b,a,c")); }));
  std::string many = "0";
  for (Index k = 1; k <= kMostLevels; ++k) many += concat(',', k);
  EXPECT_TRUE(is_refused(Status::limit, "101 levels",
                         [&] { fit_function(by_material, x, with_materials({}, many)); }));
}

}  // namespace
}  // namespace lkr::test
