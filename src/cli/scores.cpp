#include "scores.hpp"

namespace lkr::cli {
namespace {

std::vector<Score> score_list(const lassokrig::Result& result, const std::string& group) {
  const Texts verdicts = result.texts(group + "verdict");
  const Numbers rows = result.numbers(group + "rows");
  std::vector<Score> scores(rows.size());
  for (const auto& [name, figure] : {std::pair("q2", &Score::q2),
                                     {"rmse", &Score::rmse},
                                     {"relative_rmse", &Score::relative_rmse},
                                     {"max_error", &Score::max_error},
                                     {"coverage", &Score::coverage},
                                     {"brier", &Score::brier}}) {
    if (!result.has(group + name)) continue;
    const Numbers values = result.numbers(group + name);
    for (std::size_t j = 0; j < scores.size(); ++j) scores[j].*figure = values[j];
  }
  for (std::size_t j = 0; j < scores.size(); ++j) {
    scores[j].rows = static_cast<Index>(rows[j]);
    scores[j].verdict = verdicts[j];
  }
  return scores;
}

}  // namespace

Scores scores_in(const lassokrig::Result& result) {
  return {score_list(result, "")[0], score_list(result, "by_response.")};
}

}  // namespace lkr::cli
