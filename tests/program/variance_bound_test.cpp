#include "program/variance_bound.hpp"

#include "program/agreement.hpp"
#include "support/statistics.hpp"

namespace lkr::test {
namespace {

constexpr Index kRows = program::kMostRowsWithoutBound + 50;

double hills(const Vector& x) { return std::exp(std::sin(6 * x[0]) * std::cos(5 * x[1]) + x[2]); }

// The bound over the sd at each point, which must never be below 1.
Vector looseness(const Model& model) {
  const ResponseSet set(model);
  program::Evaluator evaluator = evaluator_of(set);
  const Matrix x = points_around(set, 150);
  const Vector sd = predicted(model, x).sd;
  Vector ratios;
  for (Index i = 0; i < x.rows(); ++i) {
    const Evaluated found(evaluator, row_of(x, i));
    EXPECT_GE(found.sd_bound[0], std::max(sd[i], found.sd[0])) << i;
    if (sd[i] > 0) ratios.push_back(found.sd_bound[0] / sd[i]);
  }
  std::ranges::sort(ratios);
  EXPECT_GT(ratios.back(), 1 + 1e-7) << "the exact sd stood in for the bound";
  return ratios;
}

Options with_scales(const char* kernel, const char* scales, const char* noise = "0") {
  return options_of({{"method", "universal"},
                     {"trend", "quadratic"},
                     {"kernel", kernel},
                     {"length_scales", scales},
                     {"noise", noise}});
}

TEST(VarianceBound, IsAboveTheSdWhateverTheKernelAndItsScales) {
  Random random(1);
  const Matrix x = hypercube(kRows, 3, random);
  for (Index k = 0; k + 1 < length(kKernelTable); ++k) {
    for (const char* scales : {"0.002,0.002,0.002", "0.2,0.3,1", "30,30,30"}) {
      SCOPED_TRACE(concat(kKernelTable[k].name, ' ', scales));
      looseness(
          fit_function(hills, x, with_scales(kKernelTable[k].name, scales, k % 2 ? "0" : "0.001")));
    }
  }
}

// The nearest rows screen the others off under a rough kernel (Stein 2002).
TEST(VarianceBound, IsCloseForARoughProcess) {
  Random random(2);
  const Vector ratios = looseness(
      fit_function(hills, hypercube(kRows, 3, random), with_scales("matern32", "0.5,0.5,0.5")));
  EXPECT_LT(ratios[ratios.size() / 2], 1.2);
}

TEST(VarianceBound, HoldsForRowsAlongTrajectoriesAndOnAGrid) {
  Random random(3);
  const Matrix starts = hypercube(9, 2, random);
  Matrix x(kRows, 3);
  for (Index i = 0; i < kRows; ++i) {
    x(i, 2) = static_cast<double>(i % 50) / 50;
    for (const Index k : {0, 1}) x(i, k) = starts(i / 50, k) + 0.1 * x(i, 2);
  }
  for (const Matrix& design : {x, full_grid(8, 3)})
    looseness(fit_function(hills, design, with_scales("gaussian", "0.3,0.3,0.3")));
}

TEST(VarianceBound, HoldsThroughLimits) {
  Random random(5);
  for (const double noise : {0.0, 0.1}) {
    const auto clipped = [&](const Vector& x) {
      return std::clamp(hills(x) + noise * random.normal(), 0.8, 4.0);
    };
    const Options options = options_of({{"method", "ordinary"},
                                        {"limits", "0.8:4"},
                                        {"kernel", "matern32"},
                                        {"length_scales", "0.5,0.5,1"}});
    looseness(fit_function(clipped, hypercube(kRows + 100, 3, random), options));
  }
}

TEST(VarianceBound, HoldsAtKinksAndJumps) {
  for (const Join join : {Join::least, Join::greatest, Join::gate})
    looseness(two_regimes(join, kRows));
}

TEST(VarianceBound, HoldsForADefaultFit) {
  Random random(4);
  looseness(fit_function(hills, hypercube(kRows, 3, random)));
}

}  // namespace
}  // namespace lkr::test
