// Learners of every kind of model, and the evaluators that follow them.
#include <gtest/gtest.h>

#include <cmath>
#include <lassokrig/lassokrig.hpp>

#include "helpers/abi_refusal.hpp"

namespace lassokrig::learning {
namespace {

constexpr Index kFirst = 24;
constexpr Index kAll = 40;

double height(const Matrix& x, Index i) { return std::sin(3 * x(i, 0)) + x(i, 0) * x(i, 1); }

// Rows of two numbers and a level's index, with r responses.
struct Runs {
  explicit Runs(Index r) : y(kAll, r) {
    for (Index i = 0; i < kAll; ++i) {
      x(i, 2) = static_cast<double>(i % 2);
      for (Index j = 0; j < r; ++j) y(i, j) = height(x, i) + static_cast<double>(j) * x(i, 1);
      slopes.insert(slopes.end(), {3 * std::cos(3 * x(i, 0)) + x(i, 1), x(i, 0), NAN});
    }
  }
  static MatrixView rows(const Matrix& table, Index first, Index count) {
    return {table.data() + first * table.cols(), count, table.cols()};
  }

  Matrix x = latin_hypercube(kAll, Vector(3, 0), Vector(3, 1));
  Matrix y;
  Vector slopes;
};

struct Kind {
  const char* name;
  Index responses;
  Options options;
};

std::vector<Kind> kinds() {
  Vector fidelity(kFirst, 1);
  std::fill_n(fidelity.begin(), 12, 0);
  const Vector slopes = Runs(1).slopes;
  return {{"blend", 1, {}},
          {"category", 1, {{"method", "lasso"}, {"levels", {"", "", "a,b"}}}},
          {"several", 2, {{"method", "ordinary"}, {"reduced_basis", "no"}}},
          {"reduced", 20, {{"method", "ordinary"}, {"reduced_basis", "yes"}}},
          {"gradients",
           1,
           {{"method", "ordinary"}, {"gradients", Vector(&slopes[0], &slopes[3 * kFirst])}}},
          {"fidelity", 1, {{"method", "ordinary"}, {"fidelity", fidelity}}},
          {"noise", 1, {{"method", "ordinary"}, {"noise", 1e-8}}},
          {"sparse", 1, {{"method", "sparse"}}},
          {"neighbours", 1, {{"method", "ordinary"}, {"solver", "vecchia"}}}};
}

TEST(ALearnerOfAnyKind, GrowsUpToItsCapAndGoesOnFromAFile) {
  for (const auto& [name, r, options] : kinds()) {
    SCOPED_TRACE(name);
    const Runs runs(r);
    const Options capped = {{"max_rows", 26}};
    Learner learner(
        Model::fit_responses(Runs::rows(runs.x, 0, kFirst), Runs::rows(runs.y, 0, kFirst), options),
        capped);
    for (Index i = kFirst; i < kAll; ++i) {
      const bool is_checked = i % 5 == 0;
      Learner loaded =
          is_checked ? Learner(Model::from_bytes(learner.model().to_bytes())) : learner;
      loaded.add_responses(Runs::rows(runs.x, i, 1), Runs::rows(runs.y, i, 1));
      if (!is_checked) continue;
      learner.add_responses(Runs::rows(runs.x, i, 1), Runs::rows(runs.y, i, 1));
      EXPECT_TRUE(loaded.model().to_bytes() == learner.model().to_bytes()) << i;
    }
    EXPECT_GE(learner.model().row_count(), 25);
    EXPECT_LE(learner.model().row_count(), 26);
    const Matrix mean = learner.model().predict_responses(runs.x).mean;
    for (Index i = 0; i < kAll; ++i) EXPECT_NEAR(mean(i, r - 1), runs.y(i, r - 1), 0.05) << i;
  }
}

TEST(AnEvaluator, KeepsItsModelUntilItFollowsALearner) {
  const Runs runs(1);
  const Model model =
      Model::fit_responses(Runs::rows(runs.x, 0, kFirst), Runs::rows(runs.y, 0, kFirst));
  Learner learner(model);
  Evaluator evaluator(model);
  const Vector outside = {1.4, -0.3, 1};
  const auto expect_like = [&](const Model& expected) {
    const Prediction wanted = expected.predict({outside.data(), 1, 3});
    double mean = 0;
    double sd = 0;
    evaluator.predict_into(outside, {.mean = mean, .sd = sd});
    EXPECT_NEAR(mean, wanted.mean[0], 1e-6);
    EXPECT_NEAR(sd / wanted.sd[0], 1, 1e-6);
  };
  learner.add(Runs::rows(runs.x, kFirst, 1), {runs.y(kFirst, 0) + 0.02});
  expect_like(model);
  evaluator.follow(learner);
  expect_like(learner.model());
  const Learner other(Model::fit(Matrix{{0}, {1}, {3}}, {0.0, 1.0, 2.0}));
  EXPECT_TRUE(
      lkr::test::is_refused(LKR_ERROR_ARGUMENT, "inputs", [&] { evaluator.follow(other); }));
  expect_like(learner.model());
}

TEST(ALearner, RefusesBadInputAndStaysAsItWas) {
  const Runs runs(1);
  const Model model = Model::fit_responses(runs.x, runs.y, {{"method", "ordinary"}});
  Learner learner(model);
  const std::string before = learner.model().to_bytes();
  const Matrix x = {{0.5, 0.5, 0}};
  using lkr::test::is_refused;
  EXPECT_TRUE(is_refused(LKR_ERROR_OPTION, "max_rows", [&] { Learner(model, {{"max_rows", 7}}); }));
  EXPECT_TRUE(is_refused(LKR_ERROR_OPTION, "noise", [&] { Learner(model, {{"noise", 1}}); }));
  EXPECT_TRUE(is_refused(LKR_ERROR_DATA, "row 1", [&] { learner.add(x, {std::nan("")}); }));
  EXPECT_TRUE(is_refused(LKR_ERROR_DATA, "row 41", [&] { learner.add(x, {1e60}); }));
  EXPECT_TRUE(is_refused(LKR_ERROR_ARGUMENT, "'d'", [&] { learner.add(Matrix{{0.5}}, {1.0}); }));
  EXPECT_TRUE(is_refused(LKR_ERROR_ARGUMENT, "'r'", [&] { learner.add_responses(x, x); }));
  EXPECT_TRUE(learner.model().to_bytes() == before);
  lkr_model* none = nullptr;
  EXPECT_EQ(lkr_learner_model(nullptr, &none), LKR_ERROR_ARGUMENT);
  EXPECT_EQ(lkr_learner_add_table(nullptr, learner.get(), nullptr), LKR_ERROR_ARGUMENT);
  EXPECT_EQ(lkr_evaluator_follow(nullptr, learner.get()), LKR_ERROR_ARGUMENT);
  lkr_learner_free(nullptr);
}

}  // namespace
}  // namespace lassokrig::learning
