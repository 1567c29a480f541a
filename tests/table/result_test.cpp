#include "table/result.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "support/error.hpp"

namespace lkr {
namespace {

TEST(Result, NestsByPartsAndNotByTheDotsInAName) {
  Matrix table(2, 2);
  table(0, 1) = 0.5;
  table(1, 0) = NAN;
  Frame frame(2);
  frame.add(Column{"metal", {1, NAN}, ColumnRole::category, {"tin", "a\"\\\n"}});
  Result result;
  result.add({"parameters", "k.max", "mean"}, 1.5);
  result.add("runs.count", Index{1000000});
  result.add({"parameters", "k.max", "fixed"}, false);
  result.add("table", table);
  result.add("runs", frame);
  EXPECT_EQ(result.number("parameters.k.max.mean"), 1.5);
  EXPECT_EQ(result.json(), R"({
  "parameters": {
    "k.max": {
      "mean": 1.5,
      "fixed": false
    }
  },
  "runs": {
    "count": 1000000,
    "metal": ["a\"\\\u000a", ""]
  },
  "table": [[0, 0.5], [null, 0]]
})");
}

TEST(Result, RefusesANameThatTwoEntriesSpell) {
  Result result;
  result.add({"a.b", "c"}, 1.0);
  result.add({"a", "b.c"}, 2.0);
  EXPECT_THROW(result.find("a.b.c"), Error);
}

}  // namespace
}  // namespace lkr
