#include "study/study.hpp"

#include <map>
#include <set>

#include "analysis/model_inputs.hpp"
#include "spec/data_options.hpp"
#include "study/space/design.hpp"
#include "study/space/sampler.hpp"

namespace lkr {
namespace {

// A normal variable lies beyond this with a chance of 1e-12.
constexpr double kFarthestNormal = 7;

constexpr Index kLeastRunsPerSetValue = 4;
constexpr Index kMostTetheredAnchors = 200;

void apply_ranges(const Options& options, const Training& training,
                  std::vector<InputRange>& ranges) {
  for (const RangeText& text : range_texts(options.texts("ranges"))) {
    const Index j = place_of_name(text.name, training.encoding().input_names(), "input");
    ranges[j] = parse_range(text, ranges[j]);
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

// The periods are the model's, so a study can only confirm them.
void check_periods(const Options& options, const Variables& fitted) {
  Variables stated{fitted.names, fitted.levels};
  add_periods(options, stated);
  for (Index j = 0; j < fitted.count(); ++j) {
    if (stated.period(j) == 0 || stated.period(j) == fitted.period(j)) continue;
    fail_option("periodic", "gives ", cited(fitted.names[j]),
                " a period that the model was not fitted with: fit it again with that option");
  }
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

InputConstraint band_of(const BindingRelation& binding, const Texts& names) {
  const Relation& relation = binding.relation;
  const Range band = relation.is_exact() ? Range{0, 0} : binding.residuals;
  InputConstraint constraint{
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
  std::vector<InputConstraint> constraints = study.space.constraints();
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

// A fit may take a rough response for noise. Only the caller, or a repeat, can tell which it is.
Study::Repeats worth_of_repeats(const Study& study) {
  using enum Study::Repeats;
  const auto has_noise = [&](const StudyObjective& one) {
    return study.responses.response(one.response)->has_noise();
  };
  if (std::ranges::none_of(study.objectives, has_noise)) return useless;
  if (!study.model->options().is("noise", "auto") || !study.model->training().given().noise.empty())
    return useful;
  Study::Repeats worth = untested;
  std::map<Vector, Index> first_row_at;
  for (Index i = 0; i < study.runs().rows(); ++i) {
    const Index first = first_row_at.emplace(row_of(study.runs(), i), i).first->second;
    if (first == i) continue;
    worth = useless;
    for (const StudyObjective& one : study.objectives) {
      const ConstSpan y = study.responses.values(one.response);
      if (std::abs(y[i] - y[first]) > 0) return useful;
    }
  }
  return worth;
}

}  // namespace

Study::Study(const ResponseSet& set, const Box* box, const Options& given)
    : responses(set), options(given) {
  const Training& training = set.training();
  check_periods(options, set.dataset().inputs);
  const Texts texts = options.texts("constraints");
  Constraints constraints =
      parse_constraints(texts, kept_ranges(training, set.options()), set.names());
  limits = std::move(constraints.on_responses);
  objectives = objectives_of(set.names(), options, limits);
  model = set.response(objectives[0].response);
  space = Space(study_ranges(*model, box, options), std::move(constraints.on_inputs));
  pending = unfinished(listed_runs(options, "pending_runs", model->inputs()), training);
  if (!options.is("region", "ranges") && !options.is("criterion", "boundary")) {
    keep_to_the_runs(*this);
  }
  if (space.continuous().empty() && !space.free().empty()) repeats = worth_of_repeats(*this);
}

SearchSettings Study::search_settings(Index earlier) const {
  SearchSettings settings{options.integer("population"), options.integer("max_evaluations"),
                          options.seed() + earlier};
  settings.tolerance = 1e-3;  // A run is as good at 99.9% of the greatest criterion.
  // Any kind of limit puts creases in the criterion, and its peaks in their corners.
  if (limits.empty() && space.constraints().empty() && !tether &&
      model->failed_runs().rows() == 0) {
    settings.screened_per_input = 50;
    settings.scouting = settings.finishing = Care::quick;
    settings.reach = 1;
  }
  for (Index i = 0; tether && i < runs().rows(); i += 1 + runs().rows() / kMostTetheredAnchors) {
    settings.anchors.push_back(row_of(runs(), i));
  }
  return settings;
}

std::string Study::note_of_relations() const {
  return concat("The inputs depend on each other in the runs (", join(relations, "; "),
                "), so suggestions keep to that. To leave it, set region=ranges.");
}

Matrix rows_of(const std::vector<Vector>& points, Index inputs) {
  Matrix table(length(points), inputs);
  for (Index i = 0; i < table.rows(); ++i) {
    for (Index j = 0; j < inputs; ++j) table(i, j) = points[i][j];
  }
  return table;
}

std::vector<InputRange> kept_ranges(const Training& training, const Options& fit_options) {
  std::vector<InputRange> ranges;
  for (const std::string& name : training.encoding().input_names()) {
    const Index j = length(ranges);
    InputRange range{name, training.ranges()[j].low, training.ranges()[j].high};
    const Indices levels = first_indices(length(training.levels(j)));
    range.levels = training.levels(j);
    range.is_stated = range.is_categorical();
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
