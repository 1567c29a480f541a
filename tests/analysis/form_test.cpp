#include "analysis/form.hpp"

#include "analysis/probability/probability.hpp"
#include "helpers/fitting.hpp"

namespace lkr::test::form {
namespace {

// The number with which the words end.
double bound_after(const std::string& words, const std::string& subject) {
  const std::size_t place = words.find(subject);
  if (place == std::string::npos) return NAN;
  return std::stod(words.substr(words.find_first_of("0123456789", place + subject.size())));
}

TEST(TheFormInWords, SaysWhereAKinkLies) {
  const auto least = [](const Vector& x) { return std::min(2 * x[0] + x[2], 2 - 2 * x[1] + x[2]); };
  for (int seed = 1; seed <= 3; ++seed) {
    Random random(seed);
    const std::string words = form_in_words(
        fit_function(least, hypercube(40, 3, random), options_of({{"regimes", "yes"}})));
    EXPECT_NE(words.find("kink"), std::string::npos) << words;
    EXPECT_NEAR(bound_after(words, "where x1 + x2 is"), 1, 0.03) << words;
  }
}

TEST(TheFormInWords, SaysWhereAJumpLiesAndProbabilitiesFollowIt) {
  const auto step = [](const Vector& x) { return x[1] + (x[0] > 0.6 ? 10 - x[0] : x[0]); };
  int jumps = 0;  // A smooth fit may win the score.
  for (int seed = 1; seed <= 3; ++seed) {
    Random random(seed);
    const Model model =
        fit_function(step, hypercube(40, 2, random), options_of({{"regimes", "yes"}}));
    const std::string words = form_in_words(model);
    if (model.regimes() != nullptr) {
      ++jumps;
      EXPECT_NE(words.find("jumps"), std::string::npos) << words;
      EXPECT_NEAR(bound_after(words, "where x1 is"), 0.6, 0.04) << words;
    }
    const Probability found = probability_of_passing(
        ResponseSet(model),
        options_of(
            {{"above", "1.7"}, {"distributions", "uniform(0, 1)"}, {"relative_error", "0.03"}}),
        {});
    EXPECT_NEAR(found.value, 0.4, 0.04);
    EXPECT_LT(found.lower, 0.4);
    EXPECT_GT(found.upper, 0.4);
  }
  EXPECT_GE(jumps, 2);
}

TEST(AJumpOffAFloor, HasTheProbabilityOfLeavingIt) {
  const auto step = [](const Vector& x) { return x[0] + x[1] < 0.8 ? 0 : 2 + x[0] * x[1]; };
  for (int seed = 1; seed <= 3; ++seed) {
    Random random(seed);
    const Probability found = probability_of_passing(
        ResponseSet(fit_function(step, hypercube(50, 2, random))),
        options_of(
            {{"above", "0"}, {"distributions", "uniform(0, 1)"}, {"relative_error", "0.03"}}),
        {});
    EXPECT_NEAR(found.value, 0.68, 0.05);
    EXPECT_LT(found.lower, 0.68);
    EXPECT_GT(found.upper, 0.68);
  }
}

}  // namespace
}  // namespace lkr::test::form
