#include "study/side_models.hpp"

#include "analysis/probability/unseen.hpp"
#include "fit/growth.hpp"
#include "fit/table_fit.hpp"
#include "model/response_set.hpp"

namespace lkr {
namespace {

std::shared_ptr<const Model> fit_beside(Table table, const Variables& inputs,
                                        const Options& options, const Context& context) {
  const FitSpec spec(options, inputs);
  Fit fit = fit_table(std::move(table), inputs, spec, context, NoiseSearch::only_if_asked);
  return ResponseSet::share(
      {std::move(fit), "y", std::make_shared<const Provenance>(Provenance{spec, {}})});
}

}  // namespace

std::shared_ptr<const Model> believing(const Model& model, ConstView runs, const Context& context) {
  Vector means(runs.rows());
  predict_unseen(model, runs, means, {}, context);
  Table more{Matrix(runs), std::move(means), {}};
  if (const Vector& noise = model.training().given().noise; !noise.empty())
    more.noise.assign(runs.rows(), mean_of(noise));
  try {
    return ResponseSet::share(
        model.with(grow(model, std::move(more), model.spec(), false, context.part(0, 0))));
  } catch (const Error& error) {
    const Status status = error.status();
    if (status == Status::cancelled || status == Status::callback) throw;
    return nullptr;
  }
}

bool plain_fit_can_stand_in(const Model& model) {
  const Table& table = model.training().given();
  return model.mixture() != nullptr && table.gradients.rows() == 0 && table.noise.empty();
}

std::shared_ptr<const Model> fit_scores(const Model& like, Matrix x, Vector scores, Effort effort,
                                        const Context& context) {
  Options options;
  options.set("warp", "both");
  if (effort == Effort::quick) {
    options.set("method", "ordinary");
    options.set("kernel", "matern52");
    options.set("optimizer", "local");
  }
  return fit_beside({std::move(x), std::move(scores), {}}, like.training().encoding().variables(),
                    options, context);
}

}  // namespace lkr
