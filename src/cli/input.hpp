// Tables as the flags describe them.
#pragma once

#include "responses.hpp"
#include "table/columns.hpp"

namespace lkr::cli {

TableSettings table_settings(const Arguments& arguments);
TableReader open_table(const Arguments& arguments, const std::string& path);

// The columns of a model's inputs, by name or by --inputs, and the levels that they may hold.
Flag model_inputs_flag();
std::vector<Field> input_fields(const Model& model, const TableReader& table,
                                const Arguments& arguments);

// --response NAME, for a command that takes a model.
Flag response_flag(const std::string& help = "Of several responses, the one to use.");

// The model of the response that --response names, or the whole model without that flag.
Model narrowed(const Model& model, const Arguments& arguments);

// The same for a command that works on one response, and so needs the flag if there are several.
Model chosen_response(const Model& model, const Arguments& arguments);

}  // namespace lkr::cli
