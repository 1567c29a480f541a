// What a file of the current format holds. tests/fixtures has the earlier formats, and
// tests/robustness the damaged files.
#include "storage/model_file.hpp"

#include <cmath>

#include "helpers/fitting.hpp"
#include "storage/json/json.hpp"

namespace lkr::test {
namespace {

ResponseSet two_unrelated_responses(const Matrix& x) {
  Matrix y(x.rows(), 2);
  for (Index i = 0; i < x.rows(); ++i) {
    y(i, 0) = std::sin(4 * x(i, 0));
    y(i, 1) = std::cos(7 * x(i, 1));
  }
  return fit_responses(x, y, options_of({{"method", "ordinary"}, {"reduced_basis", "no"}}), {});
}

TEST(AModelFile, HoldsEachColumnOnce) {
  Random random(1);
  const Json file = Json::parse(encode_model(two_unrelated_responses(hypercube(12, 2, random))));
  EXPECT_EQ(file["model"]["fits"].size(), 2);
  EXPECT_EQ(file["model"]["columns"].size(), 4);
}

TEST(AModelFile, IsTheSameWhenLoadedAndSavedAgain) {
  Random random(2);
  const std::string text = encode_model(two_unrelated_responses(hypercube(12, 2, random)));
  EXPECT_EQ(encode_model(decode_model(text, {})), text);
}

}  // namespace
}  // namespace lkr::test
