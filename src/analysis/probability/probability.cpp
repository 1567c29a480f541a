#include "analysis/probability/probability.hpp"

#include "analysis/probability/event.hpp"
#include "analysis/probability/rare_event.hpp"
#include "analysis/probability/unseen.hpp"
#include "analysis/trials.hpp"

namespace lkr {
namespace {

constexpr Index kPointsPerLevel = 3000;
constexpr Index kPointsForSide = 256;

Matrix drawn_normals(Index rows, Index points, std::uint64_t seed) {
  Random random(seed);
  Matrix normals(rows, points);
  for (double& value : normals.values()) value = random.normal();
  return normals;
}

Vector pilot_excesses(const Crossing& crossing, const InputLaw& law, const Context& context) {
  Vector excesses(kPointsForSide);
  crossing.predict(law.points(drawn_normals(law.inputs(), kPointsForSide, 1)), excesses, {},
                   context);
  return excesses;
}

// A function that is negative on the event or on its complement, whichever is the rarer.
class RareMargin {
 public:
  RareMargin(Event event, const InputLaw& law, const Context& context) : event_(std::move(event)) {
    for (const Condition& condition : event_.conditions) add_part(condition);
    const Matrix luck = drawn_normals(trials(), kPointsForSide, 2);
    Indices held(kPointsForSide);
    for (Index k = 0; k < length(parts_); ++k) {
      const Vector excesses = pilot_excesses(parts_[k].crossing, law, context);
      // In these units the search goes for the likeliest way to fail first.
      if (const double deviation = deviation_of(excesses); deviation > 0)
        parts_[k].unit = deviation;
      for (Index i = 0; i < kPointsForSide; ++i)
        held[i] += margin_of(k, excesses[i], luck.col(i)) < 0 ? 1 : 0;
    }
    const Index needed = event_.needs_all ? length(parts_) : 1;
    const Index inside = std::ranges::count_if(held, [&](Index count) { return count >= needed; });
    sign_ = 2 * inside < kPointsForSide ? 1 : -1;
  }

  bool is_of_event() const { return sign_ > 0; }

  // The responses whose outcome depends on luck too, which is one more normal variable for each.
  Index trials() const { return length(trials_); }

  // Whether the models' limits rule out the rarer side.
  bool is_impossible() const {
    const auto rules_out = [&](Index k) {
      double excess = 0;
      if (!parts_[k].crossing.is_settled()) return false;
      parts_[k].crossing.predict(Points::single({&excess, 1}), {&excess, 1}, {}, {});
      return sign_ * margin_of(k, excess, {}) > 0;
    };
    const Indices all = first_indices(length(parts_));
    return takes_greatest() ? std::ranges::any_of(all, rules_out)
                            : std::ranges::all_of(all, rules_out);
  }

  // With each response off by this many sd towards the rarer side. `luck` has a column a point.
  void evaluate(const Matrix& points, ConstView luck, double sds, Span values,
                const Context& context) const {
    Vector excesses(values.size());
    Vector sd(sds == 0 ? 0 : values.size());
    for (Index k = 0; k < length(parts_); ++k) {
      parts_[k].crossing.predict(points, excesses, sd, context);
      for (Index i = 0; i < length(values); ++i) {
        const double shift = sd.empty() ? 0 : event_.conditions[k].side * sign_ * sds * sd[i];
        const double own = sign_ * margin_of(k, excesses[i] - shift, luck.col(i));
        if (k == 0 || takes_greatest() == (own > values[i])) values[i] = own;
      }
    }
  }

 private:
  struct Part {
    Crossing crossing;
    std::optional<Index> trial = {};
    double unit = 1;
  };

  void add_part(const Condition& condition) {
    const Model& model = *condition.model;
    const bool is_tie_above = condition.is_tie_above();
    if (model.family() != ResponseFamily::binomial) {
      parts_.push_back({{model, condition.limit, is_tie_above}});
      return;
    }
    Part& part =
        parts_.emplace_back(Part{Crossing::of_outcome(model, condition.limit, is_tie_above)});
    if (part.crossing.is_settled()) return;
    part.trial = std::ranges::find(trials_, model.name()) - trials_.begin();
    if (part.trial == trials()) trials_.push_back(model.name());
  }

  bool takes_greatest() const { return event_.needs_all == is_of_event(); }

  // Negative where the condition holds, and else positive.
  double margin_of(Index k, double excess, ConstSpan luck) const {
    const Condition& condition = event_.conditions[k];
    const Part& part = parts_[k];
    const double margin =
        condition.side * (excess + (part.trial ? luck[*part.trial] : 0)) / part.unit;
    return margin != 0 ? margin : condition.holds_at_limit ? -1e-300 : 1e-300;
  }

  Event event_;
  std::vector<Part> parts_;  // One for each condition.
  Texts trials_;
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

double common_side(const Crossing& crossing, const InputLaw& law, const Context& context) {
  const Vector excesses = pilot_excesses(crossing, law, context);
  const auto count = [&](double side) {
    return std::ranges::count_if(excesses, [&](double excess) { return side * excess > 0; });
  };
  return count(1) >= count(-1) ? 1 : -1;
}

// The bounds are Dubourg, Sudret and Bourinet's (2011). They take the model's errors to have one
// sign everywhere, so they hold whatever the correlation of those errors is.
Probability probability_of_passing(const ResponseSet& set, const Options& options,
                                   const Context& context) {
  Event asked = event_in_question(set, options);
  for (Condition& condition : asked.conditions) {
    if (auto side =
            model_of_side(*condition.model, condition.limit, condition.is_tie_above(), context))
      condition = {std::move(side), 0.5, condition.side};
  }
  const Model& model = *asked.conditions[0].model;
  const InputLaw law = checked_law(model, options);
  const RareMargin margin(asked, law, context);
  if (margin.is_impossible()) return margin.is_of_event() ? Probability() : Probability{1, 1, 1};
  const Matrix table = law.all_points();
  const Index d = law.inputs();

  const auto estimate = [&](double sds, double relative_error, const Context& part) {
    if (table.rows() > 0) {
      Vector values(table.rows());
      margin.evaluate(table, drawn_normals(margin.trials(), table.rows(), options.seed()), sds,
                      values, part);
      return counted_event(table, values);
    }
    const Margins margins = [&](ConstView normals, Span values) {
      margin.evaluate(law.points(normals.top(d)),
                      normals.block(d, 0, margin.trials(), normals.cols()), sds, values, part);
    };
    Random random(options.seed());
    RareEvent event =
        subset_simulation(margins, d + margin.trials(), kPointsPerLevel, random, part.part(0, 0.3));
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
    rare.outside = share_beyond_runs(
        model.region(), table.rows() > 0 ? middle.points : law.points(middle.points.view().top(d)));
  }
  if (margin.is_of_event()) return rare;
  return {1 - rare.value, 1 - rare.upper, 1 - rare.lower, rare.error, rare.outside};
}

}  // namespace lkr
