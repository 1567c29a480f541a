// A workbook in which each row of the first sheet is one prediction: its inputs, its means, a
// remark, and then all its working. So a whole row can be copied, moved or sorted.
#include "export/calculation.hpp"
#include "support/formats/workbook_writer.hpp"

namespace lkr::exporting {
namespace {

using formats::column_letters;
using formats::WorkbookWriter;

constexpr Index kReadyRows = 50;

std::string cell_in_row(Index column) { return concat('$', column_letters(column), kThisRow); }

std::string formula_in_row(std::string_view formula, Index row) {
  std::string text;
  for (const char letter : formula) text += letter == kThisRow ? concat(row) : concat(letter);
  return text;
}

// A level that is a plain number is stored as one, so that it matches under any decimal mark.
void add_level(WorkbookWriter& book, const std::string& name) {
  const std::optional<double> number = parse_real(name);
  if (number && name.size() <= 15 && name != "-0" && format_exact(*number) == name &&
      name.find_first_not_of("-.0123456789") == std::string::npos) {
    return book.add_number(*number);
  }
  book.add_text(name);
}

class ModelWorkbook {
 public:
  explicit ModelWorkbook(const Subject& subject)
      : subject_(subject),
        first_working_(subject.inputs() + subject.responses() + 2),
        calculation_(first_working_, kReadyRows, subject.most_cells) {
    const Formulas inputs = read_inputs();
    results_ = mean_formulas(subject, inputs, calculation_);
  }

  std::string write() {
    add_predictions();
    add_notes();
    add_data();
    return book_.finish();
  }

 private:
  // The first working columns hold each input as a number, or "" if it is none. The next holds 1 if
  // all are there.
  Formulas read_inputs() {
    const Index d = subject_.inputs();
    Formulas checks, inputs;
    Matrix ends(2, d);
    for (Index k = 0; k < d; ++k) {
      checks.push_back(
          {subject_.levels(k).empty() ? number_check(k) : category_check(k), subject_.example[k]});
      inputs.push_back({cell_in_row(first_working_ + k), subject_.example[k]});
      const bool has_ends = subject_.levels(k).empty() && subject_.program.inputs.period(k) == 0;
      ends(0, k) = has_ends ? subject_.ranges[k].low : -1e300;
      ends(1, k) = has_ends ? subject_.ranges[k].high : 1e300;
    }
    const std::string numbers = calculation_.row(checks);
    is_complete_ = calculation_.cell({concat("IF(COUNT(", numbers, ")=", d, R"(,1,""))"), 1}).text;
    is_complete_ += "=1";
    is_empty_ = concat("COUNTA(", cell_in_row(0), ':', cell_in_row(d - 1), ")=0");
    const std::string least = calculation_.table("least inputs", ends.view().top(1));
    const std::string most = calculation_.table("greatest inputs", ends.view().block(1, 0, 1, d));
    is_outside_ = concat("SUMPRODUCT((", numbers, '<', least, ")+(", numbers, '>', most, "))>0");
    return inputs;
  }

  static std::string number_check(Index input) {
    return concat("IF(ISNUMBER(", cell_in_row(input), "),", cell_in_row(input), R"(,""))");
  }

  // MATCH would ignore case, and take * and ? in a name for wildcards.
  std::string category_check(Index input) {
    const Texts& levels = subject_.levels(input);
    const std::string names = calculation_.table({"levels", {}, levels});
    const Indices places = first_indices(length(levels));
    const std::string codes =
        calculation_.table("their codes", as_const_column(Vector(places.begin(), places.end())));
    const std::string letters = column_letters(input);
    layout_.choices.push_back({concat(letters, "2:", letters, kReadyRows + 1), names});
    const std::string hits = concat("SUMPRODUCT(--EXACT(", names, ',', cell_in_row(input), ')');
    return concat("IF(", hits, ")=1,", hits, ',', codes, R"(),""))");
  }

  void add_predictions() {
    Texts names = subject_.program.inputs.names;
    names.insert(names.end(), subject_.program.responses.begin(), subject_.program.responses.end());
    layout_.keeps_header_in_view = true;
    for (const std::string& name : names)
      layout_.widths.push_back(static_cast<int>(std::clamp<Index>(length(name) + 2, 13, 40)));
    layout_.widths.push_back(32);
    book_.add_sheet("Predict", layout_);
    for (const std::string& name : names) book_.add_text(name);
    for (const char* title : {"remark", "", "working"}) book_.add_text(title);
    book_.end_row();
    for (Index row = 2; row < 2 + kReadyRows; ++row) add_prediction(row, row == 2);
  }

  void add_prediction(Index row, bool is_example) {
    const auto add = [&](const std::string& text, double value) {
      book_.add_formula(formula_in_row(text, row),
                        is_example ? std::optional(value) : std::nullopt);
    };
    for (Index k = 0; k < subject_.inputs(); ++k) {
      if (!is_example) {
        book_.add_text("");
      } else if (subject_.levels(k).empty()) {
        book_.add_number(subject_.example[k]);
      } else {
        add_level(book_, subject_.levels(k)[static_cast<Index>(subject_.example[k])]);
      }
    }
    for (const auto& [text, value] : results_)
      add(concat("IF(", is_complete_, ',', text, ",IF(", is_empty_, R"(,"",NA())))"), value);
    book_.add_formula(
        formula_in_row(concat("IF(", is_complete_, ",IF(", is_outside_,
                              R"(,"outside the ranges of the runs",""),IF()", is_empty_,
                              R"(,"","an input is missing or not valid")))"),
                       row),
        std::nullopt);
    book_.add_text("");
    Index column = 0;
    for (const auto& [text, value] : calculation_.columns()) {
      const bool is_check = column++ <= subject_.inputs();
      add(is_check ? text : concat("IF(", is_complete_, ',', text, R"(,""))"), value);
    }
    book_.end_row();
  }

  void add_line(const Texts& cells) {
    for (const std::string& text : cells) book_.add_text(text);
    book_.end_row();
  }

  void add_notes() {
    book_.add_sheet("About", {.widths = {24}});
    add_line({concat("Exported by lassokrig ", subject_.version, ": a model of ",
                     counted(subject_.runs, "run"), '.')});
    add_line(
        {"Type inputs in a row of the sheet Predict, and a category by its name. The first row "
         "has those of one run."});
    add_line({concat("For more than ", kReadyRows, " rows, copy a whole row down. Leave the ",
                     "working columns and the sheet ", kDataSheet, " as they are.")});
    add_line({});
    add_line({"input", "in the runs"});
    for (Index k = 0; k < subject_.inputs(); ++k) {
      book_.add_text(subject_.program.inputs.names[k]);
      add_line(subject_.levels(k).empty() ? Texts{subject_.range_text(k)} : subject_.levels(k));
    }
    add_line({});
    for (Index j = 0; j < subject_.responses(); ++j)
      add_line({subject_.program.responses[j], "the predicted mean" + subject_.outcomes[j]});
  }

  void add_data() {
    book_.add_sheet(std::string(kDataSheet), {.widths = {18}});
    for (const Calculation::DataTable& table : calculation_.tables()) {
      for (Index i = 0; i < table.rows(); ++i) {
        book_.add_text(i == 0 ? table.label : "");
        if (!table.texts.empty()) add_level(book_, table.texts[i]);
        for (Index j = 0; j < table.numbers.cols(); ++j) book_.add_number(table.numbers(i, j));
        book_.end_row();
      }
    }
  }

  const Subject& subject_;
  Index first_working_;
  Calculation calculation_;
  formats::SheetLayout layout_;
  std::string is_complete_, is_empty_, is_outside_;  // Conditions on a row.
  Formulas results_;
  WorkbookWriter book_;
};

}  // namespace

std::string formula_workbook(const Subject& subject) { return ModelWorkbook(subject).write(); }

}  // namespace lkr::exporting
