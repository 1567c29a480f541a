#include "study/space/design.hpp"

#include <map>
#include <set>

#include "helpers/fitting.hpp"
#include "helpers/refusal.hpp"
#include "study/space/sampler.hpp"
#include "support/normal_tails.hpp"

namespace lkr::test {
namespace {

Matrix design_of(Index runs, Index inputs, const char* ranges, const char* constraints = "none") {
  return plan_design(runs, inputs, nullptr,
                     options_of({{"ranges", ranges}, {"constraints", constraints}}), {});
}

std::map<double, Index> tally(ConstSpan values) {
  std::map<double, Index> counts;
  for (const double value : values) ++counts[value];
  return counts;
}

TEST(StudyDesign, SpreadsEachKindOfRangeEvenly) {
  const Matrix x = design_of(12, 5, "n=1:4:int, k=1e-6:1:log, m=steel,alu,wood, t=5,1,2, c=7");
  EXPECT_EQ(tally(x.col(0)), (std::map<double, Index>{{1, 3}, {2, 3}, {3, 3}, {4, 3}}));
  Vector decades;
  for (const double k : x.col(1)) decades.push_back(std::floor(std::log10(k)));
  for (const auto& [decade, count] : tally(decades)) EXPECT_EQ(count, 2) << decade;
  EXPECT_EQ(tally(x.col(2)), (std::map<double, Index>{{0, 4}, {1, 4}, {2, 4}}));
  EXPECT_EQ(tally(x.col(3)), (std::map<double, Index>{{1, 4}, {2, 4}, {5, 4}}));
  EXPECT_EQ(tally(x.col(4)), (std::map<double, Index>{{7, 12}}));
}

TEST(StudyDesign, GivesValuesThatCanBeTyped) {
  const Matrix x = design_of(31, 3, "a=0.05:0.95, b=2:10, k=1e-3:1:log");
  for (const double value : x.values())
    EXPECT_LE(format_exact(value).size(), 10U) << format_exact(value);
}

TEST(StudyDesign, RepeatsNoRunWhileADiscreteSpaceHasOthers) {
  const Matrix x = design_of(10, 2, "a=1:4:int, b=u,v,w");
  std::set<Vector> runs;
  for (Index i = 0; i < x.rows(); ++i) runs.insert(row_of(x, i));
  EXPECT_EQ(runs.size(), 10U);
}

TEST(StudyDesign, FillsTheGapsBetweenExistingRuns) {
  Options options = options_of({{"ranges", "a=0:1, b=0:1, m=u,v"}});
  options.set_reals("existing_runs",
                    Vector{0.05, 0.95, 0, 0.15, 0.05, 0, 0.25, 0.55, 0, 0.35, 0.25, 0});
  const Matrix x = plan_design(6, 3, nullptr, options, {});
  EXPECT_EQ(tally(x.col(0)), tally(Vector{0.45, 0.55, 0.65, 0.75, 0.85, 0.95}));
  EXPECT_EQ(tally(x.col(1)), tally(Vector{0.15, 0.35, 0.45, 0.65, 0.75, 0.85}));
  EXPECT_EQ(tally(x.col(2)), (std::map<double, Index>{{0, 1}, {1, 5}}));
}

TEST(StudyDesign, MeetsLinearConstraints) {
  const Matrix x = design_of(30, 5, "a=0:1, b=0:1, c=0:1, n=0:10:int, m=0:10:int",
                             "a+b+c=1, 0.1 <= a - b/2 <= 0.6, n + m = 12");
  for (Index i = 0; i < x.rows(); ++i) {
    EXPECT_NEAR(x(i, 0) + x(i, 1) + x(i, 2), 1, 1e-14);
    EXPECT_NEAR(x(i, 0) - x(i, 1) / 2, 0.35, 0.25 + 1e-12);
    EXPECT_LE(format_exact(x(i, 2)).size(), 8U);
    EXPECT_EQ(x(i, 3), std::round(x(i, 3)));
    EXPECT_EQ(x(i, 3) + x(i, 4), 12);
  }
  EXPECT_GE(tally(x.col(3)).size(), 7U);
}

// Each of four shares that are even over the simplex exceeds a half with a chance of 1/8.
TEST(SpaceSampler, IsEvenOverASimplex) {
  const Space space({{"a", 0, 1}, {"b", 0, 1}, {"c", 0, 1}, {"d", 0, 1}},
                    {{Vector(4, 1), 1, 1, ""}});
  Random random(1);
  SpaceSampler sampler(space, random);
  double share = 0;
  for (int k = 0; k < 8000; ++k) share += sampler.next()[2] > 0.5 ? 1.0 / 8000 : 0;
  EXPECT_NEAR(share, 0.125, 0.025);
}

TEST(Constraints, ReadNamesThatHoldSpacesAndSigns) {
  const Constraints read = parse_constraints({"2*flow rate - x-pos >= x + 1e-1", "300 >= 2*T (K)"},
                                             {{"x"}, {"x-pos"}, {"flow rate"}}, {"mass", "T (K)"});
  EXPECT_EQ(read.on_inputs.at(0).coefficients, (Vector{-1, -1, 2}));
  EXPECT_EQ(read.on_inputs.at(0).low, 0.1);
  EXPECT_EQ(read.on_responses.at(0).response, 1);
  EXPECT_EQ(read.on_responses.at(0).margin(140), 10);
}

TEST(Constraints, ReadFormulasAsMathematicsDoes) {
  const auto value_of = [](const char* formula) {
    const Constraints read = parse_constraints({concat(formula, "<=0")},
                                               {{"a"}, {"b c"}, parse_range({"m", "u,v"})}, {});
    return read.on_inputs.at(0).value_at(Vector{2, 3, 1});
  };
  EXPECT_DOUBLE_EQ(value_of("-a^2 + a**b c^2"), -4 + 512);
  EXPECT_DOUBLE_EQ(value_of("12/a/b c - a^-1"), 1.5);
  EXPECT_DOUBLE_EQ(value_of("max(1, a, b c) * sin(pi/a) + log10(50*a)"), 5);
  EXPECT_DOUBLE_EQ(value_of("(m = v)*a + (m == u) + 10*(a >= b c) + 100*(a < b c)"), 102);
  EXPECT_TRUE(std::isnan(value_of("min(1, sqrt(a - b c))")));
  const InputConstraint linear =
      parse_constraints({"(a - 2*(b + 1))/sqrt(4) <= 3"}, {{"a"}, {"b"}}, {}).on_inputs.at(0);
  EXPECT_FALSE(linear.formula);
  EXPECT_EQ(linear.coefficients, (Vector{0.5, -1}));
  EXPECT_EQ(linear.high, 4);
}

// Of a ring between the radii 0.5 and 1, the part beyond 0.75 is 7/12.
TEST(SpaceSampler, IsEvenOverARing) {
  const std::vector<InputRange> ranges = {{"a", -3, 3}, {"b", -3, 3}};
  const Space space(ranges, parse_constraints({"0.5 <= hypot(a, b) <= 1"}, ranges, {}).on_inputs);
  Random random(1);
  SpaceSampler sampler(space, random);
  double outer = 0;
  double left = 0;
  for (int k = 0; k < 4000; ++k) {
    const Vector x = sampler.next();
    ASSERT_NEAR(std::hypot(x[0], x[1]), 0.75, 0.25 + 1e-12);
    outer += std::hypot(x[0], x[1]) > 0.75 ? 1.0 / 4000 : 0;
    left += x[0] < 0 ? 1.0 / 4000 : 0;
  }
  EXPECT_NEAR(outer, 7.0 / 12, 0.04);
  EXPECT_NEAR(left, 0.5, 0.06);
}

TEST(StudyDesign, MeetsCurvedConstraintsOfEveryKindOfInput) {
  const Matrix x = design_of(24, 6, "a=0:2, b=0:2, k=1e-6:1:log, n=1:9:int, t=0:9, m=u,v",
                             "a^2+b^2=1, log10(k)*n>=-8, t<=2+5*(m=v), t+n<=12");
  for (Index i = 0; i < x.rows(); ++i) {
    EXPECT_NEAR(std::hypot(x(i, 0), x(i, 1)), 1, 1e-11);
    EXPECT_GE(std::log10(x(i, 2)) * x(i, 3), -8 - 1e-11);
    EXPECT_EQ(x(i, 3), std::round(x(i, 3)));
    EXPECT_LE(x(i, 4), 2 + 5 * x(i, 5) + 1e-11);
    EXPECT_LE(x(i, 4) + x(i, 3), 12 + 1e-11);
  }
  EXPECT_EQ(tally(x.col(5)).size(), 2U);
  EXPECT_GT(range_of(x.col(0)).half_width(), 0.4);
}

TEST(StudyDesign, PutsARunInEachEquallyLikelyPartOfADistribution) {
  const Matrix x = design_of(20, 3, "P=normal(4000,300), t=1:3, m=Pd(OAc)2,Fe(III),A(1)");
  Vector loads(x.col(0).begin(), x.col(0).end());
  std::ranges::sort(loads);
  for (Index i = 0; i < 20; ++i) {
    EXPECT_NEAR(normal_chance((loads[i] - 4000) / 300), (static_cast<double>(i) + 0.5) / 20, 1e-5);
  }
  EXPECT_EQ(tally(x.col(2)).size(), 3U);

  Options options = options_of({{"ranges", "P=normal(4000,300)"}});
  options.set_reals("existing_runs", Vector{3500, 3900});
  const Matrix more = plan_design(2, 1, nullptr, options, {});
  EXPECT_NEAR(range_of(more.col(0)).low, 4000 + 300 * normal_score(0.625), 0.01);
  EXPECT_NEAR(range_of(more.col(0)).high, 4000 + 300 * normal_score(0.875), 0.01);
}

TEST(StudyDesign, FollowsRankCorrelationsAndIsCutOffByAConstraint) {
  const Options options =
      options_of({{"ranges", "a=normal(0,1), b=0:1"}, {"correlations", "a:b=-0.7"}});
  const Matrix x = plan_design(100, 2, nullptr, options, {});
  double correlation = 0;
  for (Index i = 0; i < 100; ++i)
    correlation += 0.12 * (normal_chance(x(i, 0)) - 0.5) * (x(i, 1) - 0.5);
  EXPECT_NEAR(correlation, -0.7, 0.05);

  const Matrix half = design_of(60, 1, "a=normal(0,1)", "a>=0");
  EXPECT_GE(range_of(half.col(0)).low, 0);
  EXPECT_NEAR(mean_of(half.col(0)), std::sqrt(2 / std::numbers::pi), 0.05);
}

TEST(StudyDesign, RefusalsNameTheCause) {
  const auto refused = [](const char* ranges, const char* constraints, const char* words,
                          Status status = Status::option) {
    return is_refused(status, words, [&] { design_of(4, 2, ranges, constraints); });
  };
  EXPECT_TRUE(refused("a=0:1:log, b=1", "none", "above 0"));
  EXPECT_TRUE(refused("a=0.2:0.8:int, b=1", "none", "a whole number between"));
  EXPECT_TRUE(refused("a=0:1:lin, b=1", "none", "int or log"));
  EXPECT_TRUE(refused("a=0-1, b=1", "none", "'0-1' is not a number"));
  EXPECT_TRUE(refused("a=u,u, b=1", "none", "twice"));
  EXPECT_TRUE(refused("a=0:1", "none", "all 2 inputs"));
  EXPECT_TRUE(refused("a=1,000, b=1", "none", "commas separate values"));
  EXPECT_TRUE(refused("a=[0,1], b=1", "none", "'[0' is not a number"));
  EXPECT_TRUE(refused("a=(0,1), b=1", "none", "NAME=LOW:HIGH"));
  EXPECT_TRUE(refused("a=nromal(0,1), b=1", "none", "normal"));
  EXPECT_TRUE(refused("a=normal(mean,sd), b=1", "none", "'mean' is not a finite number"));
  EXPECT_TRUE(refused("a=normal(0,1):int, b=1", "none", "normal(mean, sd)"));
  EXPECT_TRUE(refused("a=normal(0,1),5, b=1", "none", "normal(mean, sd)"));
  EXPECT_TRUE(refused("a=normal(0,1), b=0:1", "a+b=1", "equality"));
  EXPECT_TRUE(refused("a=0:1, b=0:1", "sqr(a)<=1", "did you mean 'sqrt'"));
  EXPECT_TRUE(refused("a=0:1, b=0:1", "(a*b<=1", "')' is missing"));
  EXPECT_TRUE(refused("a=0:1, b=0:1", "a*b<=log(0)", "not finite"));
  EXPECT_TRUE(refused("a=0:1, b=0:1", (std::string(51, '(') + "a").c_str(), "50 deep"));
  EXPECT_TRUE(refused("a=0:1, b=u,v", "a<=(b=w)", "levels of 'b' are u, v"));
  EXPECT_TRUE(refused("a=0:1, b=0:1", "a*b>=3", "a*b>=3", Status::undefined));
  EXPECT_TRUE(refused("a=0:1, b=0:1", "a+bb<=1", "did you mean 'b'"));
  EXPECT_TRUE(refused("a=0:1, b=0:1", "a+b", "<=, >= or ="));
  EXPECT_TRUE(refused("a=0:1, b=u,v", "a+b<=1", "categorical"));
  EXPECT_TRUE(refused("a=0:1, b=0:1", "a+b>=3", "a+b>=3", Status::undefined));
  EXPECT_TRUE(refused("a=0:3:int, b=0:3:int", "2*a+2*b=3", "2*a+2*b=3", Status::undefined));
}

}  // namespace
}  // namespace lkr::test
