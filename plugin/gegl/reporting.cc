#include "plugin/gegl/reporting.h"

#include "glue/text.h"

namespace incgauss {

using Reason = opencl::Placement::Reason;

opencl::Dispatcher& shared_dispatcher() {
  // Never destroyed: at exit, a driver may have shut down before us.
  static auto* const kDispatcher =
      new opencl::Dispatcher(opencl_library_name(), [](const std::string& cause) {
        g_log(kLogDomain, G_LOG_LEVEL_MESSAGE,
              translate("OpenCL failed, so the blur runs on the CPU: %s"), cause.c_str());
      });
  return *kDispatcher;
}

std::string describe(const opencl::Placement& placement) {
  const char* name = placement.name.c_str();
  if (placement.on_device) return format(translate("Runs on OpenCL: %s"), name);
  switch (placement.reason) {
    case Reason::kSmallJob:
      return format(translate("Runs on the CPU (%s): this blur is too light to pay for a GPU"),
                    name);
    case Reason::kNoGpu:
      return format(translate("Runs on the CPU (%s): no GPU with OpenCL was found"), name);
    case Reason::kRuledOut:
      return format(translate("Runs on the CPU (%s): GEGL_USE_OPENCL is set to \"no\""), name);
    case Reason::kFailed:
      return format(translate("Runs on the CPU (%s): %s"), name, placement.cause.c_str());
    default:
      return format(translate("Runs on the CPU (%s)"), name);
  }
}

void log_render(const Plan& plan, const opencl::Placement& placement, const Rect& output,
                int level) {
  g_log(kLogDomain, G_LOG_LEVEL_DEBUG, "backend %s (%s), method %s, %dx%d at level %d",
        placement.on_device ? "opencl" : "cpu", placement.name.c_str(), plan.describe().c_str(),
        static_cast<int>(output.x.size()), static_cast<int>(output.y.size()), level);
}

}  // namespace incgauss
