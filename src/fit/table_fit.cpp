#include "fit/table_fit.hpp"

#include "basis/distribution.hpp"
#include "fit/gradient_check.hpp"
#include "fit/members/stages.hpp"
#include "fit/noise_field.hpp"
#include "trend/kriging.hpp"

namespace lkr {
namespace {

// Pooling rules a warp of the response out, so it is only for tables on which it saves much.
bool pools_replicates(const Table& table, const FitSpec& spec) {
  return !spec.asks_response_warp() && spec.method != Method::sparse &&
         spec.noise != NoiseRule::none && is_worth_pooling(table);
}

void check_room(const Problem& problem, const Context& context) {
  const FitSpec& spec = problem.spec;
  check_table_size(problem.rows(), problem.table().inputs(), 1, spec.max_inputs, spec.memory_limit);
  if (spec.method == Method::sparse || problem.approximation.estimates) return;
  // A search holds a factor and an inverse; differential evolution a factor for each thread.
  require_matrices(spec.memory_limit, problem.selection_rows(),
                   std::max(2, spec.optimizer == Optimizer::de ? context.threads : 1));
}

void note_unused_gradients(const Mixture& mixture, Texts& notes) {
  double weight = 0;
  for (Index k = 0; k < length(mixture.members); ++k)
    weight += mixture.members[k].spec().uses_gradients ? mixture.weights[k] : 0;
  const std::optional<Calibration>& found = mixture.leader().calibration();
  if (weight >= tuning::kLeastWeight || (found && found->is_exact())) return;
  notes.emplace_back(
      "The gradients do not help to predict held-out runs, so the model uses the values alone.");
}

Fit fit_under_noise(Table table, const Variables& inputs, const FitSpec& spec, Texts notes,
                    std::shared_ptr<const Predictor> noise_field, const Context& context) {
  if (noise_field) table.noise_shape = noise_shapes_at(*noise_field, table.x);
  Encoding encoding(inputs, table.x);
  const auto training = training_for(std::move(table), std::move(encoding), spec);
  parse_distributions(spec.terms.distributions, training->ranges());
  Problem problem(*training, spec);
  check_room(problem, context);
  problem.design = design_for(problem);
  Mixture mixture = run_stages(problem, training, stages_for(problem), notes, context);
  mixture.noise_field = std::move(noise_field);
  if (problem.uses_gradients && !context.out_of_time()) note_unused_gradients(mixture, notes);
  note_time_limit(context, notes);
  context.report("finishing", 1);
  return {Predictor(std::move(mixture)), std::move(notes)};
}

// Many replicates show the noise themselves, so one plain fit is enough to find how it varies.
FitSpec noise_pilot(FitSpec spec) {
  spec.method = Method::ordinary;
  spec.kernel = spec.kernel.value_or(Kernel::matern52);
  spec.warp = WarpRule::none;
  spec.metric = MetricRule::diagonal;
  return spec;
}

}  // namespace

std::shared_ptr<const Training> training_for(Table table, Encoding encoding, const FitSpec& spec) {
  const Replicates replicates =
      pools_replicates(table, spec) ? Replicates::pool : Replicates::by_noise;
  auto training =
      std::make_shared<const Training>(std::move(table), std::move(encoding), replicates);
  if (spec.noise == NoiseRule::none && training->repeats_disagree())
    training->refuse_disagreement("remove one, or set the option 'noise' to auto");
  return training;
}

Fit fit_table(Table table, const Variables& inputs, const FitSpec& spec, const Context& context,
              NoiseSearch search) {
  Texts notes;
  const bool is_solved_exactly =
      spec.method != Method::sparse && !has_large_gradient_solver(table.rows(), spec);
  screen_gradients(table, inputs, is_solved_exactly, notes);
  const bool is_asked = spec.noise == NoiseRule::varying;
  if (!is_asked && search == NoiseSearch::only_if_asked)
    return fit_under_noise(std::move(table), inputs, spec, std::move(notes), nullptr, context);
  const bool is_piloted = spec.is_blend() && pools_replicates(table, spec);
  const double share = is_piloted ? 0.2 : is_asked ? 0.3 : 1;
  Fit even = fit_under_noise(std::move(table), inputs, is_piloted ? noise_pilot(spec) : spec, notes,
                             nullptr, context.part(0, share));
  const Context rest = context.part(share, 1);
  auto field = find_noise_field(even.predictor.leading(), spec, rest.part(0, 0));
  if (!field && !is_piloted) return even;
  return fit_under_noise(even.predictor.training().given(), inputs, spec, std::move(notes),
                         std::move(field), rest);
}

void add_note(std::string note, Texts& notes) {
  if (std::ranges::find(notes, note) == notes.end()) notes.push_back(std::move(note));
}

void note_time_limit(const Context& context, Texts& notes) {
  if (context.progress != nullptr && context.progress->ran_out_of_time())
    add_note("The time limit was reached: this is the best model found by then.", notes);
}

}  // namespace lkr
