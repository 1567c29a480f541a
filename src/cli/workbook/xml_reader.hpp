// Steps through the elements of one part of a workbook, in constant memory.
#pragma once

#include <exception>

#include "workbook/archive.hpp"

struct XML_ParserStruct;

namespace lkr::cli {

// Names have no namespace prefix here: x:row is row, and r:id is id.
struct XmlTag {
  bool is_start = false;
  std::string name;
  std::string text;  // Of an end tag: the text since the tag before.
  std::vector<std::pair<std::string, std::string>> attributes;

  bool starts(std::string_view element) const { return is_start && name == element; }
  bool ends(std::string_view element) const { return !is_start && name == element; }

  // Empty where it is absent.
  std::string_view attribute(std::string_view key) const;
  Index whole_number(std::string_view key, Index otherwise) const;
  bool is_true(std::string_view key) const {
    return attribute(key) == "1" || attribute(key) == "true";
  }
  bool is_false(std::string_view key) const { return !attribute(key).empty() && !is_true(key); }
};

class XmlReader {
 public:
  XmlReader(Archive& archive, std::string part);
  XmlReader(const XmlReader&) = delete;
  XmlReader& operator=(const XmlReader&) = delete;

  // Null at the end. The tag lasts until the next call.
  const XmlTag* next();

 private:
  void parse_chunk();
  XmlTag& add_tag(bool is_start, std::string_view name);
  void start(const char* name, const char** attributes);
  void end(const char* name);
  [[noreturn]] void refuse(std::string_view fault) const;

  // Runs a handler for expat, through which no exception may pass.
  template <class Handler>
  static void guarded(void* reader, const Handler& handler);

  Archive& archive_;
  std::string part_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_ParserStruct*)> parser_;
  std::exception_ptr failure_;
  std::string chunk_, text_;
  std::vector<XmlTag> tags_;  // They are reused, with their memory.
  std::size_t tag_count_ = 0, next_tag_ = 0, bytes_since_tag_ = 0;
  int depth_ = 0;
  bool is_done_ = false;
};

}  // namespace lkr::cli
