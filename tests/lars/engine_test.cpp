#include "lars/engine.hpp"

#include <hwy/targets.h>

#include <set>

#include "conditions.hpp"
#include "helpers/refusal.hpp"
#include "lars/coarse_columns.hpp"
#include "linalg/blas.hpp"
#include "linalg/lapack.hpp"

namespace lkr::test {
namespace {

Path trace(const Table& table, const PathSettings& settings) {
  return trace_path(table.x, table.y, settings, {});
}

// Traces a path to its end and checks it all the way.
Path checked_path(const Table& table, const PathSettings& settings, double tolerance = 1e-11) {
  Path path = trace(table, settings);
  EXPECT_LE(Conditions(table, settings).worst_breach(path), tolerance);
  EXPECT_EQ(path.knots.back().lambda, 0);
  EXPECT_TRUE(path.stop == Stop::converged || path.stop == Stop::saturated) << stop_name(path.stop);
  return path;
}

void expect_same_path(const Path& a, const Path& b) {
  ASSERT_EQ(a.knots.size(), b.knots.size());
  for (Index step = 0; step < length(a.knots); ++step) {
    const Knot& knot = a.knots[step];
    const Knot& other = b.knots[step];
    EXPECT_NEAR(knot.lambda, other.lambda, 1e-11 * a.knots[0].lambda);
    EXPECT_NEAR(knot.fit.intercept, other.fit.intercept, 1e-9);
    EXPECT_LE(max_difference(dense(knot.fit, a.columns), dense(other.fit, a.columns)), 1e-9);
  }
}

Table scaled(Table table, double x_unit, double y_unit) {
  for (double& value : table.x.values()) value *= x_unit;
  for (double& value : table.y) value *= y_unit;
  return table;
}

class EveryVariant : public testing::TestWithParam<Variant> {
 protected:
  PathSettings settings_ = settings_for(GetParam());
  Random random_{7};
};

std::string name_of(Variant variant) {
  return variant == Variant::lasso ? "lasso" : variant == Variant::lar ? "lar" : "stagewise";
}

INSTANTIATE_TEST_SUITE_P(Path, EveryVariant,
                         testing::Values(Variant::lasso, Variant::lar, Variant::stagewise),
                         [](const auto& each) { return name_of(each.param); });

TEST_P(EveryVariant, MatchesRLarsKnotForKnot) {
  SKIP_WITHOUT_OUTSIDE_DATA();
  for (const std::string name : {"reference/diabetes", "reference/wide"}) {
    const CsvTable data = read_csv(outside_data(name + ".csv"));
    const Matrix expected =
        read_csv(outside_data(name + "." + name_of(GetParam()) + ".csv")).numbers;
    const Path path = trace({data.inputs(), data.response()}, settings_);
    ASSERT_EQ(length(path.knots), expected.rows()) << name;
    for (Index step = 0; step < expected.rows(); ++step) {
      const Knot& knot = path.knots[step];
      Vector row = dense(knot.fit, path.columns);
      row.insert(row.begin(), {static_cast<double>(step), knot.lambda, knot.fit.intercept});
      EXPECT_LE(max_difference(row, row_of(expected, step)), 1e-8) << name << " step " << step;
    }
  }
}

TEST_P(EveryVariant, MeetsItsConditionsOnTallWideAndNearlyCollinearTables) {
  for (int seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Index rows = 2 + random.below(30);
    const double shared = std::array{0.0, 3.0, 1e3, 1e6}[seed % 4];
    const Table table = random_table(rows, 1 + random.below(4 * rows), random, shared);
    // The coefficients, and so the rounding of the fitted values, grow with the shared part.
    checked_path(table, settings_, 1e-11 * (1 + shared / 10));
  }
}

TEST_P(EveryVariant, MeetsItsConditionsUnderWeightsFactorsAndNoStandardising) {
  for (int seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed, 1);
    const Index rows = 6 + random.below(25);
    const Table table = random_table(rows, 1 + random.below(4 * rows), random, seed % 3);
    settings_.intercept = seed % 2 == 0;
    settings_.standardize = seed % 4 < 2;
    settings_.weights.assign(rows, 1);
    for (Index i = 3; i < rows; ++i) settings_.weights[i] = std::max(0.0, 1 + random.normal());
    settings_.penalty_factors.resize(table.x.cols());
    for (double& factor : settings_.penalty_factors) {
      factor = random.uniform() < 0.1 ? 0 : std::exp(random.normal());
    }
    checked_path(table, settings_);
  }
}

TEST_P(EveryVariant, SkipsNoColumnOfAVeryWideTable) {
  for (const double shared : {0.0, 2.0}) {
    checked_path(random_table(30, 600, random_, shared), settings_);
  }
}

TEST_P(EveryVariant, SkipsNoColumnOfATableThatIsSearchedCoarsely) {
  for (const double shared : {0.0, 2.0}) {
    const Table table = random_table(13, 40000, random_, shared);
    ASSERT_TRUE(CoarseColumns::pay_for(table.x));

    checked_path(table, settings_);
  }
}

TEST_P(EveryVariant, CopesWithPenaltyFactorsFarApart) {
  for (const Index rows : {30, 8}) {
    const Table table = random_table(rows, 12, random_);
    settings_.penalty_factors.clear();
    for (Index j = 0; j < 12; ++j) settings_.penalty_factors.push_back(std::pow(1e20, j % 4 - 2));
    checked_path(table, settings_);
  }
}

TEST_P(EveryVariant, TakesExactTiesTogetherInAnyColumnOrder) {
  const Vector truth{1, 1, 0.5};
  const Vector expected{0.9, 0.9, 0.4};
  Indices order{0, 1, 2};
  do {
    Table table{Matrix(8, 3), Vector(8)};
    for (Index i = 0; i < 8; ++i) {
      for (Index j = 0; j < 3; ++j) {
        table.x(i, j) = (i >> order[j]) % 2 == 0 ? -1 : 1;
        table.y[i] += truth[order[j]] * table.x(i, j);
      }
    }
    const Path path = checked_path(table, settings_);
    ASSERT_EQ(path.knots.size(), 3U);
    EXPECT_EQ(path.knots[0].entries.size(), 2U);
    const LinearFit fit = path.fit_at_step(path.step_at_lambda(0.1 * std::sqrt(8)));
    EXPECT_LE(max_difference(dense(fit, 3), select(expected, order)), 1e-14);
  } while (std::next_permutation(order.begin(), order.end()));
}

TEST_P(EveryVariant, AlwaysEndsOnTablesOfZerosAndOnes) {
  for (int seed = 0; seed < 1000; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Table table{Matrix(12, 30), Vector(12)};
    for (double& value : table.x.values()) value = static_cast<double>(random.below(2));
    for (double& value : table.y) value = static_cast<double>(random.below(3));
    checked_path(table, settings_);
  }
}

TEST_P(EveryVariant, SetsDependentColumnsAside) {
  for (int seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Table table{normal_matrix(20, 14, random), normal_vector(20, random)};
    for (Index i = 0; i < 20; ++i) {
      table.x(i, 10) = table.x(i, 0);
      table.x(i, 11) = -table.x(i, 1);
      table.x(i, 12) = table.x(i, 2) + table.x(i, 3);
      table.x(i, 13) = table.x(i, 4) + 1e-12 * random.normal();
    }
    const Path path = checked_path(table, settings_);
    const auto listed = [&](Index column) {
      return std::ranges::count(path.set_aside, column) > 0;
    };
    EXPECT_TRUE(listed(10) && listed(11) && (listed(4) || listed(13)));
    if (GetParam() == Variant::stagewise) continue;  // It can hold on to all of a dependent set.
    EXPECT_TRUE(listed(2) || listed(3) || listed(12));
    EXPECT_EQ(path.knots.back().fit.columns.size(), 10U);
  }
}

TEST_P(EveryVariant, EndsOnLeastSquares) {
  for (const double shared : {0.0, 1e2, 1e5}) {
    const Table table = random_table(40, 12, random_, shared);
    Matrix design(40, 13);
    copy(table.x, design.view().left(12));
    std::ranges::fill(design.col(12), 1);
    const Vector expected = least_squares(design, table.y);
    const Path path = trace(table, settings_);
    Vector found = dense(path.knots.back().fit, 12);
    found.push_back(path.knots.back().fit.intercept);
    EXPECT_LE(max_difference(found, expected), 1e-8) << shared;
    EXPECT_EQ(path.stop, Stop::converged);
  }
  EXPECT_EQ(trace(random_table(10, 25, random_), settings_).stop, Stop::saturated);
}

TEST_P(EveryVariant, StopsAtAnExactSparseFit) {
  for (const Index columns : {20, 200}) {
    Table table = random_table(60, columns, random_);
    for (Index i = 0; i < 60; ++i) table.y[i] = 5 + table.x(i, 3) - 2 * table.x(i, 7);
    const Path path = checked_path(table, settings_);
    EXPECT_EQ(path.knots.back().fit.columns, (Indices{3, 7}));
  }
}

TEST_P(EveryVariant, DoesNotDependOnUnits) {
  for (const Index rows : {30, 9}) {
    const Table table = random_table(rows, 12, random_, 1);
    const Path plain = trace(table, settings_);
    for (const auto& [x_unit, y_unit] : std::vector<std::pair<double, double>>{
             {1, 1e-9}, {1, 1e9}, {1, 1e200}, {1e-200, 1}, {1e200, 1e200}, {1e-200, 1e-200}}) {
      Path path = trace(scaled(table, x_unit, y_unit), settings_);
      for (Knot& knot : path.knots) {
        knot.lambda /= y_unit;
        knot.fit.intercept /= y_unit;
        for (double& value : knot.fit.values) value *= x_unit / y_unit;
      }
      expect_same_path(plain, path);
    }
  }
}

TEST_P(EveryVariant, RefusesCoefficientsThatDoublesCannotHold) {
  const Table table = random_table(20, 4, random_);
  for (const double unit : {1e200, 1e-200}) {
    EXPECT_TRUE(is_refused(Status::numerical, "a coefficient",
                           [&] { trace(scaled(table, unit, 1 / unit), settings_); }));
  }
}

TEST_P(EveryVariant, SkipsWhatIsConstant) {
  Table table = random_table(15, 4, random_);
  std::ranges::fill(table.x.col(1), 0.1);
  const Path path = trace(table, settings_);
  EXPECT_EQ(path.set_aside, Indices{1});
  EXPECT_EQ(path.knots.back().fit.columns, (Indices{0, 2, 3}));

  std::ranges::fill(table.y, 0.3);
  for (const Table& flat : {table, Table{Matrix(1, 3), {0.3}}, Table{Matrix(2, 0), {0.2, 0.4}}}) {
    const Path only_intercept = trace(flat, settings_);
    ASSERT_EQ(only_intercept.knots.size(), 1U);
    EXPECT_EQ(only_intercept.knots[0].lambda, 0);
    EXPECT_DOUBLE_EQ(only_intercept.knots[0].fit.intercept, 0.3);
    EXPECT_TRUE(only_intercept.knots[0].fit.columns.empty());
  }
}

TEST_P(EveryVariant, CountsAWeightAsRepeatsOfTheRow) {
  const Table table = random_table(24, 8, random_, 1);
  Indices repeats;
  for (Index i = 0; i < 24; ++i) repeats.insert(repeats.end(), i % 3, i);
  for (const bool standardize : {true, false}) {
    PathSettings settings = settings_;
    settings.standardize = standardize;
    const Path repeated =
        trace({select_rows(table.x, repeats), select(table.y, repeats)}, settings);
    for (Index i = 0; i < 24; ++i) settings.weights.push_back(static_cast<double>(i % 3));
    expect_same_path(repeated, trace(table, settings));
  }
}

TEST_P(EveryVariant, ListsTheColumnsThatStartAndStopMoving) {
  const Path path = trace(random_table(15, 30, random_, 2), settings_);
  std::set<Index> moving;
  Index drops = 0;
  for (Index step = 0; step + 1 < length(path.knots); ++step) {
    const Knot& knot = path.knots[step];
    for (const Index column : knot.entries) EXPECT_TRUE(moving.insert(column).second);
    for (const Index column : knot.drops) EXPECT_EQ(moving.erase(column), 1U);
    drops += length(knot.drops);
    for (Index j = 0; j < 30; ++j) {
      EXPECT_EQ(moving.contains(j), knot.fit.value_of(j) != path.knots[step + 1].fit.value_of(j));
    }
  }
  EXPECT_EQ(drops == 0, GetParam() == Variant::lar);
}

TEST_P(EveryVariant, StopsAtItsLimits) {
  const Table table = random_table(30, 20, random_, 1);
  Path start = trace(table, settings_);
  start.knots.resize(6);
  Index seen = 0;
  const Path watched =
      trace_path(table.x, table.y, settings_, {}, [&](const Knot&) { return ++seen < 6; });
  expect_same_path(start, watched);

  settings_.max_steps = 5;
  expect_same_path(start, trace(table, settings_));
  EXPECT_EQ(trace(table, settings_).stop, Stop::step_limit);

  settings_.max_steps = -1;
  settings_.max_active = 7;
  const Path small = trace(table, settings_);
  for (const Knot& knot : small.knots) EXPECT_LE(knot.fit.columns.size(), 7U);
  EXPECT_EQ(small.knots.back().fit.columns.size(), 7U);
  EXPECT_EQ(small.stop, Stop::step_limit);

  Progress no_time({}, -1);
  EXPECT_EQ(trace_path(table.x, table.y, settings_, {1, &no_time}).stop, Stop::time_limit);
}

TEST_P(EveryVariant, FindsAPlaceByItsL1Norm) {
  const Table table = random_table(14, 12, random_, 3);
  settings_.standardize = false;
  const Path path = trace(table, settings_);
  for (int k = 0; k <= 400; ++k) {
    const double wanted = path.knots.back().l1_norm * k / 400;
    double l1_norm = 0;
    for (const double value : path.fit_at_step(path.step_at_l1_norm(wanted)).values) {
      l1_norm += std::abs(value);
    }
    EXPECT_NEAR(l1_norm, wanted, 1e-12 * wanted);
  }
  const bool bends =
      std::ranges::any_of(path.knots, [](auto& knot) { return !knot.kinks.empty(); });
  EXPECT_EQ(bends, GetParam() != Variant::lasso);
}

TEST(Path, IsRightOnEveryInstructionSetOfThisCpu) {
  Random random(5);
  const Table tall = random_table(45, 39, random, 1);
  const Table wide = random_table(23, 201, random, 1);
  const Matrix units = PathProblem(wide.x, wide.y, {}).x;
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    SCOPED_TRACE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    checked_path(tall, {});
    checked_path(wide, {});
    CoarseColumns coarse(units);
    Matrix found(units.cols(), 2);
    coarse.dot_twice(first_indices(units.cols()), wide.y, wide.x.col(0), found.col(0),
                     found.col(1));
    for (Index j = 0; j < units.cols(); ++j) {
      EXPECT_NEAR(found(j, 0), dot(units.col(j), wide.y), coarse.error() * norm(wide.y));
      EXPECT_NEAR(found(j, 1), dot(units.col(j), wide.x.col(0)),
                  coarse.error() * norm(wide.x.col(0)));
    }
    EXPECT_LT(coarse.error(), 2e-4);
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(Path, ADependentColumnReturnsAfterADrop) {
  Index returns = 0;
  for (int seed = 0; seed < 200; ++seed) {
    Random random(seed);
    Table table = random_table(12, 6, random, 2);
    for (Index i = 0; i < 12; ++i) table.x(i, 5) = table.x(i, 0) + 1e-12 * random.normal();
    const Path path = checked_path(table, {}, 1e-10);
    for (const Index column : path.set_aside) {
      returns += path.knots.back().fit.value_of(column) != 0 ? 1 : 0;
    }
  }
  EXPECT_GT(returns, 0);
}

TEST(FixedSteps, MoveOneCoefficientAtATimeNearTheExactPath) {
  Random random(3);
  const Table table = random_table(30, 6, random, 1);
  PathSettings settings = settings_for(Variant::stagewise);
  settings.penalty_factors = {1, 1, 0, 1, 1, 1};
  const Path exact = trace(table, settings);
  settings.step_size = 0.01;
  const Path path = trace(table, settings);
  EXPECT_EQ(path.stop, Stop::converged);
  EXPECT_LE(path.knots.back().lambda, 0.005);
  for (Index step = 1; step < length(path.knots); ++step) {
    ASSERT_NEAR(std::abs(path.knots[step].l1_norm - path.knots[step - 1].l1_norm), 0.01, 1e-12);
  }
  for (const Knot& knot : exact.knots) {
    const LinearFit fit = path.fit_at_step(path.step_at_lambda(knot.lambda));
    for (Index i = 0; i < 30; ++i) {
      EXPECT_NEAR(predict(fit, table.x, i), predict(knot.fit, table.x, i), 0.02);
    }
  }
}

TEST(FixedSteps, EndWhenNoStepHelpsOrAtTheLimit) {
  Random random(4);
  const Table table = random_table(10, 30, random);
  PathSettings settings = settings_for(Variant::stagewise);
  settings.step_size = 1e6;
  EXPECT_EQ(trace(table, settings).knots.size(), 1U);
  settings.step_size = 1e-9;
  settings.max_steps = 50;
  EXPECT_EQ(trace(table, settings).knots.size(), 51U);
  EXPECT_EQ(trace(table, settings).stop, Stop::step_limit);
}

}  // namespace
}  // namespace lkr::test
