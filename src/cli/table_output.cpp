#include "table_output.hpp"

#include <utility>

#include "records/csv_writer.hpp"
#include "support/formats/workbook_writer.hpp"
#include "text/failure.hpp"
#include "workbook/deflate.hpp"

namespace lkr::cli {

class TableOutput::Format {
 public:
  virtual ~Format() = default;
  virtual void add_name(std::string_view name) { add_text(name); }
  virtual void add_number(double value, std::string_view spelling) = 0;
  virtual void add_text(std::string_view text) = 0;
  virtual void end_row() = 0;
  virtual std::string last_bytes() = 0;
};

namespace {

class CsvFormat : public TableOutput::Format {
 public:
  explicit CsvFormat(Output& output) : output_(output) {}

  void add_name(std::string_view name) override { add_cell(csv_text(name)); }
  void add_number(double /*value*/, std::string_view spelling) override { add_cell(spelling); }
  void add_text(std::string_view text) override { add_cell(csv_label(text)); }

  void end_row() override {
    constexpr std::size_t kBufferBytes = 1 << 16;
    csv_.back() = '\n';
    if (csv_.size() > kBufferBytes) output_.write(std::exchange(csv_, ""));
  }

  std::string last_bytes() override { return std::move(csv_); }

 private:
  void add_cell(std::string_view cell) { csv_.append(cell).push_back(','); }

  Output& output_;
  std::string csv_;
};

#ifdef LASSOKRIG_WORKBOOKS
class WorkbookFormat : public TableOutput::Format {
 public:
  WorkbookFormat() { book_.add_sheet("Sheet1"); }

  void add_number(double value, std::string_view /*spelling*/) override { book_.add_number(value); }
  void add_text(std::string_view text) override { book_.add_text(text); }
  void end_row() override { book_.end_row(); }
  std::string last_bytes() override { return book_.finish(); }

 private:
  formats::WorkbookWriter book_{zlib_deflate()};
};
#endif

std::unique_ptr<TableOutput::Format> format_for(Output& output) {
  if (!output.is_workbook()) return std::make_unique<CsvFormat>(output);
#ifdef LASSOKRIG_WORKBOOKS
  return std::make_unique<WorkbookFormat>();
#else
  fail(Exit::usage, "this lassokrig was built without minizip and expat, so it writes no ",
       "workbooks. Name a .csv file");
#endif
}

}  // namespace

TableOutput::TableOutput(const Arguments& arguments, Texts columns, Contents::Kind kind)
    : output_(arguments, {kind, columns}),
      columns_(std::move(columns)),
      format_(format_for(output_)) {}

TableOutput::~TableOutput() = default;

TableOutput::Format& TableOutput::format() {
  if (std::exchange(has_header_, true)) return *format_;
  for (const std::string& name : columns_) format_->add_name(name);
  format_->end_row();
  return *format_;
}

void TableOutput::add_number(double value) { add_number(value, exact(value)); }

void TableOutput::add_number(double value, std::string_view spelling) {
  format().add_number(value, spelling);
}

void TableOutput::add_text(std::string_view text) { format().add_text(text); }

void TableOutput::end_row() { format().end_row(); }

void TableOutput::add_row(std::span<const double> values) {
  for (const double value : values) add_number(value);
  end_row();
}

void TableOutput::finish() { output_.finish(format().last_bytes()); }

}  // namespace lkr::cli
