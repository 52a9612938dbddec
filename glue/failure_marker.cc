#include "glue/failure_marker.h"

#include <glib/gstdio.h>

#include "glue/owned.h"

namespace incgauss {
namespace {

Allocated<char> marker_path() {
  return Allocated<char>(g_build_filename(g_get_user_cache_dir(), "incgauss-failure", nullptr));
}

}  // namespace

void leave_failure_marker(const char* cause) noexcept {
  g_mkdir_with_parents(g_get_user_cache_dir(), 0700);
  g_file_set_contents(marker_path().get(), cause, -1, nullptr);
}

std::optional<std::string> take_failure_marker() {
  char* cause = nullptr;
  if (g_file_get_contents(marker_path().get(), &cause, nullptr, nullptr) == FALSE)
    return std::nullopt;
  const Allocated<char> owned(cause);
  g_remove(marker_path().get());
  return cause;
}

}  // namespace incgauss
