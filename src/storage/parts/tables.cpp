#include "storage/parts/tables.hpp"

#include <array>
#include <set>

#include "basis/distribution.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"

namespace lkr {
namespace {

// Whether the predictor's inputs are the first of `inputs`, less so many.
bool is_of_first(const Predictor& predictor, const Variables& inputs, Index fewer) {
  const std::vector<Texts>& levels = predictor.training().encoding().variables().levels;
  return length(levels) + fewer == inputs.count() &&
         std::equal(levels.begin(), levels.end(), inputs.levels.begin());
}

void check_shapes(const Dataset& data) {
  std::set<std::string_view> seen;
  for (Index j = 0; j < data.responses(); ++j) {
    if (trim(data.names[j]).empty() || !seen.insert(data.names[j]).second)
      refuse_model_file("a response has no name of its own");
    if ((data.has_noise(j) && length(data.noise[j]) != data.rows()) ||
        (data.has_gradients(j) && data.gradients[j].rows() != data.rows())) {
      refuse_model_file("its levels differ in what they know of their runs");
    }
  }
}

bool has_runs(const Predictor& predictor, const Dataset& data, const Indices& rows) {
  const Matrix& x = predictor.training().given().x;
  if (!is_of_first(predictor, data.inputs, 0) || x.rows() != length(rows)) return false;
  for (Index k = 0; k < x.cols(); ++k) {
    if (!std::ranges::equal(x.col(k), select(data.x.col(k), rows))) return false;
  }
  return true;
}

}  // namespace

void write_matrix(JsonWriter& out, ConstView matrix) {
  out.list(first_indices(matrix.cols()), [&](Index k) { out.list(matrix.col(k)); });
}

Matrix read_matrix(const Json& in, Index rows, Index cols) {
  const std::vector<Json>& columns = in.items(cols);
  for (const Json& column : columns) column.require_size(rows);
  Matrix matrix(rows, cols);
  for (Index k = 0; k < cols; ++k)
    std::ranges::copy(columns[k].reals(rows, -kImmense, kImmense), matrix.col(k).begin());
  return matrix;
}

void require_room_for_runs(Index rows, Index inputs) {
  require_memory(32 * static_cast<double>(rows) * static_cast<double>(inputs + 3),
                 concat("a model of ", counted(rows, "row")));
}

void write_features(JsonWriter& out, const Encoding& encoding) {
  if (encoding.is_plain()) return;
  out.key("features").list(encoding.features(), [&](const Feature& feature) {
    out.list(std::array{feature.input, feature.level});
  });
}

Encoding read_features(const Json& in, Variables inputs, ConstView x) {
  Encoding encoding(std::move(inputs), x);
  require_room_for_runs(x.rows(), length(encoding.features()));
  if (encoding.is_plain()) return encoding;
  std::vector<Feature> features;
  for (const Json& feature : in["features"].items(length(encoding.features()))) {
    features.push_back({feature.items(2)[0].integer(0, x.cols() - 1),
                        feature.items(2)[1].integer(Feature::kSine, kMostLevels)});
  }
  return encoding.reordered(std::move(features));
}

std::shared_ptr<const Training> read_training(const Json& in, Table table, Encoding encoding) {
  const bool is_pooled = in.has("pooled") && in["pooled"].flag();
  if ((is_pooled || in.has("noise_field")) && !table.noise.empty())
    in.refuse("has both a known and an estimated noise");
  if (in.has("noise_field") == table.noise_shape.empty())
    in.refuse("has only a part of a varying noise");
  if (is_pooled && table.has_gradients()) in["pooled"].refuse("cannot go with gradients");
  const bool keeps = in.has("keeps_repeats") && in["keeps_repeats"].flag();
  return std::make_shared<const Training>(std::move(table), std::move(encoding),
                                          is_pooled ? Replicates::pool
                                          : keeps   ? Replicates::keep
                                                    : Replicates::merge);
}

void write_reduced_basis(JsonWriter& out, const ReducedBasis& basis) {
  write_matrix(out.key("loadings"), basis.loadings);
  out.key("offsets").list(basis.offsets);
  out.key("scales").list(basis.scales);
  out.key("left_out").list(basis.left_out);
}

ReducedBasis read_reduced_basis(const Json& in, Index responses, Index components) {
  return {read_matrix(in["loadings"], components, responses),
          in["offsets"].reals(responses, -kImmense, kImmense),
          in["scales"].reals(in["scales"].size() == 0 ? 0 : responses, 0, kImmense),
          in["left_out"].reals(responses, 0, kImmense)};
}

Predictor read_chain(const Json& in, Predictor link, Predictor cheaper, bool is_skewed) {
  if (link.mixture() == nullptr) in["link"].refuse("has a link of its own");
  const Variables& inputs = link.training().encoding().variables();
  if (!is_of_first(cheaper, inputs, 1) || !inputs.levels.back().empty())
    in["cheaper"].refuse("has other inputs than the model");
  CheaperLevel level(shared_predictor(std::move(cheaper)),
                     in.has("shares_noise") && in["shares_noise"].flag());
  return Predictor(Chain(shared_predictor(std::move(link)), std::move(level),
                         in["rmse_alone"].real(0), is_skewed));
}

void attach_noise_field(const Json& in, Predictor field, Mixture& mixture) {
  const Variables& inputs = mixture.training->encoding().variables();
  if (field.mixture() == nullptr ||
      !(is_of_first(field, inputs, 0) || is_of_first(field, inputs, 1)))
    in.refuse("has other inputs than the model");
  mixture.noise_field = shared_predictor(std::move(field));
}

ResponseSet assemble(Dataset data, const FitSpec& spec, std::vector<Fit> fits, ReducedBasis basis) {
  check_shapes(data);
  data.check();
  parse_distributions(spec.terms.distributions, column_ranges(data.x));
  const bool is_reduced = basis.responses() > 0;
  if (is_reduced ? !data.is_complete() || data.has_any_noise() : length(fits) != data.responses())
    refuse_model_file("its fits do not match its responses");
  const Indices best = data.best_rows();
  for (Index k = 0; k < length(fits); ++k) {
    const Table& table = fits[k].predictor.training().given();
    const Indices rows = is_reduced ? best : data.rows_with(k, best);
    if (!has_runs(fits[k].predictor, data, rows) ||
        table.noise.empty() == (!is_reduced && data.has_noise(k)) ||
        (!is_reduced && table.y != select(data.y.col(k), rows))) {
      refuse_model_file("a fit has other runs than the model");
    }
    if ((fits[k].predictor.leading().leader().kernel() == Kernel::none) !=
        (spec.method == Method::sparse))
      refuse_model_file("a 'kernel' does not suit the method");
  }
  return {std::move(data), spec, std::move(fits), std::move(basis)};
}

}  // namespace lkr
