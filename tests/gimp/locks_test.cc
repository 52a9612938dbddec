// Every filter under every lock of GIMP's, on both backends.
#include <gmock/gmock.h>

#include "tests/gimp/expectations.h"

namespace incgauss::test {
namespace {

class Locks : public testing::Test {
 protected:
  // A cut-out with a soft outline, a feathered selection across that, and a hidden map.
  void SetUp() override {
    gimp_.open(photo("chelsea.png"));
    gimp_(R"((gimp-image-crop image 60 40 150 100)
             (define depth (car (gimp-layer-new-from-drawable layer image)))
             (gimp-image-insert-layer image depth 0 1)
             (gimp-item-set-visible depth FALSE)
             (gimp-layer-add-alpha layer)
             (gimp-image-select-ellipse image CHANNEL-OP-REPLACE 20 10 25 25)
             (gimp-selection-feather image 6)
             (gimp-drawable-edit-clear layer)
             (gimp-image-select-rectangle image CHANNEL-OP-REPLACE 5 5 28 28)
             (gimp-selection-feather image 8)
             (define start image))");
  }

  // Runs `forms` on a copy of the image.
  Ref<GeglBuffer> after(const std::string& forms) {
    gimp_(R"((define image (car (gimp-image-duplicate start)))
             (define layer (test-layer image))
             (define depth (vector-ref (test-last (gimp-image-get-layers image)) 1)))" +
          forms);
    return gimp_.pixels();
  }

  static testing::AssertionResult is_within_a_code(const Ref<GeglBuffer>& a,
                                                   const Ref<GeglBuffer>& b) {
    const double codes = 255 * difference(stored_values(a), stored_values(b));
    if (codes <= 1.001) return testing::AssertionSuccess();
    return testing::AssertionFailure() << "they differ by " << codes << " codes";
  }

  static std::string lock(const std::string& kind, const std::string& item) {
    return (kind == "alpha" ? "(gimp-layer-set-lock-" : "(gimp-item-set-lock-") + kind + " " +
           item + " TRUE)";
  }

  // Those that do not forbid a change of pixels. GIMP 2.10 cannot lock visibility.
  static std::string harmless_locks(const std::string& item) {
    return lock("position", item) + (kGimp3 ? lock("visibility", item) : "");
  }

  GimpSession& gimp_ = shared_gimp();
};

class EveryFilter : public Locks, public testing::WithParamInterface<const char*> {
 protected:
  static std::string call(const std::string& backend) {
    return "(incgauss-" + std::string(GetParam()) + " 'backend '" + backend + ")";
  }

  Ref<GeglBuffer> on(const std::string& backend, const std::string& locks) {
    const std::size_t logged = gimp_.log().size();
    Ref<GeglBuffer> pixels = after(locks + call(backend));
    EXPECT_THAT(gimp_.log().substr(logged), testing::HasSubstr("backend " + backend));
    return pixels;
  }
};

TEST_P(EveryFilter, KeepsLockedAlphaAndGivesTheSameColoursOnBothBackends) {
  const Picture before = stored_values(gimp_.pixels());
  const Ref<GeglBuffer> right = on("cpu", lock("alpha", "layer"));
  const Picture locked = stored_values(right);
  EXPECT_GT(difference(locked, before), 2.0 / 255);
  for_each_pixel(before.extent,
                 [&](Coord x, Coord y) { ASSERT_EQ(locked.at(x, y, 3), before.at(x, y, 3)); });
  EXPECT_TRUE(is_within_a_code(right, on("opencl", lock("alpha", "layer"))));
  if (!kGimp3) return;
  EXPECT_TRUE(
      is_within_a_code(right, on("opencl", "(test-bar-merging layer)" + lock("alpha", "layer"))));
}

TEST_P(EveryFilter, IsNotChangedByOtherLocksOrByThoseOfTheMap) {
  const Ref<GeglBuffer> right = on("cpu", "");
  const std::string locks = harmless_locks("layer") + harmless_locks("depth") +
                            lock("content", "depth") + lock("alpha", "depth");
  EXPECT_TRUE(is_same(right, on("cpu", locks)));
  EXPECT_TRUE(is_within_a_code(right, on("opencl", locks)));
}

TEST_P(EveryFilter, RefusesLockedPixels) {
  const Ref<GeglBuffer> before = gimp_.pixels();
  for (const char* backend : {"cpu", "opencl"}) {
    EXPECT_THAT(gimp_.error_of(lock("content", "layer") + call(backend)),
                testing::HasSubstr("locked"));
  }
  EXPECT_TRUE(is_same(before, gimp_.pixels()));
}

INSTANTIATE_TEST_SUITE_P(Locked, EveryFilter,
                         testing::Values("blur layer 3", "focus layer 5 'size 0",
                                         "high-pass layer 3", "sharpen layer 2",
                                         "surface layer 3 'tolerance 0.2", "clarity layer 5",
                                         "depth layer 9 'map depth"),
                         [](const auto& each) { return std::to_string(each.index); });

TEST_F(Locks, AtOneDepthTheDepthBlurIsTheLockedPlainBlur) {
  const std::string set_up = "(gimp-drawable-fill depth FILL-WHITE)" + lock("alpha", "layer");
  EXPECT_TRUE(
      is_within_a_code(after(set_up + "(incgauss-blur layer 4)"),
                       after(set_up + "(incgauss-depth layer 4 'map depth 'focus 0 'range 0)")));
}

#if GIMP_API == 3

TEST_F(Locks, DoNotChangeWhatAMapWithALiveFilterShows) {
  const std::string filtered = R"(
      (gimp-drawable-append-new-filter depth "gegl:invert-gamma" "" LAYER-MODE-REPLACE 1.0)
      (define tint (car (gimp-channel-new-from-component image CHANNEL-RED "tint")))
      (gimp-image-insert-channel image tint 0 0))";
  const std::string call = "(incgauss-depth layer 9 'map depth)";
  const Ref<GeglBuffer> right = after(filtered + call);
  EXPECT_FALSE(is_same(right, after(call)));
  for (const std::string& locks :
       {harmless_locks("depth") + lock("content", "depth"), harmless_locks("layer"),
        "(gimp-item-set-visible tint TRUE)" + harmless_locks("tint"),
        std::string("(gimp-layer-set-composite-mode depth LAYER-COMPOSITE-INTERSECTION)")})
    EXPECT_TRUE(is_same(right, after(filtered + locks + call))) << locks;
}

TEST_F(Locks, LetNoOtherLayerIntoALiveLayer) {
  const auto new_layer = [&](const std::string& locks) {
    after("(test-bar-merging layer) (gimp-item-set-visible depth TRUE)" + locks +
          "(incgauss-blur layer 5 'only-selected #t 'non-destructive #t)");
    return gimp_.pixels("(test-layer image)");
  };
  EXPECT_TRUE(is_same(new_layer(""), new_layer(harmless_locks("depth") + harmless_locks("layer"))));
}

#endif

}  // namespace
}  // namespace incgauss::test
