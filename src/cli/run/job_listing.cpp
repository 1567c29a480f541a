#include "run/job_listing.hpp"

namespace lkr::cli {

std::map<std::string, ListedJob> parse_job_listing(std::string_view text) {
  std::map<std::string, ListedJob> jobs;
  for (const std::string& line : split(text, '\n')) {
    const Texts words = split(line, ' ');
    if (words.size() != 3 || !is_valid_utf8(line)) continue;
    // In a federation, the clusters that did not get a job list it as revoked.
    if (words[2] != "REVOKED" || !jobs.contains(words[0])) jobs[words[0]] = {words[1], words[2]};
  }
  return jobs;
}

}  // namespace lkr::cli
