// Hosts and the probe as processes, on a stand-in GPU.
#include <gmock/gmock.h>

#include <fstream>

#include "core/pixels/task_queue.h"
#include "opencl/api.h"
#include "opencl/verdict.h"
#include "tests/gimp/process.h"
#include "tests/support/environment.h"

namespace incgauss::test {
namespace {

namespace fs = std::filesystem;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class Probe : public testing::Test {
 protected:
  Probe() {
    fs::copy(required_variable("FAULTY_OPENCL_DIR") + "/libOpenCL.so.1", folder_ / "");
    fs::create_directories(folder_ / "cache/incgauss");
  }

  void TearDown() override { wait_for_probe(); }

  static std::string built(const std::string& name) {
    return required_variable("INCGAUSS_BUILD_DIR") + "/" + name;
  }

  // With the status, and all that it has said.
  std::string output_of(const std::string& program, const std::string& argument,
                        Environment extra) {
    extra.insert({{"LD_LIBRARY_PATH", folder_ / ""},
                  {"XDG_CACHE_HOME", folder_ / "cache"},
                  {"INCGAUSS_PROBE", built("probe/incgauss-probe")},
                  {"INCGAUSS_SIMD", "SSE4"},  // so that the stand-in wins by far
                  {"FAULTY_OPENCL_DEVICE", "quick"}});
    return run(
        {"sh", "-c", "ulimit -c 0; \"$0\" $1 2>&1; echo \"status $?\"", built(program), argument},
        extra);
  }

  std::string host(const Environment& extra = {}, const std::string& blurs = "") {
    return output_of("tests/probe-host", blurs, extra);
  }

  static Environment fault(const std::string& what) { return {{"FAULTY_OPENCL_FAULT", what}}; }

  void wait_for_probe() {
    wait_until("the probe ends",
               [&] { return FileLock(folder_ / "cache/incgauss/probe.lock").is_held(); });
  }

  TemporaryFolder folder_;
};

class DeadlyCall : public Probe, public testing::WithParamInterface<std::string> {};

std::vector<std::string> calls_of_a_sound_run() {
#define INCGAUSS_NAME(name) #name,
  std::vector<std::string> names{INCGAUSS_OPENCL_FUNCTIONS(INCGAUSS_NAME)};
  std::erase(names, "clGetProgramBuildInfo");  // which follows only a failed build
  return names;
}

INSTANTIATE_TEST_SUITE_P(, DeadlyCall, testing::ValuesIn(calls_of_a_sound_run()),
                         [](const auto& test) { return test.param; });

TEST_P(DeadlyCall, NeverReachesTheHost) {
  for (const std::string way : {"abort", "exit", "hang"}) {
    wait_for_probe();
    fs::remove_all(folder_ / "cache/incgauss");
    Environment deadly = fault(GetParam() + " " + way);
    if (way == "hang") deadly["INCGAUSS_PROBE_SECONDS"] = "1";
    const auto lives =
        AllOf(HasSubstr(way == "hang" ? "driver hung" : "driver crashed"), HasSubstr("status 0"));
    ASSERT_THAT(host(deadly), lives) << way;
    deadly["INCGAUSS_PROBE"] = "none, since the verdict stands";
    EXPECT_THAT(host(deadly), lives) << way;
  }
}

TEST_F(Probe, AQuickGpuIsTakenWithoutARestartAndAHostNeverCompiles) {
  EXPECT_THAT(host(), AllOf(HasSubstr("Runs on OpenCL: Mock GPU"), HasSubstr("status 0")));
  wait_for_probe();
  EXPECT_THAT(host(fault("clCreateProgramWithSource abort")), HasSubstr("Runs on OpenCL"));

  // When the verdict is renewed, the device is timed again.
  EXPECT_THAT(output_of("probe/incgauss-probe", "--judge 1 0 1",
                        {{"LD_PRELOAD", built("tests/libscarce-threads.so")},
                         {"SCARCE_THREADS_IN", "measure"}}),
              HasSubstr("status 1"));

  // A card that is short of memory just then keeps its verdict.
  EXPECT_THAT(output_of("probe/incgauss-probe", "--judge 1 0 1", fault("clCreateBuffer 5")),
              HasSubstr("status 0"));
  EXPECT_THAT(host(), HasSubstr("Runs on OpenCL"));

  // A driver that has changed under the same files is judged anew.
  EXPECT_THAT(
      host({{"FAULTY_OPENCL_DRIVER", "2"}, {"FAULTY_OPENCL_FAULT", "clBuildProgram abort"}}),
      AllOf(HasSubstr("driver crashed"), HasSubstr("status 0")));
}

TEST_F(Probe, AHostThatDiesInsideTheDriverStaysOnTheCpuAndSaysSoOnce) {
  ASSERT_THAT(host(), HasSubstr("Runs on OpenCL"));
  const Environment deadly = fault("clFlush abort");
  ASSERT_THAT(host(deadly), HasSubstr("status 134"));
  EXPECT_THAT(host(deadly), AllOf(HasSubstr("OpenCL failed"), HasSubstr("status 0")));
  EXPECT_THAT(host(deadly), AllOf(Not(HasSubstr("OpenCL failed")), HasSubstr("ended inside"),
                                  HasSubstr("status 0")));
}

TEST_F(Probe, AVerdictLastsUntilTheDriverChanges) {
  ASSERT_THAT(host(fault("clGetDeviceIDs abort")), HasSubstr("driver crashed"));
  wait_for_probe();
  const Environment no_gpu{{"FAULTY_OPENCL_DEVICE", "llvmpipe"}};
  EXPECT_THAT(host(no_gpu), HasSubstr("driver crashed"));
  fs::last_write_time(folder_ / "libOpenCL.so.1",
                      fs::file_time_type::clock::now() - std::chrono::hours(1));
  EXPECT_THAT(host(no_gpu), HasSubstr("no GPU"));
}

TEST_F(Probe, AHostNeitherWaitsForItNorEndsIt) {
  Environment hanging = fault("clBuildProgram hang");
  hanging["INCGAUSS_PROBE_SECONDS"] = "2";
  EXPECT_THAT(host(hanging, "1"), HasSubstr("looking for a GPU"));
  hanging["INCGAUSS_PROBE"] = "/bin/true";
  EXPECT_THAT(host(hanging), HasSubstr("driver hung"));
}

TEST_F(Probe, ASoundButSlowDeviceLosesAndHasNotHung) {
  // This is only-selected's layout for grey with alpha, in which only the blurs are timed.
  EXPECT_THAT(
      output_of("probe/incgauss-probe", "--judge 2 1 1", {{"FAULTY_OPENCL_DEVICE", "slow"}}),
      HasSubstr("status 0"));
  EXPECT_THAT(host({{"INCGAUSS_PROBE", "/bin/true"}}, "1"), HasSubstr("looking for a GPU"));
  std::string kept;
  for (const auto& file : fs::directory_iterator(folder_ / "cache/incgauss"))
    kept += read_file(file.path());
  EXPECT_NE(kept.find("incgauss:focus \""), std::string::npos) << "no timing was kept";
}

TEST_F(Probe, OnlyOneRunsAtATime) {
  const FileLock running(folder_ / "cache/incgauss/probe.lock");
  EXPECT_THAT(output_of("probe/incgauss-probe", "", {}),
              AllOf(HasSubstr("another one"), HasSubstr("status 1")));
}

TEST_F(Probe, WithoutItOrItsThreadsTheCpuGoesOn) {
  EXPECT_THAT(host({{"INCGAUSS_PROBE", folder_ / "missing"}}),
              AllOf(HasSubstr("is missing"), HasSubstr("status 0")));
  const Environment scarce{{"LD_PRELOAD", built("tests/libscarce-threads.so")},
                           {"SCARCE_THREADS_IN", "measure"}};
  EXPECT_THAT(output_of("probe/incgauss-probe", "--judge 1 0 1", scarce), HasSubstr("status 1"));
  EXPECT_THAT(host({{"INCGAUSS_PROBE", "/bin/true"}}, "1"),
              AllOf(HasSubstr("looking for a GPU"), HasSubstr("status 0")));
}

TEST_F(Probe, ByHandItReportsEachCheckAndATableAndLiftsTheBanOfASoundDevice) {
  Environment two{{"FAULTY_OPENCL_DEVICE", "two"}, {"POCL_DEVICES", "pthread pthread"}};
  ASSERT_THAT(host(), HasSubstr("Runs on OpenCL"));
  ASSERT_THAT(host(fault("clFlush abort")), HasSubstr("status 134"));
  ASSERT_THAT(host(), HasSubstr("ended inside"));
  wait_for_probe();
  two.merge(fault("clCreateContext slow"));
  const std::string report = output_of("probe/incgauss-probe", "", two);
  EXPECT_THAT(report, AllOf(HasSubstr("Broken GPU: clCreateContext"), HasSubstr("Device: Mock GPU"),
                            HasSubstr("RGB with alpha: passed"), HasSubstr("speed-up"),
                            HasSubstr("status 1")));
  // The ban is gone, and so is the verdict from before it.
  EXPECT_THAT(host({{"INCGAUSS_PROBE", "/bin/true"}}, "1"), HasSubstr("looking for a GPU"));
  const std::string label = "new process: ";
  EXPECT_GE(std::stod(report.substr(report.find(label) + label.size())), 1.2);
  EXPECT_THAT(output_of("probe/incgauss-probe", "--judge 9 0 1", {}), HasSubstr("usage"));
}

TEST_F(Probe, TwoWritersOfTheCacheNeverLeaveAMixture) {
  const opencl::DiskCache cache(folder_ / "shared");
  const std::array contents{std::string(300'000, 'a'), std::string(100'000, 'b')};
  cache.store("name", "key", contents[0]);
  Threads(4).run(200, [&](std::size_t i) {
    cache.store("name", "key", contents.at(i % 2));
    const std::optional<std::string> loaded = cache.load("name", "key");
    EXPECT_TRUE(loaded == contents[0] || loaded == contents[1]);
  });
  EXPECT_FALSE(cache.load("name", "another driver"));
  ASSERT_EQ(std::distance(fs::directory_iterator(cache.folder()), {}), 1);
  std::fstream(fs::directory_iterator(cache.folder())->path(), std::ios::in | std::ios::out)
          .seekp(5000)
      << "damage";
  EXPECT_FALSE(cache.load("name", "key"));
}

}  // namespace
}  // namespace incgauss::test
