// What calls allocate, and what they do when they cannot.
#include "cases.hpp"
#include "counting_allocator.hpp"

namespace lkr::robustness {
namespace {

class Allocation : public MethodTest {};
FOR_METHODS(Allocation, all_methods());

// The call frees what it makes. Allocations fail at places spread over it: one alone, or every one
// from there on. A call may do without a thread or a sort's buffer, and then succeeds.
void expect_clean_failures(const std::function<lkr_status()>& call, Index places) {
  const Index start = heap.requests;
  ASSERT_EQ(call(), LKR_OK) << lkr_last_error();
  const Index requests = heap.requests - start;
  places = std::min(places, requests);
  Index refusals = 0;
  for (Index place = 0; place < places; ++place) {
    const Index live = heap.live_blocks;
    heap.first_failure = heap.requests + place * requests / places;
    heap.end_of_failures = place % 2 == 0 ? heap.first_failure + 1 : INT64_MAX;
    const lkr_status status = call();
    heap.end_of_failures = 0;
    ASSERT_EQ(heap.live_blocks, live) << "a leak at place " << place;
    ASSERT_TRUE(status == LKR_ERROR_MEMORY || status == LKR_OK) << lkr_last_error();
    refusals += status == LKR_ERROR_MEMORY ? 1 : 0;
  }
  EXPECT_GE(2 * refusals, places);
}

// Makes a handle and frees it. A failure must leave none.
template <class Handle, class Make>
std::function<lkr_status()> making(void (*free)(Handle*), const Make& make) {
  return [=] {
    Handle* handle = nullptr;
    const lkr_status status = make(&handle);
    const bool consistent = (status == LKR_OK) == (handle != nullptr);
    free(handle);
    return consistent ? status : LKR_ERROR_INTERNAL;
  };
}

TEST_P(Allocation, MayFailAnywhereInAFit) {
  const Data data = smooth_data(8, 2);
  for (const int threads : {1, 2}) {
    const Options::Handle chosen = options({{"threads", threads}}).handle();
    const auto fit_model = [&](lkr_model** out) {
      return lkr_model_fit(chosen.get(), LKR_ROW_MAJOR, 8, 2, data.x.data(), 0, data.y.data(), out);
    };
    expect_clean_failures(making(lkr_model_free, fit_model), threads == 1 ? 100 : 30);
  }
}

TEST_P(Allocation, MayFailAnywhereInSavingAndLoading) {
  const Model model = fit(smooth_data(8, 2));
  const TemporaryFolder folder;
  const std::string path = folder.path("model");
  expect_clean_failures([&] { return lkr_model_save(model.get(), path.c_str()); }, 40);
  EXPECT_EQ(folder.names(), Texts{"model"});
  const auto load = [&](lkr_model** out) { return lkr_model_load(path.c_str(), out); };
  expect_clean_failures(making(lkr_model_free, load), 100);
}

TEST_P(Allocation, MayFailAnywhereInUsingAModel) {
  const Model fitted = fit(smooth_data(8, 2));
  const lkr_model* model = fitted.get();
  const Matrix queries = uniform_points(40, 2, 2);
  const double* x = queries.data();
  const Options::Handle few = Options{{"samples", 16}}.handle();
  Vector outputs(100);
  double* out = outputs.data();
  const auto extend = [&](lkr_model** made) {
    return lkr_model_extend(nullptr, model, LKR_ROW_MAJOR, 1, 2, x, 0, x, made);
  };
  // A model keeps its summary, so each try needs a new one.
  const auto summarise = [&] {
    lkr_model* fresh = nullptr;
    lkr_status status = lkr_model_extend(nullptr, model, LKR_ROW_MAJOR, 0, 2, x, 0, x, &fresh);
    if (status == LKR_OK) status = lkr_model_summary(fresh, 0, nullptr, nullptr);
    lkr_model_free(fresh);
    return status;
  };
  for (const std::function<lkr_status()>& call : std::vector<std::function<lkr_status()>>{
           [&] { return lkr_model_predict(model, LKR_ROW_MAJOR, 40, 2, x, 0, out, out + 40); },
           [&] {
             return lkr_model_predict_gradient(model, LKR_ROW_MAJOR, 2, 2, x, 0, out, out + 4);
           },
           [&] { return lkr_model_sample(model, LKR_ROW_MAJOR, 3, 2, x, 0, 1, 2, out); }, summarise,
           [&] { return lkr_model_sobol(few.get(), model, 2, out, out + 2, nullptr, nullptr); },
           making(lkr_model_free, extend)}) {
    expect_clean_failures(call, 40);
  }
}

TEST(Allocations, MayFailAnywhereBetweenATableAndAResult) {
  const Data data = smooth_data(4, 2);
  const Model model = Model::fit(data.x, data.y, {{"method", "ordinary"}});
  const std::array names = {"x2", "x1"};
  const std::array words = {"tin", "alu", "", "tin"};
  const auto predict = [&] {
    lkr_table* table = nullptr;
    lkr_result* result = nullptr;
    lkr_status status = lkr_table_create(4, &table);
    if (status == LKR_OK) status = lkr_table_add_texts(table, "metal", nullptr, 4, words.data());
    if (status == LKR_OK) {
      status = lkr_table_add_numbers(table, names.data(), nullptr, LKR_ROW_MAJOR, 4, 2,
                                     data.x.data(), 0);
    }
    if (status == LKR_OK) status = lkr_analyse(nullptr, model.get(), "predict", table, &result);
    if (status == LKR_OK) status = lkr_result_json(result, 0, nullptr, nullptr);
    lkr_result_free(result);
    lkr_table_free(table);
    return status;
  };
  expect_clean_failures(predict, 200);
}

TEST(Allocations, MayFailAnywhereInAPath) {
  const Data data = smooth_data(10, 4);
  const Options::Handle chosen = Options{{"refit", true}, {"folds", 3}}.handle();
  const auto trace = [&](lkr_path** out) {
    return lkr_path_cross_validate(chosen.get(), LKR_ROW_MAJOR, 10, 4, data.x.data(), 0,
                                   data.y.data(), out);
  };
  expect_clean_failures(making(lkr_path_free, trace), 200);
}

TEST_P(Allocation, IsNotNeededForTheMeanAtOnePoint) {
  const Model model = fit(smooth_data(40, 8));
  const Vector point(8, 0.5);
  double mean = 0;
  const Index before = heap.requests;
  const lkr_status status =
      lkr_model_predict(model.get(), LKR_ROW_MAJOR, 1, 8, point.data(), 0, &mean, nullptr);
  EXPECT_EQ(heap.requests - before, 0);
  EXPECT_EQ(status, LKR_OK);
}

// Of all calls for one output and for all, the first included.
Index requests_of_evaluator(const Model& model, const Vector& point) {
  lassokrig::Evaluator evaluator(model);
  Vector values(evaluator.response_count());
  Vector slopes(values.size() * point.size());
  const Index before = heap.requests;
  evaluator.predict_into(point, {.mean = values});
  evaluator.predict_into(point, {.jacobian = slopes});
  evaluator.predict_into(point, {.sd_bound = values});
  evaluator.predict_into(point, {values, slopes, values, values, values});
  return heap.requests - before;
}

TEST(Allocations, AreNotNeededByAnEvaluator) {
  for (const std::string name :
       {"mixture", "categories", "gradients_auto", "reduced_basis", "shared_detail", "three_levels",
        "uneven_grid", "varying_noise", "sparse"}) {
    const Model model = Model::load(LASSOKRIG_SOURCE_DIR "/tests/fixtures/v2/" + name + ".json");
    EXPECT_EQ(requests_of_evaluator(model, Vector(model.input_count(), 1)), 0) << name;
  }
  const Data data = smooth_data(450, 2);
  const Options fixed{{"method", "universal"}, {"length_scales", "0.1,0.1"}, {"noise", 0}};
  EXPECT_EQ(requests_of_evaluator(Model::fit(data.x, data.y, fixed), {0.3, 0.4}), 0);
}

TEST(Allocations, MayFailAnywhereInMakingAnEvaluator) {
  const Model model = Model::load(LASSOKRIG_SOURCE_DIR "/tests/fixtures/v2/mixture.json");
  const auto make = [&](lkr_evaluator** out) {
    return lkr_evaluator_create(model.get(), 0, nullptr, out);
  };
  expect_clean_failures(making(lkr_evaluator_free, make), 100);
}

TEST_P(Allocation, DoesNotGrowWithTheNumberOfQueries) {
  const Index most = is("ordinary") ? 1000000 : 20000;
  const Model model = fit(smooth_data(8, 1)).with_threads(1);
  const Vector x = even_values(most, 0, 1);
  Vector mean(most);
  Vector sd(most);
  const auto bytes_for = [&](Index m) {
    const Index before = heap.requested_bytes;
    const lkr_status status =
        lkr_model_predict(model.get(), LKR_ROW_MAJOR, m, 1, x.data(), 0, mean.data(), sd.data());
    return std::pair(status, heap.requested_bytes - before);
  };
  EXPECT_EQ(bytes_for(most), std::pair(LKR_OK, bytes_for(1000).second));
}

}  // namespace
}  // namespace lkr::robustness
