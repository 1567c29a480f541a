// Under a cap on the address space, each call gives its result or a refusal. OpenBLAS, left to
// itself, would hang. Each cap needs a fresh process, in which it has no buffers yet.
#include <sys/resource.h>
#include <unistd.h>

#include <fstream>

#include "cases.hpp"

namespace lkr::robustness {
namespace {

class MemoryCap : public testing::Test {
 protected:
  void SetUp() override {
    if (kIsSanitized) GTEST_SKIP() << "a sanitizer needs the whole address space";
    GTEST_FLAG_SET(death_test_style, "threadsafe");
  }
};

void leave_room(Index megabytes) {
  Index pages = 0;
  std::ifstream("/proc/self/statm") >> pages;
  const auto bytes = static_cast<rlim_t>(pages * sysconf(_SC_PAGESIZE) + megabytes * 1000000);
  const rlimit cap{bytes, bytes};
  alarm(60);
  if (setrlimit(RLIMIT_AS, &cap) != 0) _exit(1);
}

// Prints the outcome of a fit that has this many megabytes to spare.
[[noreturn]] void fit_with_room(Index megabytes, const char* method, Index rows,
                                const Options& more = {}) {
  const Data data = smooth_data(rows, 2);
  Options chosen = more;
  chosen.set("method", method);
  chosen.set("threads", 4);
  leave_room(megabytes);
  try {
    std::fprintf(stderr, "fitted %g", Model::fit(data.x, data.y, chosen).leave_one_out().q2);
  } catch (const lassokrig::Error& error) {
    std::fprintf(stderr, "%s: %s", lkr_status_name(error.status()), error.what());
  }
  _exit(0);
}

// The file takes about a tenth of the room.
[[noreturn]] void save_and_load_a_field() {
  constexpr Index kResponses = 25000;
  const Data data = smooth_data(100, 2);
  Matrix y(100, kResponses);
  for (Index i = 0; i < y.rows(); ++i) {
    for (Index j = 0; j < kResponses; ++j) y(i, j) = data.y[i] * static_cast<double>(j + 1);
  }
  leave_room(600);
  const std::string bytes =
      Model::fit_responses(data.x, y, {{"method", "ordinary"}, {"threads", 1}}).to_bytes();
  _exit(Model::from_bytes(bytes).response_names().size() == kResponses ? 0 : 1);
}

TEST_F(MemoryCap, LoadsWhatItCouldSave) {
  EXPECT_EXIT(save_and_load_a_field(), testing::ExitedWithCode(0), "");
}

TEST_F(MemoryCap, NeverHangsOrEndsTheProcess) {
  for (const Index megabytes : {2, 20, 100, 140, 210, 280}) {
    EXPECT_EXIT(fit_with_room(megabytes, "auto", 30), testing::ExitedWithCode(0),
                "^(fitted (0.9|1)|LKR_ERROR_LIMIT|LKR_ERROR_MEMORY)")
        << megabytes;
  }
}

TEST_F(MemoryCap, LeavesWorkThatFitsAlone) {
  EXPECT_EXIT(fit_with_room(600, "auto", 30), testing::ExitedWithCode(0), "^fitted (0.9|1)");
}

TEST_F(MemoryCap, ApproximatesALargeTable) {
  const Options chosen{{"neighbors", 40}};
  EXPECT_EXIT(fit_with_room(600, "ordinary", 10000, chosen), testing::ExitedWithCode(0),
              "^fitted (0.9|1)");
}

TEST_F(MemoryCap, RefusesATableThatDoesNotFit) {
  const Options chosen{{"solver", "exact"}};
  EXPECT_EXIT(fit_with_room(600, "ordinary", 10000, chosen), testing::ExitedWithCode(0),
              "^LKR_ERROR_LIMIT: .*10000 rows would need [0-9.]+ GB.*can have only [0-9]+ MB");
}

}  // namespace
}  // namespace lkr::robustness
