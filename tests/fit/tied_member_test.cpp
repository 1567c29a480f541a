#include "fit/members/tied_member.hpp"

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

const Member* tied_of(const Model& model) {
  const auto found = std::ranges::find_if(model.leading().members, has_tied_scales);
  return found == model.leading().members.end() ? nullptr : &*found;
}

double spread_of_scales(const Member& member) {
  const Range range = range_of(member.parameters().length_scales);
  return range.high / range.low;
}

TEST(TiedMember, JoinsOnANoisyTableWithCentredInputsAndLikeScales) {
  Random random(1);
  const Model model = fit_noisy_steps(random);
  const Member* tied = tied_of(model);
  ASSERT_NE(tied, nullptr);
  EXPECT_TRUE(std::ranges::is_sorted(model.leading().weights, std::greater()));
  const Matrix& scaled = tied->observations().x;
  for (const Index j : {0, 1}) EXPECT_NEAR(mean_of(scaled.col(j)), 0, 0.01);
  for (const Index j : {2, 3}) EXPECT_FALSE(tied->spec().input_axes[j].is_warped());
  // Free scales would tell the idle inputs from the others by far more.
  EXPECT_LT(spread_of_scales(*tied), 10);
}

TEST(TiedMember, StaysTiedWhenTheModelIsSavedAndFittedAgain) {
  Random random(1);
  const Model model = reloaded(fit_noisy_steps(random));
  const Matrix more = hypercube(3, 4, random);
  const Model extended =
      extend_model(model, more, values_of(steps, more), options_of({{"refit", "yes"}}), {});
  ASSERT_NE(tied_of(extended), nullptr);
  EXPECT_LT(spread_of_scales(*tied_of(extended)), 10);
}

TEST(TiedMember, IsNotTriedOnRunsWithoutNoiseOrWithTheCallersKernel) {
  Random random(2);
  const Function smooth = [](const Vector& x) { return std::sin(4 * x[0]) + x[1]; };
  EXPECT_EQ(tied_of(fit_function(smooth, hypercube(30, 2, random))), nullptr);
  EXPECT_EQ(tied_of(fit_noisy_steps(random, options_of({{"kernel", "matern52"}}))), nullptr);
}

}  // namespace
}  // namespace lkr::test
