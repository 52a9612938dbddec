#include <gtest/gtest.h>

#include "tests/support/graph.h"

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

namespace {

void start() {
#ifdef __SANITIZE_ADDRESS__
  // GEGL loads and unloads every module, and their libraries leave allocations behind.
  const __lsan::ScopedDisabler not_ours;
#endif
  incgauss::test::start_gegl();
  gegl_has_operation("gegl:nop");  // the first look sets up the classes of all operations
}

}  // namespace

int main(int argc, char** argv) try {
  testing::InitGoogleTest(&argc, argv);
  start();
  g_log_set_always_fatal(static_cast<GLogLevelFlags>(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING));
  return RUN_ALL_TESTS();
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
