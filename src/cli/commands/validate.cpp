#include <algorithm>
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

// Gathers rows for the library to score, and lists them in a file if one was asked for.
class Scorer {
 public:
  Scorer(const Arguments& arguments, const Texts& responses) : responses_(std::ssize(responses)) {
    if (!arguments.has("output")) return;
    file_.emplace(arguments, column_names(responses, {"observed", "mean", "sd_observed"}));
  }

  // Takes each response of a row in turn.
  void add(double observed, double predicted, double sd) {
    observed_.push_back(observed);
    residuals_.push_back(observed - predicted);
    sd_.push_back(sd);
    if (!file_) return;
    for (const double value : {observed, predicted, sd}) file_->add_number(value);
    if (std::ssize(sd_) % responses_ == 0) file_->end_row();
  }

  Scores finish() {
    if (std::ranges::all_of(residuals_, [](double value) { return std::isnan(value); })) {
      fail(Exit::data, "there is no row that could be predicted");
    }
    Numbers response(sd_.size());
    for (Index k = 0; k < std::ssize(response); ++k)
      response[k] = static_cast<double>(k % responses_);
    lassokrig::Table table(std::ssize(sd_));
    table.add("observed", observed_)
        .add("residuals", residuals_)
        .add("sd", sd_)
        .add("response", response);
    Scores scores = scores_in(lassokrig::analyse("score", table));
    if (file_) file_->finish();
    return scores;
  }

  bool uses_standard_output() const { return file_ && file_->is_standard(); }

 private:
  Index responses_;
  std::optional<TableOutput> file_;
  Numbers observed_, residuals_, sd_;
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

// The model's words, unless the column gives the outcomes as 0 and 1.
std::vector<Field> response_fields(const Subject& subject, const TableReader& table,
                                   const Arguments& arguments) {
  const lassokrig::Result described = subject.model.analyse("describe");
  std::vector<Field> fields;
  for (const Index column : response_columns(subject, table, arguments)) {
    const std::string entry = "outcomes." + subject.names[fields.size()];
    fields.push_back({column, Role::response});
    if (described.has(entry) && !table.columns()[column].is_numeric())
      fields.back().outcomes = described.texts(entry);
  }
  return fields;
}

void score_test_table(const Subject& subject, const Arguments& arguments, Scorer& scorer) {
  for (const auto& [option, value] : arguments.options) {
    if (option == "threads") continue;
    fail(Exit::usage, flag_of(option),
         " is for cross-validation, and would be ignored with TEST.csv");
  }
  TableReader table = open_table(arguments, arguments.operands[1]);
  PointStream points(subject.model, table, arguments, response_fields(subject, table, arguments),
                     {});
  while (const auto prediction = points.next_block()) {
    const lassokrig::Matrix mean = prediction->matrix("mean"),
                            sd = prediction->matrix("sd_observed");
    for (Index i = 0; i < points.rows(); ++i) {
      for (Index k = 0; k < std::ssize(subject.responses); ++k) {
        const Index j = subject.responses[k];
        scorer.add(points.response(i, k), mean(i, j), sd(i, j));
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
  const lassokrig::Result found = refitted.analyse("validate", library_options(arguments));
  const lassokrig::Matrix observed = found.matrix("observed"),
                          residuals = found.matrix("residuals"), sd = found.matrix("sd");
  for (Index i = 0; i < observed.rows(); ++i) {
    for (const Index response : subject.responses) {
      const Index j = is_alone ? 0 : response;
      scorer.add(observed(i, j), observed(i, j) - residuals(i, j), sd(i, j));
    }
  }
}

// With as many decimals as it takes to tell it from 1.
std::string q2_text(double q2) {
  if (std::isnan(q2)) return "undefined";
  if (q2 > 0.999999) return "> 0.999999";
  if (q2 < -10) return significant(q2, 3);
  return fixed(q2, std::clamp(static_cast<int>(1 - std::floor(std::log10(1 - q2))), 3, 6));
}

const Texts kFigureNames = {"", "rows", "Q²", "RMSE", "RMSE/sd", "worst error", "in 95% interval"};

Texts figures(const std::string& title, const Score& accuracy) {
  return {title,
          concat(accuracy.rows),
          q2_text(accuracy.q2),
          significant(accuracy.rmse, 4),
          std::isnan(accuracy.q2) ? "undefined" : significant(accuracy.relative_rmse, 3),
          significant(accuracy.max_error, 4),
          percent(accuracy.coverage)};
}

std::string text_for_one(const std::string& name, const std::string& kind, const Score& honest,
                         const Score& optimistic) {
  return concat("Accuracy of the model of ", on_one_line(name), "\n\n",
                aligned({kFigureNames, figures(kind, honest),
                         figures("leave-one-out (optimistic)", optimistic)}),
                '\n', wrapped("", honest.verdict, 0));
}

std::string text_for_several(const Texts& names, const std::string& kind, const Scores& scores) {
  const std::vector<Score>& honest = scores.by_response;
  constexpr Index kMostListed = 20;
  const Index count = std::ssize(names);
  Numbers errors;
  for (const Score& one : honest) errors.push_back(std::isnan(one.q2) ? -1 : one.relative_rmse);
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
  rows.push_back(figures("all together", scores.together));
  const Index worst = worst_first[0];
  return concat(
      "Accuracy of the model of ", count, " responses (", kind, ")\n\n", aligned(rows), '\n',
      wrapped(
          "",
          concat("The least accurate is ", on_one_line(names[worst]), ". ", honest[worst].verdict),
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
  const Scores honest = scorer.finish();
  if (scorer.uses_standard_output()) return;
  const std::string kind = has_test ? "test table" : "cross-validation";
  if (subject.names.size() > 1 && !arguments.has("json"))
    return print(text_for_several(subject.names, kind, honest));
  const Model scored =
      subject.responses.size() == 1 ? subject.model.response(subject.responses[0]) : subject.model;
  const Scores optimistic = scores_in(scored.analyse("leave_one_out"));
  print(arguments.has("json")
            ? validation_json(has_test ? "test" : "cross_validation", subject.names, honest,
                              optimistic)
            : text_for_one(subject.names[0], kind, honest.together, optimistic.together));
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
