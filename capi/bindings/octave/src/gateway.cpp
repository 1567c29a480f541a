// The MEX function, and the only file that uses the MEX API. It runs on the host's thread alone.
//
// [state, value] = lassokrig_mex(command, ...) takes these commands:
//   'open'                           gives the id of a new, empty slot
//   'start', id, name, options, ...  starts an operation there, and polls it
//   'poll', id                       waits a moment for its next Event
//   'answer', id, number             gives what a callback returned, and polls
//   'close', id                      cancels it, and frees what the slot holds
//   'count'                          gives the number of open slots
//
// A failure is returned, and lassokrig.internal.call raises it, since mexErrMsgIdAndTxt need not
// run destructors. This is C++11, which every compiler setting of MATLAB's takes.
#include <mex.h>

#include <map>

#include "matlab_text.hpp"
#include "operations.hpp"

namespace lassokrig_mex {
namespace {

constexpr bool kIsMatlab = sizeof(mxChar) == sizeof(char16_t);

// The host holds only its id, so a stale or made-up one is found out.
struct Slot {
  std::shared_ptr<lkr_model> model;
  std::shared_ptr<lkr_path> path;
  std::unique_ptr<Job> job;
};

std::map<uint64_t, Slot> slots;

// If the host runs out of memory, it leaves this file without a return. What is being converted
// lies here, so that the next call frees it.
Event outgoing{"done", Value()};

void close_all() { slots.clear(); }

uint64_t open_slot() {
  // Microseconds since 1970, so that an id which another process has saved is not one of ours.
  using namespace std::chrono;
  static uint64_t last =
      duration_cast<microseconds>(system_clock::now().time_since_epoch()).count();
  slots[++last];
  return last;
}

uint64_t id_in(const mxArray* array) {
  require(mxIsUint64(array) && mxGetNumberOfElements(array) == 1, "this is no handle");
  return *static_cast<const uint64_t*>(mxGetData(array));
}

Slot& slot_in(const mxArray* array) {
  const auto found = slots.find(id_in(array));
  require(found != slots.end(), "this model or path is not of this process: load or fit it again");
  return found->second;
}

Value from_host(const mxArray* array) {
  if (array == nullptr) return {};
  const size_t count = mxGetNumberOfElements(array);
  Value value;
  if (mxIsChar(array)) {
    const auto* first = static_cast<const mxChar*>(count > 0 ? mxGetData(array) : nullptr);
    value = text(kIsMatlab ? to_utf8({first, first + count}) : std::string(first, first + count));
  } else if (mxIsCell(array)) {
    value.kind = Kind::list;
    value.items.reserve(count);
    for (size_t i = 0; i < count; ++i) value.items.push_back(from_host(mxGetCell(array, i)));
  } else if (mxIsStruct(array) && count == 1) {
    value.kind = Kind::record;
    for (int k = 0; k < mxGetNumberOfFields(array); ++k) {
      value.add(mxGetFieldNameByNumber(array, k), from_host(mxGetFieldByNumber(array, 0, k)));
    }
  } else if (mxIsUint64(array)) {
    value.model = slot_in(array).model;
    value.path = slot_in(array).path;
  } else if (mxIsUint8(array)) {
    const auto* first = static_cast<const char*>(count > 0 ? mxGetData(array) : nullptr);
    value = text(std::string(first, first + count), Kind::bytes);
  } else {
    require(mxIsDouble(array) && !mxIsComplex(array) && !mxIsSparse(array),
            "an argument must be real numbers or text");
    value = zeros(mxGetM(array), mxGetN(array));
    if (count > 0) std::copy_n(static_cast<const double*>(mxGetData(array)), count, value.data());
  }
  return value;
}

template <class Element, class Source>
mxArray* filled(mxArray* array, const Source& source) {
  if (!source.empty()) {
    std::transform(source.begin(), source.end(), static_cast<Element*>(mxGetData(array)),
                   [](typename Source::value_type each) { return static_cast<Element>(each); });
  }
  return array;
}

template <class Units>
mxArray* characters(const Units& units) {
  const mwSize size[] = {units.empty() ? mwSize{0} : mwSize{1}, static_cast<mwSize>(units.size())};
  return filled<mxChar>(mxCreateCharArray(2, size), units);
}

mxArray* to_host(const Value& value) {
  switch (value.kind) {
    case Kind::numbers:
      return filled<double>(mxCreateDoubleMatrix(value.rows, value.columns, mxREAL), value.numbers);
    case Kind::logicals:
      return filled<mxLogical>(mxCreateLogicalMatrix(value.rows, value.columns), value.numbers);
    case Kind::bytes:
      return filled<char>(mxCreateNumericMatrix(1, value.text.size(), mxUINT8_CLASS, mxREAL),
                          value.text);
    case Kind::text:
      return kIsMatlab ? characters(to_utf16(value.text)) : characters(value.text);
    case Kind::list: {
      mxArray* list = mxCreateCellMatrix(value.items.size(), 1);
      for (size_t i = 0; i < value.items.size(); ++i) mxSetCell(list, i, to_host(value.items[i]));
      return list;
    }
    case Kind::record:
      break;
  }
  const std::vector<std::string> names = kIsMatlab ? to_field_names(value.names) : value.names;
  std::vector<const char*> fields(names.size());
  for (size_t k = 0; k < names.size(); ++k) fields[k] = names[k].c_str();
  mxArray* record = mxCreateStructMatrix(1, 1, fields.size(), fields.data());
  for (size_t k = 0; k < names.size(); ++k)
    mxSetFieldByNumber(record, 0, k, to_host(value.items[k]));
  return record;
}

Event poll(Slot& slot) {
  require(slot.job != nullptr, "no call is under way");
  Event event = slot.job->poll();
  if (event.state == std::string("done")) {
    slot.job.reset();
    slot.model = std::move(event.value.model);
    slot.path = std::move(event.value.path);
  }
  return event;
}

Event obey(int count, const mxArray* given[]) {
  const std::string command = count > 0 ? from_host(given[0]).text : "";
  if (command == "open") return {"done", number(open_slot())};
  if (command == "count") return {"done", number(slots.size())};
  require(count > 1, "this function is for the package lassokrig alone");
  if (command == "close") return {"done", logical(slots.erase(id_in(given[1])) > 0)};
  Slot& slot = slot_in(given[1]);
  if (command == "start") {
    Value arguments(Kind::list);
    for (int k = 2; k < count; ++k) arguments.items.push_back(from_host(given[k]));
    slot.job.reset(new Job(run_operation, std::move(arguments)));
  } else if (command == "answer" && count > 2 && slot.job != nullptr) {
    slot.job->answer(from_host(given[2]).real());
  }
  return poll(slot);
}

}  // namespace
}  // namespace lassokrig_mex

void mexFunction(int nlhs, mxArray* plhs[], int nrhs, const mxArray* prhs[]) {
  using namespace lassokrig_mex;
  // `clear mex` would free the models that variables still hold, and unload running code.
  if (!mexIsLocked()) {
    mexLock();
    mexAtExit(close_all);
  }
  try {
    outgoing = obey(nrhs, prhs);
  } catch (const std::runtime_error&) {
    outgoing = failure_event();
  } catch (const std::bad_alloc&) {
    outgoing = failure_event();
  }
  plhs[0] = mxCreateString(outgoing.state);
  if (nlhs > 1) plhs[1] = to_host(outgoing.value);
  outgoing.value = Value();
}
