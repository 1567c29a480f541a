#include "responses.hpp"

namespace lkr::cli {

Index response_named(const Model& model, const std::string& name) {
  return place_of_name(model.response_names(), name, "response");
}

std::vector<Texts> input_levels(const Model& model) {
  std::vector<Texts> levels(model.input_count());
  for (Index j = 0; j < model.input_count(); ++j) levels[j] = model.levels(j);
  return levels;
}

}  // namespace lkr::cli
