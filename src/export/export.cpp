#include "export/export.hpp"

#include <array>

#include "export/names.hpp"
#include "program/flatten.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/formats/zip_writer.hpp"

namespace lkr::exporting {
namespace {

struct Format {
  std::string_view extension;
  bool is_code;  // It gives the Jacobian, and can give the sd.
  std::string (*write)(const Subject&);
};

constexpr auto kFormats = std::to_array<Format>(
    {{"c", true, c_source}, {"fmu", true, fmu_archive}, {"xlsx", false, formula_workbook}});

const Format& format_of(std::string_view file) {
  const std::size_t dot = file.rfind('.');
  std::string extension(dot == std::string_view::npos ? "" : file.substr(dot + 1));
  for (char& letter : extension) {
    if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
  }
  for (const Format& format : kFormats) {
    if (format.extension == extension) return format;
  }
  fail(Status::argument, "the name of the file chooses the format, so ", cited(file),
       " must end in .c, .fmu or .xlsx");
}

Result summary_of(const Subject& subject, const Format& format, std::size_t bytes) {
  Result result;
  result.add("format", std::string(format.extension));
  result.add("bytes", bytes);
  if (format.is_code) result.add("name", subject.identifier);
  if (format.write == fmu_archive) result.add("platform", std::string(fmu_platform()));
  result.add("sd", subject.has_sd());
  const Variables& inputs = subject.program.inputs;
  result.add("inputs", inputs.names);
  result.add("responses", subject.program.responses);
  for (Index k = 0; k < inputs.count(); ++k) {
    if (!inputs.levels[k].empty()) result.add({"levels", inputs.names[k]}, inputs.levels[k]);
  }
  return result;
}

}  // namespace

Subject subject_of(const ResponseSet& set, program::Outputs wanted) {
  if (const std::string reason = program::why_not_self_contained(set); !reason.empty()) {
    fail(Status::unsupported, "the model cannot be exported: ", reason);
  }
  Subject subject;
  subject.program = program::flatten(set, first_indices(set.count()), wanted);
  subject.runs = set.dataset().x.rows();
  subject.example = row_of(set.dataset().x, 0);
  for (Index k = 0; k < subject.inputs(); ++k)
    subject.ranges.push_back(range_of(set.dataset().x.col(k)));
  for (const std::string& name : set.names()) {
    const auto words = set.dataset().outcomes.find(name);
    subject.outcomes.push_back(words == set.dataset().outcomes.end()
                                   ? ""
                                   : concat(", where 0 is ", quoted_for_comment(words->second[0]),
                                            " and 1 is ", quoted_for_comment(words->second[1])));
  }
  return subject;
}

Result export_model(const ResponseSet& set, const std::string& path, bool with_sd,
                    std::string_view version) {
  const std::string file = path.substr(path.find_last_of("/\\") + 1);
  const Format& format = format_of(file);
  if (with_sd && !format.is_code) {
    fail_option("sd", "is for C and for an FMU. A workbook computes the mean alone");
  }
  Subject subject = subject_of(set, program::kMean | (format.is_code ? program::kJacobian : 0) |
                                        (with_sd ? program::kSd : 0));
  subject.identifier = c_identifier(file.substr(0, file.rfind('.')));
  subject.version = version;
  try {
    const std::string bytes = format.write(subject);
    Result summary = summary_of(subject, format, bytes.size());
    replace_file(path, bytes);
    return summary;
  } catch (const formats::TooLarge& error) {
    fail(Status::limit, "the model is too large for this format, since ", error.what(),
         ". Export it as C");
  }
}

}  // namespace lkr::exporting
