// What squeue says of the user's jobs.
#pragma once

#include <map>

#include "text/text.hpp"

namespace lkr::cli {

constexpr const char* kJobListingFormat = "%j %i %T";

struct ListedJob {
  std::string id, state;
};

// By name. Other lines, such as warnings and the names of clusters, are passed over.
std::map<std::string, ListedJob> parse_job_listing(std::string_view text);

}  // namespace lkr::cli
