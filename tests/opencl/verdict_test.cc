// When a verdict holds, and what for.
#include "opencl/verdict.h"

#include <gmock/gmock.h>
#include <unistd.h>

#include <fstream>
#include <set>

#include "opencl/drivers.h"
#include "tests/support/core_blur.h"
#include "tests/support/environment.h"

namespace incgauss::test {
namespace {

namespace fs = std::filesystem;

std::string route_of(const Filter& filter, const incgauss::Settings& settings) {
  return filter
      .plan(settings, {.extent = sized(2048, 1024), .layout = kRgb, .map = sized(2048, 1024)})
      ->cost()
      .route;
}

TEST(Verdict, EachRouteOfAFilterOnSheetsIsTimed) {
  for (const Filter* filter : {&kSharpen, &kSurface, &kClarity, &kDepth}) {
    std::set<std::string> timed;
    for (const auto& preset : filter->timed)
      timed.insert(route_of(*filter, filter->with_preset(filter->defaults, preset)));
    for (const double sigma : {0.5, 1.0, 2.0, 3.0, 4.0, 6.0, 10.0, 30.0, 100.0, 500.0}) {
      if (!filter->parameters.front().allows(sigma)) continue;
      EXPECT_THAT(timed, testing::Contains(
                             route_of(*filter, Changes{{"sigma", sigma}}.for_filter(*filter))))
          << filter->name << " " << sigma;
    }
  }
}

TEST(Verdict, ANarrowDepthBlurSaysNothingOfAWideOne) {
  const auto workload = [](double sigma) {
    return opencl::Workload{&kDepth,
                            {route_of(kDepth, Changes{{"sigma", sigma}}.for_filter(kDepth))},
                            kRgb,
                            false,
                            1e6};
  };
  const opencl::Verdict verdict{.timings = {{workload(2), 2.4, 1}}};
  EXPECT_TRUE(verdict.estimate(workload(3)));
  EXPECT_FALSE(verdict.estimate(workload(30)));
}

TEST(Verdict, AFirstTimingIsSoonRepeatedAndTheLesserTimesCount) {
  const opencl::Workload workload{&kBlur, {"some"}, kGrey, true, 1e6};
  opencl::Verdict verdict{.device = "GPU"};
  verdict.add_timings({{workload, 9, 1}});
  verdict = opencl::Verdict::from_text(verdict.to_text()).value_or(opencl::Verdict());
  EXPECT_TRUE(verdict.is_current(60));
  EXPECT_FALSE(verdict.is_current(3600));
  verdict.add_timings({{workload, 0.5, 2}});
  EXPECT_TRUE(verdict.is_current(3600));
  EXPECT_EQ(verdict.timings.at(0).cpu_seconds, 0.5);
  EXPECT_EQ(verdict.timings.at(0).device_seconds, 1);

  // The card was so busy that only the small picture was timed.
  verdict.add_timings({{{&kBlur, {"some"}, kGrey, true, 1e5}, 0.05, 3}});
  EXPECT_EQ(verdict.timings.at(0).device_seconds, 1);
}

class Drivers : public testing::Test {
 protected:
  void TearDown() override { fs::remove_all(root_); }

  void write(const std::string& name, const std::string& text) {
    fs::create_directories((root_ / name).parent_path());
    std::ofstream(root_ / name) << text << '\n';
  }

  const ScopedVariable no_other_vendors_{"OCL_ICD_VENDORS", ""};
  const fs::path root_ = fs::temp_directory_path() / ("incgauss-root-" + std::to_string(getpid()));
};

TEST_F(Drivers, AnUpdateShowsInAFolderOfTheDriversOwn) {
  write("etc/OpenCL/vendors/amd.icd", "libamdocl64.so");
  write("etc/ld.so.conf.d/rocm.conf", "/opt/rocm-6.1/lib");
  for (const std::string library :
       {"opt/rocm/lib/libamdocl64.so", "opt/rocm-6.1/lib/libamdocl64.so"}) {
    write(library, "");
    const std::string before = opencl::drivers_fingerprint(root_);
    fs::last_write_time(root_ / library, fs::file_time_type::clock::now() - std::chrono::hours(1));
    EXPECT_NE(opencl::drivers_fingerprint(root_), before) << library;
  }
}

TEST_F(Drivers, InAFlatpakAnUpdateShowsButANewStartDoesNot) {
  const auto fingerprint = [&](const std::string& instance, const std::string& commit) {
    write(".flatpak-info",
          "[Instance]\ninstance-id=" + instance +
              "\nruntime-extensions=org.freedesktop.Platform.GL.default=" + commit);
    return opencl::drivers_fingerprint(root_);
  };
  EXPECT_EQ(fingerprint("1", "abc"), fingerprint("2", "abc"));
  EXPECT_NE(fingerprint("1", "abc"), fingerprint("1", "def"));
}

TEST_F(Drivers, MesasSaysWhatToSetAndIsTriedAgainOnceThatIsSet) {
  write("rusticl.icd", "libRusticlOpenCL.so.1");
  const ScopedVariable vendors("OPENCL_VENDOR_PATH", root_);
  const std::string before = opencl::drivers_fingerprint();
  EXPECT_THAT(opencl::advice_on_drivers(), testing::HasSubstr("RUSTICL_ENABLE=radeonsi"));
  const ScopedVariable enabled("RUSTICL_ENABLE", "iris");
  EXPECT_EQ(opencl::advice_on_drivers(), nullptr);
  EXPECT_NE(opencl::drivers_fingerprint(), before);
}

}  // namespace
}  // namespace incgauss::test
