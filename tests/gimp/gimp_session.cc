#include "tests/gimp/gimp_session.h"

#include <cmath>
#include <cstring>

#include <fstream>

#include "tests/support/environment.h"

namespace incgauss::test {

namespace fs = std::filesystem;

namespace {

// What a user's GIMP keeps between starts, and takes many seconds to find out: its plug-ins'
// procedures, and babl's conversions.
const TemporaryFolder kRemembered;

}  // namespace

Profile::Profile(const std::string& gimprc) {
  const fs::path build = required_variable("INCGAUSS_BUILD_DIR");
  const auto install = [&](const fs::path& from, const std::string& folder) {
    fs::create_directories(folder_ / folder);
    fs::copy(from, folder_ / folder);
  };
  install(build / "plugin/gegl/incgauss.so", "data/gegl-0.4/plug-ins");
  install(build / "plugin/gimp/incgauss", "gimp/plug-ins/incgauss");
  if (kGimp3) install(build / "plugin/gimp/incgauss-old-names", "gimp/plug-ins/incgauss-old-names");
  install(build / "plugin/script-fu/incgauss.scm", "gimp/scripts");
  for (const char* language : {"de", "es", "fr"}) {
    const std::string folder = std::string(language) + "/LC_MESSAGES";
    install(build / "po" / folder / "incgauss.mo", "data/incgauss/locale/" + folder);
  }
  install(build / "tests/gimp/test-dump", "gimp/plug-ins/test-dump");
  install(source_file("tests/gimp/server.scm"), "gimp/scripts");
  install(source_file(kGimp3 ? "tests/gimp/gimp3.scm" : "tests/gimp/gimp2.scm"), "gimp/scripts");
  if (fs::exists(kRemembered / "pluginrc")) install(kRemembered / "pluginrc", "gimp");
  fs::create_directories(kRemembered / "babl");
  fs::create_directories(folder_ / "cache");
  fs::create_directory_symlink(kRemembered / "babl", folder_ / "cache/babl");
  std::ofstream(folder_ / "gimp/gimprc")
      << (kGimp3 ? "(config-version \"" GIMP_VERSION "\") (show-welcome-dialog no)\n" : "")
      << (kGimp3 && !gimprc.starts_with("(language") ? "(language \"en\") (prev-language \"en\")\n"
                                                     : "")  // or pluginrc is ignored
      << "(color-profile-policy keep) (check-updates no)\n"
      << gimprc;
}

Environment Profile::environment(Environment extra) const {
  extra.insert({{"HOME", folder_ / ""},
                {"GIMP2_DIRECTORY", folder_ / "gimp"},
                {"GIMP3_DIRECTORY", folder_ / "gimp"},
                {"XDG_CONFIG_HOME", folder_ / "config"},
                {"XDG_DATA_HOME", folder_ / "data"},
                {"XDG_CACHE_HOME", folder_ / "cache"},
                {"G_MESSAGES_DEBUG", "incgauss"},
                {"NO_AT_BRIDGE", "1"},
                {"LANG", "C.UTF-8"},
                {"LC_ALL", "C.UTF-8"}});
  return extra;
}

GimpSession::GimpSession(const Environment& environment, const std::string& gimprc,
                         const std::function<void(const Profile&)>& prepare)
    : profile_(gimprc), environment_(environment) {
  if (prepare) prepare(profile_);
  start();
  if (!prepare)
    fs::copy(file("gimp/pluginrc"), kRemembered / "pluginrc", fs::copy_options::skip_existing);
}

void GimpSession::restart() {
  try {
    (*this)("(gimp-quit 1)");
  } catch (const std::runtime_error&) {  // it does not answer
  }
  wait_until("GIMP has quit", [&] { return !gimp_->is_running(); });
  photos_.clear();
  fs::remove(file("log"));
  start();
}

void GimpSession::start() {
  std::vector<std::string> command{"gimp",
                                   "--new-instance",
                                   "--no-splash",
                                   "--console-messages",
                                   "--stack-trace-mode=never",
                                   "--batch-interpreter=plug-in-script-fu-eval",
                                   "-b",
                                   "(test-serve " + scheme_string(file("")) + ")"};
  if (!environment_.contains("DISPLAY")) command.front() = "gimp-console";
  gimp_.emplace(command, profile_.environment(environment_), file("log"));
  (*this)("#t");
}

std::string GimpSession::operator()(const std::string& forms) {
  fs::remove(file("reply"));
  std::ofstream(file("draft")) << "(begin " << forms << "\n)\n";
  fs::rename(file("draft"), file("request"));

  const std::string end = " \nend\n";
  std::string reply;
  try {
    wait_until("GIMP answers", [&] {
      if (!gimp_ || !gimp_->is_running()) throw std::runtime_error("GIMP has ended");
      return (reply = read_file(file("reply"))).ends_with(end);
    });
  } catch (const std::runtime_error& error) {
    throw std::runtime_error(std::string(error.what()) + ": " + forms + "\n" + log());
  }
  const std::string value = reply.substr(0, reply.size() - end.size()).substr(reply.find(' ') + 1);
  if (!reply.starts_with("ok")) throw ScriptError(value);
  return value;
}

std::string GimpSession::error_of(const std::string& forms) {
  try {
    return "no error, but " + (*this)(forms);
  } catch (const ScriptError& error) {
    return error.what();
  }
}

void GimpSession::open(const std::string& path) {
  std::string image = "(test-load " + scheme_string(path) + ")";
  if (path.starts_with(photo(""))) {  // these never change, and loading takes a second
    if (!photos_.contains(path)) photos_.emplace(path, (*this)(image));
    image = "(car (gimp-image-duplicate " + photos_.at(path) + "))";
  }
  (*this)("(define image " + image + ") (define layer (test-layer image))");
}

Ref<GeglBuffer> GimpSession::pixels(const std::string& drawable) {
  (*this)("(test-write " + drawable + " " + scheme_string(file("pixels")) + ")");
  std::ifstream in(file("pixels"), std::ios::binary);
  GeglRectangle extent{};
  int icc_size = 0;
  std::string encoding;
  std::getline(in >> extent.width >> extent.height >> icc_size >> std::ws, encoding);
  std::string bytes(fs::file_size(file("pixels")), 0);
  in.read(bytes.data(), std::ssize(bytes));
  const char* error = nullptr;
  const Babl* space = icc_size == 0
                          ? nullptr
                          : babl_space_from_icc(bytes.data(), icc_size,
                                                BABL_ICC_INTENT_RELATIVE_COLORIMETRIC, &error);
  const Babl* format = babl_format_with_space(encoding.c_str(), space);
  Ref<GeglBuffer> buffer(gegl_buffer_new(&extent, format));
  gegl_buffer_set(buffer.get(), &extent, 0, format, bytes.data() + icc_size, GEGL_AUTO_ROWSTRIDE);
  return buffer;
}

Ref<GeglBuffer> GimpSession::visible() {
  return pixels("(car (gimp-layer-new-from-visible image image \"visible\"))");
}

GimpSession& shared_gimp() {
  static GimpSession gimp;
  return gimp;
}

std::string scheme_string(const std::string& text) {
  std::string result = "\"";
  for (const char letter : text) {
    if (letter == '"' || letter == '\\') result += '\\';
    result += letter;
  }
  return result + '"';
}

int count_in(const std::string& text, const std::string& part) {
  int found = 0;
  for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++found;
  return found;
}

Rect last_previewed(const std::string& log) {
  const std::string marker = "ms after the change, ";
  GeglRectangle area{};
  std::sscanf(log.c_str() + log.rfind(marker) + marker.size(), "%dx%d at %d %d", &area.width,
              &area.height, &area.x, &area.y);
  return from_gegl(area);
}

Environment with_decimal_comma() {
  constexpr const char* kGerman = "de_DE.UTF-8";
  static const TemporaryFolder kFolder;
  if (!fs::exists(kFolder / kGerman)) {
    run({"localedef", "-i", "de_DE", "-f", "UTF-8", kFolder / kGerman});
  }
  return {{"LOCPATH", kFolder / ""}, {"LC_ALL", ""}, {"LC_NUMERIC", kGerman}};
}

std::string photo(const std::string& name) {
  return "/usr/lib/python3/dist-packages/skimage/data/" + name;
}

Picture motorcycle_nearness() {
  const TemporaryFolder folder;
  run({"/usr/bin/python3", "-c",
       "import sys, numpy; numpy.load(sys.argv[1])['arr_0'].astype('<f4').tofile(sys.argv[2])",
       photo("motorcycle_disp.npz"), folder / "floats"});
  const std::string bytes = read_file(folder / "floats");
  Picture map(sized(741, 500), kGrey);
  if (bytes.size() != map.samples.size() * sizeof(float))
    throw std::runtime_error("the motorcycle has another size");
  std::memcpy(map.samples.data(), bytes.data(), bytes.size());
  // What only one camera saw is unknown, and lies as far back as the ground on its left.
  float last = 10;
  for (float& sample : map.samples) last = sample = std::isfinite(sample) ? sample : last;
  const auto [farthest, nearest] = std::ranges::minmax(map.samples);
  for (float& sample : map.samples) sample = (sample - farthest) / (nearest - farthest);
  return map;
}

std::string source_file(const std::string& name) {
  return required_variable("INCGAUSS_SOURCE_DIR") + "/" + name;
}

}  // namespace incgauss::test
