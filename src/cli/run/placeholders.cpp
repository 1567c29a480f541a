#include "run/placeholders.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "records/cell.hpp"
#include "text/failure.hpp"

namespace lkr::cli {
namespace {

constexpr std::string_view kWordEnds = " \t\n;&|()<>`";
constexpr std::string_view kPathLetters =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_./+-";

// The input whose {name} starts the text. A name may hold braces, so the longest wins.
std::optional<std::size_t> placeholder_at(std::string_view text, const Texts& names) {
  std::optional<std::size_t> found;
  if (!text.starts_with('{')) return found;
  for (std::size_t j = 0; j < names.size(); ++j) {
    if (!text.substr(1).starts_with(names[j] + '}')) continue;
    if (!found || names[j].size() > names[*found].size()) found = j;
  }
  return found;
}

// Takes a placeholder off the front of the text, and gives what stands for it.
std::optional<std::string> take_placeholder(std::string_view& text, const Texts& names,
                                            const Texts& values) {
  if (const auto input = placeholder_at(text, names)) {
    text.remove_prefix(names[*input].size() + 2);
    return values[*input];
  }
  const auto inner = text.starts_with('{') ? placeholder_at(text.substr(1), names) : std::nullopt;
  if (!inner || !text.substr(names[*inner].size() + 3).starts_with('}')) return std::nullopt;
  text.remove_prefix(names[*inner].size() + 4);
  return concat('{', names[*inner], '}');
}

bool needs_variable(const std::string& value) {
  return !is_number(value) || value.find_first_not_of("0123456789.e+-") != std::string::npos;
}

std::string variable_of(std::size_t input) { return concat("lassokrig_input_", input + 1); }

// Whether a program's arguments name another program or a script.
bool is_launcher(std::string_view program) {
  program.remove_prefix(program.rfind('/') + 1);
  program = program.substr(0, program.find_first_of("0123456789."));
  const Texts launchers = split(
      "sh bash dash zsh python julia Rscript octave perl ruby node lua tclsh awk gawk exec env "
      "time timeout nice nohup mpirun mpiexec srun",
      ' ');
  return std::ranges::count(launchers, program) > 0;
}

// Follows the shell's quoting (POSIX, Shell Command Language, 2.2 and 2.7.4), to know how a
// variable must be written at each place. A mistake here could split a value, but never run it.
class CommandFiller {
 public:
  CommandFiller(std::string_view command, const Texts& names, const Texts& values,
                const std::function<bool(const std::string&)>& is_local_program)
      : rest_(command), names_(names), values_(values), is_local_program_(is_local_program) {}

  std::string fill() {
    while (!rest_.empty()) {
      if (const auto value = take_placeholder(rest_, names_, spellings(open_.back()))) {
        script_ += *value;
      } else if (open_.back() == '\'') {
        if (copy(1) == "'") open_.pop_back();
      } else {
        copy_next();
      }
    }
    return script_;
  }

 private:
  struct HereDocument {
    std::string last_line;
    bool is_literal = false;
  };

  Texts spellings(char quote) const {
    Texts spelt = values_;
    for (std::size_t j = 0; j < spelt.size(); ++j) {
      if (!needs_variable(spelt[j])) continue;
      const std::string variable = concat("${", variable_of(j), '}');
      spelt[j] = quote == '"'    ? variable
                 : quote == '\'' ? concat("'\"", variable, "\"'")
                                 : concat('"', variable, '"');
    }
    return spelt;
  }

  std::string_view copy(std::size_t count) {
    const std::string_view piece = rest_.substr(0, count);
    script_ += piece;
    rest_.remove_prefix(piece.size());
    return piece;
  }

  void open(char mark) {
    open_ += mark;
    if (mark == '(' || mark == '`') start_command();
  }

  void start_command() { seeks_program_ = is_first_word_ = true; }

  void copy_next() {
    const char letter = rest_[0];
    if (letter == '\\' || rest_.starts_with("${")) {
      copy(2);
    } else if (letter == (open_.back() == '(' ? ')' : open_.back())) {
      copy(1);
      if (open_.size() > 1) open_.pop_back();
      seeks_program_ = false;
    } else if (rest_.starts_with("$(") || letter == '`') {
      open(copy(letter == '`' ? 1 : 2).back());
    } else if (open_.back() == '"') {
      copy(1);
    } else {
      copy_unquoted();
    }
  }

  void copy_unquoted() {
    const char letter = rest_[0];
    const bool starts_word = script_.empty() || kWordEnds.find(script_.back()) != kWordEnds.npos;
    if (starts_word && letter == '#') {
      copy(rest_.find('\n'));
      return;
    }
    if (starts_word && kWordEnds.find(letter) == kWordEnds.npos) locate_program();
    if (rest_.starts_with("<<")) note_here_document();
    copy(rest_.starts_with("<<") ? 2 : 1);
    if (letter == '"' || letter == '\'' || letter == '(') open(letter);
    if (letter == ';' || letter == '&' || letter == '|' || letter == '\n') start_command();
    if (letter == '>') seeks_program_ = false;
    if (letter == '\n') copy_here_documents();
  }

  // The test waits until the command is reached, since an earlier one may make the program.
  void locate_program() {
    const std::string word(rest_.substr(0, rest_.find_first_of(kWordEnds)));
    if (!seeks_program_ || word.find('=') != std::string::npos) return;
    if (word.find_first_not_of(kPathLetters) == std::string::npos && is_local_program_(word)) {
      script_ += concat("\"$(test -e ", word, " || printf %s/ \"$LASSOKRIG_START\")\"");
      seeks_program_ = false;
    } else if (is_first_word_) {
      seeks_program_ = is_launcher(word);
    }
    is_first_word_ = false;
  }

  void note_here_document() {
    std::string_view word = rest_.substr(std::min(rest_.find_first_not_of("<- \t"), rest_.size()));
    word = word.substr(0, word.find_first_of(kWordEnds));
    std::string bare(word);
    std::erase_if(bare, [](char c) { return c == '\'' || c == '"' || c == '\\'; });
    here_documents_.push_back({bare, bare != word});
  }

  static std::size_t place_of_line(std::string_view text, std::string_view wanted) {
    std::size_t place = 0;
    for (const std::string& line : split(text, '\n')) {
      if (trimmed(line) == wanted) return place;
      place += line.size() + 1;
    }
    return std::string::npos;
  }

  void copy_here_documents() {
    for (const auto& [last_line, is_literal] : std::exchange(here_documents_, {})) {
      const std::size_t end = place_of_line(rest_, last_line);
      if (end == std::string::npos) continue;  // It was a shift, as in $((1 << 2)).
      const std::string body =
          filled_template(rest_.substr(0, end), names_, is_literal ? values_ : spellings('"'));
      if (place_of_line(body, last_line) != std::string::npos) {
        fail(Exit::usage, "--command: a level would end the here-document ", in_quotes(last_line));
      }
      script_ += body;
      rest_.remove_prefix(end);
      copy(rest_.find('\n'));
    }
  }

  std::string_view rest_;
  const Texts& names_;
  const Texts& values_;
  const std::function<bool(const std::string&)>& is_local_program_;
  std::string script_;
  std::string open_ = "(";  // The quotes and brackets that are open, the innermost last.
  std::vector<HereDocument> here_documents_;
  bool seeks_program_ = true, is_first_word_ = true;
};

}  // namespace

std::string single_quoted(std::string_view text) {
  return concat('\'', replaced(std::string(text), "'", R"('\'')"), '\'');
}

std::string filled_template(std::string_view text, const Texts& names, const Texts& values) {
  std::string filled;
  while (!text.empty()) {
    if (const auto value = take_placeholder(text, names, values)) {
      filled += *value;
      continue;
    }
    const std::string_view plain = text.substr(0, text.find('{', 1));
    filled += plain;
    text.remove_prefix(plain.size());
  }
  return filled;
}

std::string filled_command(std::string_view command, const Texts& names, const Texts& values,
                           const std::function<bool(const std::string&)>& is_local_program) {
  std::string script;
  for (std::size_t j = 0; j < values.size(); ++j) {
    if (!needs_variable(values[j])) continue;
    script += concat(variable_of(j), '=', single_quoted(values[j]), '\n');
  }
  return concat(script, CommandFiller(command, names, values, is_local_program).fill(), '\n');
}

}  // namespace lkr::cli
