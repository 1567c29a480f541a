#include "analysis/probability/probability.hpp"

#include "analysis/probability/rare_event.hpp"
#include "analysis/probability/skew.hpp"
#include "analysis/probability/unseen.hpp"

namespace lkr {
namespace {

constexpr Index kPointsPerLevel = 3000;
constexpr Index kPointsForSide = 256;

double share_beyond_runs(const Training& training, const Matrix& points) {
  const std::vector<BindingRelation> bindings = binding_relations(training);
  double count = 0;
  for (Index i = 0; i < points.rows(); ++i) {
    const Vector x = row_of(points, i);
    bool is_within = std::ranges::all_of(bindings, [&](const auto& one) { return one.holds(x); });
    for (Index j = 0; j < points.cols(); ++j) {
      const Range& range = training.ranges()[j];
      is_within = is_within && std::abs(x[j] - range.centre()) <= 1.1 * range.half_width();
    }
    count += is_within ? 0 : 1;
  }
  return count / static_cast<double>(points.rows());
}

}  // namespace

InputLaw checked_law(const Model& model, const Options& options) {
  if (!options.is_set("distributions") && model.options().is("distributions", "auto")) {
    for (const BindingRelation& binding : binding_relations(model.region())) {
      fail(
          Status::undefined, "the inputs depend on each other in the runs (",
          binding.relation.formula(model.input_names()), "), and a probability needs independent ",
          "ones: fit without an input that follows from others, or set the option 'distributions'");
    }
  }
  return {model, options};
}

double common_side(const Model& model, const InputLaw& law, double limit, const Context& context) {
  Random random(1);
  Matrix normals(law.inputs(), kPointsForSide);
  for (double& value : normals.values()) value = random.normal();
  Vector means(kPointsForSide);
  predict_unseen(model, law.points(normals), means, {}, context);
  const auto count = [&](double side) {
    return std::ranges::count_if(means, [&](double mean) { return side * (mean - limit) > 0; });
  };
  return count(1) >= count(-1) ? 1 : -1;
}

// The bounds are Dubourg, Sudret and Bourinet's (2011). They take the model's errors to have one
// sign everywhere, so they hold whatever the correlation of those errors is.
Probability probability_of_passing(const Model& model, const Options& options,
                                   const Context& context) {
  const bool is_below = !options.is("below", "none");
  if (is_below != options.is("above", "none")) {
    fail(Status::option, "a probability needs one limit: set either the option 'below' or the ",
         "option 'above'");
  }
  const double limit = options.real(is_below ? "below" : "above");
  const InputLaw law = checked_law(model, options);
  const double side = common_side(model, law, limit, context);
  const Skew skew(model);
  const bool wants_rare = is_below == (side > 0);

  const auto estimate = [&](double sds, double relative_error, const Context& part) {
    const Margins margins = [&](ConstView normals, Span values) {
      Vector sd(sds == 0 ? 0 : values.size());
      predict_unseen(model, law.points(normals), values, sd, part);
      for (Index i = 0; i < length(values); ++i) {
        const Skew::Normal there =
            sd.empty() ? Skew::Normal{values[i], 0} : skew.about(limit, values[i], sd[i]);
        values[i] = side * (there.mean - limit) - sds * there.sd;
        // A response at the limit has not passed it, so it belongs to the complement.
        if (values[i] == 0 && !wants_rare) values[i] = -1e-300;
      }
    };
    Random random(options.seed());
    RareEvent event =
        subset_simulation(margins, law.inputs(), kPointsPerLevel, random, part.part(0, 0.3));
    sharpen(event, margins, relative_error, random, part.part(0.3, 1));
    return event;
  };
  const double precision = options.real("relative_error");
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
  if (middle.chance > 0)
    rare.outside = share_beyond_runs(model.region(), law.points(middle.points));
  if (wants_rare) return rare;
  return {1 - rare.value, 1 - rare.upper, 1 - rare.lower, rare.error, rare.outside};
}

}  // namespace lkr
