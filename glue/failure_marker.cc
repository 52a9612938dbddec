#include "glue/failure_marker.h"

#include <fcntl.h>
#include <glib/gstdio.h>

#include <bit>

#include "glue/owned.h"

namespace incgauss {
namespace {

// It is never 0 where there is anything to blur.
const Parameter& carrier_of(const Operation& operation) {
  return operation.parameter(&operation == &kBlur ? "support" : "sigma");
}

Allocated<char> path_for(double carried) {
  return Allocated<char>(g_strdup_printf("%s/incgauss-call-%" G_GINT64_MODIFIER "x",
                                         g_get_user_cache_dir(), std::bit_cast<guint64>(carried)));
}

}  // namespace

FailureMarker::FailureMarker(const Operation& operation, const Settings& settings)
    : settings_(settings) {
  const Parameter& carrier = carrier_of(operation);
  const double rounded = static_cast<float>(carrier.get(settings));
  g_mkdir_with_parents(g_get_user_cache_dir(), 0700);
  constexpr int kTries = 4;
  for (int i = 0; i < kTries && !exists(); ++i) {
    constexpr gint32 kDroppedBits = 1 << 27;
    const gint64 name = g_random_int_range(1, kDroppedBits);
    const auto carried = std::bit_cast<double>(std::bit_cast<gint64>(rounded) +
                                               (rounded < carrier.maximum ? name : -name));
    const Allocated<char> path = path_for(carried);
    const int file = g_open(path.get(), O_CREAT | O_EXCL | O_WRONLY, 0600);
    if (file < 0) continue;
    g_close(file, nullptr);
    path_ = path.get();
    carrier.set(settings_, carried);
  }
}

FailureMarker::~FailureMarker() {
  if (exists()) g_remove(path_.c_str());
}

std::optional<std::string> FailureMarker::failure() const {
  char* cause = nullptr;
  g_file_get_contents(path_.c_str(), &cause, nullptr, nullptr);
  const Allocated<char> owned(cause);
  return cause != nullptr && *cause != '\0' ? std::optional<std::string>(cause) : std::nullopt;
}

bool leave_failure(const Operation& operation, const Settings& settings,
                   const char* cause) noexcept {
  const Allocated<char> path = path_for(carrier_of(operation).get(settings));
  return g_file_test(path.get(), G_FILE_TEST_EXISTS) != FALSE &&
         g_file_set_contents(path.get(), cause, -1, nullptr) != FALSE;
}

}  // namespace incgauss
