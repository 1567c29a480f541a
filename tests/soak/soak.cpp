// soak tables|studies|laws [COUNT [FIRST]]: tries COUNT (10,000) numbered cases from FIRST (0) on.
// It fails on a wrong refusal, a wrong or confidently wrong result, a hang, or a heap that grows.
#include <malloc.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstring>
#include <iostream>
#include <map>

#include "suites.hpp"

namespace {

using namespace lkr::soak;
using Index = std::int64_t;

constexpr unsigned kSecondsToAHang = 300;
constexpr double kMostHeapGrowth = 256e3;

char last_words[512];

void report_and_exit(int /*signal*/) {
  _exit(write(STDERR_FILENO, last_words, std::strlen(last_words)) < 0 ? 3 : 2);
}

double heap_bytes() {
  const struct mallinfo2 heap = mallinfo2();
  return static_cast<double>(heap.uordblks + heap.hblkhd);
}

}  // namespace

int main(int count, char** arguments) {
  const std::map<std::string, decltype(&try_study)> suites = {
      {"tables", try_awkward_table}, {"studies", try_study}, {"laws", try_law}};
  const auto suite = suites.find(count > 1 ? arguments[1] : "");
  if (suite == suites.end()) {
    std::cerr << "usage: soak tables|studies|laws [COUNT [FIRST]]\n";
    return 2;
  }
  const Index cases = count > 2 ? std::atoll(arguments[2]) : 10000;
  const Index first = count > 3 ? std::atoll(arguments[3]) : 0;
  for (const int signal : {SIGALRM, SIGABRT, SIGSEGV}) std::signal(signal, report_and_exit);
  Index refusals = 0;
  Index faults = 0;
  double warm_heap = 0;
  for (Index number = first; number < first + cases; ++number) {
    if (number == first + cases / 5) warm_heap = heap_bytes();
    std::string name = "case " + std::to_string(number);
    const Announce announce = [&](const std::string& description) {
      name += " (" + description + ")";
      std::snprintf(last_words, sizeof last_words, "%s hung or crashed\n", name.c_str());
      alarm(kSecondsToAHang);
    };
    try {
      refusals += suite->second(number, announce) ? 0 : 1;
    } catch (const std::exception& error) {
      std::printf("%s: %s\n", name.c_str(), error.what());
      std::fflush(stdout);  // A later case may abort.
      ++faults;
    }
  }
  const double growth = heap_bytes() - warm_heap;
  faults += laws_broken_on_average();
  std::cout << cases << " cases, " << refusals << " rightly refused, " << faults
            << " faults; the heap grew by " << growth << " bytes\n";
  return faults == 0 && growth < kMostHeapGrowth ? 0 : 1;
}
