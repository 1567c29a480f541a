#include "analysis/sensitivity/sensitivity.hpp"

#include "analysis/dependence.hpp"
#include "analysis/model_inputs.hpp"
#include "linalg/blas.hpp"
#include "support/error.hpp"

namespace lkr {
namespace {

// A sum of orthonormal polynomials: each but the constant adds its squared coefficient to the
// variance (Sudret 2008).
struct Chaos {
  double mean = 0;
  std::vector<Term> terms;
  Vector coefficients;
};

std::optional<Chaos> as_chaos(const Model& model, const Options& options, bool from_runs) {
  if (from_runs || model.mixture() == nullptr || !model.training().encoding().is_plain())
    return std::nullopt;
  if (!model.options().is("method", "sparse") || model.has_callback()) return std::nullopt;
  const InputLaw law = input_law(model, options);
  if (!law.is_independent()) return std::nullopt;
  const Member& member = model.leading().leader();
  const Basis& basis = member.spec().trend;
  if (member.spec().response_axis.is_warped()) return std::nullopt;
  for (Index j = 0; j < basis.inputs(); ++j) {
    const bool is_orthonormal =
        basis.families()[j] == orthonormal_family(law.marginal(j)) && !law.marginal(j).is_fixed();
    if (basis.degree_of(j) > 0 && !is_orthonormal) return std::nullopt;
  }
  const Vector coefficients = member.coefficients();
  Chaos chaos;
  for (Index t = 0; t < basis.size(); ++t) {
    if (basis.terms()[t].empty()) {
      chaos.mean = coefficients[t];
    } else {
      chaos.terms.push_back(basis.terms()[t]);
      chaos.coefficients.push_back(coefficients[t]);
    }
  }
  return chaos;
}

std::vector<GroupIndices> exact_indices(const Chaos& chaos, Index inputs,
                                        const std::vector<Indices>& groups) {
  const double deviation = norm(chaos.coefficients);
  require_variation(chaos.mean, deviation);
  std::vector<GroupIndices> indices(groups.size());
  for (Index g = 0; g < length(groups); ++g) {
    std::vector<bool> in_group(inputs);
    for (const Index input : groups[g]) in_group[input] = true;
    for (Index t = 0; t < length(chaos.terms); ++t) {
      const Index inside = std::ranges::count_if(
          chaos.terms[t], [&](const Factor& factor) -> bool { return in_group[factor.input]; });
      const double share = std::pow(chaos.coefficients[t] / deviation, 2);
      if (inside == length(chaos.terms[t])) indices[g].closed.value += share;
      if (inside > 0) indices[g].total.value += share;
    }
  }
  return indices;
}

// What is to be sampled: its outputs at points, and the range of each output in the runs.
struct Outputs {
  std::function<void(ConstView x, Span values)> predict;
  std::vector<Range> ranges;
};

Outputs mean_as_output(const Model& model, const Context& context) {
  return {
      [&model, &context](ConstView x, Span values) { model.predict(x, values, {}, {}, context); },
      {model.training().response_range()}};
}

// A draw can fall just off a curved relation, where nothing holds the model in check.
void keep_near(const std::vector<Range>& ranges, Span values) {
  const Index rows = length(values) / length(ranges);
  for (Index i = 0; i < length(values); ++i) {
    const Range& range = ranges[i / rows];
    values[i] =
        std::clamp(values[i], range.low - range.half_width(), range.high + range.half_width());
  }
}

// A prediction from hundreds of neighbours costs a thousand times what others do.
Index sample_size(const Model& model, const Options& options) {
  constexpr Index kMostNeighboursAtFullSize = 100;
  const Index asked = options.integer("samples");
  const Index neighbours = model.leading().leader().parameters().neighbours;
  return options.is_set("samples") || neighbours <= kMostNeighboursAtFullSize ? asked : asked / 8;
}

InputLaw law_in_force(const Model& model, const Options& options, bool from_runs) {
  if (!from_runs) return input_law(model, options);
  for (const char* name : {"distributions", "correlations", "input_samples"}) {
    if (options.is(name, "auto") || options.is(name, "none")) continue;
    fail_option(name, "would be ignored, because 'sample_from' is runs");
  }
  return InputLaw(std::vector<Distribution>(model.inputs()));
}

// `model` tells how the inputs vary.
Sampling sampling_of(const Outputs& outputs, const Model& model, const Options& options,
                     bool from_runs) {
  const auto function = [outputs, from_runs](ConstView x, Span values) {
    try {
      outputs.predict(x, values);
    } catch (const Error& error) {
      // The row that it names is one of the sample, which the caller never sees.
      if (error.status() != Status::data) throw;
      fail(Status::data, "the model has no finite value at a point drawn from the inputs' ",
           "distributions: they reach too far from the data, or below 0 for a lognormal input");
    }
    if (from_runs) keep_near(outputs.ranges, values);
  };
  Sampling sampling{function, law_in_force(model, options, from_runs), sample_size(model, options),
                    options.seed(), length(outputs.ranges)};
  if (from_runs) sampling.runs.emplace(model.region());
  if (const InputLaw& law = sampling.law; !law.tabulated().empty()) {
    sampling.runs.emplace(law.samples(), law.tabulated(), model.region());
  }
  return sampling;
}

std::vector<Sampled> exact_shapley(const Chaos& chaos, Index inputs) {
  const double deviation = norm(chaos.coefficients);
  require_variation(chaos.mean, deviation);
  std::vector<Sampled> effects(inputs);
  for (Index t = 0; t < length(chaos.terms); ++t) {
    for (const Factor& factor : chaos.terms[t]) {
      effects[factor.input].value += std::pow(chaos.coefficients[t] / deviation, 2) /
                                     static_cast<double>(chaos.terms[t].size());
    }
  }
  return effects;
}

}  // namespace

bool samples_runs(const Model& model, const Options& options) {
  if (!options.is("sample_from", "auto")) return options.is("sample_from", "runs");
  return !has_stated_law(model, options) &&
         std::ranges::any_of(input_relations(model.region()), &Relation::is_certain);
}

bool has_dependent_inputs(const Model& model, const Options& options) {
  return !law_in_force(model, options, samples_runs(model, options)).is_independent() ||
         samples_runs(model, options);
}

MeanAndVariance model_moments(const Model& model, const Options& options, const Context& context) {
  const bool from_runs = options.is("sample_from", "runs");
  if (const auto chaos = as_chaos(model, options, from_runs)) {
    return {{chaos->mean}, {dot(chaos->coefficients, chaos->coefficients)}};
  }
  return sample_moments(sampling_of(mean_as_output(model, context), model, options, from_runs),
                        context);
}

std::vector<GroupIndices> sobol_indices(const Model& model, const std::vector<Indices>& groups,
                                        const Options& options, const Context& context) {
  const bool from_runs = options.is("sample_from", "runs");
  if (const auto chaos = as_chaos(model, options, from_runs))
    return exact_indices(*chaos, model.inputs(), groups);
  return sample_indices(sampling_of(mean_as_output(model, context), model, options, from_runs),
                        groups, context);
}

std::vector<Sampled> shapley_effects(const Model& model, const Options& options,
                                     const Context& context) {
  const bool from_runs = samples_runs(model, options);
  if (const auto chaos = as_chaos(model, options, from_runs))
    return exact_shapley(*chaos, model.inputs());
  return sample_shapley(sampling_of(mean_as_output(model, context), model, options, from_runs),
                        context);
}

std::vector<Indices> each_input_alone(Index inputs) {
  std::vector<Indices> groups(inputs);
  for (Index j = 0; j < inputs; ++j) groups[j] = {j};
  return groups;
}

Matrix shares_by_response(const ResponseSet& set, const Options& options, const Context& context) {
  const Model& first = *set.models()[0];
  Outputs outputs;
  outputs.predict = [&](ConstView x, Span values) {
    const View none(nullptr, 0, set.count(), 1);
    set.predict(x, View(values.data(), x.rows(), set.count(), x.rows()), none, none, context);
  };
  for (Index k = 0; k < set.count(); ++k) outputs.ranges.push_back(set.response_range(k));
  const Sampling sampling = sampling_of(outputs, first, options, samples_runs(first, options));
  Matrix shares(first.inputs(), set.count());
  if (has_dependent_inputs(first, options)) {
    std::ranges::transform(sample_shapley(sampling, context), shares.data(), &Sampled::value);
  } else {
    std::ranges::transform(sample_indices(sampling, each_input_alone(first.inputs()), context),
                           shares.data(),
                           [](const GroupIndices& indices) { return indices.total.value; });
  }
  return shares;
}

}  // namespace lkr
