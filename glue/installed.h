// Where an installed file is: in the user's data folder, or else under the build's prefix.
#pragma once

#include <string>

#include "glue/owned.h"

namespace incgauss {

inline std::string users_or_systems(const char* in_user_data,
                                    [[maybe_unused]] const char* on_system) {
  const Allocated<char> users(g_build_filename(g_get_user_data_dir(), in_user_data, nullptr));
#ifndef _WIN32  // where a prefix would be a folder that anyone can make
  if (g_file_test(users.get(), G_FILE_TEST_EXISTS) == FALSE) return on_system;
#endif
  return users.get();
}

}  // namespace incgauss
