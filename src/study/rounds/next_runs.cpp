#include "study/rounds/next_runs.hpp"

#include <set>

#include "fit/responses.hpp"
#include "options/option_table.hpp"
#include "spec/data_options.hpp"
#include "study/advice.hpp"
#include "study/space/design.hpp"
#include "support/memory.hpp"

namespace lkr {
namespace {

Options options_for(std::string_view scope, Options options) {
  for (const OptionSpec& spec : option_table()) {
    if (!lists_word(spec.scope, scope)) options.unset(spec.name);
  }
  return options;
}

void set_runs(Options& options, std::string_view name, const Matrix& runs) {
  if (runs.rows() > 0) options.set_reals(name, transposed(runs).values());
}

Matrix design_between(const Matrix& existing, Index count, const Ledger& ledger,
                      const Options& given, const Context& context) {
  const Index inputs = ledger.space.inputs();
  require_memory(24 * static_cast<double>(count) * static_cast<double>(inputs), "the design");
  Options options = options_for("design", given);
  options.unset("constraints");
  if (!ledger.input_constraints.empty()) options.set_texts("constraints", ledger.input_constraints);
  set_runs(options, "existing_runs", existing);
  return plan_design(count, inputs, nullptr, options, context);
}

// A study that was stopped goes on with the design that it began. Other runs get a design between.
Matrix rest_of_design(const Ledger& ledger, const Options& options, const Context& context) {
  const Matrix whole = design_between({}, ledger.initial_runs, ledger, options, context);
  std::multiset<Vector> made;
  for (Index i = 0; i < ledger.x.rows(); ++i) made.insert(row_of(ledger.x, i));
  Indices rest;
  for (Index i = 0; i < whole.rows(); ++i) {
    if (made.extract(row_of(whole, i)).empty()) rest.push_back(i);
  }
  if (made.empty()) return select_rows(whole, rest);
  return design_between(ledger.x, ledger.initial_runs - ledger.x.rows(), ledger, options, context);
}

// Enough for a slope along each input, or else the whole of a smaller design.
bool can_be_modelled(const Ledger& ledger) {
  const Index needed = std::min(length(ledger.space.free()) + 2, ledger.initial_runs);
  return length(ledger.runs.rows) >= std::max<Index>(needed, 2);
}

Options study_fit_options(const Options& given) {
  Options options = options_for("auto", given);
  for (const char* name : {"ranges", "distributions", "correlations", "response_names"})
    options.unset(name);
  options.require_scope(options.text("method"));
  return options;
}

// A range that is a distribution is the input's law for a boundary, and else gives bounds.
Options suggestion_options(const Ledger& ledger, const Options& given) {
  Options options = options_for("suggest", given);
  options.unset("count");
  Texts ranges, laws;
  for (const RangeText& text : range_texts(given.texts("ranges"))) {
    const InputRange& range = ledger.space.range(length(ranges));
    ranges.push_back(concat(text.name, '=', text.values));
    if (!text.is_distribution()) continue;
    laws.push_back(ranges.back());
    ranges.back() = concat(text.name, '=', format_exact(range.low), ':', format_exact(range.high));
  }
  if (given.is("criterion", "boundary") && !laws.empty() && !given.is_set("distributions")) {
    options.set_texts("distributions", laws);
  }
  options.set_texts("ranges", ranges);
  return options;
}

NextRuns suggested_runs(const Ledger& ledger, Index count, const Options& given,
                        const Context& context) {
  const Options fit_options = study_fit_options(given);
  Dataset data = dataset_from(fit_options, ledger.runs);
  const FitSpec spec(fit_options, data.inputs);
  const ResponseSet model = fit_responses(std::move(data), spec, context.part(0, 0.5));
  Options options = suggestion_options(ledger, given);
  set_runs(options, "pending_runs", select_rows(ledger.x, ledger.pending));
  const Advice advice = advise(model, count, nullptr, options, context.part(0.5, 1));
  Matrix x(length(advice.suggestions), ledger.space.inputs());
  for (Index i = 0; i < x.rows(); ++i) {
    for (Index j = 0; j < x.cols(); ++j) x(i, j) = advice.suggestions[i].x[j];
  }
  return {std::move(x), true, advice.has_converged, advice.notes};
}

}  // namespace

NextRuns next_runs(const Ledger& ledger, const Options& options, const Context& context) {
  const Index rows = ledger.x.rows();
  const Index design_left = ledger.initial_runs - rows;
  const Index count =
      std::min(options.integer("count", std::max<Index>(design_left, 1)), ledger.budget - rows);
  if (count <= 0) return {Matrix(0, ledger.space.inputs())};
  if (design_left <= 0 && can_be_modelled(ledger)) {
    return suggested_runs(ledger, count, options, context);
  }
  if (design_left <= 0) return {design_between(ledger.x, count, ledger, options, context)};
  const Matrix rest = rest_of_design(ledger, options, context);
  if (count <= design_left) return {select_rows(rest, first_indices(count))};
  return {stack_rows(rest, design_between(stack_rows(ledger.x, rest), count - design_left, ledger,
                                          options, context))};
}

// Only advise() knows all that it refuses, so it is tried on made-up responses, with no time to
// search.
void check_suggestion_options(const Ledger& ledger, const Options& options) {
  Runs runs;
  runs.signature = ledger.signature;
  runs.x = design_between({}, 6, ledger, options, {});
  runs.rows = first_indices(runs.x.rows());
  runs.y = Matrix(runs.x.rows(), ledger.y.cols());
  runs.noise.resize(runs.y.cols());
  runs.gradients.resize(runs.y.cols());
  Random random(1);
  for (double& value : runs.y.values()) value = random.uniform();
  Dataset data = dataset_from({}, std::move(runs));
  [[maybe_unused]] const FitSpec checked(study_fit_options(options), data.inputs);
  add_periods(options, data.inputs);
  const FitSpec spec = FitSpec::plain(data.inputs);
  Progress hurried({}, 0);
  const Context context{1, &hurried};
  try {
    advise(fit_responses(std::move(data), spec, context), 1, nullptr,
           suggestion_options(ledger, options), context);
  } catch (const Error& error) {
    if (error.status() == Status::option || error.status() == Status::memory) throw;
  }
}

}  // namespace lkr
