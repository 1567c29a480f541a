// Limits, regimes, trials and counts go with every other feature, or are refused for a stated
// reason.
#include <map>

#include "facets.hpp"
#include "helpers/refusal.hpp"

namespace lkr::test {
namespace {

// A response that is some function of the smooth one, with that function's slope.
struct Form {
  Facet facet;
  double (*of)(double smooth);
  double (*slope)(double smooth);
  Range limits;
  double allowed;  // The RMSE over the sd.
  std::map<std::string, const char*> refused;
};

const std::map<std::string, const char*> kRefusedForFamilies = {
    {"curve", "belong to one response"},
    {"gradients", "has no derivatives"},
    {"known_noise", "how large the noise"},
    {"varying_noise", "how large the noise"},
    {"sparse", "one variance"},
    {"response_warp", "its own link"}};

// clang-format off
const std::vector<Form> kForms = {
  {{"floor", "limits", "5:"}, [](double y) { return std::max(y, 5.0); },
   [](double y) { return y > 5 ? 1.0 : 0.0; }, {5, INFINITY}, 0.3, {{"curve", "belong to one response"}}},
  {{"hurdle"}, [](double y) { return y > 5 ? y : 0; }, [](double y) { return y > 5 ? 1.0 : 0.0; },
   kNoLimits, 0.9, {}},
  {{"kink"}, [](double y) { return 5 + std::abs(y - 5.2); }, [](double y) { return y > 5.2 ? 1.0 : -1.0; },
   kNoLimits, 0.8, {}},
  {{"trials", "family", "binomial"}, [](double y) { return y > 5.2 ? 1.0 : 0.0; },
   [](double /*y*/) { return 0.0; }, {0, 1}, 0.8, kRefusedForFamilies},
  {{"counts", "family", "poisson"}, [](double y) { return std::round(y * y * y); },
   [](double /*y*/) { return 0.0; }, {0, INFINITY}, 0.5, kRefusedForFamilies},
};
// clang-format on

Dataset runs_in(const Form& form, const Names& with, Index best, Index cheap, Random& random) {
  Dataset data = runs(with, best, cheap, random);
  for (Index j = 0; j < data.responses(); ++j) {
    for (Index i = 0; i < data.rows(); ++i) {
      double& y = data.y(i, j);
      if (std::isnan(y)) continue;
      if (i >= best) y = y / 0.8 + 0.1;
      for (Index k = 0; data.has_gradients(j) && k < 3; ++k)
        data.gradients[j](i, k) *= form.slope(y);
      y = form.of(y);
    }
  }
  return data;
}

Vector said_of(const ResponseSet& set, const Matrix& x, const Range& limits) {
  const Model& model = *set.models()[0];
  const Predicted at = predicted(model, x);
  Matrix quantiles(x.rows(), 4);
  model.quantiles(x, Vector{0.01, 0.99}, quantiles.view().left(2),
                  quantiles.view().block(0, 2, x.rows(), 2), {});
  Vector all = at.mean;
  for (const Matrix& part : {quantiles, model.sample(x, 1, 3, {})})
    all.insert(all.end(), part.values().begin(), part.values().end());
  EXPECT_GE(range_of(all).low, limits.low);
  EXPECT_LE(range_of(all).high, limits.high);
  all.insert(all.end(), at.sd_observed.begin(), at.sd_observed.end());
  return all;
}

void check_form(const Form& form, const Facet& other) {
  const Names with = {other.name};
  Random random(2);
  const Dataset data = runs_in(form, with, 40, with.contains("fidelity") ? 50 : 0, random);
  const std::optional<Options> options = options_for(form.facet, other, data);
  if (!options) return;
  const FitSpec spec(*options, data.inputs);
  if (const auto refusal = form.refused.find(other.name); refusal != form.refused.end()) {
    EXPECT_TRUE(
        is_refused(Status::option, refusal->second, [&] { fit_responses(data, spec, {}); }));
    return;
  }
  const ResponseSet set = fit_responses(data, spec, {});
  const Matrix test = points(with, 100, random);
  const Function function = [&](const Vector& at) { return form.of(truth(at, 0)); };
  const double allowed = form.allowed * deviation_of(values_of(function, test));
  EXPECT_LT(judge(*set.response(0), function, test).rmse, allowed);
  const Matrix few(test.view().top(8));
  EXPECT_EQ(said_of(reloaded(set), few, form.limits), said_of(set, few, form.limits));

  const ResponseSet more =
      reloaded(extend_responses(reloaded(set), runs_in(form, with, 4, 0, random), {}, {}));
  EXPECT_EQ(more.training().given().rows(), set.training().given().rows() + 4);
  EXPECT_LT(judge(*more.response(0), function, test).rmse, allowed);
  said_of(more, few, form.limits);
}

class EachForm : public testing::TestWithParam<std::size_t> {};

INSTANTIATE_TEST_SUITE_P(Pairs, EachForm, testing::Range<std::size_t>(0, kForms.size()),
                         [](const auto& each) { return kForms[each.param].facet.name; });

TEST_P(EachForm, GoesWithEveryFeatureOrSaysWhyNot) {
  const Form& form = kForms[GetParam()];
  for (const Facet& other : kFeatures) {
    // Only the default method looks for a form unasked.
    const bool is_single = std::string(other.name) == "curve" ||
                           (other.option != nullptr && std::string(other.option) == "method");
    if (form.facet.option == nullptr && is_single) continue;
    // A value far from the rest that several runs share is also how tables mark failed runs.
    if (std::string(form.facet.name) == "hurdle" && std::string(other.name) == "dropped_outliers")
      continue;
    SCOPED_TRACE(other.name);
    try {
      check_form(form, other);
    } catch (const Error& error) {
      ADD_FAILURE() << error.what();
    }
  }
}

}  // namespace
}  // namespace lkr::test
