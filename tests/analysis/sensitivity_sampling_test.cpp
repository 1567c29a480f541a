#include "analysis/sensitivity/sensitivity_sampling.hpp"

#include "helpers/refusal.hpp"

namespace lkr {
namespace {

// offset + scale (x1 + 2 x2 + 2 x1 x3) on standard normal inputs, with x4 idle. The three terms
// have 1, 4 and 4 ninths of the variance.
Sampling example(Index samples, std::uint64_t seed, double offset = 0, double scale = 1) {
  const auto function = [=](ConstView x, Span values) {
    for (Index i = 0; i < x.rows(); ++i) {
      values[i] = offset + scale * (x(i, 0) + 2 * x(i, 1) + 2 * x(i, 0) * x(i, 2));
    }
  };
  return {function, InputLaw(std::vector(4, parse_distribution("normal(0, 1)"))), samples, seed};
}

TEST(Sampling, ErrorsAreNeitherTooSmallNorTooLarge) {
  constexpr int kSeeds = 200;
  const Vector truth = {5, 9, 1 / 9.0, 5 / 9.0, 4 / 9.0, 4 / 9.0, 0, 4 / 9.0, 5 / 9.0, 5 / 9.0};
  Vector covered(truth.size());
  Vector mean_square(truth.size());
  for (int seed = 0; seed < kSeeds; ++seed) {
    const Sampling sampling = example(2500, seed, 5);
    const MeanAndVariance moments = sample_moments(sampling, {});
    std::vector<Sampled> estimates = {moments.mean, moments.variance};
    for (const GroupIndices& each : sample_indices(sampling, {{0}, {1}, {2}, {0, 2}}, {})) {
      estimates.insert(estimates.end(), {each.closed, each.total});
    }
    for (Index k = 0; k < length(truth); ++k) {
      const double z = (estimates[k].value - truth[k]) / estimates[k].error;
      covered[k] += std::abs(z) < 1.96 ? 1.0 / kSeeds : 0;
      mean_square[k] += z * z / kSeeds;
    }
  }
  // Each bound is 3.5 standard errors of a mean over the seeds.
  for (Index k = 0; k < length(truth); ++k) {
    EXPECT_GT(covered[k], 0.896) << k;
    EXPECT_NEAR(mean_square[k], 1, 0.35) << k;
  }
}

TEST(Sampling, AnIdleInputHasIndicesOfExactlyZero) {
  const GroupIndices idle = sample_indices(example(100, 1), {{3}}, {})[0];
  EXPECT_EQ((Vector{idle.closed.value, idle.closed.error, idle.total.value, idle.total.error}),
            Vector(4));
}

TEST(Sampling, IndicesDoNotDependOnTheUnitsOfTheResponse) {
  const GroupIndices plain = sample_indices(example(500, 1), {{0}}, {})[0];
  for (const auto& [offset, scale] : {std::pair(1e8, 1.0), {0, 1e200}, {0, 1e-200}}) {
    const GroupIndices moved = sample_indices(example(500, 1, offset, scale), {{0}}, {})[0];
    EXPECT_NEAR(moved.closed.value, plain.closed.value, 1e-7);
    EXPECT_NEAR(moved.total.error, plain.total.error, 1e-7);
  }
}

TEST(Sampling, AFlatFunctionHasMomentsButNoIndices) {
  for (const double level : {0.0, 0.1}) {
    const Sampling flat = example(100, 1, level, 0);
    EXPECT_EQ(sample_moments(flat, {}).mean.value, level);
    EXPECT_EQ(sample_moments(flat, {}).variance.value, 0);
    EXPECT_TRUE(
        test::is_refused(Status::undefined, "flat", [&] { sample_indices(flat, {{0}}, {}); }));
  }
}

}  // namespace
}  // namespace lkr
