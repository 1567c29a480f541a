#include "fit/forms/families.hpp"

#include "fit/forms/propagation.hpp"
#include "support/error.hpp"

namespace lkr {
namespace {

constexpr double kLargestCount = 1e15;

// With a cheaper level's latent variable as one more input.
Predictor fit_on_cheaper_latent(const Subject& subject, const ResponseMap& map,
                                const Predictor& alone, Texts& notes, const Context& context) {
  const std::shared_ptr<const Predictor>& below = subject.smooth.below.back();
  CheaperLevel level(below->transform() != nullptr ? below->transform()->latent.predictor : below,
                     false);
  Predictor link =
      propagate(level.joined_to(subject.table, context), link_encoding(alone.training().encoding()),
                subject.spec.for_link(), map, notes, context);
  return Predictor(Chain(shared_predictor(std::move(link)), std::move(level), 0));
}

}  // namespace

std::optional<Index> first_outside_family(ConstSpan y, ResponseFamily family) {
  const double most = family == ResponseFamily::binomial ? 1 : kLargestCount;
  const auto found = std::ranges::find_if(
      y, [&](double value) { return value < 0 || value > most || std::floor(value) < value; });
  return found == y.end() ? std::nullopt : std::optional<Index>(found - y.begin());
}

void check_family(const Table& table, ResponseFamily family) {
  const std::optional<Index> row = first_outside_family(table.y, family);
  if (!row) return;
  fail_about({.rows = {table.place_of(*row)}, .option = "family"}, Status::data, "row ",
             table.place_of(*row) + 1, " (counting from 1) has the response ",
             format_exact(table.y[*row]),
             family == ResponseFamily::binomial
                 ? ", but the family binomial takes only 0 and 1: give each trial a row, or fit "
                   "shares with the option 'limits' at 0:1"
                 : ", but the family poisson takes only whole numbers from 0 to 1e15");
}

ResponseMap map_of(ResponseFamily family, double dispersion) {
  return {.family = family,
          .limits = {0, family == ResponseFamily::binomial ? 1 : kNoLimits.high},
          .dispersion = dispersion};
}

Fit fit_family(const Subject& subject, const ResponseMap& map, bool was_found,
               const Context& context) {
  const Training runs = subject.training();
  const auto finished = [&](Predictor latent, Texts notes) {
    Piece piece{shared_predictor(std::move(latent)), first_indices(subject.table.rows())};
    return Fit{{runs, Transform{std::move(piece), map, was_found}}, std::move(notes)};
  };
  const double share = subject.smooth.below.empty() ? 1 : 0.5;
  Texts notes;
  const Predictor alone =
      propagate(subject.table, runs.encoding(), subject.spec, map, notes, context.part(0, share));
  if (subject.smooth.below.empty()) return finished(alone, std::move(notes));
  const Context rest = context.part(share, 1);
  std::optional<Candidate> best(std::in_place, finished(alone, notes), rest);
  const auto linked = [&] {
    Texts own;
    Predictor latent = fit_on_cheaper_latent(subject, map, alone, own, rest);
    return finished(std::move(latent), std::move(own));
  };
  if (!try_to_beat(best, linked, rest))
    best->fit.notes.emplace_back(
        "The cheaper runs do not help to predict the best level, so the model uses that level "
        "alone.");
  return std::move(best->fit);
}

std::optional<Fit> grown_in_family(const Subject& subject, const Transform& transform, Texts notes,
                                   Index first, const Context& context) {
  const ResponseMap& map = transform.map;
  if (transform.was_found && first_outside_family(subject.table.y, map.family)) return std::nullopt;
  check_family(subject.table, map.family);
  Indices rows = transform.latent.rows;
  Predictor latent = *transform.latent.predictor;
  // Each row is weighed against all before it, as long as that takes no longer than a new fit.
  constexpr Index kMostAddedInTurn = 32;
  if (subject.table.rows() - first > kMostAddedInTurn) return std::nullopt;
  for (Index row = first; row < subject.table.rows(); ++row) {
    Table site = sites_for(latent, map, subject.table.subset(Indices{row}), context);
    latent = subject.smooth.grow({latent, {}}, std::move(site), subject.spec.for_latent(), context)
                 .predictor;
    rows.push_back(row);
  }
  return Fit{
      {subject.training(),
       Transform{{shared_predictor(std::move(latent)), std::move(rows)}, map, transform.was_found}},
      std::move(notes)};
}

}  // namespace lkr
