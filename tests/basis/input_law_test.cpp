#include "basis/input_law.hpp"

#include "basis/basis.hpp"
#include "helpers/refusal.hpp"
#include "helpers/tables.hpp"
#include "support/normal_tails.hpp"

namespace lkr::test {
namespace {

InputLaw beam_law(const char* distributions, const char* correlations = nullptr,
                  Vector samples = {}, const InputTexts& kept = {}) {
  const auto items = [](const char* text) { return text != nullptr ? split_list(text) : Texts(); };
  return {{{"load", {0, 10}}, {"t=mm", {1, 3}}, {"material", {0, 2}, {"steel", "alu", "auto"}}},
          {items(distributions), items(correlations), std::move(samples)},
          kept};
}

TEST(NormalScore, InvertsTheNormalDistribution) {
  for (const double z : {-35.0, -21.0, -6.0, -1.0, 0.0, 0.3, 3.0}) {
    EXPECT_NEAR(normal_score(normal_chance(z)), z, 1e-12);
  }
}

TEST(NormalTransform, InvertsEachDistributionFunction) {
  const std::vector<std::pair<const char*, double (*)(double)>> functions = {
      {"gumbel(3, 2)", [](double x) { return std::exp(-std::exp(-(x - 3) / 2)); }},
      {"weibull(1.5, 4)", [](double x) { return -std::expm1(-std::pow(x / 4, 1.5)); }},
      {"triangular(0, 1, 4)",
       [](double x) { return x < 1 ? x * x / 4 : 1 - (4 - x) * (4 - x) / 12; }},
      {"loguniform(1, 100)", [](double x) { return std::log10(x) / 2; }},
      {"truncnormal(1, 2, 0, 5)",
       [](double x) {
         return (normal_chance((x - 1) / 2) - normal_chance(-0.5)) /
                (normal_chance(2) - normal_chance(-0.5));
       }},
      {"truncnormal(0, 1, 12, inf)",
       [](double x) { return 1 - normal_chance(-x) / normal_chance(-12); }}};
  for (const auto& [text, chance_below] : functions) {
    const NormalTransform transform(parse_distribution(text));
    for (const double z : {-4.5, -1.0, 0.0, 0.7, 4.5}) {
      EXPECT_NEAR(chance_below(transform(z)), normal_chance(z), 1e-6 * normal_chance(-std::abs(z)))
          << text;
    }
  }
}

// The weights are written out, and integrated by the midpoint rule.
TEST(Family, IsOrthonormalUnderTheWeightsWithoutAClassicalRecurrence) {
  struct Weight {
    const char* text;
    Range support;
    double (*density)(double);
  };
  constexpr Index kDegree = 6;
  constexpr Index kNodes = 20000;
  for (const Weight& weight : std::vector<Weight>{
           {"gumbel(3, 2)",
            {-10, 150},
            [](double x) { return std::exp(-(x - 3) / 2 - std::exp(-(x - 3) / 2)); }},
           {"weibull(3, 4)", {0, 20}, [](double x) { return x * x * std::exp(-x * x * x / 64); }},
           {"triangular(0, 1, 4)", {0, 4}, [](double x) { return std::min(x, (4 - x) / 3); }},
           {"loguniform(1, 9)", {1, 9}, [](double x) { return 1 / x; }},
           {"truncnormal(1, 2, 0, inf)", {0, 30}, [](double x) {
              return std::exp(-(x - 1) * (x - 1) / 8);
            }}}) {
    Matrix x(kNodes, 1);
    for (Index i = 0; i < kNodes; ++i) {
      x(i, 0) = std::lerp(weight.support.low, weight.support.high,
                          (static_cast<double>(i) + 0.5) / kNodes);
    }
    const Matrix values = Basis({orthonormal_family(parse_distribution(weight.text))},
                                list_terms(1, {kDegree, 1, -1, {}}, 100), {})
                              .evaluate(x);
    const auto product = [&](Index a, Index b) {
      double sum = 0;
      for (Index i = 0; i < kNodes; ++i)
        sum += weight.density(x(i, 0)) * values(i, a) * values(i, b);
      return sum;
    };
    for (Index a = 0; a <= kDegree; ++a) {
      for (Index b = 0; b <= a; ++b) {
        EXPECT_NEAR(product(a, b) / product(0, 0), a == b ? 1 : 0, 2e-5) << weight.text;
      }
    }
  }
}

TEST(InputLaw, TakesNamesPositionsAndFixedValues) {
  for (const char* text :
       {"normal(4, 1), 2.5, alu", "material=alu, t=mm = 2.5, load=normal(4, 1)",
        "material=alu, normal(4, 1), 2.5", "normal(4, 1), t=mm=2.5, material=alu"}) {
    const Vector normals = {1, -2, 3};
    EXPECT_EQ(row_of(beam_law(text).points(as_const_column(normals)), 0), (Vector{5, 2.5, 1}));
  }
  EXPECT_EQ(beam_law("material=auto").marginal(2).values, Vector{2});
  EXPECT_EQ(beam_law("auto, auto, auto").marginal(2).values, (Vector{0, 1, 2}));
}

TEST(InputLaw, KeepsWhatTheFitSaidOfTheOtherInputs) {
  const InputTexts kept = {{"normal(4, 1)", "normal(2, 3)", "uniform(0, 1)"}, {"load:t=mm=0.5"}};
  const InputLaw law = beam_law("material=alu", nullptr, {}, kept);
  EXPECT_EQ(law.value(1, 1), 5);
  EXPECT_FALSE(law.is_independent());
  EXPECT_TRUE(beam_law("load=3", nullptr, {}, kept).is_independent());
}

// The uniform inputs are their own ranks.
TEST(InputLaw, HasTheRankCorrelationThatWasAskedFor) {
  Random random(1);
  const Matrix x = beam_law(nullptr, "t=mm:load=-0.6").points(normal_matrix(3, 100000, random));
  double sum = 0;
  for (Index i = 0; i < x.rows(); ++i) sum += (x(i, 0) - 5) * (x(i, 1) - 2);
  EXPECT_NEAR(sum / 100000 / (10 * 2 / 12.0), -0.6, 0.008);
}

TEST(InputLaw, DrawsWholeRowsOfATable) {
  Random random(1);
  const Vector table = {7, NAN, 0, 2, NAN, 1};
  const Matrix x = beam_law(nullptr, nullptr, table).points(normal_matrix(3, 2000, random));
  for (Index i = 0; i < x.rows(); ++i) ASSERT_EQ(x(i, 0), x(i, 2) == 0 ? 7 : 2);
  EXPECT_NEAR(mean_of(x.col(2)), 0.5, 0.05);
  EXPECT_NEAR(deviation_of(x.col(1)), 2 / std::sqrt(12.0), 0.03);
  EXPECT_EQ(row_of(beam_law("2.5", nullptr, table).all_points(), 0), (Vector{2, 2.5, 1}));
}

TEST(InputLaw, RefusesWhatItWouldNotUse) {
  const auto refused = [](const char* words, const char* distributions,
                          const char* correlations = nullptr, const Vector& samples = {}) {
    return is_refused(Status::option, words,
                      [&] { beam_law(distributions, correlations, samples); });
  };
  EXPECT_TRUE(refused("none of its levels", "auto, auto, banana"));
  EXPECT_TRUE(refused("none of its levels", "auto, auto, uniform(0, 1)"));
  EXPECT_TRUE(refused("none of its levels", "normal(0, 1), load=1, t=mm=2"));
  EXPECT_TRUE(refused("did you mean 'load'", "laod=3"));
  EXPECT_TRUE(refused("twice", "load=3, load=4"));
  EXPECT_TRUE(refused("3 distributions for 2 inputs", "load=3, 1, 2, 3"));
  EXPECT_TRUE(refused("mode must be", "triangular(0, 2, 1)"));
  EXPECT_TRUE(refused("above 0", "loguniform(0, 1)"));
  EXPECT_TRUE(refused("from 0.1", "weibull(0, 1)"));
  EXPECT_TRUE(refused("within 100 sd", "truncnormal(0, 1, 200, 300)"));
  EXPECT_TRUE(refused("a category", nullptr, "load:material=0.5"));
  EXPECT_TRUE(refused("fixed", "load=3", "load:t=mm=0.5"));
  EXPECT_TRUE(refused("between -1 and 1", nullptr, "load:t=mm=1"));
  EXPECT_TRUE(refused("a:b=0.6", nullptr, "load=0.5"));
  EXPECT_TRUE(refused("both in", "load=3", nullptr, {1, NAN, 0}));
  EXPECT_TRUE(refused("would be ignored", "normal(0, 1)", nullptr, {1, 2, NAN}));
  EXPECT_TRUE(
      refused("no level of input 'material' in row 2", nullptr, nullptr, {1, 2, 0, 1, 2, 3}));
  EXPECT_TRUE(is_refused(Status::option, "not positive definite", [] {
    copula_correlations({"a:b=0.9", "a:c=0.9"}, {"a", "b", "c"});
  }));
  Texts names;
  Texts chain;
  for (Index j = 0; j <= kMostCorrelatedInputs; ++j) names.push_back(concat('x', j));
  for (Index j = 1; j <= kMostCorrelatedInputs; ++j) chain.push_back(concat("x0:x", j, "=0.01"));
  EXPECT_TRUE(
      is_refused(Status::limit, "limit is 100", [&] { copula_correlations(chain, names); }));
}

}  // namespace
}  // namespace lkr::test
