#include "workbook/xml_reader.hpp"

#include <expat.h>

#include <charconv>

namespace lkr::cli {
namespace {

// No spreadsheet comes near these: a cell holds at most 32,767 characters.
constexpr int kDeepestNesting = 64;
constexpr std::size_t kMostBytesBetweenTags = std::size_t{1} << 20;

std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

}  // namespace

std::string_view XmlTag::attribute(std::string_view key) const {
  for (const auto& [known, value] : attributes) {
    if (known == key) return value;
  }
  return "";
}

Index XmlTag::whole_number(std::string_view key, Index otherwise) const {
  const std::string_view digits = attribute(key);
  std::from_chars(digits.data(), digits.data() + digits.size(), otherwise);
  return otherwise;
}

template <class Handler>
void XmlReader::guarded(void* reader, const Handler& handler) {
  XmlReader& self = *static_cast<XmlReader*>(reader);
  try {
    if (!self.failure_) handler(self);
  } catch (...) {
    self.failure_ = std::current_exception();
    XML_StopParser(self.parser_.get(), XML_FALSE);
  }
}

XmlReader::XmlReader(Archive& archive, std::string part)
    : archive_(archive),
      part_(std::move(part)),
      parser_(XML_ParserCreate(nullptr), XML_ParserFree),
      chunk_(std::size_t{1} << 14, '\0') {
  if (!parser_) throw std::bad_alloc();
  archive_.open(part_);
  XML_SetUserData(parser_.get(), this);
  XML_SetStartElementHandler(parser_.get(), [](void* reader, const char* name, const char** pairs) {
    guarded(reader, [=](XmlReader& self) { self.start(name, pairs); });
  });
  XML_SetEndElementHandler(parser_.get(), [](void* reader, const char* name) {
    guarded(reader, [=](XmlReader& self) { self.end(name); });
  });
  XML_SetCharacterDataHandler(parser_.get(), [](void* reader, const char* text, int length) {
    guarded(reader, [=](XmlReader& self) { self.text_.append(text, length); });
  });
  // Its entities could expand without bound, and the format forbids it.
  XML_SetStartDoctypeDeclHandler(
      parser_.get(), [](void* reader, const char*, const char*, const char*, int) {
        guarded(reader, [](XmlReader& self) { self.refuse("it declares a document type"); });
      });
}

const XmlTag* XmlReader::next() {
  while (next_tag_ == tag_count_ && !is_done_) parse_chunk();
  return next_tag_ < tag_count_ ? &tags_[next_tag_++] : nullptr;
}

void XmlReader::parse_chunk() {
  tag_count_ = next_tag_ = 0;
  const std::size_t count = archive_.read(chunk_);
  is_done_ = count == 0;
  bytes_since_tag_ += count;
  const XML_Status status =
      XML_Parse(parser_.get(), chunk_.data(), static_cast<int>(count), is_done_ ? 1 : 0);
  if (failure_) std::rethrow_exception(failure_);
  if (status != XML_STATUS_OK) refuse(XML_ErrorString(XML_GetErrorCode(parser_.get())));
  if (bytes_since_tag_ > kMostBytesBetweenTags) refuse("a text is over a megabyte long");
}

XmlTag& XmlReader::add_tag(bool is_start, std::string_view name) {
  if (tag_count_ == tags_.size()) tags_.emplace_back();
  XmlTag& tag = tags_[tag_count_++];
  tag.is_start = is_start;
  tag.name = local_name(name);
  tag.attributes.clear();
  tag.text = std::move(text_);
  text_.clear();
  bytes_since_tag_ = 0;
  return tag;
}

void XmlReader::start(const char* name, const char** attributes) {
  if (++depth_ > kDeepestNesting) refuse("its elements are nested too deeply");
  XmlTag& tag = add_tag(true, name);
  for (; *attributes != nullptr; attributes += 2) {
    if (std::string_view(attributes[0]).starts_with("xmlns")) continue;
    tag.attributes.emplace_back(local_name(attributes[0]), attributes[1]);
  }
}

void XmlReader::end(const char* name) {
  --depth_;
  add_tag(false, name);
}

void XmlReader::refuse(std::string_view fault) const {
  archive_.refuse(concat("in its part ", in_quotes(part_), ", ", fault));
}

}  // namespace lkr::cli
