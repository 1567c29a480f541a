#include "study/rounds/ask_tell.hpp"

#include <cmath>

#include "study/objectives.hpp"
#include "study/rounds/next_runs.hpp"

namespace lkr {
namespace {

// None where nothing is optimised: for another criterion, or a bare design with several responses.
std::vector<StudyObjective> objectives_in(const Ledger& ledger, const Options& options) {
  const Texts& names = ledger.signature.responses;
  const bool has_aim = names.size() == 1 || !ledger.limits.empty() || options.is_set("response") ||
                       options.is_set("objectives");
  if (!options.is("criterion", "improvement") || (ledger.is_fixed_design() && !has_aim)) return {};
  return objectives_of(names, options, ledger.limits);
}

// The feasible runs in the space that no other such run beats or, standing earlier, equals.
Indices best_rows(const Ledger& ledger, const std::vector<StudyObjective>& objectives) {
  const auto is_as_good = [&](Index a, Index b) {
    return std::ranges::all_of(objectives, [&](const StudyObjective& one) {
      return one.sign * ledger.y(a, one.response) <= one.sign * ledger.y(b, one.response);
    });
  };
  Indices best;
  for (const Index row : objectives.empty() ? Indices() : ledger.runs.rows) {
    const auto is_broken = [&](const ResponseLimit& limit) {
      return !(limit.margin(ledger.y(row, limit.response)) >= 0);
    };
    const auto is_missing = [&](const StudyObjective& one) {
      return std::isnan(ledger.y(row, one.response));
    };
    if (std::ranges::any_of(best, [&](Index other) { return is_as_good(other, row); }) ||
        std::ranges::any_of(ledger.limits, is_broken) ||
        std::ranges::any_of(objectives, is_missing) || !ledger.space.holds(row_of(ledger.x, row))) {
      continue;
    }
    std::erase_if(best, [&](Index other) { return is_as_good(row, other); });
    best.push_back(row);
  }
  return best;
}

Result standing_of(const Ledger& ledger, const Options& options) {
  if (ledger.x.rows() == 0 && !ledger.is_fixed_design()) check_suggestion_options(ledger, options);
  const std::vector<StudyObjective> objectives = objectives_in(ledger, options);
  const Indices rows = best_rows(ledger, objectives);
  Frame best = ledger.frame_of(select_rows(ledger.x, rows));
  for (Index k = 0; k < ledger.y.cols(); ++k) {
    best.add(Column{ledger.signature.responses[k], select(ledger.y.col(k), rows)});
  }
  Texts names;
  for (const StudyObjective& one : objectives)
    names.push_back(ledger.signature.responses[one.response]);
  Result result;
  result.add("succeeded", length(ledger.runs.rows));
  result.add("failed", length(ledger.failed));
  result.add("pending", length(ledger.pending));
  result.add("objectives", std::move(names));
  result.add("best_rows", rows);
  result.add("best", best);
  return result;
}

}  // namespace

Result tell(const Frame& table, const Options& options) {
  return standing_of(Ledger(table, options), options);
}

Result ask(const Frame& table, const Options& options, const Context& context) {
  const Ledger ledger(table, options);
  Result result = standing_of(ledger, options);
  const NextRuns next = next_runs(ledger, options, context);
  result.add("runs", ledger.frame_of(next.x));
  result.add("stage", std::string(next.x.rows() == 0     ? "done"
                                  : next.are_suggestions ? "suggestion"
                                                         : "design"));
  result.add("converged", next.has_converged);
  result.add("notes", next.notes);
  return result;
}

}  // namespace lkr
