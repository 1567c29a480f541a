#include "fit/members/warping.hpp"

#include <cmath>

#include "helpers/tables.hpp"
#include "solver/dense_posterior.hpp"
#include "trend/problem.hpp"

namespace lkr::test {
namespace {

// The likeliest warp makes the response a straight line, from wherever the search begins.
TEST(Warping, FindsTheLogarithmOfAResponse) {
  Random random(2);
  Table table{uniform_matrix(60, 1, random), {}, {}};
  for (const double x : table.x.col(0)) table.y.push_back(std::exp(3 * x + 1e-6 * random.normal()));
  const Training training(table);
  const Range range = training.response_range();
  for (const double start : {0.0, 0.2, 0.998, -0.9}) {
    Problem problem(training, FitSpec({}, Variables::numeric(1)));
    problem.warped_response = Axis::warping(range, std::atanh(start), {});
    const Basis line(std::vector<Family>(1), {Term(), {{0, 1}}}, {});
    MemberSpec spec = make_spec(problem, "line", line);
    const auto posterior = std::make_shared<const DensePosterior>(
        spec.observe(table), Parameters{Kernel::gaussian, {1}, 1, 1e4}, Context{});
    const ResponseWarp found = likeliest_warp({spec, posterior}, table.y);
    EXPECT_NEAR(found.axis.half_width(), std::log(range.high / range.low) / 2, 1e-5) << start;
    EXPECT_GT(found.gain, 100);
  }
}

}  // namespace
}  // namespace lkr::test
