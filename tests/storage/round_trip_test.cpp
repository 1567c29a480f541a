// Whatever the writer can write, the reader takes. tests/soak tries far more models.
#include <gtest/gtest.h>

#include "helpers/abi_refusal.hpp"
#include "random_study/random_study.hpp"

namespace lkr::test {
namespace {

using lassokrig::Learner;

TEST(ARandomModel, IsTheSameWhenSavedAndLoadedAndSoAreItsPartsAndExtensions) {
  for (Index number = 0; number < 64; ++number) {
    const RandomStudy study(number, 24);
    SCOPED_TRACE(concat("study ", number, ": ", study.description));
    Random random(number);
    const lassokrig::Table points = study.points(study.design(3, random));
    const auto model = lassokrig::Model::fit_table(
        study.runs(study.design(study.rows, random), random), study.options);
    EXPECT_EQ(change_by_saving(model, points), "");
    if (model.response_count() > 1) {
      EXPECT_EQ(change_by_saving(model.response(1), points), "");
    }
    Learner learner(model, {{"threads", 1}});
    learner.add_table(study.runs(study.design(2, random), random, true), {{"refit", "no"}});
    EXPECT_EQ(change_by_saving(learner.model(), points), "");
  }
}

class AnExtremeValue : public testing::Test {
 protected:
  AnExtremeValue() { runs_.add("x", Vector{1, 2, 3, 4, 5, 6}).add("y", y_, "response"); }

  std::string change_in_fit(lassokrig::Options options = {}) const {
    return change_by_saving(lassokrig::Model::fit_table(runs_, options.set("method", "ordinary")),
                            runs_);
  }

  const Vector y_ = {0, 1, 3, 2, 5, 4};
  lassokrig::Table runs_{6};
};

TEST_F(AnExtremeValue, OfAnOptionIsReadBack) {
  EXPECT_EQ(change_in_fit({{"length_scale_max", 1e99}, {"seed", INT64_MIN}}), "");
  const Learner learner(lassokrig::Model::fit_table(runs_), {{"max_rows", 1e9}});
  EXPECT_EQ(change_by_saving(learner.model(), runs_), "");
}

TEST_F(AnExtremeValue, AmongOthersInAColumnIsReadBack) {
  runs_.add("source", Vector{0x1p60, 0x1p60, 0x1p60, -1.7e308, -1.7e308, -1.7e308}, "fidelity");
  EXPECT_EQ(change_in_fit(), "");
}

TEST_F(AnExtremeValue, ThatTheFileSpellsAsAnotherMakesNoColumnOfItsOwn) {
  Vector twin = y_;
  twin[0] = -0.0;
  runs_.add("twin", twin, "response");
  EXPECT_EQ(change_in_fit({{"reduced_basis", "no"}}), "");
}

TEST_F(AnExtremeValue, ThatNoFileCouldHoldIsRefusedAsAResponsesName) {
  for (const char* name : {" ", "\xFF"}) {
    EXPECT_TRUE(is_refused(LKR_ERROR_ARGUMENT, "blank, or not UTF-8",
                           [&] { runs_.set_role("y", "response", name); }));
  }
}

}  // namespace
}  // namespace lkr::test
