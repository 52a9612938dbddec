#include "glue/reporting.h"

#include "core/base/platform.h"
#include "glue/probe_start.h"
#include "glue/text.h"
#include "opencl/dispatcher.h"
#include "opencl/drivers.h"

namespace incgauss {
namespace {

// A cause is kept in English, as phrases between colons. Some of them are the driver's.
std::string translate_cause(std::string_view cause) {
  constexpr std::string_view kBetween = ": ";
  const std::size_t end = cause.find(kBetween);
  std::string text(cause.substr(0, end));
  if (!text.empty()) text = std::string(translate(text.c_str()));
  if (end == std::string_view::npos) return text;
  return text.append(kBetween) + translate_cause(cause.substr(end + kBetween.size()));
}

std::string advice() {
  const char* text = opencl::advice_on_drivers();
  return text != nullptr ? std::string(". ") + translate(text) : "";
}

}  // namespace

opencl::Dispatcher& shared_dispatcher() {
  // Never destroyed: at exit, a driver may have shut down before us.
  static auto* const kDispatcher = new opencl::Dispatcher(
      opencl_library_name(), user_cache(),
      [](const std::string& cause) {
        g_log(kLogDomain, G_LOG_LEVEL_MESSAGE,
              translate("OpenCL failed, so the blur runs on the CPU: %s"),
              translate_cause(cause).c_str());
      },
      start_probe);
  return *kDispatcher;
}

std::string describe(const opencl::Placement& placement) {
  using Reason = opencl::Placement::Reason;
  const char* cpu = default_simd().name;
  const char* device = placement.device.c_str();
  if (placement.on_device) {
    if (placement.reason != Reason::kMeasured)
      return format(translate("Runs on OpenCL: %s"), device);
    return format(translate("Runs on OpenCL: %s, measured to be %.1f times as fast as the CPU"),
                  device, placement.speed_up);
  }
  switch (placement.reason) {
    case Reason::kNotMeasured:
      return format(translate("Runs on the CPU (%s): looking for a GPU to measure"), cpu);
    case Reason::kNoProbe:
      return format(
          translate("Runs on the CPU (%s): incgauss-probe, which looks for a GPU, is missing"),
          cpu);
    case Reason::kNoGpu:
      return format(translate("Runs on the CPU (%s): no GPU with OpenCL was found"), cpu) +
             advice();
    case Reason::kMeasured:
      return format(translate("Runs on the CPU (%s): %s was measured at %.1f times its speed"), cpu,
                    device, placement.speed_up);
    case Reason::kSlowToStart:
      return format(translate("Runs on the CPU (%s): %s is faster, but takes too long to start"),
                    cpu, device);
    case Reason::kRuledOut:
      return format(translate("Runs on the CPU (%s): GEGL_USE_OPENCL is set to \"no\""), cpu);
    case Reason::kFailed:
      return format(translate("Runs on the CPU (%s): %s"), cpu,
                    translate_cause(placement.cause).c_str());
    default:
      return format(translate("Runs on the CPU (%s)"), cpu);
  }
}

void log_render(const std::string& route, const opencl::Placement& placement, const Rect& output,
                int level, const Format& read, const Format& written) {
  const auto type = [](const Format& format) {
    return std::array{"u8", "u16", "float"}.at(format.sample_bytes() / 2);
  };
  const std::string types = read.curves ? format(", %s to %s", type(read), type(written)) : "";
  g_log(kLogDomain, G_LOG_LEVEL_DEBUG, "backend %s (%s), method %s%s, %dx%d at level %d",
        placement.on_device ? "opencl" : "cpu",
        placement.on_device ? placement.device.c_str() : default_simd().name, route.c_str(),
        types.c_str(), static_cast<int>(output.x.size()), static_cast<int>(output.y.size()), level);
}

}  // namespace incgauss
