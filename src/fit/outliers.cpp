#include "fit/outliers.hpp"

#include <cmath>

#include "data/sweeps.hpp"
#include "fit/table_fit.hpp"
#include "support/error.hpp"
#include "support/random.hpp"

namespace lkr {
namespace {

// An outlier is missed by this many times as much as any other row. The largest of a sample with
// the tails of Student's t(3) is that far above the next once in 125 samples.
constexpr double kOutlierGap = 5;

// Misses below this many sd of the other responses may be a corner or a kink of a smooth response.
constexpr double kLeastOutlierSize = 1;

// In the judge's standard deviations, so that a row far from all others is not held to its guess.
constexpr double kLeastOutlierScore = 8;

// A logarithm hides large outliers. Unless it is the better scale by this much log density, the
// response itself is judged, and on the logarithm a smaller gap will do.
constexpr double kEvidenceForLogarithm = 4;
constexpr double kGapOnDoubtfulScale = 2;

constexpr Index kLeastWitnesses = 10;
constexpr Index kMostWitnesses = 200;

double quantile_in(Vector values, double share) {
  const auto place = values.begin() + std::lround(share * static_cast<double>(values.size() - 1));
  std::nth_element(values.begin(), place, values.end());
  return *place;
}

// The rows by their distance from the median, farthest first.
class Extremes {
 public:
  explicit Extremes(Vector values) : sizes_(std::move(values)) {
    const double median = quantile_in(sizes_, 0.5);
    for (double& size : sizes_) size = std::abs(size - median);
    order_ = first_indices(length(sizes_));
    std::stable_sort(order_.begin(), order_.end(),
                     [&](Index a, Index b) { return sizes_[a] > sizes_[b]; });
  }

  double size_at(Index rank) const { return sizes_[order_[rank]]; }
  IndexSpan first(Index count) const {
    return IndexSpan(order_).first(std::min(count, length(order_)));
  }

  // The most rows, up to `most`, that are above `least` and `gap` times as far out as the next.
  Index count_apart(double gap, double least, Index most) const {
    Index count = most;
    while (count > 0 && !(size_at(count - 1) > std::max(least, gap * size_at(count)))) --count;
    return count;
  }

 private:
  Vector sizes_;
  Indices order_;
};

// asinh((y - origin) / unit), which is a logarithm that has both signs. A unit of 0 leaves y alone.
struct ResponseScale {
  double origin = 0;
  double unit = 0;

  double operator()(double y) const { return unit > 0 ? std::asinh((y - origin) / unit) : y; }
  double log_slope(double y) const {
    return unit > 0 ? -std::log(std::hypot(y - origin, unit)) : 0;
  }
};

// The response itself, its logarithm, and that of its distance from the end where values crowd.
std::vector<ResponseScale> scales_for(const Vector& y) {
  const Range range = range_of(y);
  const double crowded_end = quantile_in(y, 0.5) < range.centre() ? range.low : range.high;
  std::vector<ResponseScale> scales(1);
  for (const double origin : {0.0, crowded_end}) {
    Vector sizes;
    for (const double value : y) {
      if (value != origin) sizes.push_back(std::abs(value - origin));
    }
    const double unit = std::max(quantile_in(sizes, 0.1), 1e-30 * range.half_width());
    if (range_of(sizes).high > 2 * unit) scales.push_back({origin, unit});
  }
  return scales;
}

// The model's residuals with each row left out alone, given those of leave_one_out(). A wrong step
// shows beside the other steps of its run, far better than beside other runs.
Residuals of_single_rows(const Predictor& model, Residuals residuals, const Context& context) {
  const Member& leader = model.leading().leader();
  const Matrix& x = leader.observations().x;
  if (model.mixture() == nullptr || !model.is_dense() || !Sweeps(x).exist()) return residuals;
  const HeldOut held =
      leader.as_shown(leader.posterior().leave_out({first_indices(x.rows())}, context));
  residuals.values = select(held.residuals, model.training().distinct_row_of());
  residuals.deviations = select(held.variances, model.training().distinct_row_of());
  for (double& value : residuals.deviations)
    value = model.leading().response_scale() * std::sqrt(value);
  return residuals;
}

// Plain Kriging of rows that are not under suspicion.
struct Judge {
  ResponseScale scale;
  Predictor model;
  Residuals own;
  double log_density = 0;  // Of its own rows, each left out, in the caller's units.
};

Judge judge_on(const ResponseScale& scale, const Table& witnesses, const Variables& inputs,
               const Context& context) {
  Vector y;
  for (const double value : witnesses.y) y.push_back(scale(value));
  Judge judge{
      scale,
      fit_table({witnesses.x, std::move(y), {}}, inputs, FitSpec::plain(inputs), context).predictor,
      {}};
  judge.own = of_single_rows(judge.model, judge.model.leave_one_out(context), context);
  for (Index i = 0; i < witnesses.rows(); ++i) {
    if (std::isnan(judge.own.values[i])) continue;
    const double sd = judge.own.deviations[i];
    judge.log_density +=
        scale.log_slope(witnesses.y[i]) - std::log(sd) - std::pow(judge.own.values[i] / sd, 2) / 2;
  }
  return judge;
}

// By how much a row is missed, on the judge's scale.
struct Miss {
  double size = 0;
  double sd = 0;
};

// The rows of one large value whose sign no other row has, such as -9999 among positive responses.
// Among responses of many decades no gap would show them.
Indices rows_with_a_code(const Vector& y) {
  const double sign = quantile_in(y, 0.5) > 0 ? 1 : -1;
  Indices rows;
  Vector others;
  for (Index i = 0; i < length(y); ++i) {
    if (sign * y[i] >= 0) {
      others.push_back(sign * y[i]);
    } else if (rows.empty() || y[i] == y[rows[0]]) {
      rows.push_back(i);
    } else {
      return {};
    }
  }
  if (rows.empty() || length(others) < std::max(kLeastWitnesses, 3 * length(rows))) return {};
  const double small = quantile_in(others, 0.25);
  const bool is_code =
      small > 0 && !range_of(others).is_flat() && std::abs(y[rows[0]]) > 30 * small;
  return is_code ? rows : Indices();
}

Indices united(Indices rows, IndexSpan more) {
  rows.insert(rows.end(), more.begin(), more.end());
  std::sort(rows.begin(), rows.end());
  rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
  return rows;
}

class OutlierSearch {
 public:
  OutlierSearch(const Training& training, Vector residuals)
      : training_(training),
        table_(training_.distinct()),
        by_residual_(std::move(residuals)),
        by_response_(table_.y),
        coded_(rows_with_a_code(table_.y)) {}

  // Suspects that are cleared go back among the witnesses, and the rest are judged again.
  Indices run(const Context& context) const {
    Indices suspects = first_suspects();
    for (int round = 0; round < 4 && suspects != coded_; ++round) {
      Indices guilty = united(convict(suspects, context), coded_);
      if (guilty.size() == suspects.size()) break;
      suspects = std::move(guilty);
    }
    return suspects;
  }

 private:
  Indices first_suspects() const {
    const Index most = std::min(table_.rows() / 4, table_.rows() - kLeastWitnesses);
    if (most < 1) return coded_;
    // Two thirds of a normal sample lie within one sd of the median.
    const double least = kLeastOutlierSize * by_response_.size_at(table_.rows() / 3);
    Index count = by_residual_.count_apart(2, least, most);
    // A model without noise misses an outlier's neighbours too.
    constexpr Index kNeighbours = 4;
    if (by_residual_.size_at(0) > std::max(least, 4 * by_residual_.size_at(kNeighbours))) {
      count = std::clamp(kNeighbours, count, most);
    }
    return united(united(coded_, by_residual_.first(count)),
                  by_response_.first(by_response_.count_apart(3, 0, most)));
  }

  Indices nearest_rows(Index row, Index count) const {
    Vector squares(table_.rows());
    for (const Index j : training_.varying_features()) {
      const ConstSpan x = training_.features().x.col(j);
      const double width = training_.feature_ranges()[j].half_width();
      for (Index i = 0; i < length(x); ++i) squares[i] += std::pow((x[i] - x[row]) / width, 2);
    }
    Indices rows = first_indices(table_.rows());
    std::partial_sort(rows.begin(), rows.begin() + count, rows.end(), [&](Index a, Index b) {
      return std::pair(squares[a], a) < std::pair(squares[b], b);
    });
    rows.resize(count);
    return rows;
  }

  // Of a large table: the neighbours of some suspects, and then rows at random.
  Indices witnesses_for(const Indices& suspects, std::vector<bool>& taken) const {
    constexpr Index kMostVisited = 8;
    Indices witnesses;
    const auto call = [&](const Indices& rows) {
      for (const Index row : rows) {
        if (taken[row] || length(witnesses) == kMostWitnesses) continue;
        taken[row] = true;
        witnesses.push_back(row);
      }
    };
    const Index visited =
        table_.rows() > kMostWitnesses ? std::min(length(suspects), kMostVisited) : 0;
    for (Index k = 0; k < visited; ++k) {
      call(nearest_rows(suspects[k], kMostWitnesses / (2 * visited)));
    }
    call(Random(1).permutation(table_.rows()));
    return witnesses;
  }

  std::vector<Miss> misses_at(const Judge& judge, const Indices& rows,
                              const Context& context) const {
    Vector mean(rows.size());
    Vector sd(rows.size());
    judge.model.predict(select_rows(table_.x, rows), mean, {}, sd, context);
    std::vector<Miss> misses;
    for (Index k = 0; k < length(rows); ++k) {
      misses.push_back({std::abs(judge.scale(table_.y[rows[k]]) - mean[k]), sd[k]});
    }
    return misses;
  }

  // The worst among the witnesses, and among the most extreme rows that were not called.
  double worst_innocent(const Judge& judge, const std::vector<bool>& taken, Index suspects,
                        const Context& context) const {
    Indices others;
    for (const Extremes* extremes : {&by_residual_, &by_response_}) {
      for (const Index row : extremes->first(suspects + kMostWitnesses)) {
        if (!taken[row]) others.push_back(row);
      }
    }
    double worst = 0;
    for (const Miss& miss : misses_at(judge, others, context)) worst = std::fmax(worst, miss.size);
    for (const double residual : judge.own.values) worst = std::fmax(worst, std::abs(residual));
    return worst;
  }

  // Witnesses can say nothing of a level that none of them has, or of an input that none moved.
  bool has_peers(Index row, const Training& witnesses) const {
    return std::ranges::all_of(training_.varying_inputs(), [&](Index j) {
      const bool is_numeric = training_.levels(j).empty();
      return (is_numeric && !witnesses.ranges()[j].is_flat()) ||
             std::ranges::count(witnesses.given().x.col(j), table_.x(row, j)) > 1;
    });
  }

  Indices missed_by(const Judge& judge, double gap, const Indices& suspects,
                    const std::vector<bool>& taken, const Context& context) const {
    const Training& witnesses = judge.model.training();
    const double least_size =
        std::max(gap * worst_innocent(judge, taken, length(suspects), context),
                 kLeastOutlierSize * deviation_of(witnesses.given().y));
    const std::vector<Miss> misses = misses_at(judge, suspects, context);
    Indices missed;
    for (Index k = 0; k < length(suspects); ++k) {
      const double least = std::max(
          least_size, kLeastOutlierScore * std::min(gap / kOutlierGap, 1.0) * misses[k].sd);
      if (misses[k].size > least && has_peers(suspects[k], witnesses))
        missed.push_back(suspects[k]);
    }
    return missed;
  }

  Indices convict(const Indices& suspects, const Context& context) const {
    std::vector<bool> taken(table_.rows());
    for (const Index row : suspects) taken[row] = true;
    const Table witnesses = table_.subset(witnesses_for(suspects, taken));
    if (witnesses.rows() < kLeastWitnesses || range_of(witnesses.y).is_flat()) return {};
    std::vector<Judge> judges;
    for (const ResponseScale& scale : scales_for(witnesses.y)) {
      judges.push_back(judge_on(scale, witnesses, training_.encoding().variables(), context));
    }
    // Where most responses are equal, a few large ones are more often rare events than errors.
    const bool has_floor = by_response_.size_at(table_.rows() / 2) == 0;
    const double gap = (has_floor ? 10 : 1) * kOutlierGap;
    const Judge& plain = judges[0];
    const Judge& best = *std::ranges::max_element(judges, {}, &Judge::log_density);
    if (&best == &plain || best.log_density > plain.log_density + kEvidenceForLogarithm) {
      return missed_by(best, gap, suspects, taken, context);
    }
    return missed_by(best, kGapOnDoubtfulScale, missed_by(plain, gap, suspects, taken, context),
                     taken, context);
  }

  const Training& training_;
  const Table& table_;
  Extremes by_residual_;
  Extremes by_response_;
  Indices coded_;
};

// One that was only found may be a code for failed runs.
bool is_on_given_limit(const Predictor& model, double response) {
  if (model.regimes() != nullptr)
    return is_on_given_limit(*model.regimes()->sides[0].predictor, response);
  return model.transform() != nullptr && !model.transform()->was_found &&
         (response <= model.limits().low || response >= model.limits().high);
}

}  // namespace

Indices outlying_rows(const Predictor& model, const Residuals& leave_one_out,
                      const Context& context) {
  // An outcome or a count is rare at worst.
  if (model.family() != ResponseFamily::gaussian) return {};
  // The mean of replicates would hide which of them is wrong.
  std::optional<Training> unpooled;
  if (model.training().is_pooled())
    unpooled.emplace(model.training().given(), model.training().encoding(), Replicates::merge);
  const Training& training = unpooled ? *unpooled : model.training();
  Vector residuals =
      select(of_single_rows(model, leave_one_out, context).values, training.given_row_of());
  for (double& residual : residuals) residual = std::isfinite(residual) ? residual : 0;
  Indices found;
  try {
    found = OutlierSearch(training, residuals).run(context.part(0, 0));
  } catch (const Error& error) {
    // The other rows cannot be fitted, and so say nothing against the suspects.
    if (error.status() != Status::data && error.status() != Status::numerical) throw;
  }
  const Vector& noise = training.given().noise;
  Indices rows;
  for (Index row = 0; row < training.given().rows() && !found.empty(); ++row) {
    const Index distinct = training.distinct_row_of()[row];
    const bool is_excused =
        is_on_given_limit(model, training.given().y[row]) ||
        (!noise.empty() && std::abs(residuals[distinct]) < kOutlierGap * std::sqrt(noise[row]));
    if (!is_excused && std::ranges::binary_search(found, distinct)) rows.push_back(row);
  }
  return rows;
}

Indices outlying_rows(const Predictor& model, const Context& context) {
  return outlying_rows(model, model.leave_one_out(context), context);
}

}  // namespace lkr
