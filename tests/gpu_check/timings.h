// The GPU check's tables, for the device under test. Each returns false if any pixels are wrong.
#pragma once

namespace incgauss::test {

bool time_filters();

// The forward quotients against a table and exp.
bool time_weights();

}  // namespace incgauss::test
