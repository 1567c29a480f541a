#include "study/rounds/ask_tell.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <set>

#include "support/error.hpp"

namespace lkr {
namespace {

Options round_options(std::initializer_list<std::pair<const char*, const char*>> values) {
  Options options;
  options.set("ranges", "a=0:1,b=0:1");
  options.set("response_names", "y");
  for (const auto& [name, value] : values) options.set(name, value);
  return options;
}

Vector listed_in(const Result& result, std::string_view name) {
  const ConstSpan values = result.at(name).numbers.values();
  return {values.begin(), values.end()};
}

// The caller's side of a study of two inputs.
struct Notebook {
  Vector a, b, y, pending;

  Frame table() const {
    Frame frame(length(a));
    frame.add({{"a", a}, {"b", b}, {"y", y}});
    frame.add(Column{"run_status", pending, ColumnRole::automatic, {"done", "pending"}});
    return frame;
  }

  template <class Function>
  void add(const Result& asked, const Function& function, bool is_pending = false) {
    const Vector new_a = listed_in(asked, "runs.a");
    const Vector new_b = listed_in(asked, "runs.b");
    for (Index i = 0; i < length(new_a); ++i) {
      a.push_back(new_a[i]);
      b.push_back(new_b[i]);
      y.push_back(is_pending ? NAN : function(new_a[i], new_b[i]));
      pending.push_back(is_pending ? 1 : 0);
    }
  }
};

double round_bowl(double a, double b) { return 1 + (a - 0.3) * (a - 0.3) + (b - 0.6) * (b - 0.6); }

std::string refusal_of_ask(const Options& options, const Frame& table = Frame()) {
  try {
    ask(table, options, {});
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

TEST(AskAndTell, TheDesignIsTheSameHoweverItIsAskedFor) {
  const Result whole = ask(Frame(), round_options({{"budget", "6"}}), {});
  EXPECT_EQ(whole.at("stage").texts[0], "design");
  Notebook book;
  for (const char* count : {"1", "3", "5"}) {
    book.add(ask(book.table(), round_options({{"budget", "6"}, {"count", count}}), {}), round_bowl,
             book.a.size() == 1);
  }
  EXPECT_EQ(book.a.size(), 6);
  EXPECT_EQ(book.a, listed_in(whole, "runs.a"));
  EXPECT_EQ(book.b, listed_in(whole, "runs.b"));
  const Result last = ask(book.table(), round_options({{"budget", "6"}}), {});
  EXPECT_EQ(last.at("stage").texts[0], "done");
  EXPECT_EQ(last.number("pending"), 3);
}

TEST(AskAndTell, AStudyConvergesOnTheOptimum) {
  const Options options = round_options({{"method", "ordinary"}, {"least_gain", "1e-3"}});
  Notebook book;
  Result asked = ask(book.table(), options, {});
  for (; asked.number("converged") == 0; asked = ask(book.table(), options, {})) {
    ASSERT_LT(book.a.size(), 60);
    book.add(asked, round_bowl);
  }
  EXPECT_EQ(asked.number("best.y"), *std::ranges::min_element(book.y));
  EXPECT_LT(asked.number("best.y"), 1.002);
}

TEST(AskAndTell, APendingRunIsNotAskedForAgain) {
  const Options options = round_options({{"method", "ordinary"}, {"criterion", "sd"}});
  Notebook book;
  book.add(ask(book.table(), options, {}), round_bowl);
  const Result first = ask(book.table(), options, {});
  EXPECT_EQ(first.at("stage").texts[0], "suggestion");
  EXPECT_EQ(first.at("best_rows").rows(), 0);
  book.add(first, round_bowl, true);
  const Result second = ask(book.table(), options, {});
  EXPECT_EQ(second.number("failed"), 0);
  EXPECT_GT(std::hypot(second.number("runs.a") - first.number("runs.a"),
                       second.number("runs.b") - first.number("runs.b")),
            0.2);
}

TEST(AskAndTell, TheDesignGoesOnWhileTooFewRunsHaveSucceeded) {
  Notebook book;
  book.add(ask(Frame(), round_options({}), {}),
           [](double a, double /*b*/) { return a < 0.2 ? a : NAN; });
  const Result asked = ask(book.table(), round_options({{"count", "3"}}), {});
  EXPECT_EQ(asked.number("failed"), 5);
  EXPECT_EQ(asked.at("stage").texts[0], "design");
  book.add(asked, round_bowl);
  EXPECT_EQ(std::set(book.a.begin(), book.a.end()).size(), 9);
}

TEST(AskAndTell, TheBestRunsAreFeasibleAndWithinTheRanges) {
  Frame table(5);
  table.add(
      {{"a", {0.1, 0.2, 0.3, 0.4, 7}}, {"mass", {1, 2, 3, 4, 0}}, {"stress", {9, 4, 5, 1, 0}}});
  const auto best = [&](const char* name, const char* value) {
    const Options options =
        round_options({{"ranges", "a=0:1"}, {"response_names", "mass,stress"}, {name, value}});
    return listed_in(tell(table, options), "best_rows");
  };
  EXPECT_EQ(best("response", "mass"), Vector{0});
  EXPECT_EQ(best("constraints", "stress<=5"), Vector{1});
  EXPECT_EQ(best("constraints", "stress<=0.5"), Vector{});
  EXPECT_EQ(best("objectives", "min:mass,min:stress"), (Vector{0, 1, 3}));
  EXPECT_EQ(best("objectives", "max:mass,max:stress"), (Vector{0, 2, 3}));
}

TEST(AskAndTell, ALevelThatIsNoLongerListedInformsButIsNotSuggested) {
  Frame table(6);
  table.add({{"a", {0.1, 0.5, 0.9, 0.2, 0.6, 0.8}}, {"y", {1, 0, 1, 3, 2, 3}}});
  table.add(Column{"m", {0, 0, 0, 1, 1, 1}, ColumnRole::automatic, {"old", "u"}});
  const Result asked =
      ask(table, round_options({{"ranges", "a=0:1,m=u,v"}, {"method", "ordinary"}, {"count", "3"}}),
          {});
  EXPECT_EQ(asked.at("stage").texts[0], "suggestion");
  EXPECT_EQ(std::ranges::count(asked.at("runs.m").texts, "old"), 0);
  EXPECT_EQ(asked.number("best.y"), 2);
}

TEST(AskAndTell, AFaultInTheOptionsShowsBeforeTheDesign) {
  for (const auto& [name, value, words] :
       std::vector<std::array<const char*, 3>>{{"criterion", "boundary", "target"},
                                               {"response", "z", "'z'"},
                                               {"response_names", "y,z", "response"},
                                               {"response_names", "a", "'a'"},
                                               {"constraints", "stres<=1", "stres"},
                                               {"pending_runs", "0,0", "run_status"},
                                               {"ranges", "auto", "must list the inputs"}}) {
    EXPECT_NE(refusal_of_ask(round_options({{name, value}})).find(words), std::string::npos)
        << name;
  }
  EXPECT_EQ(refusal_of_ask(round_options({{"response_names", "y,z"}, {"budget", "6"}})), "");
}

}  // namespace
}  // namespace lkr
