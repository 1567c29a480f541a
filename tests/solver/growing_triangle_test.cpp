#include "solver/growing_triangle.hpp"

#include <gtest/gtest.h>

namespace lkr::test {
namespace {

void fill_columns(GrowingTriangle& triangle, Index first, double mark) {
  const View view = triangle.view();
  for (Index j = first; j < view.cols(); ++j) std::fill_n(&view(0, j), j + 1, mark);
}

TEST(AGrowingTriangle, SharesItsEntriesWithOneSuccessorAtATime) {
  GrowingTriangle base(200);
  fill_columns(base, 0, 1);
  EXPECT_TRUE(base.is_sole_owner());
  {
    GrowingTriangle first = base.grown(201);
    fill_columns(first, 200, 2);
    GrowingTriangle second = base.grown(201);
    fill_columns(second, 200, 3);
    EXPECT_FALSE(base.is_sole_owner());
    EXPECT_EQ(first.view().data(), base.view().data());
    EXPECT_NE(second.view().data(), base.view().data());
    EXPECT_EQ(first.view()(7, 200), 2);
    EXPECT_EQ(second.view()(7, 200), 3);
    EXPECT_EQ(second.view()(199, 199), 1);
  }
  EXPECT_EQ(base.grown(202).view().data(), base.view().data());
}

TEST(AGrowingTriangle, KeepsTheColumnsOfALivingGrandchild) {
  const GrowingTriangle base(200);
  const GrowingTriangle grandchild = base.grown(201).grown(202);
  EXPECT_EQ(grandchild.view().data(), base.view().data());
  EXPECT_NE(base.grown(201).view().data(), base.view().data());
}

TEST(AGrowingTriangle, IsCopiedOnlyAsOftenAsItGrowsByAnEighth) {
  GrowingTriangle triangle(100);
  fill_columns(triangle, 0, 1);
  int copies = 0;
  for (Index size = 101; size <= 400; ++size) {
    GrowingTriangle larger = triangle.grown(size);
    fill_columns(larger, size - 1, static_cast<double>(size));
    copies += larger.view().data() == triangle.view().data() ? 0 : 1;
    triangle = larger;
  }
  EXPECT_LE(copies, 12);  // log(4) / log(9 / 8)
  EXPECT_EQ(triangle.view()(99, 99), 1);
  EXPECT_EQ(triangle.view()(3, 249), 250);
}

}  // namespace
}  // namespace lkr::test
