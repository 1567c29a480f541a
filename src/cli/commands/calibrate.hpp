// What `calibrate` shares with `suggest`.
#pragma once

#include "library.hpp"

namespace lkr::cli {

// The table of measurements, with its columns named as the model names them.
lassokrig::Table read_measurements(const Model& model, const Arguments& arguments,
                                   const std::string& path);

// The analysis "sharpen" on the table of --measurements. It prints the notes.
lassokrig::Result sharpening_runs(const Model& model, const lassokrig::Options& options,
                                  const Arguments& arguments);

}  // namespace lkr::cli
