#include "study/side_models.hpp"

#include "analysis/probability/unseen.hpp"
#include "fit/extension.hpp"
#include "fit/methods.hpp"
#include "model/response_set.hpp"

namespace lkr {
namespace {

// Without it, a good and a failed run side by side would shrink every length scale.
constexpr double kLabelNoise = 0.1;

}  // namespace

std::shared_ptr<const Model> believing(const Model& model, ConstView runs, const Context& context) {
  Vector means(runs.rows());
  predict_unseen(model, runs, means, {}, context);
  Options options;
  if (const Vector noise = model.options().reals("noise"); noise.size() > 1) {
    options.set_reals("noise", Vector{mean_of(noise)});
  }
  try {
    return ResponseSet::share(extend_model(model, runs, means, options, context.part(0, 0)));
  } catch (const Error& error) {
    const Status status = error.status();
    if (status == Status::cancelled || status == Status::callback) throw;
    return nullptr;
  }
}

bool plain_fit_can_stand_in(const Model& model) {
  const Table& table = model.training().given();
  return !model.is_composite() && table.gradients.rows() == 0 && table.noise.empty();
}

std::shared_ptr<const Model> fit_scores(const Model& like, Matrix x, Vector scores, Effort effort,
                                        const Context& context) {
  Options options;
  options.set("warp", effort == Effort::full ? "inputs" : "both");
  if (effort == Effort::quick) {
    options.set("method", "ordinary");
    options.set("kernel", "matern52");
    options.set("optimizer", "local");
  }
  if (const Texts levels = like.options().texts("levels"); !levels.empty())
    options.set_texts("levels", levels);
  return ResponseSet::share(fit_even_noise(std::move(x), std::move(scores), options, context));
}

std::shared_ptr<const Model> fit_labels(Matrix x, Vector labels, const Context& context) {
  Options options;
  options.set("method", "ordinary");
  options.set("kernel", "matern32");
  options.set_reals("noise", Vector{kLabelNoise});
  options.set_reals("variance", Vector{1});
  options.set_integer("max_inputs", x.cols());
  return ResponseSet::share(fit_model(std::move(x), std::move(labels), options, context));
}

}  // namespace lkr
