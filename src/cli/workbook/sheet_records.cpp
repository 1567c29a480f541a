#include "workbook/sheet_records.hpp"

#include <algorithm>

#include "workbook/sheet_choice.hpp"
#include "workbook/sheet_survey.hpp"

namespace lkr::cli {
namespace {

constexpr Index kSampleCells = 500'000;

class SheetRecords : public RecordSource {
 public:
  SheetRecords(const Source& source, const TableSettings& settings)
      : book_(source),
        sheet_(chosen_sheet(book_, settings)),
        name_(book_.sheets().size() == 1 ? source.name
                                         : concat(source.name, ", sheet ", in_quotes(sheet_.name))),
        survey_(book_, sheet_),
        reader_(book_, sheet_, settings.decimal_mark.value_or('.')),
        has_comments_(settings.has_comments.value_or(true)),
        line_(settings.skipped_lines) {
    if (const auto doubt = survey_.doubt()) {
      settings.note(concat(name_, ": ", *doubt, ". Recalculate it in a spreadsheet program"));
    }
  }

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
      if (ahead_.width() > 0) survey_.complete(ahead_, reader_.formulas());
    }
    record = Record();
    record.line = ++line_;
    if (ahead_.line == line_) std::swap(record, ahead_);
    if (has_comments_ && is_comment(record.cell(0), '\t')) {
      record.comment_mark = comment_mark(record.cells[0]);
      record.cells[0].erase(0, record.comment_mark.size());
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
  SheetSurvey survey_;
  SheetReader reader_;
  bool has_comments_;
  Record ahead_;
  Index line_;  // The last one given or skipped.
  Index width_ = 0;
};

}  // namespace

std::unique_ptr<RecordSource> sheet_records(const Source& source, const TableSettings& settings) {
  return std::make_unique<SheetRecords>(source, settings);
}

}  // namespace lkr::cli
