// What the opaque handles hold, and the setting that a long call runs in.
#pragma once

#include <lassokrig/lassokrig.h>

#include <memory>
#include <string_view>

#include "linalg/blas_call.hpp"
#include "options/options.hpp"
#include "table/result.hpp"

namespace lkr {
class Description;
class Model;
class ResponseSet;
class SetDescription;
struct ScoredPath;
}  // namespace lkr

struct lkr_options {
  lkr::Options options;
};

struct lkr_model {
  std::shared_ptr<const lkr::ResponseSet> responses;
  std::shared_ptr<const lkr::SetDescription> set_description;  // Null for one response.
  std::shared_ptr<const lkr::Model> model;                     // These are null for several.
  std::shared_ptr<const lkr::Description> description;
  int threads;
};

struct lkr_table {
  lkr::Frame frame;
};

struct lkr_result {
  lkr::Result result;
};

struct lkr_path {
  std::shared_ptr<const lkr::ScoredPath> scored;
};

struct lkr_basis {
  std::shared_ptr<const lkr::Basis> basis;
};

namespace lkr::capi {

// The caller's options, or the defaults for NULL.
const Options& options_or_defaults(const lkr_options* options);

// Checks the options against a scope of the option table, and holds the progress, the time limit
// and the threads of one call.
class Call {
 public:
  Call(const lkr_options* options, std::string_view scope);

  const Options& options() const { return options_; }
  const Context& context() const { return context_; }

 private:
  const Options& options_;
  Progress progress_;
  Context context_;
  SingleThreadedBlas single_threaded_;
};

}  // namespace lkr::capi
