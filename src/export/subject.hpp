// What each format is written from.
#pragma once

#include "program/program.hpp"
#include "support/statistics.hpp"

namespace lkr::exporting {

// Beyond these, a compiler or a spreadsheet program needs gigabytes.
constexpr Index kMostNumbers = 10'000'000;
constexpr Index kMostCells = 2'000'000;

struct Subject {
  program::Program program;
  std::string identifier;
  std::string version;  // The library's.

  Index runs = 0;
  std::vector<Range> ranges;  // Of each input in the runs.
  Vector example;             // The inputs of the first run.

  // For each response: empty, or if it is of two words, as in `, where 0 is "ok" and 1 is "broke"`.
  Texts outcomes;

  Index most_numbers = kMostNumbers;
  Index most_cells = kMostCells;

  Index inputs() const { return program.inputs.count(); }
  Index responses() const { return length(program.responses); }
  const Texts& levels(Index input) const { return program.inputs.levels[input]; }
  bool has_sd() const { return !program.sd.empty(); }

  // As "from 0 to 2.5".
  std::string range_text(Index input) const {
    const double period = program.inputs.period(input);
    return concat("from ", format_exact(ranges[input].low), " to ",
                  format_exact(ranges[input].high),
                  period > 0 ? ", with the period " + format_exact(period) : "");
  }
};

// The bytes of each kind of file. They throw Status::limit past the subject's limits.
std::string c_source(const Subject& subject);
std::string fmu_archive(const Subject& subject);
std::string formula_workbook(const Subject& subject);

// The folder of `binaries` that an FMU fills, as "linux64".
std::string fmu_platform();

}  // namespace lkr::exporting
