// Runs a suite on every SIMD target that this CPU has.
#pragma once

#include "support/simd_targets.hpp"
// That must come before Highway.
#include <gtest/gtest.h>
#include <hwy/targets.h>

#include "covariance/kernel.hpp"

namespace lkr::test {

class OnTarget : public testing::TestWithParam<std::int64_t> {
 protected:
  void SetUp() override {
    hwy::SetSupportedTargetsForTest(GetParam());
    ASSERT_STREQ(simd_target_name(), hwy::TargetName(GetParam()));
  }
  void TearDown() override { hwy::SetSupportedTargetsForTest(0); }
};

}  // namespace lkr::test

#define FOR_EACH_TARGET(suite)                                                                  \
  INSTANTIATE_TEST_SUITE_P(Simd, suite, testing::ValuesIn(hwy::SupportedAndGeneratedTargets()), \
                           [](const auto& target) { return hwy::TargetName(target.param); })
