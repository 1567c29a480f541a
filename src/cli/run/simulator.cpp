#include "run/simulator.hpp"

#include <algorithm>
#include <cmath>

#include "records/cell.hpp"
#include "records/source.hpp"
#include "run/placeholders.hpp"
#include "run/small_files.hpp"
#include "support/platform/files.hpp"
#include "support/platform/folders.hpp"

namespace lkr::cli {
namespace {

constexpr std::string_view kScriptName = "lassokrig-command.sh";
constexpr std::string_view kOutputName = "stdout.txt";
constexpr std::string_view kErrorsName = "stderr.txt";

constexpr std::size_t kMostTemplateBytes = std::size_t{1} << 28;
constexpr std::size_t kLongestOutputLine = 4096;

// A simulator may print gigabytes, so none of it is kept. A longer line is cut, and marked so
// that the start of a number is never taken for the whole.
template <class Visit>
void for_each_line(const std::string& path, const Visit& visit) {
  if (!file_exists(path)) return;
  const Source source = file_source(path);
  std::string line;
  std::string chunk(std::size_t{1} << 14, '\0');
  while (const std::size_t count = source.read(chunk.data(), chunk.size())) {
    for (const char letter : std::string_view(chunk).substr(0, count)) {
      if (letter != '\n' && letter != '\r') {
        if (line.size() < kLongestOutputLine) {
          line += letter;
        } else if (line.size() == kLongestOutputLine && letter != ' ') {
          line += "...";
        }
      } else if (!line.empty()) {
        visit(line);
        line.clear();
      }
    }
  }
  if (!line.empty()) visit(line);
}

// What follows NAME= in a line.
std::optional<std::string_view> value_in(std::string_view line, const std::string& name) {
  line = trimmed(line);
  if (!line.starts_with(name)) return std::nullopt;
  line = trimmed(line.substr(name.size()));
  return line.starts_with('=') ? std::optional(trimmed(line.substr(1))) : std::nullopt;
}

// Data files are never taken for these: one that a trial by hand has left may be a run's output.
bool is_program_or_script(const std::string& path) {
  if (path.starts_with('/') || path.starts_with('-')) return false;
  std::optional<platform::FileStatus> status;
  try {
    status = platform::status_of(path);
  } catch (const std::system_error&) {
    return false;
  }
  if (!status || status->kind != platform::FileStatus::Kind::regular) return false;
  const auto ends_it = [&](const std::string& ending) { return path.ends_with(ending); };
  return ((status->permissions & 0111U) != 0 && path.find('/') != std::string::npos) ||
         std::ranges::any_of(split(".sh .py .jl .R .r .m .pl .rb .js .lua .tcl .awk", ' '),
                             ends_it);
}

}  // namespace

Simulator::Simulator(std::string command, const Texts& template_paths, Texts inputs,
                     Texts responses)
    : command_(std::move(command)),
      inputs_(std::move(inputs)),
      responses_(std::move(responses)),
      start_folder_(platform::absolute_path(".")) {
  for (const std::string& path : template_paths) {
    const std::string name = path.substr(platform::folder_of(path).size());
    const auto status = on_path("read", path, [&] { return platform::status_of(path); });
    if (!status || status->kind != platform::FileStatus::Kind::regular) {
      fail(Exit::io, "cannot read the template ", path, ": there is no such file");
    }
    if (status->size > kMostTemplateBytes) {
      fail(Exit::limit, "the template ", path, " has more than ", kMostTemplateBytes >> 20, " MB");
    }
    if (name == kScriptName || name == kOutputName || name == kErrorsName ||
        name.starts_with(".lassokrig") ||
        std::ranges::count(templates_, name, &Template::name) > 0) {
      fail(Exit::usage, "a run's folder has another file called ", name, ". Rename the template");
    }
    templates_.push_back({name, contents_of(path).value_or(""), status->permissions | 0200U});
  }
}

std::string Simulator::fingerprint() const {
  std::string all = command_;
  for (const Template& file : templates_) all += concat('\0', file.name, '\0', file.text);
  std::uint64_t hash = 0xCBF29CE484222325;  // FNV-1a, which is the same in every build.
  for (const unsigned char byte : all) hash = (hash ^ byte) * 0x100000001B3;
  return concat(hash);
}

Texts Simulator::unused_inputs() const {
  Texts unused = inputs_;
  std::erase_if(unused, [&](const std::string& name) {
    const auto mentions_it = [&](const std::string& text) {
      return text.find(concat('{', name, '}')) != std::string::npos;
    };
    return mentions_it(replaced(command_, "${", "")) ||
           std::ranges::any_of(templates_, mentions_it, &Template::text);
  });
  return unused;
}

void Simulator::prepare(const std::string& folder, const Texts& values) const {
  for (const auto& [name, text, permissions] : templates_) {
    write_new_file(folder + name, filled_template(text, inputs_, values), permissions);
  }
  write_new_file(concat(folder, kScriptName),
                 concat("export LASSOKRIG_START=", single_quoted(start_folder_), '\n',
                        filled_command(command_, inputs_, values, is_program_or_script)));
}

RunResult Simulator::result_in(const std::string& folder) const {
  std::vector<std::optional<std::string>> printed(responses_.size());
  for_each_line(concat(folder, kOutputName), [&](const std::string& line) {
    for (std::size_t k = 0; k < responses_.size(); ++k) {
      if (const auto value = value_in(line, responses_[k])) printed[k] = *value;
    }
  });
  RunResult result;
  for (const std::string& name : responses_) {
    const std::optional<std::string>& text = printed[result.responses.size()];
    if (!text) return {{}, concat("missing value: no line ", name, "=VALUE was printed")};
    const std::optional<Number> number = parse_number(*text, '.');
    if (!number || !std::isfinite(number->value) ||
        text->find_first_of(", '") != std::string::npos) {
      return {{}, concat(name, " is ", in_quotes(*text), ", which is no finite number")};
    }
    result.responses.push_back(number->value);
  }
  return result;
}

std::string launch_line() {
  return concat("/bin/sh ", kScriptName, " >", kOutputName, " 2>", kErrorsName);
}

std::string last_output_in(const std::string& folder) {
  constexpr std::size_t kShownLines = 8;
  std::string text;
  for (const std::string_view name : {kOutputName, kErrorsName}) {
    Texts lines;
    for_each_line(concat(folder, name), [&](const std::string& line) {
      if (lines.size() == kShownLines) lines.erase(lines.begin());
      lines.push_back(line);
    });
    for (const std::string& line : lines) text += concat("\n  ", name, ": ", shortened(line, 300));
  }
  return text.empty() ? "\n  It printed nothing." : text;
}

}  // namespace lkr::cli
