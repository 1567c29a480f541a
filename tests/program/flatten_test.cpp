#include "program/flatten.hpp"

#include <filesystem>

#include "helpers/refusal.hpp"
#include "program/agreement.hpp"
#include "solver/full_scale/posterior.hpp"
#include "storage/model_file.hpp"
#include "support/files.hpp"

namespace lkr::test {
namespace {

ResponseSet stored(const std::string& path) {
  return decode_model(read_file(path, check_file_size), {});
}

double ripples(const Vector& x) { return std::sin(5 * x[0]) * std::cos(3 * x[1]) + x[0] * x[0]; }

ResponseSet fitted_ripples(Index rows, const Options& options) {
  Random random(3);
  return ResponseSet(fit_function(ripples, hypercube(rows, 2, random), options));
}

// The stored models have every kind of node, warp, gap and trend.
TEST(Flatten, AgreesWithEveryStoredModel) {
  Index count = 0;
  for (const std::string version : {"v1", "v2"}) {
    for (const auto& file :
         std::filesystem::directory_iterator(LASSOKRIG_SOURCE_DIR "/tests/fixtures/" + version)) {
      const std::string path = file.path().string();
      if (!path.ends_with(".json") || file.path().stem().string().find("vecchia") != path.npos)
        continue;
      SCOPED_TRACE(path);
      expect_agreement(stored(path));
      ++count;
    }
  }
  EXPECT_GT(count, 50);
}

TEST(Flatten, AgreesForEveryKernel) {
  for (Index k = 0; k + 1 < length(kKernelTable); ++k) {
    SCOPED_TRACE(kKernelTable[k].name);
    expect_agreement(fitted_ripples(
        37, options_of({{"method", "universal"}, {"kernel", kKernelTable[k].name}})));
  }
}

TEST(Flatten, AgreesWithADefaultFitOfHugeOrTinyValues) {
  for (const double unit : {1.0, 1e130, 1e-130}) {
    Random random(5);
    const auto function = [&](const Vector& x) { return unit * std::exp(3 * ripples(x)); };
    expect_agreement(ResponseSet(fit_function(function, hypercube(30, 2, random))));
  }
}

TEST(Flatten, AgreesWithAModelOfLowRank) {
  const ResponseSet set = fitted_ripples(
      400, options_of({{"method", "universal"}, {"kernel", "gaussian"}, {"solver", "vecchia"}}));
  const Posterior& posterior = set.response(0)->leading().leader().posterior();
  ASSERT_NE(dynamic_cast<const FullScalePosterior*>(&posterior), nullptr);
  ASSERT_EQ(posterior.parameters().neighbours, 0);
  expect_agreement(set);
  EXPECT_EQ(program::why_not_self_contained(set), "");
}

TEST(Flatten, AgreesForAPeriodicInputWithAndWithoutGradients) {
  Random random(6);
  const Matrix x = uniform_matrix(16, 2, random, -2, 2);
  const double rate = 2 * std::numbers::pi / 1.5;
  const auto wave = [&](const Vector& at) { return std::exp(std::sin(rate * at[0])) * at[1]; };
  Dataset data{Variables::numeric(2), x, {"y"}, Matrix(as_const_column(values_of(wave, x)))};
  data.inputs.periods = {1.5};
  expect_agreement(fit_responses(data, FitSpec({}, data.inputs), {}));
  Matrix& slopes = data.gradients.emplace_back(16, 2);
  for (Index i = 0; i < 16; ++i) {
    slopes(i, 0) = rate * std::cos(rate * x(i, 0)) * data.y(i, 0);
    slopes(i, 1) = data.y(i, 0) / x(i, 1);
  }
  expect_agreement(fit_responses(data, FitSpec({}, data.inputs), {}));
}

TEST(Flatten, AgreesForLimitsTrialsAndCounts) {
  Random random(7);
  const auto expect_for = [&](const Options& options, const Function& function) {
    const ResponseSet set(fit_function(function, hypercube(50, 2, random), options));
    expect_agreement(set);
    const Transform* transform = set.response(0)->transform();
    return transform != nullptr ? transform->map : ResponseMap();
  };
  const Options floor = options_of({{"limits", "0:"}});
  const auto contact = [](const Vector& x) {
    return std::pow(std::max(x[0] + x[1] - 0.8, 0.0), 1.5);
  };
  EXPECT_NE(expect_for(floor, contact).power, 1);
  const auto noisy = [&](const Vector& x) {
    return std::clamp(ripples(x) + 0.1 * random.normal(), 0.0, 0.8);
  };
  EXPECT_GT(expect_for(options_of({{"limits", "0:0.8"}}), noisy).noise_sd, 0);
  const auto trial = [&](const Vector& x) {
    return ripples(x) + 0.2 * random.normal() > 0.3 ? 1 : 0;
  };
  EXPECT_TRUE(expect_for(options_of({{"family", "binomial"}}), trial).mean_needs_sd());
  const auto count = [&](const Vector& x) {
    return std::floor(std::exp(2 * ripples(x)) + 3 * random.uniform());
  };
  EXPECT_EQ(expect_for(options_of({{"family", "poisson"}}), count).family, ResponseFamily::poisson);
}

TEST(Flatten, AgreesAtKinksAndJumps) {
  for (const Join join : {Join::least, Join::greatest, Join::gate})
    expect_agreement(ResponseSet(two_regimes(join, 30)));
}

TEST(Flatten, RefusesNeighboursWithTheReason) {
  const ResponseSet set = stored(LASSOKRIG_SOURCE_DIR "/tests/fixtures/v2/vecchia.json");
  EXPECT_TRUE(is_refused(Status::unsupported, "nearest rows", [&] { evaluator_of(set); }));
  EXPECT_NE(program::why_not_self_contained(set).find("solver=exact"), std::string::npos);
}

TEST(Flatten, RefusesAJacobianPastItsLimit) {
  const ResponseSet set = stored(LASSOKRIG_SOURCE_DIR "/tests/fixtures/v2/ordinary.json");
  EXPECT_TRUE(is_refused(Status::limit, "choose fewer responses",
                         [&] { program::flatten(set, Indices(5'000'001), program::kJacobian); }));
}

TEST(Flatten, LeavesOutWhatIsNotAskedFor) {
  const ResponseSet set = stored(LASSOKRIG_SOURCE_DIR "/tests/fixtures/v2/several_blends.json");
  const auto calls = [&](const Indices& responses, program::Outputs wanted) {
    return program::flatten(set, responses, wanted).calls;
  };
  for (const program::Call& call : calls({0, 1}, program::kMean)) {
    EXPECT_FALSE(std::holds_alternative<program::Variance>(call.routine->kind));
    EXPECT_EQ(call.partials, program::kNoSlot);
  }
  EXPECT_LT(calls({1}, program::kMean).size(), calls({0, 1}, program::kMean).size());
  EXPECT_EQ(calls({0}, program::kJacobian).size(), calls({0}, program::kMean).size());
}

}  // namespace
}  // namespace lkr::test
