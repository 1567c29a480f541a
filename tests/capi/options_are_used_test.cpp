// Each option that a call accepts changes its result. A new option fails here until it has a value.
#include <gtest/gtest.h>

#include <cmath>
#include <functional>
#include <lassokrig/lassokrig.hpp>
#include <map>

namespace lassokrig::options_are_used {
namespace {

constexpr Index kRows = 24;
constexpr Index kColumns = 4;

// With its default, and with this value, an option gives different results.
const std::map<std::string, std::string> kOtherValues = {
    {"variant", "stagewise"},
    {"rule", "min"},
    {"folds", "3"},
    {"fold_ids", "1,2,3,1,2,3,1,2,3,1,2,3,1,2,3,1,2,3,1,2,3,1,2,3"},
    {"intercept", "no"},
    {"weights", "1,2,3,1,2,3,1,2,3,1,2,3,1,2,3,1,2,3,1,2,3,1,2,3"},
    {"standardize", "no"},
    {"penalty_factors", "1,2,3,4"},
    {"step_size", "0.5"},
    {"max_steps", "2"},
    {"refit", "yes"},
    {"input_names", "a,b,c,d"},
    {"degree", "3"},
    {"q_norm", "0.5"},
    {"max_interaction", "1"},
    {"polynomials", "monomial"},
    {"max_candidates", "2"},
    {"distributions", "normal(1,2)"},
    {"population", "7"},
    {"mutation", "0.7"},
    {"crossover", "0"},
    {"tolerance", "0.1"},
    {"max_evaluations", "100"},
    {"time_limit", "1e-9"},
    {"max_memory", "1e-6"}};

// The columns are so alike that some coefficient turns back, where the variants part.
Matrix table() {
  Matrix x = latin_hypercube(kRows, Vector(kColumns, 0), Vector(kColumns, 1));
  for (Index i = 0; i < kRows; ++i) x(i, 0) = x(i, 1) + x(i, 2) + 0.3 * x(i, 0);
  return x;
}

Vector response(const Matrix& x) {
  Vector y;
  for (Index i = 0; i < kRows; ++i)
    y.push_back(2 * x(i, 1) + 2.5 * x(i, 2) - x(i, 0) + 0.3 * x(i, 3) + 0.1 * std::sin(7.0 * i));
  return y;
}

template <class... Parts>
std::string shown(const Parts&... parts) {
  return (testing::PrintToString(parts) + ...);
}

std::string shown_path(const Path& path, bool has_curve) {
  std::string text = shown(path.lambdas(), path.l1_norms(), path.column_names());
  if (has_curve) text += shown(path.curve().errors, path.choice().lambda);
  const lkr_status refit = lkr_path_refit(path.get(), 0, kColumns, nullptr, nullptr, nullptr);
  return text + shown(refit == LKR_ERROR_UNSUPPORTED);
}

const std::map<std::string, std::function<std::string(const Matrix&, const Options&)>> kCalls = {
    {"path",
     [](const Matrix& x, const Options& options) {
       return shown_path(Path::fit(x, response(x), options), false);
     }},
    {"path_cv",
     [](const Matrix& x, const Options& options) {
       return shown_path(Path::cross_validate(x, response(x), options), true);
     }},
    {"basis",
     [](const Matrix& x, const Options& options) {
       const Basis basis = Basis::polynomial(x, options);
       return shown(basis.term_names(), basis.evaluate(x)(0, 1));
     }},
    {"minimize", [](const Matrix&, const Options& options) {
       const auto bowl = [](VectorView x) { return 1 + x[0] * x[0] + std::pow(x[0] - x[1], 2); };
       const Minimum found = minimize(bowl, Vector(2, -1), Vector(2, 2), options);
       return shown(found.x, found.evaluations);
     }}};

// A limit shows by being met.
std::string outcome(const std::string& call, const Options& options) try {
  return kCalls.at(call)(table(), options);
} catch (const Error& error) {
  if (error.status() != LKR_ERROR_LIMIT) throw;
  return error.what();
}

TEST(AnOptionThatIsAccepted, ChangesTheResultUnlessItIsGivenItsDefault) {
  for (const auto& entry : kCalls) {
    const std::string& call = entry.first;
    Index tried = 0;
    for (Index k = 0; k < lkr_option_count(); ++k) {
      const std::string name = lkr_option_name(k);
      const std::string scope = std::string(" ") + lkr_option_scope(k) + ' ';
      // Every call accepts these two, by promise.
      if (name == "seed" || name == "threads") continue;
      if (scope.find(' ' + call + ' ') == std::string::npos) continue;
      SCOPED_TRACE(testing::Message() << call << ' ' << name);
      ASSERT_TRUE(kOtherValues.contains(name));
      Options options;
      if (name == "step_size") options.set("variant", "stagewise");
      const std::string usual = outcome(call, options);
      EXPECT_EQ(outcome(call, options.set(name, lkr_option_default(k))), usual);
      EXPECT_NE(outcome(call, options.set(name, kOtherValues.at(name))), usual);
      ++tried;
    }
    EXPECT_GE(tried, 6) << call;
  }
}

}  // namespace
}  // namespace lassokrig::options_are_used
