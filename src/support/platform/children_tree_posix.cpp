#include <unistd.h>
#ifdef __APPLE__
#include <libproc.h>
#endif

#include <algorithm>
#include <chrono>
#include <csignal>
#include <fstream>
#include <set>
#include <sstream>
#include <thread>
#include <vector>

#include "support/platform/children.hpp"
#include "support/platform/folders.hpp"

namespace lkr::platform {
namespace {

struct LiveProcess {
  pid_t id = 0, parent = 0, session = 0;
};

#ifdef __APPLE__
std::vector<LiveProcess> live_processes() {
  std::vector<pid_t> ids(2 * std::max(proc_listallpids(nullptr, 0), 1));
  ids.resize(
      std::max(proc_listallpids(ids.data(), static_cast<int>(ids.size() * sizeof(pid_t))), 0));
  std::vector<LiveProcess> processes;
  for (const pid_t id : ids) {
    proc_bsdshortinfo info{};
    // This fails for a zombie.
    if (proc_pidinfo(id, PROC_PIDT_SHORTBSDINFO, 0, &info, sizeof info) <= 0) continue;
    processes.push_back({id, static_cast<pid_t>(info.pbsi_ppid), getsid(id)});
  }
  return processes;
}
#else
std::vector<LiveProcess> live_processes() {
  std::vector<LiveProcess> processes;
  for (const std::string& name : folder_entries("/proc")) {
    if (name.find_first_not_of("0123456789") != std::string::npos) continue;
    // proc(5): "ID (NAME) STATE PARENT GROUP SESSION ...", where NAME may hold any character.
    std::string line;
    std::getline(std::ifstream("/proc/" + name + "/stat"), line, '\0');
    std::istringstream fields(line.substr(line.rfind(')') + 1));
    LiveProcess process{std::stoi(name)};
    char state = 0;
    pid_t group = 0;
    if (fields >> state >> process.parent >> group >> process.session && state != 'Z') {
      processes.push_back(process);
    }
  }
  return processes;
}
#endif

// The processes of the sessions, those of `known` that still live, and all their descendants.
std::set<pid_t> process_tree(const std::set<std::int64_t>& sessions, const std::set<pid_t>& known) {
  const std::vector<LiveProcess> processes = live_processes();
  std::set<pid_t> tree;
  for (bool has_grown = true; has_grown;) {
    has_grown = false;
    for (const LiveProcess& process : processes) {
      if (sessions.contains(process.session) || known.contains(process.id) ||
          tree.contains(process.parent)) {
        has_grown = tree.insert(process.id).second || has_grown;
      }
    }
  }
  return tree;
}

}  // namespace

void end_process_trees(std::set<std::int64_t> shells) {
  using namespace std::chrono_literals;
  std::erase_if(shells, [](std::int64_t id) { return id <= 1 || id == getsid(0); });
  std::set<pid_t> tree = process_tree(shells, {});
  // A shell goes first, or it would report the end of its command as a result.
  for (const pid_t id : tree) {
    if (shells.contains(id)) kill(id, SIGKILL);
  }
  for (const pid_t id : tree) kill(id, SIGTERM);
  const auto start = std::chrono::steady_clock::now();
  while (!(tree = process_tree(shells, tree)).empty()) {
    const auto waited = std::chrono::steady_clock::now() - start;
    if (waited > 1s) {
      for (const pid_t id : tree) kill(id, SIGKILL);
    }
    if (waited > 5s) return;  // It is another user's, or hangs in the kernel.
    std::this_thread::sleep_for(10ms);
  }
}

}  // namespace lkr::platform
