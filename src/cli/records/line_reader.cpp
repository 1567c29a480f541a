#include "records/line_reader.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "support/platform/decoder.hpp"
#include "text/failure.hpp"
#include "text/unicode.hpp"

namespace lkr::cli {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kChunkBytes = 1 << 16;
constexpr std::size_t kLookAheadBytes = std::size_t{4} << 20;

std::size_t append_chunk(const Source& source, std::string& bytes) {
  const std::size_t before = bytes.size();
  bytes.resize(before + kChunkBytes);
  bytes.resize(before + source.read(bytes.data() + before, kChunkBytes));
  return bytes.size() - before;
}

void refuse_other_formats(std::string_view start, const std::string& name) {
  if (start.starts_with("\xD0\xCF\x11\xE0")) {
    fail(Exit::data, name,
         " is an .xls workbook, or one with a password. Save it as .xlsx without ",
         "a password, or save the sheet as CSV");
  }
  if (start.starts_with("\x1F\x8B")) {
    fail(Exit::data, name, " is compressed: pipe it through zcat, and give - as the file");
  }
  if (start.starts_with("{\"") || start.starts_with("{\n")) {
    fail(Exit::data, name, " is JSON, not a table. Is it a model file?");
  }
}

// Empty for UTF-8 and the code pages, which no mark tells apart.
std::string wide_encoding(std::string_view start) {
  if (start.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (start.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (start.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (start.starts_with("\xFE\xFF")) return "UTF-16BE";
  // Without a mark: a table is mostly ASCII, so every other byte of UTF-16 is zero.
  std::array<std::size_t, 2> zeros = {};
  for (std::size_t k = 0; k < start.size(); ++k) zeros.at(k % 2) += start[k] == '\0' ? 1 : 0;
  if (zeros[1] > start.size() / 4 && zeros[0] < zeros[1] / 4 + 1) return "UTF-16LE";
  if (zeros[0] > start.size() / 4 && zeros[1] < zeros[0] / 4 + 1) return "UTF-16BE";
  return "";
}

bool holds_latin_utf8(std::string_view text) {
  const auto is_pair = [](char lead, char next) {
    return lead == '\xC3' && continues_character(next);
  };
  return std::adjacent_find(text.begin(), text.end(), is_pair) != text.end();
}

}  // namespace

class LineReader::Decoder {
 public:
  explicit Decoder(const std::string& encoding)
      : encoding_(encoding), decoder_(platform::open_decoder(encoding)) {
    if (!decoder_) {
      fail(Exit::usage, "there is no encoding ", in_quotes(encoding),
           ". Some names are utf-16le, windows-1251 and shift_jis");
    }
  }

  // Leaves in `bytes` what it cannot decode: a character cut short, or all from a fault on.
  std::string decode(std::string& bytes) { return decoder_->decode(bytes); }

  [[noreturn]] void refuse(const std::string& place) const {
    fail(Exit::data, place, ": the text is not valid ", encoding_,
         ". Name the file's encoding with --encoding");
  }

 private:
  std::string encoding_;
  std::unique_ptr<platform::Decoder> decoder_;
};

LineReader::LineReader(Source source, const TableSettings& settings)
    : source_(std::move(source)), settings_(settings) {
  while (undecoded_.size() < kChunkBytes && append_chunk(source_, undecoded_) > 0) {
  }
  refuse_other_formats(undecoded_, name());
  const std::string encoding =
      settings.encoding.empty() ? wide_encoding(undecoded_) : settings.encoding;
  if (!encoding.empty()) decoder_ = std::make_unique<Decoder>(encoding);
}

LineReader::~LineReader() = default;

std::string LineReader::place(Index line) const { return concat(name(), ", line ", line); }

bool LineReader::fill() {
  append_chunk(source_, undecoded_);
  position_ = 0;
  text_.clear();
  if (undecoded_.empty()) return false;
  if (!decoder_) {
    text_.swap(undecoded_);
    return true;
  }
  text_ = decoder_->decode(undecoded_);
  if (text_.empty() && !undecoded_.empty()) decoder_->refuse(place(lines_read_ + 1));
  return !text_.empty();
}

bool LineReader::read_line(Line& line) {
  line.text.clear();
  bool ended = false;
  while (!ended && (position_ < text_.size() || fill())) {
    if (std::exchange(after_carriage_return_, false) && text_[position_] == '\n') {
      ++position_;
      continue;
    }
    const auto start = text_.begin() + position_;
    const auto end =
        std::find_if(start, text_.end(), [](char c) { return c == '\n' || c == '\r'; });
    line.text.append(start, end);
    if (line.text.size() > kMaxLineBytes) {
      fail(Exit::data, place(lines_read_ + 1), ": the line is over 16 MB long. Is this a table?");
    }
    ended = end != text_.end();
    after_carriage_return_ = ended && *end == '\r';
    position_ = end - text_.begin() + (ended ? 1 : 0);
  }
  if (!ended && line.text.empty()) return false;
  line.number = ++lines_read_;
  repair(line);
  return true;
}

void LineReader::repair(Line& line) {
  std::string& text = line.text;
  // Files that were joined with cat have a mark at the start of each part.
  if (text.starts_with(kByteOrderMark)) text.erase(0, kByteOrderMark.size());
  if (text == "\x1A") text.clear();  // The end of a file from DOS.
  if (text.find('\0') != std::string::npos) {
    fail(Exit::data, place(line.number), ": a zero byte shows that this is not a text table");
  }
  if (is_valid_utf8(text)) return;
  if (!code_page_) {
    code_page_ = std::make_unique<Decoder>("windows-1252");
    settings_.note(concat(place(line.number),
                          " is not UTF-8, and was read as windows-1252 (--encoding changes that)"));
  }
  // A line with é in UTF-8 was edited in two programs, and only its stray bytes are decoded.
  const bool is_mixed = holds_latin_utf8(text);
  std::string decoded;
  for (std::string_view rest = text; !rest.empty();) {
    std::string_view after = rest;
    const bool is_kept = is_mixed && take_character(after) >= 0;
    std::string bytes(rest.substr(0, is_kept    ? rest.size() - after.size()
                                     : is_mixed ? 1
                                                : rest.size()));
    rest.remove_prefix(bytes.size());
    decoded += is_kept ? bytes : code_page_->decode(bytes);
    if (!is_kept && !bytes.empty()) code_page_->refuse(place(line.number));
  }
  text = std::move(decoded);
}

bool LineReader::next(Line& line) {
  if (ahead_.empty()) return read_line(line);
  line = std::move(ahead_.front());
  ahead_.pop_front();
  return true;
}

const std::deque<Line>& LineReader::look_ahead(Index count) {
  std::size_t bytes = 0;
  for (Line line; std::ssize(ahead_) < count && bytes < kLookAheadBytes && read_line(line);) {
    bytes += line.text.size();
    ahead_.push_back(line);
  }
  return ahead_;
}

}  // namespace lkr::cli
