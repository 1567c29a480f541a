// From the runs of one response at one level to a mixture.
#pragma once

#include "model/model.hpp"

namespace lkr {

// Whether a noise that varies is looked for though the spec does not ask for it.
enum class NoiseSearch { unasked, only_if_asked };

// Screens the gradients, fits, and fits again if the noise turns out to vary. The spec has passed
// check_combination().
Fit fit_table(Table table, const Variables& inputs, const FitSpec& spec, const Context& context,
              NoiseSearch search = NoiseSearch::unasked);

// The table as a fit to the spec holds it. Throws if it cannot be fitted.
std::shared_ptr<const Training> training_for(Table table, Encoding encoding, const FitSpec& spec);

// Adds a note that is not there yet.
void add_note(std::string note, Texts& notes);

// Adds the note for a fit that its time limit cut short, if it did.
void note_time_limit(const Context& context, Texts& notes);

}  // namespace lkr
