#include "fit/members/driver.hpp"

#include "support/parallel.hpp"

namespace lkr {
namespace {

ScoredMember follow(const Recipe& recipe, const Problem& problem, const Context& context) {
  Member member = recipe.make(context);
  // A single fit of a fixed variance has no use for a score or a calibration.
  if (!problem.spec.is_blend() && problem.spec.variance > 0) return {std::move(member), {}};
  Scores scores = calibrate(problem, member, context);
  if (recipe.adjust) recipe.adjust(member, scores);
  return {std::move(member), std::move(scores)};
}

Problem sample_of(const Problem& problem) {
  Problem sample = problem.dense_sample();
  const auto design = std::make_shared<Design>(sample.training);
  if (problem.design->sweeps.exist() && sample.rows() == length(problem.design->thinned_rows))
    design->sweeps = problem.design->sweeps.subset(problem.design->thinned_rows);
  sample.design = design;
  return sample;
}

}  // namespace

Recipe Recipe::of(Member member) {
  return {[made = std::move(member)](const Context& /*context*/) { return made; }};
}

void Round::carry(Standings standings) {
  for (ScoredMember& entry : standings) entrants.emplace_back(std::move(entry));
}

Standings play(const Problem& problem, Round round, const Context& context) {
  Context fitting = context;
  fitting.threads = std::min(context.threads, round.most_threads.value_or(context.threads));
  RankedMembers ranked(round.keep.value_or(0));
  const auto enter = [&](Index k, Context part) -> std::optional<ScoredMember> {
    part.threads = fitting.threads;
    // Moved, so that a member which is not kept frees its factor at once.
    Entrant entrant = std::move(round.entrants[k]);
    const Recipe* recipe = std::get_if<Recipe>(&entrant);
    ScoredMember entry = recipe != nullptr ? follow(*recipe, problem, part)
                                           : std::get<ScoredMember>(std::move(entrant));
    if (!round.keep) return entry;
    ranked.add(k, std::move(entry));
    return std::nullopt;
  };
  const bool is_side_by_side = round.is_side_by_side && !problem.spec.has_callback();
  auto unranked =
      parallel_map(is_side_by_side ? fitting : fitting.serial(), length(round.entrants), enter);
  Standings standings = ranked.take();
  for (std::optional<ScoredMember>& entry : unranked) {
    if (entry) standings.push_back(*std::move(entry));
  }
  if (round.settle) round.settle(standings);
  return standings;
}

Mixture run_stages(const Problem& problem, std::shared_ptr<const Training> training,
                   const std::vector<Stage>& stages, Texts& notes, const Context& context) {
  const Problem values = problem.of_values();
  std::optional<Problem> sample;
  Standings standings;
  double done = 0;
  for (const Stage& stage : stages) {
    if (stage.is_on_sample && !sample) sample.emplace(sample_of(values));
    const Problem& current = stage.is_on_sample ? *sample : stage.is_on_values ? values : problem;
    Round round =
        stage.propose(current, std::move(standings), context.part(done, stage.proposed_by));
    notes.insert(notes.end(), round.notes.begin(), round.notes.end());
    standings = play(current, std::move(round), context.part(stage.proposed_by, stage.played_by));
    done = stage.played_by;
  }
  Mixture mixture = weigh(std::move(standings));
  mixture.training = std::move(training);
  if (mixture.leader().calibration()) mixture.gaps = problem.design->gaps;
  return mixture;
}

}  // namespace lkr
