#include "run/standing_text.hpp"

#include <nlohmann/json.hpp>

namespace lkr::cli {
namespace {

// tell was given the table without its planned rows.
std::vector<const RunRow*> best_runs(const RunTable& table, const lassokrig::Result& standing) {
  std::vector<const RunRow*> finished, best;
  for (const RunRow& row : table.rows()) {
    if (row.state != RunRow::State::planned) finished.push_back(&row);
  }
  for (const double row : standing.numbers("best_rows")) {
    best.push_back(finished[static_cast<std::size_t>(row)]);
  }
  return best;
}

Numbers responses_in(const RunRow& run) {
  return {run.values.begin() + std::ssize(run.inputs), run.values.end()};
}

std::string run_text(const StudySetup& setup, const RunRow& run) {
  Texts inputs;
  for (const std::string& name : setup.inputs.names) {
    inputs.push_back(concat(name, '=', run.inputs[inputs.size()]));
  }
  return on_one_line(concat(named_values(setup.responses, responses_in(run)), " at ",
                            listed(inputs, 12), run.folder.empty() ? "" : " in " + run.folder));
}

std::string summary_json(const StudySetup& setup, const RunTable& table,
                         const lassokrig::Result& standing, const Answer& answer) {
  using Json = nlohmann::ordered_json;
  Json json = {{"runs", table.finished()},
               {"failed", table.count(RunRow::State::failed)},
               {"converged", answer.has_converged},
               {"best", Json::array()},
               {"notes", answer.notes}};
  for (const RunRow* run : best_runs(table, standing)) {
    Json best = {{"row", run - table.rows().data() + 1}, {"folder", run->folder}};
    for (std::size_t j = 0; j < run->inputs.size(); ++j) {
      best["inputs"][setup.inputs.names[j]] =
          setup.inputs.levels[j].empty() ? Json(run->values[j]) : Json(run->inputs[j]);
    }
    for (std::size_t k = 0; k < setup.responses.size(); ++k) {
      best["responses"][setup.responses[k]] = responses_in(*run)[k];
    }
    json["best"].push_back(best);
  }
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace

std::string named_values(const Texts& names, const Numbers& values) {
  Texts pairs;
  for (const std::string& name : names) {
    pairs.push_back(concat(name, '=', significant(values[pairs.size()], 6)));
  }
  return listed(pairs, 6);
}

std::string best_so_far(const lassokrig::Result& standing) {
  const Texts objectives = standing.texts("objectives");
  if (objectives.empty()) return "";
  const Numbers values = standing.numbers("best." + objectives[0]);
  if (values.empty()) return standing.number("succeeded") > 0 ? "(none is feasible yet)" : "";
  if (objectives.size() > 1) return concat('(', values.size(), " on the Pareto front)");
  return concat("(best ", named_values(objectives, values), ')');
}

std::string study_summary(const StudySetup& setup, const Adviser& adviser, const RunTable& table,
                          const Answer& last_answer, bool as_json) {
  constexpr std::size_t kMostListed = 20;
  const lassokrig::Result standing = adviser.tell(table.rows());
  Answer answer = last_answer;
  for (std::string& note : answer.notes) note = in_tool_terms(note);
  if (as_json) return summary_json(setup, table, standing, answer);

  const Index failed = table.count(RunRow::State::failed);
  std::string text = concat(on_one_line(table.path()), " has ", count_of(table.finished(), "run"),
                            failed > 0 ? concat(", of which ", failed, " failed") : "", '.',
                            table.finished() >= setup.budget ? " The budget is spent."
                            : answer.has_converged           ? ""
                                                             : " No run is left to make.",
                            '\n');
  const std::vector<const RunRow*> best = best_runs(table, standing);
  const std::size_t objectives = standing.texts("objectives").size();
  if (best.empty()) {
    text += objectives > 0 ? "No run is feasible.\n" : "";
  } else if (objectives == 1) {
    text += concat("The best run has ", run_text(setup, *best[0]), ".\n");
  } else {
    text += concat("The Pareto front has ", count_of(std::ssize(best), "run"), ":\n");
    for (std::size_t k = 0; k < std::min(best.size(), kMostListed); ++k) {
      text += concat("  ", run_text(setup, *best[k]), '\n');
    }
    if (best.size() > kMostListed) text += "  and more, which --json lists.\n";
  }
  for (const std::string& note : answer.notes) text += on_one_line(note) + '\n';
  return text;
}

}  // namespace lkr::cli
