// Many callers at once, and forks. CMake runs this on each build of OpenBLAS.
#include <dlfcn.h>

#include <latch>
#include <thread>

#include "cases.hpp"

namespace lkr::robustness {
namespace {

template <class Signature>
Signature* symbol(const char* name) {
  return reinterpret_cast<Signature*>(dlsym(RTLD_DEFAULT, name));
}

// Starts them all together.
void on_threads(int count, const std::function<void(int)>& work) {
  std::latch ready(count);
  std::vector<std::jthread> threads(count);
  for (int k = 0; k < count; ++k) {
    threads[k] = std::jthread([&, k] {
      ready.arrive_and_wait();
      work(k);
    });
  }
}

Model fit_number(int k, int threads) {
  const Data data = smooth_data(24 + k, 2, k);
  return Model::fit(data.x, data.y, {{"method", all_methods()[k % 7]}, {"threads", threads}});
}

TEST(Threads, RunOnTheBlasThatWasAskedFor) {
  const char* asked = std::getenv("LASSOKRIG_TEST_BLAS");
  if (asked == nullptr) GTEST_SKIP() << "none was";
  const Texts kinds = {"serial", "pthread", "openmp"};
  EXPECT_EQ(kinds.at(symbol<int()>("openblas_get_parallel")()), asked);
}

TEST(Threads, FitAsTheyWouldAlone) {
  Texts together(8);
  on_threads(8, [&](int k) { together[k] = fit_number(k, 2).to_bytes(); });
  for (int k = 0; k < 8; ++k) EXPECT_TRUE(together[k] == fit_number(k, 1).to_bytes()) << k;
}

TEST(Threads, ShareOneModel) {
  const Model model = fit_number(0, 2);
  const Matrix queries = uniform_points(12, 2, 9);
  const Prediction alone = model.predict(queries);
  const Vector slopes = values_of(model.predict_gradient(queries).sd);
  const Vector paths = values_of(model.sample(queries, 2));
  on_threads(300, [&](int /*k*/) {
    EXPECT_TRUE(are_identical(model.predict(queries), alone));
    EXPECT_TRUE(values_of(model.predict_gradient(queries).sd) == slopes);
    EXPECT_TRUE(values_of(model.sample(queries, 2)) == paths);
  });
}

// The rows grow in place, past the factor's room, through new fits and up to a cap.
TEST(Threads, ShareAModelThatGrows) {
  const Data first = smooth_data(40, 2, 1);
  const Model model = Model::fit(first.x, first.y, {{"method", "ordinary"}, {"threads", 1}});
  lassokrig::Learner learner(model, {{"max_rows", 64}});
  const Prediction before = model.predict(first.x);
  on_threads(4, [&](int k) {
    const Data own = smooth_data(8, 2, 2 + k);
    lassokrig::Evaluator evaluator(model);
    for (Index i = 0; i < own.x.rows(); ++i) {
      const Vector x = {own.x(i, 0), own.x(i, 1)};
      const Model snapshot = learner.model();
      const Prediction earlier = snapshot.predict(first.x);
      learner.add({x.data(), 1, 2}, {own.y[i]});
      // A branch competes with the learner for the factor's spare columns.
      EXPECT_EQ(snapshot.extend({x.data(), 1, 2}, {own.y[i]}, {{"max_rows", 99}}).row_count(),
                snapshot.row_count() + 1);
      EXPECT_TRUE(are_identical(snapshot.predict(first.x), earlier));
      double mean = 0;
      double sd = 0;
      evaluator.follow(learner);
      evaluator.predict_into(x, {.mean = mean, .sd = sd});
      EXPECT_NEAR(mean, own.y[i], 1e-3);
    }
  });
  EXPECT_GE(learner.model().row_count(), 60);
  EXPECT_LE(learner.model().row_count(), 64);
  EXPECT_TRUE(are_identical(model.predict(first.x), before));
}

TEST(Threads, ShareTheWorkOfOneCall) {
  const Data data = smooth_data(30, 3);
  const auto results = [&](int threads) {
    Options chosen{{"threads", threads}};
    chosen.set_progress([](auto, double) { return true; });
    const auto with = [&](auto name, auto value) { return Options(chosen).set(name, value); };
    const Model model = Model::fit(data.x, data.y, with("method", "ordinary"));
    const Data few = smooth_data(8, 1);
    return std::vector<Vector>{
        model.predict(uniform_points(3000, 3, 2)).sd,
        model.validate(with("folds", 3)).residuals,
        model.sobol(with("samples", 2048)).total,
        model.suggest(with("max_evaluations", 300)).x,
        Model::fit(few.x, few.y, with("optimizer", "de").set("method", "ordinary"))
            .predict(few.x)
            .sd,
        lassokrig::Path::cross_validate(data.x, data.y, chosen).curve().errors};
  };
  EXPECT_EQ(results(1), results(3));
}

TEST(Threads, EachHaveTheirOwnLastError) {
  std::latch all_failed(8);
  on_threads(8, [&](int k) {
    lkr_model* none = nullptr;
    lkr_model_load_buffer(-1 - k, "", &none);
    all_failed.arrive_and_wait();
    EXPECT_NE(std::string(lkr_last_error()).find(std::to_string(-1 - k)), std::string::npos);
  });
}

TEST(Threads, LeaveTheHostsBlasSettingAsItWas) {
  const auto get = symbol<int()>("openblas_get_num_threads");
  const auto set = symbol<void(int)>("openblas_set_num_threads");
  if (get == nullptr || set == nullptr) GTEST_SKIP() << "this BLAS is not OpenBLAS";
  const auto openmp = symbol<int()>("omp_get_max_threads");
  const auto settings = [&] { return std::pair(get(), openmp != nullptr ? openmp() : 0); };
  set(2);
  const auto before = settings();
  on_threads(4, [](int k) { fit_number(k + 1, 2); });
  fit_number(2, 2);
  EXPECT_TRUE(is_refused(LKR_ERROR_DATA, "", [] { Model::fit(Matrix{{1}}, {1.0}); }));
  EXPECT_EQ(settings(), before);
}

TEST(Fork, LeavesBothSidesAbleToFit) {
  const std::string first = fit_number(1, 2).to_bytes();
  EXPECT_TRUE(holds_in_child([&] { return fit_number(1, 2).to_bytes() == first; }));
  EXPECT_TRUE(fit_number(1, 2).to_bytes() == first);
}

TEST(Fork, MayComeWhileAnotherThreadIsFitting) {
  if (kIsSanitized) GTEST_SKIP() << "a sanitizer's allocator may be locked at the fork";
  const std::string expected = fit_number(2, 1).to_bytes();
  const std::jthread other([](const std::stop_token& stop) {
    while (!stop.stop_requested()) fit_number(3, 1);
  });
  for (int round = 0; round < 10; ++round) {
    EXPECT_TRUE(holds_in_child([&] { return fit_number(2, 1).to_bytes() == expected; }));
  }
}

}  // namespace
}  // namespace lkr::robustness
