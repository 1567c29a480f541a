#include "fit/sturdy_member.hpp"

#include <cmath>

#include "fit/extension.hpp"
#include "helpers/fitting.hpp"

namespace lkr::test {
namespace {

double steps(const Vector& x) { return 5 + (x[0] < 0.1 ? 2 : 0) + std::sqrt(x[1]); }

// The first two inputs crowd towards 0, and the last two have no effect.
Model fit_noisy_steps(Random& random, const Options& options = {}) {
  Matrix x = hypercube(80, 4, random);
  for (const Index j : {0, 1}) {
    for (double& value : x.col(j)) value *= value;
  }
  Vector y = values_of(steps, x);
  for (double& value : y) value += 0.5 * random.normal();
  return fit_model(x, y, options, {});
}

const Member* sturdy_of(const Model& model) {
  const auto found = std::ranges::find_if(model.members(), is_sturdy);
  return found == model.members().end() ? nullptr : &*found;
}

double spread_of_scales(const Member& member) {
  const Range range = range_of(member.process().parameters().length_scales);
  return range.high / range.low;
}

TEST(SturdyMember, JoinsOnANoisyTableWithCentredInputsAndLikeScales) {
  Random random(1);
  const Model model = fit_noisy_steps(random);
  const Member* sturdy = sturdy_of(model);
  ASSERT_NE(sturdy, nullptr);
  EXPECT_TRUE(std::ranges::is_sorted(model.blend().weights, std::greater()));
  const Matrix& scaled = sturdy->process().observations().x;
  for (const Index j : {0, 1}) EXPECT_NEAR(mean_of(scaled.col(j)), 0, 0.01);
  for (const Index j : {2, 3}) EXPECT_FALSE(sturdy->spec().input_axes[j].is_warped());
  // Free scales would tell the idle inputs from the others by far more.
  EXPECT_LT(spread_of_scales(*sturdy), 10);
}

TEST(SturdyMember, StaysTiedWhenTheModelIsSavedAndFittedAgain) {
  Random random(1);
  const Model model = reloaded(fit_noisy_steps(random));
  const Matrix more = hypercube(3, 4, random);
  const Model extended =
      extend_model(model, more, values_of(steps, more), options_of({{"refit", "yes"}}), {});
  ASSERT_NE(sturdy_of(extended), nullptr);
  EXPECT_LT(spread_of_scales(*sturdy_of(extended)), 10);
}

TEST(SturdyMember, IsNotTriedOnRunsWithoutNoiseOrWithTheCallersKernel) {
  Random random(2);
  const Function smooth = [](const Vector& x) { return std::sin(4 * x[0]) + x[1]; };
  EXPECT_EQ(sturdy_of(fit_function(smooth, hypercube(30, 2, random))), nullptr);
  EXPECT_EQ(sturdy_of(fit_noisy_steps(random, options_of({{"kernel", "matern52"}}))), nullptr);
}

}  // namespace
}  // namespace lkr::test
