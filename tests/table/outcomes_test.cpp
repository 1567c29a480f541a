#include <cmath>

#include "helpers/refusal.hpp"
#include "table/runs.hpp"

namespace lkr::test::outcomes {
namespace {

using Cells = std::vector<std::string_view>;

Frame with_results(const Cells& cells) {
  Frame frame(length(cells));
  frame.add(Column{"x", Vector(cells.size(), 1)});
  frame.add(text_column("result", cells));
  return frame;
}

TEST(AResponseOfTwoWords, HasSuccessAsOneInAnyOrderOfRows) {
  for (const Cells& pair : std::vector<Cells>{{"fail", "pass"},
                                              {"No", "YES"},
                                              {"false", "true"},
                                              {"crashed", "OK"},
                                              {"unstable", "stable"},
                                              {"shattered", "ok"},
                                              {"laminar", "turbulent"}}) {
    for (const Index first : {0, 1}) {
      const Frame frame = with_results({pair[first], pair[1 - first]});
      const Runs runs = runs_of(frame, signature_of(frame, {"result"}));
      EXPECT_EQ(runs.signature.outcomes.at("result"), Texts(pair.begin(), pair.end()));
      EXPECT_EQ(runs.y(0, 0), first);
      EXPECT_EQ(runs.y(1, 0), 1 - first);
    }
  }
}

TEST(AResponseOfTwoWords, IgnoresCaseAndTakesAnEmptyCellForAFailedRun) {
  const Frame frame = with_results({"pass", "", "Fail", "PASS "});
  const Runs runs = runs_of(frame, signature_of(frame, {"result"}));
  EXPECT_EQ(row_of(transposed(runs.y), 0), (Vector{1, 0, 1}));
  EXPECT_EQ(runs.failed.rows(), 1);
  EXPECT_EQ(row_of(transposed(responses_of(with_results({"0", "pass"}), runs.signature)), 0),
            (Vector{0, 1}));
  EXPECT_TRUE(is_refused(Status::data, "row 2 of column 'result' is 'maybe'", [&] {
    responses_of(with_results({"pass", "maybe"}), runs.signature);
  }));
}

TEST(AResponseOfWords, IsRefusedUnlessThereAreTwo) {
  const auto refuses = [](const Cells& cells, const char* cause) {
    const Frame frame = with_results(cells);
    return is_refused(Status::data, cause,
                      [&] { runs_of(frame, signature_of(frame, {"result"})); });
  };
  EXPECT_TRUE(refuses({"pass", "pass"}, "only the word 'pass'"));
  EXPECT_TRUE(refuses({"pass", "fail", "maybe"}, "two words"));
  EXPECT_TRUE(refuses({"1.5", "failed"}, "not a number"));
}

TEST(AColumnOfTwoWords, StaysACategoryUnlessItIsTheResponse) {
  const Signature signature = signature_of(with_results({"yes", "no", "no"}), {"x"});
  EXPECT_EQ(signature.levels, (std::vector<Texts>{{"no", "yes"}}));
  EXPECT_TRUE(signature.outcomes.empty());
}

}  // namespace
}  // namespace lkr::test::outcomes
