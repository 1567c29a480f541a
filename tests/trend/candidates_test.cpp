#include "trend/candidates.hpp"

#include "helpers/refusal.hpp"
#include "helpers/tables.hpp"
#include "spec/data_options.hpp"

namespace lkr {
namespace {

using test::is_refused;

Matrix three_points() { return test::matrix_from_rows({{10, 1}, {20, 4}, {30, 3}}); }

Options options_of(const std::vector<std::pair<const char*, const char*>>& settings) {
  Options options;
  for (const auto& [name, value] : settings) options.set(name, value);
  return options;
}

TermSpec terms_of(const Options& options, Index inputs = 2) {
  return FitSpec(options, variables_from(options, inputs)).terms;
}

std::string listing(const Basis& basis) {
  Texts names;
  for (Index t = 0; t < basis.size(); ++t) names.push_back(basis.term_name(t));
  return join(names, ", ");
}

Basis trend(const char* text) {
  return universal_trend(terms_of(options_of({{"trend", text}})), three_points());
}

Basis listed(const Options& options) {
  return listed_candidates(terms_of(options), three_points()).value_or(Basis());
}

TEST(UniversalTrend, NamedTrendsAreCentredAndScaled) {
  EXPECT_EQ(trend("none").size(), 0);
  EXPECT_EQ(listing(trend("constant")), "1");
  EXPECT_EQ(listing(trend("linear")), "1, x1, x2");
  EXPECT_EQ(listing(trend("quadratic")), "1, x1, x2, x1^2, x1*x2, x2^2");
  EXPECT_EQ(row_of(trend("linear").evaluate(three_points()), 1), (Vector{1, 0, 1}));
  EXPECT_EQ(listing(universal_trend(terms_of({}), test::matrix_from_rows({{5, 1}, {5, 2}}))),
            "1, x2");
}

TEST(UniversalTrend, CentresAnInputOnlyWhereThatKeepsTheSpan) {
  const auto centres = [](const Basis& basis) {
    return Vector{basis.families()[0].centre, basis.families()[1].centre};
  };
  EXPECT_EQ(centres(trend("x1, x2")), (Vector{0, 0}));
  EXPECT_EQ(centres(trend("1, x1, x2^2")), (Vector{20, 0}));
  EXPECT_EQ(centres(trend("1, x1, x1*x2")), (Vector{0, 2.5}));
  EXPECT_EQ(centres(trend("x1*x2, x2, x1, 1")), (Vector{20, 2.5}));
}

TEST(Candidates, WrittenOnesGainAConstantAndKeepTheirSpan) {
  EXPECT_FALSE(listed_candidates(terms_of({}), three_points()));
  const Basis basis = listed(options_of({{"candidates", "b^2, a"}, {"input_names", "a, b"}}));
  EXPECT_EQ(listing(basis), "1, b^2, a");
  EXPECT_EQ(basis.families()[0].kind, Family::Kind::legendre);
  const Matrix design = basis.evaluate(three_points());
  EXPECT_EQ(design(1, 1), 16 * design(0, 1));
  EXPECT_EQ(
      listing(listed(options_of({{"candidates", "x1"}, {"distributions", "lognormal(0,1)"}}))),
      "1, x1");
}

TEST(Candidates, ACallersBasisTakesTheNamesOfTheFit) {
  Options options = options_of({{"input_names", "a, b"}});
  options.basis = std::make_shared<Basis>(trend("x2, x1*x2"));
  EXPECT_EQ(listing(universal_trend(terms_of(options), three_points())), "b, a*b");
  EXPECT_EQ(listing(listed(options)), "1, b, a*b");
  EXPECT_TRUE(is_refused(Status::option, "the basis has 2 inputs, but the table has 3",
                         [&] { universal_trend(terms_of(options), Matrix(4, 3)); }));
}

TEST(Candidates, RefusesLongListsAndNegativeLognormals) {
  EXPECT_TRUE(is_refused(Status::limit, "3 candidate terms", [] {
    listed(options_of({{"candidates", "x1, x2"}, {"max_candidates", "2"}}));
  }));
  EXPECT_TRUE(is_refused(Status::data, "'x1' is 0 in row 1", [] {
    polynomial_basis(terms_of(options_of({{"distributions", "lognormal(0, 1)"}}), 1), Matrix(2, 1),
                     {});
  }));
}

TEST(Candidates, LevelsThatDifferByRoundingAreOne) {
  const Matrix x = test::matrix_from_rows({{0.3, 0, 1}, {0.1 + 0.2, 1, 2}, {0.3, 0, 3}});
  EXPECT_EQ(resolvable_degrees(x), (Indices{0, 1, 2}));
}

}  // namespace
}  // namespace lkr
