// OpenCL and memory fail inside GIMP.
#include <gmock/gmock.h>

#include <fstream>

#include "tests/gimp/expectations.h"
#include "tests/support/environment.h"

namespace incgauss::test {
namespace {

using testing::HasSubstr;

// Returns GIMP's log.
std::string expect_right_on_opencl(GimpSession& gimp, const std::string& set_up = "") {
  const std::size_t logged = gimp.log().size();
  gimp.open(photo("coffee.png"));
  static const Ref<GeglBuffer> kBefore = gimp.pixels();
  gimp(set_up + "(incgauss-blur layer 4 'backend 'opencl)");
  EXPECT_TRUE(is_blur(kBefore, {4, 4}, gimp.pixels()));
  return gimp.log().substr(logged);
}

TEST(Faults, NoneWithOpenCl) {
  const std::string log = expect_right_on_opencl(shared_gimp());
  EXPECT_THAT(log, HasSubstr("backend opencl"));
  EXPECT_EQ(count_in(log, "OpenCL failed"), 0);
}

TEST(Faults, NoOpenClLibrary) {
  const TemporaryFolder folder;
  std::ofstream(folder / "libOpenCL.so.1") << "hides the real library, and cannot be loaded";
  GimpSession gimp({{"LD_LIBRARY_PATH", folder / ""}});
  const std::string log = expect_right_on_opencl(gimp);
  EXPECT_EQ(count_in(log, "no usable OpenCL library"), 1);
  EXPECT_EQ(count_in(log, "backend opencl"), 0);
}

// The plug-in runs the operation itself, so each blur meets OpenCL afresh.
TEST(Faults, OpenClCallsFail) {
  const TemporaryFolder folder;
  GimpSession gimp({{"LD_LIBRARY_PATH", required_variable("FAULTY_OPENCL_DIR")},
                    {"FAULTY_OPENCL_FAULT_FILE", folder / "fault"}});
  for (const auto& [fault, cause] : {std::pair{"clGetPlatformIDs 1", "no OpenCL platform"},
                                     {"clCreateContext 1", "clCreateContext"},
                                     {"clBuildProgram 1", "did not build"},
                                     {"sum += partial; => sum += 2 * partial;", "self-check"},
                                     {"clCreateBuffer 25", "out of device memory"},
                                     {"clWaitForEvents 3", "clWaitForEvents"},
                                     {"clEnqueueNDRangeKernel 9", "clEnqueueNDRangeKernel"}}) {
    std::ofstream(folder / "fault") << fault;
    std::filesystem::remove_all(gimp.file("cache/incgauss"));  // or nothing would be compiled
    const std::string log = expect_right_on_opencl(gimp, "(test-bar-merging layer)");
    EXPECT_EQ(count_in(log, "OpenCL failed"), 1) << fault;
    EXPECT_THAT(log, HasSubstr(cause));
  }
  EXPECT_EQ(count_in(expect_right_on_opencl(gimp), "OpenCL failed"), 1) << "in GIMP's own process";
}

TEST(Faults, MemoryRunsOutInMidJob) {
  GimpSession gimp({{"LD_PRELOAD", required_variable("SCARCE_MEMORY_LIBRARY")},
                    {"SCARCE_MEMORY_ALLOCATIONS", "30"}});
  gimp.open(photo("retina.jpg"));
  gimp("(gimp-image-scale image 3000 3000)");
  const Ref<GeglBuffer> before = gimp.pixels();
  for (const std::string set_up :
       {"", "(gimp-selection-all image) (gimp-selection-feather image 900)",
        "(test-bar-merging layer)"}) {
    EXPECT_THAT(gimp.error_of(set_up + "(incgauss-blur layer 4 'backend 'cpu)"),
                HasSubstr("not enough memory"));
    EXPECT_TRUE(is_same(before, gimp.pixels()));
    EXPECT_EQ(gimp("(car (gimp-selection-is-empty image))"), set_up.empty() ? "1" : "0");
  }
}

TEST(Faults, GimpsOpenClPreferenceDoesNotReachThePlugIn) {
  const TemporaryFolder folder;
  GimpSession gimp(
      {{"GEGL_USE_OPENCL", "cpu"}, {"LD_DEBUG", "files"}, {"LD_DEBUG_OUTPUT", folder / "loaded"}},
      "(use-opencl yes)");
  for (GimpSession* session : {&gimp, &shared_gimp()}) {
    session->open(photo("logo.png"));
    (*session)("(test-bar-merging layer) (incgauss-blur layer 4 'backend 'cpu)");
  }
  EXPECT_TRUE(is_same(gimp.pixels(), shared_gimp().pixels()));
  int runs = 0;
  for (const auto& file : std::filesystem::directory_iterator(folder / "")) {
    const std::string loaded = read_file(file.path());
    if (loaded.find("/incgauss/incgauss [0]") == std::string::npos) continue;
    ++runs;
    EXPECT_EQ(count_in(loaded, "libOpenCL"), 0);
    EXPECT_EQ(count_in(loaded, "/gegl-0.4/"), 0) << "it needs no module";
  }
  EXPECT_GT(runs, 0);
}

TEST(Faults, WithoutTheModuleOnlyLiveFiltersAreMissing) {
  GimpSession gimp(Environment{{"GEGL_PATH", GEGL_PLUGINS_DIR}});
  gimp.open(photo("coffee.png"));
  gimp("(gimp-image-crop image 150 100 200 100)");
  Ref<GeglBuffer> before = gimp.pixels();
  gimp("(incgauss-blur layer 4)");
  EXPECT_TRUE(is_blur(before, {4, 4}, gimp.pixels()));
  before = gimp.pixels();
  gimp("(incgauss-focus layer 5)");
  EXPECT_TRUE(is_focus(before, {.sigma = 5}, nullptr, gimp.pixels()));
  if (!kGimp3) return;
  EXPECT_THAT(gimp.error_of("(incgauss-blur layer 4 'non-destructive #t)"),
              HasSubstr("GEGL module"));
}

}  // namespace
}  // namespace incgauss::test
