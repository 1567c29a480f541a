#include <cmath>
#include <numeric>

#include "input.hpp"
#include "json_output.hpp"
#include "point_stream.hpp"
#include "records/csv_writer.hpp"
#include "table_output.hpp"
#include "text/text_layout.hpp"

namespace lkr::cli {
namespace {

// Scores rows, and lists them in a file if one was asked for.
class Scorer {
 public:
  Scorer(const Arguments& arguments, const Texts& responses) : accuracies_(responses.size()) {
    if (!arguments.has("output")) return;
    file_.emplace(arguments, column_names(responses, {"observed", "mean", "sd_observed"}));
  }

  // Takes each response of a row in turn.
  void add(double observed, double predicted, double sd) {
    accuracies_[row_.size() / 3].add(observed, observed - predicted, sd);
    row_.insert(row_.end(), {observed, predicted, sd});
    if (row_.size() < 3 * accuracies_.size()) return;
    if (file_) file_->add_row(row_);
    row_.clear();
  }

  std::vector<Accuracy> finish() {
    if (accuracies_[0].rows() == 0) fail(Exit::data, "there is no row that could be predicted");
    if (file_) file_->finish();
    return accuracies_;
  }

  bool uses_standard_output() const { return file_ && file_->is_standard(); }

 private:
  std::vector<Accuracy> accuracies_;
  std::optional<TableOutput> file_;
  Numbers row_;
};

// The responses that are scored.
struct Subject {
  Model model;
  std::vector<Index> responses;
  Texts names;
};

Subject subject_of(const Model& model, const Arguments& arguments) {
  const Texts names = model.response_names();
  if (const auto name = arguments.text("response"); name && names.size() > 1) {
    const Index response = response_named(model, *name);
    return {model, {response}, {names[response]}};
  }
  std::vector<Index> all(names.size());
  std::iota(all.begin(), all.end(), 0);
  return {model, all, names};
}

Columns response_columns(const Subject& subject, const TableReader& table,
                         const Arguments& arguments) {
  const Index count = subject.model.response_count();
  if (count == 1 && arguments.has("response") && arguments.has("responses")) {
    fail(Exit::usage, "give only one of --response and --responses");
  }
  if (const auto list = arguments.text("responses")) {
    Columns columns = listed_columns(table, "--responses", *list);
    if (columns.size() == subject.names.size()) return columns;
    fail(Exit::usage, "--responses lists ", count_of(std::ssize(columns), "column"), " for ",
         count_of(std::ssize(subject.names), "response"));
  }
  // With one response, this flag names its column.
  if (const auto name = arguments.text("response"); name && count == 1) {
    return {listed_column(table, "--response", *name)};
  }
  const char* flag = count == 1 ? "--response" : "--responses";
  const Index inputs = subject.model.input_count();
  if (table.has_header()) {
    Texts others = subject.model.response_names();
    for (const std::string& name : subject.model.input_names()) others.push_back(name);
    return named_columns(table, subject.names, others, "response", flag);
  }
  if (std::ssize(table.columns()) != inputs + count) {
    fail(Exit::data, table.name(), " has no column for the response ", in_quotes(subject.names[0]),
         ". Name it with ", flag);
  }
  Columns columns = subject.responses;
  for (Index& column : columns) column += inputs;
  return columns;
}

void score_test_table(const Subject& subject, const Arguments& arguments, Scorer& scorer) {
  for (const auto& [option, value] : arguments.options) {
    if (option == "threads") continue;
    fail(Exit::usage, flag_of(option),
         " is for cross-validation, and would be ignored with TEST.csv");
  }
  TableReader table = open_table(arguments, arguments.operands[1]);
  const Model model = with_threads_of_flag(subject.model, arguments);
  PointStream points(model, table, arguments, response_columns(subject, table, arguments), {});
  while (points.next_block()) {
    const auto prediction =
        on_lines(points.lines(), [&] { return model.predict_responses(points.x()); });
    for (Index i = 0; i < points.rows(); ++i) {
      for (Index k = 0; k < std::ssize(subject.responses); ++k) {
        const Index j = subject.responses[k];
        scorer.add(points.response(i, k), prediction.mean(i, j), prediction.sd_observed(i, j));
      }
    }
  }
}

void score_folds(const Subject& subject, const Arguments& arguments, Scorer& scorer) {
  const Index count = subject.model.response_count();
  for (const auto& [flag, values] : arguments.flags) {
    if (flag == "output" || flag == "force" || flag == "json") continue;
    if (flag == "response" && count > 1) continue;
    fail(Exit::usage, "--", flag, " describes TEST.csv, but none is given");
  }
  // A response that was fitted by itself needs no refit of the others.
  const bool is_alone = subject.responses.size() == 1 && subject.model.component_count() == 0;
  const Model refitted = is_alone ? subject.model.response(subject.responses[0]) : subject.model;
  const lassokrig::Validations found = refitted.validate_responses(library_options(arguments));
  std::vector<Numbers> observed;
  for (const Index j : subject.responses) observed.push_back(response_values(subject.model, j));
  for (Index i = 0; i < std::ssize(observed[0]); ++i) {
    for (Index k = 0; k < std::ssize(observed); ++k) {
      const Index j = is_alone ? 0 : subject.responses[k];
      scorer.add(observed[k][i], observed[k][i] - found.residuals(i, j), found.sd(i, j));
    }
  }
}

const Texts kFigureNames = {"", "rows", "Q²", "RMSE", "RMSE/sd", "worst error", "in 95% interval"};

Texts figures(const std::string& title, const Accuracy& accuracy) {
  return {title,
          concat(accuracy.rows()),
          q2_text(accuracy.q2()),
          significant(accuracy.rmse(), 4),
          std::isnan(accuracy.q2()) ? "undefined" : significant(accuracy.relative_rmse(), 3),
          significant(accuracy.max_error(), 4),
          percent(accuracy.coverage())};
}

std::string text_for_one(const std::string& name, const std::string& kind, const Accuracy& honest,
                         const Accuracy& optimistic) {
  return concat("Accuracy of the model of ", on_one_line(name), "\n\n",
                aligned({kFigureNames, figures(kind, honest),
                         figures("leave-one-out (optimistic)", optimistic)}),
                '\n', wrapped("", verdict(honest), 0));
}

std::string text_for_several(const Texts& names, const std::string& kind,
                             const std::vector<Accuracy>& honest) {
  constexpr Index kMostListed = 20;
  const Index count = std::ssize(names);
  Numbers errors;
  for (const Accuracy& one : honest)
    errors.push_back(std::isnan(one.q2()) ? -1 : one.relative_rmse());
  const std::vector<Index> worst_first = descending_order(errors);
  std::vector<Texts> rows = {kFigureNames};
  if (count <= kMostListed) {
    for (Index j = 0; j < count; ++j) rows.push_back(figures(names[j], honest[j]));
  } else {
    const Index varying = std::max<Index>(1, count - std::count(errors.begin(), errors.end(), -1));
    for (const auto& [rank, word] :
         {std::pair(varying - 1, " (best)"), {varying / 2, " (median)"}, {0, " (worst)"}}) {
      rows.push_back(figures(names[worst_first[rank]] + word, honest[worst_first[rank]]));
    }
  }
  rows.push_back(figures("all together", Accuracy::pooled(honest)));
  const Index worst = worst_first[0];
  return concat(
      "Accuracy of the model of ", count, " responses (", kind, ")\n\n", aligned(rows), '\n',
      wrapped(
          "",
          concat("The least accurate is ", on_one_line(names[worst]), ". ", verdict(honest[worst])),
          0));
}

void validate(const Arguments& arguments) {
  const Subject subject = subject_of(load_model(arguments.operands[0]), arguments);
  Scorer scorer(arguments, subject.names);
  if (scorer.uses_standard_output() && arguments.has("json")) {
    fail(Exit::usage, "--json is for the summary, and the rows take its place on standard output");
  }
  const bool has_test = arguments.operands.size() > 1;
  (has_test ? score_test_table : score_folds)(subject, arguments, scorer);
  const std::vector<Accuracy> honest = scorer.finish();
  if (scorer.uses_standard_output()) return;
  const std::string kind = has_test ? "test table" : "cross-validation";
  if (honest.size() > 1 && !arguments.has("json"))
    return print(text_for_several(subject.names, kind, honest));
  std::vector<Accuracy> optimistic;
  for (const Index j : subject.responses)
    optimistic.push_back(leave_one_out_accuracy(subject.model, j));
  print(arguments.has("json") ? validation_json(has_test ? "test" : "cross_validation",
                                                subject.names, honest, optimistic)
                              : text_for_one(subject.names[0], kind, honest[0], optimistic[0]));
}

}  // namespace

Command validate_command() {
  return {"validate",
          "Measures a model's error on rows that it has not seen.",
          {"MODEL", "[TEST.csv]"},
          "These are the rows of TEST.csv. Without it, cross-validation repeats the whole fit, "
          "selection included, for each fold of the training data.",
          {"model.json", "model.json test.csv --json"},
          {output_flag("Writes a table of each row's observed value, mean and sd_observed."),
           {"response", "NAME",
            "Of several responses, the one to score. For a model of one, its column in TEST.csv."},
           {"responses", "COLUMNS",
            "The columns of the responses in TEST.csv, in the model's order. Default: by name.", 0,
            true},
           model_inputs_flag(),
           json_flag()},
          true,
          options_in_scope("validate"),
          validate};
}

}  // namespace lkr::cli
