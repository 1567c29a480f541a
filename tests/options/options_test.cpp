#include "options/options.hpp"

#include "helpers/refusal.hpp"
#include "options/option_table.hpp"

namespace lkr::test {
namespace {

TEST(Options, EveryDefaultIsAValueOfItsOption) {
  for (const OptionSpec& spec : option_table()) {
    EXPECT_NO_THROW(Options().set(spec.name, spec.default_text)) << spec.name;
  }
}

TEST(Options, TextAndTypedSettersAgree) {
  Options text;
  text.set("length_scales", " 0.6, +9e-1");
  text.set("folds", "5");
  text.set("intercept", "false");
  text.set("input_names", R"(a, "b, ""c""", f(x, y))");
  Options typed;
  typed.set_reals("length_scales", Vector{0.6, 0.9});
  typed.set_reals("folds", Vector{5});
  typed.set_integer("intercept", 0);
  typed.set_texts("input_names", {"a", R"(b, "c")", "f(x, y)"});
  EXPECT_EQ(text.values(), typed.values());
}

TEST(Options, AChoiceOfYesOrNoTakesABooleanAndNoOtherChoiceDoes) {
  Options options;
  options.set_integer("regimes", 0);
  options.set("reduced_basis", "true");
  EXPECT_EQ(options.text("regimes") + options.text("reduced_basis"), "noyes");
  EXPECT_TRUE(is_refused(Status::option, "not 2", [&] { options.set_integer("regimes", 2); }));
  EXPECT_TRUE(is_refused(Status::option, "not 0", [&] { options.set_integer("warp", 0); }));
}

TEST(Options, RefusalsNameTheCauseAndKeepTheOldValue) {
  Options options;
  options.set("folds", "4");
  const auto refused = [&](const char* name, const char* value, const char* words) {
    return is_refused(Status::option, words, [&] { options.set(name, value); });
  };
  EXPECT_TRUE(refused("kernal", "gaussian", "did you mean 'kernel'"));
  EXPECT_TRUE(refused("kernel", "gauss", "gaussian, matern52"));
  EXPECT_TRUE(refused("folds", "1", "from 2 up"));
  EXPECT_TRUE(refused("folds", "2.5", "whole number"));
  EXPECT_TRUE(refused("variance", "nan", "above 0"));
  EXPECT_TRUE(refused("noise", "1,,2", "'noise'"));
  EXPECT_TRUE(refused("response_name", "\xff", "UTF-8"));
  EXPECT_EQ(options.integer("folds"), 4);
  EXPECT_TRUE(is_refused(Status::option, "method 'ordinary' would ignore the option 'folds'",
                         [&] { options.require_scope("ordinary"); }));
}

}  // namespace
}  // namespace lkr::test
