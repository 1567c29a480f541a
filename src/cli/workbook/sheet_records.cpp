#include "workbook/sheet_records.hpp"

#include <algorithm>

#include "records/cell.hpp"
#include "text/failure.hpp"
#include "workbook/sheet_reader.hpp"

namespace lkr::cli {
namespace {

constexpr Index kSampleCells = 500'000;

// What a sheet's first rows show.
struct Glance {
  // 2 for rows of numbers, 1 for any content, 0 for none.
  int table_likeness = 0;
  bool all_formulas_are_zero = false;
};

Glance glance_at(Workbook& book, const Sheet& sheet) {
  constexpr Index kRows = 200;
  SheetReader reader(book, sheet, '.');
  Index rows = 0, rows_of_values = 0;
  for (Record row; rows < kRows && reader.next(row);) {
    const auto filled = std::ssize(row.cells) - std::count(row.cells.begin(), row.cells.end(), "");
    const auto numbers = std::count_if(row.cells.begin(), row.cells.end(), is_number);
    rows += filled > 0 ? 1 : 0;
    // A cover sheet has pairs such as "Version, 3".
    rows_of_values += numbers > 1 || (numbers == 1 && filled > 2) ? 1 : 0;
  }
  return {rows_of_values > 1 ? 2 : rows > 0 ? 1 : 0, reader.all_formulas_are_zero()};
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
  constexpr Index kSheetsTried = 20;
  const Sheet* best = book.sheets().data();
  int best_likeness = -1;
  Index tried = 0;
  for (const Sheet& sheet : book.sheets()) {
    if (sheet.is_hidden || best_likeness == 2 || ++tried > kSheetsTried) continue;
    const int likeness = glance_at(book, sheet).table_likeness;
    if (likeness > best_likeness) best = &sheet;
    best_likeness = std::max(best_likeness, likeness);
  }
  if (const Texts others = names_of_sheets(book, best); !others.empty()) {
    settings.note(concat(book.archive().name(), ": the sheet ", in_quotes(best->name),
                         " was read (--sheet chooses another: ", listed(others, 8), ')'));
  }
  return *best;
}

// Cells that are merged down a column show one value for all their rows, but only the first has it.
class MergedCells {
 public:
  MergedCells(Archive& archive, const Sheet& sheet) : archive_(archive) {
    if (!archive.holds_text(sheet.part, "mergeCell")) return;
    XmlReader xml(archive, sheet.part);
    while (const XmlTag* tag = xml.next()) {
      if (!tag->starts("mergeCell")) continue;
      const std::string_view range = tag->attribute("ref");
      const CellPlace first = cell_place(range);
      const CellPlace last = cell_place(range.substr(range.find(':') + 1));
      if (first.column == last.column && first.column >= 0 && first.row < last.row) {
        coming_.emplace(first.row, last);
      }
    }
  }

  void fill(Record& record) {
    std::erase_if(open_, [&](const auto& entry) { return entry.second.last_row < record.line; });
    for (const auto& [column, merged] : open_) {
      archive_.count_unpacked(merged.text.size() +
                              8 * (1 + std::max<Index>(0, column - std::ssize(record.cells))));
      if (column >= std::ssize(record.cells)) record.cells.resize(column + 1);
      if (record.cells[column].empty()) record.cells[column] = merged.text;
    }
    for (auto [next, end] = coming_.equal_range(record.line); next != end; ++next) {
      const auto [column, last_row] = next->second;
      if (column < std::ssize(record.cells)) open_[column] = {last_row, record.cells[column]};
    }
  }

 private:
  struct Merged {
    Index last_row = 0;
    std::string text;
  };

  Archive& archive_;
  std::multimap<Index, CellPlace> coming_;  // Their last cells, by their first rows.
  std::map<Index, Merged> open_;            // By column.
};

class SheetRecords : public RecordSource {
 public:
  SheetRecords(const Source& source, const TableSettings& settings)
      : book_(source),
        sheet_(settings.sheet ? named_sheet(book_, *settings.sheet) : first_table(book_, settings)),
        name_(book_.sheets().size() == 1 ? source.name
                                         : concat(source.name, ", sheet ", in_quotes(sheet_.name))),
        merged_(book_.archive(), sheet_),
        reader_(book_, sheet_, settings.decimal_mark.value_or('.'),
                book_.awaits_calculation() && glance_at(book_, sheet_).all_formulas_are_zero),
        line_(settings.skipped_lines) {}

  std::vector<Record> sample() override {
    std::vector<Record> records;
    Index width = 0;
    for (Record record; std::ssize(records) < kSampleLines &&
                        std::ssize(records) * width < kSampleCells && next(record);) {
      if (records.empty() && record.width() == 0) continue;
      width = std::max(width, record.width());
      records.push_back(record);
    }
    width_ = width;
    for (Record& record : records) pad(record);
    return records;
  }

  bool next(Record& record) override {
    while (ahead_.line <= line_) {
      if (!reader_.next(ahead_)) return false;
      if (ahead_.width() > 0) merged_.fill(ahead_);
    }
    record.line = ++line_;
    record.cells.clear();
    if (ahead_.line == line_) record.cells.swap(ahead_.cells);
    record.is_comment = !record.cells.empty() && is_comment(record.cells[0], '\t');
    if (record.is_comment) {
      std::string& first = record.cells[0];
      first.erase(0, first.find_first_not_of(" #`"));
    }
    pad(record);
    return true;
  }

  const std::string& name() const override { return name_; }
  bool is_whole_file() const override { return book_.sheets().size() == 1; }
  char delimiter() const override { return 0; }

 private:
  // A sheet does not store the empty cells at the end of a row.
  void pad(Record& record) {
    if (record.cells.empty() || std::ssize(record.cells) >= width_) return;
    book_.archive().count_unpacked(8 * (width_ - std::ssize(record.cells)));
    record.cells.resize(width_);
  }

  Workbook book_;
  const Sheet& sheet_;
  std::string name_;
  MergedCells merged_;
  SheetReader reader_;
  Record ahead_;
  Index line_;  // The last one given or skipped.
  Index width_ = 0;
};

}  // namespace

std::unique_ptr<RecordSource> sheet_records(const Source& source, const TableSettings& settings) {
  return std::make_unique<SheetRecords>(source, settings);
}

}  // namespace lkr::cli
