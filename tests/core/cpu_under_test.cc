#include "core/engine/backend.h"
#include "tests/accuracy/backend_under_test.h"

incgauss::Backend& incgauss::test::backend_under_test() {
  static CpuBackend backend;
  return backend;
}
