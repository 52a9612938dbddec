#include "glue/probe_start.h"

#include <unistd.h>

#include <array>

#include "glue/installed.h"

namespace incgauss {
namespace {

std::string probe_path() {
  if (const char* chosen = g_getenv("INCGAUSS_PROBE")) return chosen;
  return users_or_systems("gegl-0.4/plug-ins/" INCGAUSS_PROBE_NAME,
                          INCGAUSS_PROBE_DIR "/" INCGAUSS_PROBE_NAME);
}

}  // namespace

opencl::DiskCache user_cache() {
  // GLib's paths are UTF-8 on Windows, and elsewhere the bytes pass as they are.
  const std::filesystem::path folder(reinterpret_cast<const char8_t*>(g_get_user_cache_dir()));
  return opencl::DiskCache(folder / "incgauss");
}

bool start_probe(Layout layout, int threads) {
  std::array<std::string, 5> words{probe_path(), "--judge", std::to_string(layout.colors),
                                   layout.alpha ? "1" : "0", std::to_string(threads)};
  std::array<char*, words.size() + 1> command{};
  for (std::size_t i = 0; i < words.size(); ++i) command.at(i) = words.at(i).data();
#ifdef _WIN32  // any other flags need a helper program of GLib's
  constexpr auto kFlags = G_SPAWN_LEAVE_DESCRIPTORS_OPEN;
  const GSpawnChildSetupFunc detach = nullptr;
#else
  constexpr auto kFlags =
      static_cast<GSpawnFlags>(G_SPAWN_STDOUT_TO_DEV_NULL | G_SPAWN_STDERR_TO_DEV_NULL);
  // GIMP ends a plug-in by killing its whole group.
  const GSpawnChildSetupFunc detach = [](gpointer) { setsid(); };
#endif
  return g_file_test(command.front(), G_FILE_TEST_IS_EXECUTABLE) != FALSE &&
         g_spawn_async(nullptr, command.data(), nullptr, kFlags, detach, nullptr, nullptr,
                       nullptr) != FALSE;
}

}  // namespace incgauss
