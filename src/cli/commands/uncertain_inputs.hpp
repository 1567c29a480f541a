// The flags that say how a model's inputs vary.
#pragma once

#include "library.hpp"

namespace lkr::cli {

Flag input_samples_flag();

// The library's options for a scope, without those that a flag of the same name stands for.
Texts options_without_tables(std::string_view scope);

// Sets the option input_samples from the table that its flag names, if that is given. The table may
// lack some inputs.
void add_input_samples(lassokrig::Options& options, const Model& model, const Arguments& arguments);

}  // namespace lkr::cli
