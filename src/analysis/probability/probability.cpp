#include "analysis/probability/probability.hpp"

#include "analysis/probability/event.hpp"
#include "analysis/probability/rare_event.hpp"
#include "analysis/probability/skew.hpp"
#include "analysis/probability/unseen.hpp"

namespace lkr {
namespace {

constexpr Index kPointsPerLevel = 3000;
constexpr Index kPointsForSide = 256;

Vector pilot_means(const Model& model, const InputLaw& law, const Context& context) {
  Random random(1);
  Matrix normals(law.inputs(), kPointsForSide);
  for (double& value : normals.values()) value = random.normal();
  Vector means(kPointsForSide);
  predict_unseen(model, law.points(normals), means, {}, context);
  return means;
}

// A function that is negative on the event or on its complement, whichever is the rarer.
class RareMargin {
 public:
  RareMargin(Event event, const InputLaw& law, const Context& context) : event_(std::move(event)) {
    Indices held(kPointsForSide);
    for (const Condition& condition : event_.conditions) {
      const Vector means = pilot_means(*condition.model, law, context);
      // In these units the search goes for the likeliest way to fail first.
      const double deviation = deviation_of(means);
      units_.push_back(deviation > 0 ? deviation : 1);
      for (Index i = 0; i < kPointsForSide; ++i) {
        held[i] += margin_of(condition, means[i]) < 0 ? 1 : 0;
      }
    }
    const Index needed = event_.needs_all ? length(units_) : 1;
    const Index inside = std::ranges::count_if(held, [&](Index count) { return count >= needed; });
    sign_ = 2 * inside < kPointsForSide ? 1 : -1;
  }

  bool is_of_event() const { return sign_ > 0; }

  // With each response off by this many sd towards the rarer side.
  void evaluate(const Matrix& points, double sds, Span values, const Context& context) const {
    Vector mean(values.size());
    Vector sd(sds == 0 ? 0 : values.size());
    for (Index k = 0; k < length(units_); ++k) {
      const Condition& condition = event_.conditions[k];
      const Skew skew(*condition.model);
      predict_unseen(*condition.model, points, mean, sd, context);
      for (Index i = 0; i < length(values); ++i) {
        const Skew::Normal there =
            sd.empty() ? Skew::Normal{mean[i], 0} : skew.about(condition.limit, mean[i], sd[i]);
        const double moved = there.mean - condition.side * sign_ * sds * there.sd;
        const double own = sign_ * margin_of(condition, moved, units_[k]);
        const bool takes_greatest = event_.needs_all == is_of_event();
        if (k == 0 || takes_greatest == (own > values[i])) values[i] = own;
      }
    }
  }

 private:
  // Negative where the condition holds, and else positive.
  static double margin_of(const Condition& condition, double response, double unit = 1) {
    const double margin = condition.side * (response - condition.limit) / unit;
    return margin != 0 ? margin : condition.holds_at_limit ? -1e-300 : 1e-300;
  }

  Event event_;
  Vector units_;
  double sign_ = 1;
};

// The table is taken as a random sample. Its rows are the event's points here.
RareEvent counted_event(const Matrix& table, const Vector& margins) {
  Indices inside = first_indices(table.rows());
  std::erase_if(inside, [&](Index i) { return !(margins[i] < 0); });
  const auto rows = static_cast<double>(table.rows());
  const double share = static_cast<double>(inside.size()) / rows;
  return {share, inside.empty() ? 1.5 / rows : std::sqrt(share * (1 - share) / rows),
          select_rows(table, inside)};
}

}  // namespace

double share_beyond_runs(const Training& training, const Matrix& points) {
  const std::vector<BindingRelation> bindings = binding_relations(training);
  double count = 0;
  for (Index i = 0; i < points.rows(); ++i) {
    const Vector x = row_of(points, i);
    bool is_within = std::ranges::all_of(bindings, [&](const auto& one) { return one.holds(x); });
    for (Index j = 0; j < points.cols(); ++j) {
      const Range& range = training.ranges()[j];
      is_within = is_within &&
                  std::abs(training.turned(j, x[j]) - range.centre()) <= 1.1 * range.half_width();
    }
    count += is_within ? 0 : 1;
  }
  return count / static_cast<double>(points.rows());
}

InputLaw checked_law(const Model& model, const Options& options) {
  if (!has_stated_law(model, options)) {
    for (const BindingRelation& binding : binding_relations(model.region())) {
      fail(Status::undefined, "the inputs depend on each other in the runs (",
           binding.relation.formula(model.input_names()), "), so they cannot vary independently: ",
           "fit without an input that follows from others, or set the option 'distributions' or ",
           "the option 'input_samples'");
    }
  }
  return input_law(model, options);
}

double common_side(const Model& model, const InputLaw& law, double limit, const Context& context) {
  const Vector means = pilot_means(model, law, context);
  const auto count = [&](double side) {
    return std::ranges::count_if(means, [&](double mean) { return side * (mean - limit) > 0; });
  };
  return count(1) >= count(-1) ? 1 : -1;
}

// The bounds are Dubourg, Sudret and Bourinet's (2011). They take the model's errors to have one
// sign everywhere, so they hold whatever the correlation of those errors is.
Probability probability_of_passing(const ResponseSet& set, const Options& options,
                                   const Context& context) {
  const Event asked = event_in_question(set, options);
  const Model& model = *asked.conditions[0].model;
  const InputLaw law = checked_law(model, options);
  const RareMargin margin(asked, law, context);
  const Matrix table = law.all_points();

  const auto estimate = [&](double sds, double relative_error, const Context& part) {
    if (table.rows() > 0) {
      Vector values(table.rows());
      margin.evaluate(table, sds, values, part);
      return counted_event(table, values);
    }
    const Margins margins = [&](ConstView normals, Span values) {
      margin.evaluate(law.points(normals), sds, values, part);
    };
    Random random(options.seed());
    RareEvent event =
        subset_simulation(margins, law.inputs(), kPointsPerLevel, random, part.part(0, 0.3));
    sharpen(event, margins, relative_error, random, part.part(0.3, 1));
    return event;
  };
  const double precision = options.real("relative_error");
  if (table.rows() > 0) options.forbid_together("input_samples", "relative_error");
  const RareEvent middle = estimate(0, precision, context.part(0, 0.3));
  const RareEvent least = estimate(-kSdsOfInterval, 1.5 * precision, context.part(0.3, 0.65));
  const RareEvent most = estimate(kSdsOfInterval, 1.5 * precision, context.part(0.65, 1));

  Probability rare{middle.chance, 1, 0, middle.error, 0};
  for (const RareEvent* event : {&least, &middle, &most}) {
    // A large error is a factor, and not a difference.
    const double factor = event->chance > 0 ? std::exp(2 * event->error / event->chance) : 1;
    rare.lower = std::min(rare.lower, event->chance / factor);
    if (event->chance > 0 || event == &most) {
      rare.upper =
          std::max(rare.upper, event->chance > 0 ? event->chance * factor : 2 * event->error);
    }
  }
  rare.upper = std::min(rare.upper, 1.0);
  if (middle.chance > 0) {
    rare.outside = share_beyond_runs(model.region(),
                                     table.rows() > 0 ? middle.points : law.points(middle.points));
  }
  if (margin.is_of_event()) return rare;
  return {1 - rare.value, 1 - rare.upper, 1 - rare.lower, rare.error, rare.outside};
}

}  // namespace lkr
