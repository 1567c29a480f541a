// The analyses that only put a model's own functions into the terms of tables and results.
#pragma once

#include "catalogue/analyses.hpp"
#include "table/runs.hpp"

namespace lkr {

Result describe_columns(const Request& request);
Result describe_model(const Request& request);
Result list_runs(const Request& request);
Result encode_table(const Request& request);
Result predict_table(const Request& request);
Result validate_model(const Request& request);
Result score_residuals(const Request& request);
Result leave_each_out(const Request& request);

Signature signature_of(const ResponseSet& set);

// Those that the model's handle keeps, if it has one.
class Failures;
Failures failures_of(const Request& request);

// What a fit makes of a table, whose responses the options may name.
Signature signature_of(const Frame& frame, const Options& options);

// KEY for one response, and else KEY.RESPONSE.
Key key_of_response(const ResponseSet& set, const Key& key, Index response);

// A list for one response, and else a table with a column for each.
void add_by_response(Result& result, Key key, Matrix table);

}  // namespace lkr
