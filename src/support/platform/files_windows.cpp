#include <algorithm>
#include <cstddef>
#include <cstring>
#include <system_error>
#include <vector>

#include "support/platform/files.hpp"
#include "support/platform/windows.hpp"

namespace lkr::platform {
namespace {

// Sharing the right to delete lets a file be replaced or removed while it is open, as on POSIX.
constexpr DWORD kShareAll = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
constexpr std::size_t kMostBytesAtOnce = std::size_t{1} << 24;

// The standard library would give these messages in the system's code page, not in UTF-8.
class WindowsErrors : public std::error_category {
 public:
  const char* name() const noexcept override { return "windows"; }
  std::string message(int code) const override {
    std::wstring text(512, L'\0');
    text.resize(FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS, nullptr,
                               code, 0, text.data(), static_cast<DWORD>(text.size()), nullptr));
    text.resize(text.find_last_not_of(L". \r\n") + 1);
    return text.empty() ? "Windows error " + std::to_string(code) : to_utf8(text);
  }
};

[[noreturn]] void throw_error(DWORD code = GetLastError()) {
  static const WindowsErrors category;
  throw std::system_error(static_cast<int>(code), category);
}

HANDLE as_handle(std::intptr_t number) { return reinterpret_cast<HANDLE>(number); }

std::intptr_t as_number(HANDLE handle) { return reinterpret_cast<std::intptr_t>(handle); }

// A path that is absolute and starts with \\?\ may be longer than MAX_PATH.
std::wstring system_path(const std::string& path) {
  std::wstring wide = to_utf16(path, CP_UTF8, MB_ERR_INVALID_CHARS);
  if (wide.empty()) throw_error(ERROR_INVALID_NAME);
  std::wstring full(GetFullPathNameW(wide.c_str(), 0, nullptr, nullptr), L'\0');
  full.resize(
      GetFullPathNameW(wide.c_str(), static_cast<DWORD>(full.size()), full.data(), nullptr));
  if (full.size() < MAX_PATH || full.starts_with(LR"(\\?\)")) return wide;
  return full.starts_with(LR"(\\)") ? LR"(\\?\UNC)" + full.substr(1) : LR"(\\?\)" + full;
}

struct Opened {
  HANDLE handle;
  DWORD error;
};

Opened open_handle(const std::string& path, DWORD access, DWORD disposition = OPEN_EXISTING) {
  const std::wstring name = system_path(path);
  // Only that flag opens a folder.
  const DWORD flags = access == 0 ? FILE_FLAG_BACKUP_SEMANTICS : FILE_ATTRIBUTE_NORMAL;
  HANDLE handle =
      CreateFileW(name.c_str(), access, kShareAll, nullptr, disposition, flags, nullptr);
  return {handle, handle == INVALID_HANDLE_VALUE ? GetLastError() : ERROR_SUCCESS};
}

HANDLE handle_or_throw(const Opened& opened) {
  if (opened.error != ERROR_SUCCESS) throw_error(opened.error);
  return opened.handle;
}

FileStatus status_of_handle(HANDLE handle) {
  BY_HANDLE_FILE_INFORMATION found{};
  if (GetFileType(handle) != FILE_TYPE_DISK || !GetFileInformationByHandle(handle, &found)) {
    return {};
  }
  const auto joined = [](std::uint64_t high, DWORD low) { return high << 32 | low; };
  const bool is_folder = (found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
  return {is_folder ? FileStatus::Kind::folder : FileStatus::Kind::regular,
          joined(found.nFileSizeHigh, found.nFileSizeLow), 0, found.dwVolumeSerialNumber,
          joined(found.nFileIndexHigh, found.nFileIndexLow)};
}

// MoveFileExW is denied while anyone has the target open. Since Windows 10, NTFS can rename as
// POSIX does, and the reader keeps the old file. Older headers lack the names of these numbers.
bool rename_as_posix(const std::string& from, const std::wstring& target) {
  constexpr auto kFileRenameInfoEx = static_cast<FILE_INFO_BY_HANDLE_CLASS>(22);
  constexpr DWORD kReplaceWithPosixSemantics = 0x1 | 0x2;
  const std::size_t name_bytes = target.size() * sizeof(wchar_t);
  std::vector<char> bytes(sizeof(FILE_RENAME_INFO) + name_bytes);
  FILE_RENAME_INFO head{};
  std::memcpy(&head, &kReplaceWithPosixSemantics, sizeof(DWORD));
  head.FileNameLength = static_cast<DWORD>(name_bytes);
  std::memcpy(bytes.data(), &head, sizeof head);
  std::memcpy(&bytes[offsetof(FILE_RENAME_INFO, FileName)], target.c_str(),
              name_bytes + sizeof(wchar_t));
  const Opened source = open_handle(from, DELETE);
  if (source.error != ERROR_SUCCESS) return false;
  const bool is_renamed = SetFileInformationByHandle(source.handle, kFileRenameInfoEx, bytes.data(),
                                                     static_cast<DWORD>(bytes.size())) != 0;
  CloseHandle(source.handle);
  return is_renamed;
}

}  // namespace

std::optional<FileStatus> status_of(const std::string& path) {
  const Opened opened = open_handle(path, 0);
  if (opened.error == ERROR_FILE_NOT_FOUND || opened.error == ERROR_PATH_NOT_FOUND) {
    return std::nullopt;
  }
  if (opened.error == ERROR_INVALID_PARAMETER) return FileStatus{};  // The console, CON.
  const FileStatus status = status_of_handle(handle_or_throw(opened));
  CloseHandle(opened.handle);
  return status;
}

File File::standard_input() { return {as_number(GetStdHandle(STD_INPUT_HANDLE)), false}; }

File File::standard_output() { return {as_number(GetStdHandle(STD_OUTPUT_HANDLE)), false}; }

File File::open_to_read(const std::string& path) {
  return {as_number(handle_or_throw(open_handle(path, GENERIC_READ))), true};
}

File File::open_to_write(const std::string& path) {
  return {as_number(handle_or_throw(open_handle(path, GENERIC_WRITE))), true};
}

// A new file takes its permissions from its folder.
std::optional<File> File::create(const std::string& path, std::optional<unsigned> /*permissions*/) {
  const Opened opened = open_handle(path, GENERIC_WRITE, CREATE_NEW);
  if (opened.error == ERROR_FILE_EXISTS) return std::nullopt;
  return File(as_number(handle_or_throw(opened)), true);
}

File::~File() {
  if (is_owned_) CloseHandle(as_handle(handle_));
}

std::optional<FileStatus> File::status() const {
  if (GetFileType(as_handle(handle_)) == FILE_TYPE_UNKNOWN) return std::nullopt;
  return status_of_handle(as_handle(handle_));
}

bool File::is_terminal() const {
  DWORD mode = 0;
  return GetConsoleMode(as_handle(handle_), &mode) != 0;
}

std::size_t File::read(char* bytes, std::size_t capacity) const {
  std::size_t done = 0;
  while (done < capacity) {
    const auto wanted = static_cast<DWORD>(std::min(capacity - done, kMostBytesAtOnce));
    DWORD count = 0;
    // A pipe says that it is broken when its writer has finished.
    if (!ReadFile(as_handle(handle_), bytes + done, wanted, &count, nullptr) &&
        GetLastError() != ERROR_BROKEN_PIPE) {
      throw_error();
    }
    if (count == 0) break;
    done += count;
  }
  return done;
}

void File::write(std::string_view bytes) const {
  DWORD count = 0;
  if (is_terminal()) {
    // A console would read bytes in its own code page.
    const std::wstring wide = to_utf16(bytes);
    for (std::size_t done = 0; done < wide.size(); done += count) {
      const auto size = static_cast<DWORD>(std::min(wide.size() - done, kMostBytesAtOnce));
      if (!WriteConsoleW(as_handle(handle_), &wide[done], size, &count, nullptr)) throw_error();
    }
    return;
  }
  for (; !bytes.empty(); bytes.remove_prefix(count)) {
    const auto size = static_cast<DWORD>(std::min(bytes.size(), kMostBytesAtOnce));
    if (!WriteFile(as_handle(handle_), bytes.data(), size, &count, nullptr)) throw_error();
  }
}

void File::sync() const {
  // Some file systems cannot do it.
  if (!FlushFileBuffers(as_handle(handle_)) && GetLastError() != ERROR_INVALID_FUNCTION) {
    throw_error();
  }
}

void File::close() {
  if (!std::exchange(is_owned_, false)) return;
  if (!CloseHandle(as_handle(std::exchange(handle_, -1)))) throw_error();
}

std::string folder_of(const std::string& path) {
  return path.substr(0, path.find_last_of("/\\:") + 1);
}

// Windows resolves only a link whose file exists.
std::string link_target(const std::string& path) {
  const DWORD attributes = GetFileAttributesW(system_path(path).c_str());
  if (attributes == INVALID_FILE_ATTRIBUTES || (attributes & FILE_ATTRIBUTE_REPARSE_POINT) == 0) {
    return path;
  }
  std::wstring target(1 << 15, L'\0');
  HANDLE handle = handle_or_throw(open_handle(path, 0));
  target.resize(
      GetFinalPathNameByHandleW(handle, target.data(), static_cast<DWORD>(target.size()), 0));
  CloseHandle(handle);
  return target.empty() ? path : to_utf8(target);
}

void require_writable(const std::string& path) {
  const std::string name = path.ends_with("\\.") ? folder_of(path) : path;
  const std::optional<FileStatus> status = status_of(name);
  if (!status) throw_error(ERROR_PATH_NOT_FOUND);
  // This also finds a file that a spreadsheet program has locked.
  if (status->kind == FileStatus::Kind::regular) File::open_to_write(path);
}

void rename_over(const std::string& from, const std::string& to) {
  const std::wstring source = system_path(from);
  const std::wstring target = system_path(to);
  // A virus scanner or an indexer often has a new file open for a moment.
  constexpr int kTries = 20;
  constexpr DWORD kFlags = MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH;
  for (int tries = 1; !MoveFileExW(source.c_str(), target.c_str(), kFlags); ++tries) {
    const DWORD error = GetLastError();
    const bool is_busy = error == ERROR_SHARING_VIOLATION || error == ERROR_ACCESS_DENIED;
    if (is_busy && rename_as_posix(from, target)) return;
    if (!is_busy || tries == kTries) throw_error(error);
    Sleep(50);
  }
}

void remove_file(const std::string& path) noexcept {
  try {
    DeleteFileW(system_path(path).c_str());
  } catch (const std::exception&) {
    return;  // With no memory for its name, the file stays.
  }
}

void write_without_signals(const File& file, std::string_view bytes) { file.write(bytes); }

}  // namespace lkr::platform
