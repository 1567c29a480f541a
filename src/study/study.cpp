#include "study/study.hpp"

#include <set>

#include "analysis/model_inputs.hpp"
#include "study/space/design.hpp"

namespace lkr {
namespace {

// A normal variable lies beyond this with a chance of 1e-12.
constexpr double kFarthestNormal = 7;

constexpr Index kLeastRunsPerSetValue = 4;

Index place_of_name(const std::string& name, const Texts& names, const char* kind) {
  const auto found = std::ranges::find(names, name);
  if (found != names.end()) return found - names.begin();
  fail(Status::option, "the model has no ", kind, ' ', cited(name), "; did you mean ",
       cited(nearest(name, names)), '?');
}

void apply_ranges(const Options& options, const Training& training,
                  std::vector<InputRange>& ranges) {
  for (const RangeText& text : range_texts(options.texts("ranges"))) {
    const Index j = place_of_name(text.name, training.encoding().input_names(), "input");
    ranges[j] = parse_range(text, ranges[j], training.levels(j));
  }
}

std::vector<InputRange> study_ranges(const Model& model, const Box* box, const Options& options) {
  std::vector<InputRange> ranges = kept_ranges(model.region(), model.options());
  if (options.is("criterion", "boundary")) {
    const InputLaw law = input_law(model, options);
    for (Index j = 0; j < length(ranges); ++j) {
      if (ranges[j].is_stated) continue;
      ranges[j].low = std::clamp(law.value(j, -kFarthestNormal), -1e300, 1e300);
      ranges[j].high = std::clamp(law.value(j, kFarthestNormal), -1e300, 1e300);
      ranges[j].is_logarithmic = law.is_skewed(j) && ranges[j].low > 0 && !ranges[j].is_fixed();
    }
  }
  for (Index j = 0; j < length(ranges) && box != nullptr; ++j) {
    ranges[j] = with_bounds(ranges[j], box->lower[j], box->upper[j]);
  }
  apply_ranges(options, model.training(), ranges);
  return ranges;
}

Matrix unfinished(const Matrix& pending, const Training& training) {
  const Matrix& done = training.distinct().x;
  Indices kept = first_indices(pending.rows());
  std::erase_if(kept, [&](Index k) {
    for (Index i = 0; i < done.rows(); ++i) {
      Index j = 0;
      while (j < done.cols() && done(i, j) == pending(k, j)) ++j;
      if (j == done.cols()) return true;
    }
    return false;
  });
  training.encoding().encode(pending);  // Refuses an unknown level.
  return select_rows(pending, kept);
}

LinearConstraint band_of(const BindingRelation& binding, const Texts& names) {
  const Relation& relation = binding.relation;
  const Range band = relation.is_exact() ? Range{0, 0} : binding.residuals;
  LinearConstraint constraint{
      Vector(names.size()), relation.constant + band.low, relation.constant + band.high,
      concat(relation.formula(names), ", as all runs do (to leave them, set region=ranges)")};
  constraint.coefficients[relation.column] = 1;
  for (Index k = 0; k < length(relation.others); ++k) {
    constraint.coefficients[relation.others[k]] = -relation.coefficients[k];
  }
  return constraint;
}

// Related inputs that were set to a few values each, as a catalogue of shapes is, keep to those.
void keep_to_set_values(const Training& training, std::vector<InputRange>& ranges) {
  const std::vector<Relation> relations = input_relations(training);
  for (Index j = 0; j < length(ranges); ++j) {
    const auto binds_it = [j](const Relation& one) { return one.is_certain && one.involves(j); };
    if (ranges[j].is_discrete() || std::ranges::none_of(relations, binds_it)) continue;
    const ConstSpan column = training.distinct().x.col(j);
    const std::set<double> values(column.begin(), column.end());
    if (length(values) > kMostLevels || kLeastRunsPerSetValue * length(values) > length(column))
      continue;
    InputRange listed = ranges[j];
    std::ranges::copy_if(values, std::back_inserter(listed.choices),
                         [&](double value) { return value >= listed.low && value <= listed.high; });
    if (!listed.choices.empty()) ranges[j] = with_bounds(listed, listed.low, listed.high);
  }
}

// A linear relation becomes a constraint. Any other needs the tether.
void keep_to_the_runs(Study& study) {
  const Training& training = study.model->region();
  std::vector<BindingRelation> bindings = binding_relations(training);
  if (!bindings.empty()) {
    Random random(1);
    SpaceSampler sampler(study.space, random);
    std::vector<Vector> points(20);
    for (Vector& point : points) point = sampler.next();
    std::erase_if(bindings, [&](const BindingRelation& binding) {
      return std::ranges::all_of(points, [&](const Vector& x) { return binding.holds(x); });
    });
  }
  std::vector<LinearConstraint> constraints = study.space.constraints();
  bool needs_tether = study.options.is("region", "runs");
  for (const BindingRelation& binding : bindings) {
    const Relation& relation = binding.relation;
    study.relations.push_back(relation.formula(study.model->input_names()));
    const bool is_linear = relation.form == Relation::Form::sum;
    needs_tether = needs_tether || !is_linear || !relation.holds_to_rounding();
    if (is_linear) constraints.push_back(band_of(binding, study.model->input_names()));
  }
  std::vector<InputRange> ranges = study.space.ranges();
  if (needs_tether) keep_to_set_values(training, ranges);
  study.space = Space(std::move(ranges), std::move(constraints));
  if (needs_tether) study.tether.emplace(training);
}

}  // namespace

Study::Study(const ResponseSet& set, const Box* box, const Options& given)
    : responses(set), options(given) {
  const Training& training = set.training();
  const Texts texts = options.texts("constraints");
  Constraints constraints =
      parse_constraints(texts, kept_ranges(training, set.options()), set.names());
  limits = std::move(constraints.on_responses);
  response = response_in_question(set, options, limits);
  model = set.response(response);
  space = Space(study_ranges(*model, box, options), std::move(constraints.on_inputs));
  pending = unfinished(listed_runs(options, "pending_runs", model->inputs()), training);
  if (!options.is("region", "ranges") && !options.is("criterion", "boundary")) {
    keep_to_the_runs(*this);
  }
}

Index response_in_question(const ResponseSet& set, const Options& options,
                           const std::vector<ResponseLimit>& limits) {
  const std::string name(trim(options.text("response")));
  if (name != "auto" || std::ranges::count(set.names(), name) > 0) {
    return place_of_name(name, set.names(), "response");
  }
  Indices unlimited = first_indices(set.count());
  for (const ResponseLimit& limit : limits) std::erase(unlimited, limit.response);
  if (set.count() == 1 || unlimited.size() == 1) return set.count() == 1 ? 0 : unlimited[0];
  fail(Status::option, "the model has ", set.count(), " responses: set the option 'response' to ",
       "one of them, such as ", cited(set.names()[unlimited.empty() ? 0 : unlimited[0]]));
}

std::vector<InputRange> kept_ranges(const Training& training, const Options& fit_options) {
  std::vector<InputRange> ranges;
  for (const std::string& name : training.encoding().input_names()) {
    const Index j = length(ranges);
    InputRange range{name, training.ranges()[j].low, training.ranges()[j].high};
    const Indices levels = first_indices(length(training.levels(j)));
    range.is_stated = range.is_categorical = !levels.empty();
    range.choices.assign(levels.begin(), levels.end());
    ranges.push_back(levels.empty() ? range : with_bounds(range, 0, range.choices.back()));
  }
  apply_ranges(fit_options, training, ranges);
  return ranges;
}

double noise_at(const Model& model, ConstSpan x) {
  double mean = 0;
  double sd = 0;
  double observed = 0;
  model.predict(Points::single(x), {&mean, 1}, {&sd, 1}, {&observed, 1}, {});
  return observed > sd ? std::sqrt(observed - sd) * std::sqrt(observed + sd) : 0;
}

}  // namespace lkr
