// Writing a model as a file that works without the library.
#include "export/export.hpp"

#include "model_arguments.hpp"

using namespace lkr;
using namespace lkr::capi;

lkr_status lkr_model_export(const lkr_options* options, const lkr_model* model, const char* path,
                            lkr_result** out) {
  lkr_result* unwanted = nullptr;
  const lkr_status status = create(out != nullptr ? out : &unwanted, [&] {
    const Call call(options, "export");
    return exporting::export_model(responses_of(model), &required(path, "path"),
                                   call.options().flag("sd"), lkr_version());
  });
  lkr_result_free(unwanted);
  return status;
}
