// Matrices and features, and the checks that what was read fits together.
#pragma once

#include "model/response_set.hpp"
#include "storage/json/json.hpp"

namespace lkr {

// Products of two numbers up to this are finite.
constexpr double kImmense = 1e150;

// As a list of columns.
void write_matrix(JsonWriter& out, ConstView matrix);
Matrix read_matrix(const Json& in, Index rows, Index cols);

// A table of inputs is held in several forms, as it is in a fit.
void require_room_for_runs(Index rows, Index inputs);

// The field `features`, which a plain encoding does not have.
void write_features(JsonWriter& out, const Encoding& encoding);
Encoding read_features(const Json& in, Variables inputs, ConstView x);

// By the fields pooled and keeps_repeats.
std::shared_ptr<const Training> read_training(const Json& in, Table table, Encoding encoding);

// The fields loadings, offsets, scales and left_out.
void write_reduced_basis(JsonWriter& out, const ReducedBasis& basis);
ReducedBasis read_reduced_basis(const Json& in, Index responses, Index components);

// The fields rmse_alone and shares_noise, and the two predictors that `in` has under these names.
Predictor read_chain(const Json& in, Predictor link, Predictor cheaper, bool is_skewed);

// Refuses a field that is no function of the first inputs of the mixture.
void attach_noise_field(const Json& in, Predictor field, Mixture& mixture);

// Refuses fits that are not of the dataset's runs.
ResponseSet assemble(Dataset data, const FitSpec& spec, std::vector<Fit> fits, ReducedBasis basis);

}  // namespace lkr
