#include "records/text_records.hpp"

#include <algorithm>
#include <map>

#include "records/cell.hpp"
#include "records/line_reader.hpp"
#include "text/failure.hpp"

namespace lkr::cli {
namespace {

// Those that are recognised, in the order that settles a tie.
constexpr std::string_view kDelimiters = "\t;|, ";

// As in #80, where the # may belong to the value.
bool may_be_row(std::string_view line) {
  return line.starts_with('#') && line.find_first_of("0123456789") == 1;
}

// A point for each line of the commonest width, and up to one more for its share of numbers.
double table_likeness(const std::deque<Line>& lines, char delimiter, bool has_comments) {
  std::map<std::size_t, double> scores;
  Texts cells;
  Index first_width = 0;
  bool has_numbers = false;
  for (const Line& line : lines) {
    if (has_comments && is_comment(line.text, delimiter) && !may_be_row(line.text)) continue;
    if (!split_cells(line.text, delimiter, cells)) continue;
    const auto filled = std::ssize(cells) - std::count(cells.begin(), cells.end(), "");
    if (filled == 0) continue;
    const auto numbers = std::count_if(cells.begin(), cells.end(), [](const std::string& cell) {
      return is_number(cell) || is_percentage(cell);
    });
    if (first_width == 0) first_width = std::ssize(cells);
    has_numbers = has_numbers || numbers > 0;
    scores[cells.size()] += 1 + static_cast<double>(numbers) / static_cast<double>(filled);
  }
  // One name over levels such as "cast iron".
  if (delimiter == ' ' && first_width == 1 && !has_numbers) return 0;
  double best = 0;
  for (const auto& [width, score] : scores) {
    if (width > 1) best = std::max(best, score);
  }
  return scores[1] > best ? 0 : best;
}

bool read_record(LineReader& lines, char delimiter, bool has_comments, Record& record) {
  Line line;
  if (!lines.next(line)) return false;
  record.line = line.number;
  record.comment_mark.clear();
  record.starts_with_quote = line.text.starts_with('"');
  if (has_comments && is_comment(line.text, delimiter)) {
    record.comment_mark = comment_mark(trimmed(line.text));
    const std::size_t start = line.text.find(record.comment_mark) + record.comment_mark.size();
    if (!split_cells(line.text.substr(start), delimiter, record.cells)) record.cells.clear();
    return true;
  }
  constexpr Index kMaxLinesInRow = 1000;
  for (Line more; !split_cells(line.text, delimiter, record.cells);) {
    if (!lines.next(more) || more.number - line.number > kMaxLinesInRow ||
        line.text.size() > kMaxLineBytes) {
      fail(Exit::data, lines.place(line.number), ": a quote opens here and never closes");
    }
    line.text.append("\n").append(more.text);
  }
  return true;
}

// The delimiter under which the lines look most like a table of numbers.
char detect_delimiter(const std::deque<Line>& lines, bool has_comments) {
  // A single column keeps the semicolon, which leaves decimal commas and spaces alone.
  char best = ';';
  double best_score = 0;
  for (const char delimiter : kDelimiters) {
    const double score = table_likeness(lines, delimiter, has_comments);
    if (score > best_score) {
      best = delimiter;
      best_score = score;
    }
  }
  return best;
}

// Excel reads a first line such as sep=; as the name of the delimiter.
std::optional<char> take_declared_delimiter(LineReader& lines) {
  const std::deque<Line>& ahead = lines.look_ahead(1);
  if (ahead.empty()) return std::nullopt;
  const std::string text = replaced(ahead.front().text, "\"", "");
  if (text.size() != 5 || !text.starts_with("sep=")) return std::nullopt;
  Line declaration;
  lines.next(declaration);
  return text.back();
}

// Comments must not crowd the rows out of the sample. The last ones stay: one may be the header.
void skip_long_preamble(LineReader& lines) {
  const auto is_preamble = [](const Line& line) {
    return line.text.empty() ||
           (!may_be_row(line.text) &&
            std::all_of(kDelimiters.begin(), kDelimiters.end(),
                        [&](char delimiter) { return is_comment(line.text, delimiter); }));
  };
  for (Line line;;) {
    const std::deque<Line>& ahead = lines.look_ahead(3);
    if (ahead.size() < 3 || !std::all_of(ahead.begin(), ahead.end(), is_preamble)) return;
    lines.next(line);
  }
}

class TextRecords : public RecordSource {
 public:
  TextRecords(Source source, const TableSettings& settings)
      : lines_(std::move(source), settings), has_comments_(settings.has_comments.value_or(true)) {
    Line skipped;
    while (skipped.number < settings.skipped_lines && lines_.next(skipped)) {
    }
    const std::optional<char> declared = take_declared_delimiter(lines_);
    const std::optional<char> known = settings.delimiter ? settings.delimiter : declared;
    if (has_comments_) skip_long_preamble(lines_);
    ahead_ = &lines_.look_ahead(kSampleLines);
    delimiter_ = known ? *known : detect_delimiter(*ahead_, has_comments_);
  }

  std::vector<Record> sample() override {
    std::vector<Record> records;
    for (Record record; !ahead_->empty() && next(record);) records.push_back(record);
    return records;
  }

  bool next(Record& record) override {
    return read_record(lines_, delimiter_, has_comments_, record);
  }
  const std::string& name() const override { return lines_.name(); }
  bool has_guessed_encoding() const override { return lines_.has_guessed_encoding(); }
  char delimiter() const override { return delimiter_; }

 private:
  LineReader lines_;
  bool has_comments_;
  const std::deque<Line>* ahead_ = nullptr;
  char delimiter_ = ',';
};

}  // namespace

std::unique_ptr<RecordSource> text_records(Source source, const TableSettings& settings) {
  return std::make_unique<TextRecords>(std::move(source), settings);
}

}  // namespace lkr::cli
