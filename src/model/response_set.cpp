#include "model/response_set.hpp"

#include <cmath>

#include "support/memory.hpp"

namespace lkr {
namespace {

Dataset with_provenance(Dataset data, const Model& model) {
  data.failed = model.failed_runs();
  if (!model.outcomes().empty()) data.outcomes[model.name()] = model.outcomes();
  return data;
}

// Where the values are. Empty if they are everywhere.
Indices places_of(ConstSpan values) {
  Indices places = first_indices(length(values));
  const auto lacking = std::erase_if(places, [&](Index row) { return std::isnan(values[row]); });
  return lacking > 0 ? places : Indices();
}

// Those of one response, where each has `width`. A table without rows stays one.
View columns_of(View table, Index response, Index width) {
  return table.rows() == 0 ? View() : table.block(0, response * width, table.rows(), width);
}

}  // namespace

Dataset runs_behind(const Predictor& predictor, std::string name) {
  const Table& table = predictor.training().given();
  Dataset own{predictor.training().encoding().variables(),
              table.x,
              {std::move(name)},
              Matrix(as_const_column(table.y))};
  if (!table.noise.empty()) own.noise = {table.noise};
  if (table.has_gradients()) own.gradients = {table.gradients};
  own.folds = table.folds;
  const Chain* chain = predictor.core().chain();
  if (chain == nullptr) return own;
  Dataset cheaper = runs_behind(*chain->cheaper().predictor(), own.names[0]);
  cheaper.fidelity.resize(cheaper.rows());
  cheaper.knows_fidelity_numbers = false;
  if (own.has_gradients(0) && !cheaper.has_gradients(0))
    cheaper.gradients = {unknown_values(cheaper.rows(), cheaper.x.cols())};
  own.fidelity.assign(own.rows(), cheaper.fidelity.back() + 1);
  return joined(cheaper, own);
}

ResponseSet::ResponseSet(Dataset data, const FitSpec& spec, std::vector<Fit> fits,
                         ReducedBasis basis) {
  data.places.clear();
  if (data.failed.rows() == 0) data.failed = Matrix(0, data.x.cols());
  data_ = std::make_shared<const Dataset>(std::move(data));
  provenance_ = std::make_shared<const Provenance>(
      Provenance{spec.for_keeping(), data_->failed, data_->outcomes});
  if (!data_->fidelity.empty()) best_values_ = select_rows(data_->y, data_->best_rows());
  const bool has_basis = basis.responses() > 0;
  for (Index k = 0; k < length(fits); ++k) {
    models_.push_back(
        share({std::move(fits[k]), has_basis ? concat("component ", k + 1) : names()[k],
               provenance_, has_basis ? Indices() : places_of(values(k))}));
  }
  if (has_basis) map_ = {{models_.begin(), models_.end()}, std::move(basis)};
  if (models_[0]->training().given().rows() == length(values(0))) return;
  Table all{select_rows(data_->x, data_->best_rows()), Vector(values(0).size()), {}};
  Encoding encoding(data_->inputs, all.x);
  all_runs_ = std::make_shared<const Training>(std::move(all), std::move(encoding));
}

ResponseSet::ResponseSet(const Model& model)
    : ResponseSet(with_provenance(runs_behind(model, model.name()), model), model.spec(),
                  {{model, model.notes()}}) {}

Range ResponseSet::response_range(Index response) const {
  return is_reduced() ? range_of(values(response)) : models_[response]->training().response_range();
}

ResponseSet ResponseSet::of_responses(IndexSpan kept) const {
  std::vector<Fit> fits;
  const Indices all = first_indices(length(models_));
  Watch watch = watch_;
  watch.errors.clear();
  for (const Index k : is_reduced() ? IndexSpan(all) : kept) {
    fits.push_back({*models_[k], models_[k]->notes()});
    if (!watch_.errors.empty()) watch.errors.push_back(watch_.errors[k]);
  }
  return ResponseSet(data_->of_responses(kept), spec(), std::move(fits),
                     is_reduced() ? basis().of_responses(kept) : ReducedBasis())
      .with_watch(std::move(watch));
}

ResponseSet ResponseSet::with_fits(std::vector<Fit> fits) const {
  ResponseSet other = *this;
  for (Index k = 0; k < length(models_); ++k)
    other.models_[k] = share(models_[k]->with_same_runs(std::move(fits[k])));
  if (is_reduced()) other.map_.components = {other.models_.begin(), other.models_.end()};
  return other;
}

ResponseSet ResponseSet::with_watch(Watch watch) && {
  watch_ = std::move(watch);
  return std::move(*this);
}

ResponseSet ResponseSet::with_note(const std::string& note) const {
  std::vector<Fit> fits;
  for (const auto& model : models_)
    fits.emplace_back(Fit{*model, model->notes()}).notes.push_back(note);
  return with_fits(std::move(fits));
}

std::shared_ptr<const Model> ResponseSet::response(Index response) const {
  if (!is_reduced()) return models_[response];
  const ConstSpan y = values(response);
  Training runs({training().given().x, {y.begin(), y.end()}, {}}, training().encoding());
  Predictor sum(std::move(runs), {map_.components, basis().of_responses(Indices{response})});
  return share({{std::move(sum), models_[0]->notes()}, names()[response], provenance_});
}

void ResponseSet::predict(const Points& x, View mean, View sd, View sd_observed,
                          const Context& context) const {
  if (is_reduced()) return map_.predict(x, mean, sd, sd_observed, context);
  const auto column = [](View table, Index j) { return table.rows() == 0 ? Span() : table.col(j); };
  for (Index j = 0; j < count(); ++j) {
    models_[j]->predict(x, column(mean, j), column(sd, j), column(sd_observed, j), context);
  }
}

void ResponseSet::quantiles(const Points& x, ConstSpan probabilities, View of_function,
                            View of_observed, const Context& context) const {
  if (is_reduced()) return map_.quantiles(x, probabilities, of_function, of_observed, context);
  const Index width = length(probabilities);
  for (Index j = 0; j < count(); ++j) {
    models_[j]->quantiles(x, probabilities, columns_of(of_function, j, width),
                          columns_of(of_observed, j, width), context);
  }
}

void ResponseSet::gradients(const Points& x, View of_mean, View of_sd,
                            const Context& context) const {
  if (is_reduced()) return map_.gradients(x, of_mean, of_sd, context);
  for (Index j = 0; j < count(); ++j) {
    models_[j]->gradients(x, columns_of(of_mean, j, x.cols()), columns_of(of_sd, j, x.cols()),
                          context);
  }
}

Matrix ResponseSet::covariance(const Points& x, Span mean, const Context& context) const {
  const Index m = x.rows();
  require_memory(
      8 * std::pow(static_cast<double>(m) * static_cast<double>(count()), 2),
      concat("the covariance of ", counted(count(), "response"), " at ", counted(m, "point")));
  if (is_reduced()) {
    predict(x, {mean.data(), m, count(), m}, {}, {}, context);
    return map_.covariance(x, mean, context);
  }
  Matrix total(m * count(), m * count());
  for (Index j = 0; j < count(); ++j) {
    copy(models_[j]->covariance(x, mean.subspan(j * m, m), context),
         total.view().block(j * m, j * m, m, m));
  }
  return total;
}

std::vector<Residuals> ResponseSet::leave_one_out(const Context& context) const {
  if (is_reduced()) return map_.leave_one_out(values(), context, kHeldOutSample);
  std::vector<Residuals> results;
  for (const auto& model : models_) {
    context.poll();
    const Residuals own = model->leave_one_out(context);
    Residuals& result = results.emplace_back(
        Residuals{Vector(values().rows(), NAN), Vector(values().rows(), INFINITY), own.q2});
    for (Index row = 0; row < length(own.values); ++row) {
      result.values[model->place_of(row)] = own.values[row];
      result.deviations[model->place_of(row)] = own.deviations[row];
    }
  }
  return results;
}

Matrix ResponseSet::sample(const Points& x, std::uint64_t seed, Index draws,
                           const Context& context) const {
  const Index m = x.rows();
  require_memory(
      8 * static_cast<double>(m) * static_cast<double>(count()) * static_cast<double>(draws),
      concat(draws, " sample paths of ", counted(count(), "response")));
  if (is_reduced()) return map_.sample(x, seed, draws, context);
  Matrix paths(m * count(), draws);
  for (Index j = 0; j < count(); ++j) {
    copy(models_[j]->sample(x, seed_of_part(seed, j), draws, context),
         paths.view().block(j * m, 0, m, draws));
  }
  return paths;
}

}  // namespace lkr
