// Writes a model as a file that works without the library.
#pragma once

#include "export/subject.hpp"
#include "model/response_set.hpp"
#include "table/result.hpp"

namespace lkr::exporting {

// Throws Status::unsupported, with the reason, for a model that cannot stand alone.
Subject subject_of(const ResponseSet& set, program::Outputs wanted);

// The path's extension chooses the format. The file is replaced whole or not at all. The result
// says what it holds.
Result export_model(const ResponseSet& set, const std::string& path, bool with_sd,
                    std::string_view version);

}  // namespace lkr::exporting
