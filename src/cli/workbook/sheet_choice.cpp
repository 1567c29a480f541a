#include "workbook/sheet_choice.hpp"

#include <algorithm>

#include "records/cell.hpp"
#include "records/words.hpp"
#include "text/failure.hpp"
#include "workbook/sheet_reader.hpp"

namespace lkr::cli {
namespace {

// What a sheet's first rows show.
struct Glance {
  const Sheet* sheet = nullptr;
  bool is_empty = true;
  Index rows = 0;               // Of values.
  Index most_values = 0;        // In one row.
  Texts labels;                 // The first text in each of those rows.
  std::set<std::string> names;  // The texts of the rows without values, in lower case.

  bool is_table() const { return rows > 1; }
  bool is_list() const { return are_names_of_things(labels); }
};

Glance glance_at(Workbook& book, const Sheet& sheet) {
  constexpr Index kRows = 200;
  SheetReader reader(book, sheet);
  Glance glance;
  glance.sheet = &sheet;
  Record row;
  for (Index rows = 0; rows < kRows && reader.next(row); rows += row.is_row() ? 1 : 0) {
    if (!row.is_row()) continue;
    glance.is_empty = false;
    const Index filled = std::ssize(row.cells) - std::ranges::count(row.cells, "");
    const Index values = std::ranges::count_if(row.cells, is_value);
    for (const std::string& cell : values == 0 ? row.cells : Texts()) {
      if (!cell.empty()) glance.names.insert(case_folded(cell));
    }
    // A cover sheet has pairs such as "Version, 3".
    if (values == 0 || (values == 1 && filled <= 2)) continue;
    ++glance.rows;
    glance.most_values = std::max(glance.most_values, values);
    const auto label = std::ranges::find_if(row.cells, is_text);
    glance.labels.push_back(label == row.cells.end() ? "" : *label);
  }
  return glance;
}

// Settings give each column of the runs a row, or each of their own names one value.
bool holds_settings_of(const Glance& first, const Glance& later, bool is_for_a_fit) {
  constexpr Index kHandful = 5;
  const bool is_larger = later.rows > first.rows;
  if (!is_larger && (later.is_list() || later.rows <= kHandful)) return false;
  const Index columns_named = std::ranges::count_if(first.labels, [&](const std::string& label) {
    return later.names.contains(case_folded(label));
  });
  const bool has_distinct_labels =
      std::set(first.labels.begin(), first.labels.end()).size() == first.labels.size();
  return (columns_named > 1 && has_distinct_labels) ||
         (first.is_list() && first.most_values == 1) ||
         (is_for_a_fit && first.rows <= kHandful && later.rows > 2 * first.rows);
}

// The first may be a plan, of which the other has the results, or else a list that it refers to.
bool may_hold_the_runs(const Glance& other, const Glance& first) {
  const bool has_more_columns = first.names.size() > 1 && other.names.size() > first.names.size() &&
                                std::ranges::includes(other.names, first.names) &&
                                !other.names.contains("sd_observed");
  return (has_more_columns && other.rows >= first.rows) ||
         (first.is_list() && other.rows > 2 * first.rows);
}

Texts names_of_sheets(const Workbook& book, const Sheet* except = nullptr) {
  Texts names;
  for (const Sheet& sheet : book.sheets()) {
    if (&sheet != except && !(except != nullptr && sheet.is_hidden))
      names.push_back(in_quotes(sheet.name));
  }
  return names;
}

const Sheet& named_sheet(Workbook& book, const std::string& name) {
  const std::vector<Sheet>& sheets = book.sheets();
  for (const Sheet& sheet : sheets) {
    if (case_folded(sheet.name) == case_folded(name)) return sheet;
  }
  for (std::size_t k = 0; k < sheets.size(); ++k) {
    if (concat(k + 1) == name) return sheets[k];
  }
  fail(Exit::usage, "--sheet: ", book.archive().name(), " has no sheet ", in_quotes(name),
       ". Its sheets are ", listed(names_of_sheets(book), 20));
}

const Sheet& first_table(Workbook& book, const TableSettings& settings) {
  constexpr std::size_t kSheetsTried = 20;
  std::vector<Glance> glances;
  for (const Sheet& sheet : book.sheets()) {
    if (!sheet.is_hidden && glances.size() < kSheetsTried)
      glances.push_back(glance_at(book, sheet));
  }
  if (glances.empty()) return book.sheets()[0];
  const Glance* best = glances.data();
  for (const Glance& later : glances) {
    const bool is_better =
        best->is_table()
            ? later.is_table() && holds_settings_of(*best, later, settings.is_for_a_fit)
            : later.is_table() || (best->is_empty && !later.is_empty);
    if (&later != best && is_better) best = &later;
  }
  for (const Glance& other : glances) {
    if (!settings.is_for_a_fit || !may_hold_the_runs(other, *best)) continue;
    fail(Exit::usage, book.archive().name(), ": the sheet ", in_quotes(best->sheet->name),
         " may hold settings or a plan, since ", in_quotes(other.sheet->name),
         " has more. Name the one with the runs, as in --sheet ", shell_word(other.sheet->name));
  }
  return *best->sheet;
}

}  // namespace

const Sheet& chosen_sheet(Workbook& book, const TableSettings& settings) {
  if (settings.sheet) return named_sheet(book, *settings.sheet);
  if (book.sheets().size() == 1) return book.sheets()[0];
  const Sheet& sheet = first_table(book, settings);
  if (const Texts others = names_of_sheets(book, &sheet); !others.empty()) {
    settings.note(concat(book.archive().name(), ": the sheet ", in_quotes(sheet.name),
                         " was read (--sheet chooses another: ", listed(others, 8), ')'));
  }
  return sheet;
}

}  // namespace lkr::cli
