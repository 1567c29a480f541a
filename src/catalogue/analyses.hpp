// The one list of analyses, which lkr_analyse and so every binding reach by name.
#pragma once

#include "options/options.hpp"
#include "table/result.hpp"

namespace lkr {

class Description;
class ResponseSet;
class SetDescription;

struct Request {
  const ResponseSet* model;
  const Frame* table;
  const Options& options;
  Context context;

  // What the model's handle has worked out and keeps: the first for one response, else the second.
  const Description* description = nullptr;
  const SetDescription* set_description = nullptr;

  std::string_view version = {};  // The library's, for a page's footer.
};

enum class Takes { no, maybe, yes };

struct Analysis {
  const char* name;
  const char* scope;  // In the option table.
  Takes model;
  Takes table;
  Result (*function)(const Request&);

  // Throws Status::argument if the model or the table is lacking, or would be ignored.
  Result run(const Request& request) const;
};

// Throws Status::argument with the names that there are.
const Analysis& find_analysis(std::string_view name);

}  // namespace lkr
