#include <gtest/gtest.h>

#include "tests/support/graph.h"

int main(int argc, char** argv) try {
  testing::InitGoogleTest(&argc, argv);
  incgauss::test::start_gegl();
  g_log_set_always_fatal(static_cast<GLogLevelFlags>(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING));
  return RUN_ALL_TESTS();
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
