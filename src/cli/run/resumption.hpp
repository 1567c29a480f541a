// Going on where an earlier process stopped, perhaps with other flags.
#pragma once

#include "run/engine.hpp"
#include "run/run_table.hpp"
#include "run/study_setup.hpp"

namespace lkr::cli {

// Saves the table, and gives the runs that were started and are not in it yet.
std::vector<Run> resume_study(const StudySetup& setup, const Simulator& simulator, RunTable& table,
                              RunFolders& folders, const Engines& engines);

}  // namespace lkr::cli
