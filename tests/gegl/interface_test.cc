// What scripts and saved files rely on. These expectations may only ever be appended to.
#include <gegl-plugin.h>
#include <gmock/gmock.h>

#include "glue/selected_call.h"
#include "glue/text.h"
#include "tests/support/graph.h"

namespace incgauss::test {
namespace {

std::string signature(GParamSpec* spec) {
  std::string text = format("%s (%s): ", spec->name, g_param_spec_get_nick(spec));
  if (G_IS_PARAM_SPEC_DOUBLE(spec)) {
    const GParamSpecDouble* number = G_PARAM_SPEC_DOUBLE(spec);
    return text +
           format("double %g to %g, %g", number->minimum, number->maximum, number->default_value);
  }
  if (G_IS_PARAM_SPEC_BOOLEAN(spec))
    return text + format("boolean, %d", G_PARAM_SPEC_BOOLEAN(spec)->default_value);
  if (G_IS_PARAM_SPEC_INT(spec)) {
    const GParamSpecInt* whole = G_PARAM_SPEC_INT(spec);
    return text + format("int %d to %d, %d", whole->minimum, whole->maximum, whole->default_value);
  }
  const GParamSpecEnum* choice = G_PARAM_SPEC_ENUM(spec);
  text += g_type_name(spec->value_type);
  for (const GEnumValue& value :
       std::span(choice->enum_class->values, choice->enum_class->n_values)) {
    text += format(" %d=%s", value.value, value.value_nick);
  }
  return text + format(", %d", choice->default_value);
}

std::vector<std::string> signatures_of(const char* operation) {
  guint count = 0;
  const Allocated<GParamSpec*> specs(gegl_operation_list_properties(operation, &count));
  std::vector<std::string> signatures;
  for (GParamSpec* spec : std::span(specs.get(), count)) signatures.push_back(signature(spec));
  return signatures;
}

std::vector<std::string> with_lens_look(std::vector<std::string> own, const std::string& type) {
  own.insert(own.end(),
             {"lights (Lights): double 0 to 1, 0", "lights-from (Lights from): double 0 to 1, 0.9",
              "aperture (Aperture): " + type + "Aperture 0=round 1=pentagon 2=hexagon 3=octagon, 0",
              "grain (Grain): double 0 to 0.25, 0", "grain-size (Grain size): double 0 to 3, 0"});
  return own;
}

TEST(Interface, PropertiesAreAsReleased) {
  EXPECT_EQ(
      signatures_of("incgauss:blur"),
      with_lens_look(
          {"sigma-x (Sigma X): double 0 to 1500, 1.5", "sigma-y (Sigma Y): double 0 to 1500, 1.5",
           "support (Support): double 1 to 8, 4",
           "edges (Edges): IncgaussBlurEdges 0=clamp 1=mirror 2=wrap 3=ignore 4=transparent "
           "5=black "
           "6=white, 0",
           "light (Blur in): IncgaussBlurLight 0=linear 1=perceptual, 0",
           "keep-alpha (Keep transparency): boolean, 0",
           "clip-extent (Clip to the input extent): boolean, 1", "dither (Dither): boolean, 0",
           "method (Method): IncgaussBlurMethod 0=auto 1=exact, 0",
           "backend (Run on): IncgaussBlurBackend 0=auto 1=opencl 2=cpu, 0",
           "precision (Output precision): IncgaussBlurPrecision 0=float 1=input, 0",
           "fill-alpha (Fill transparency): boolean, 0"},
          "IncgaussBlur"));
}

TEST(Interface, TheVaryingBlursPropertiesAreAsReleased) {
  const auto with_common = [](std::vector<std::string> own, const std::string& type) {
    own.insert(own.begin(), "sigma (Sigma): double 0 to 1500, 10");
    own.insert(own.end(),
               {"invert (Invert): boolean, 0",
                "edges (Edges): " + type + "Edges 0=clamp 1=mirror 2=wrap 3=ignore, 0",
                "light (Blur in): " + type + "Light 0=linear 1=perceptual, 0",
                "keep-alpha (Keep transparency): boolean, 0", "dither (Dither): boolean, 0",
                "backend (Run on): " + type + "Backend 0=auto 1=opencl 2=cpu, 0",
                "precision (Output precision): " + type + "Precision 0=float 1=input, 0"});
    if (type == "IncgaussFocus") own.emplace_back("fill-alpha (Fill transparency): boolean, 0");
    return with_lens_look(own, type);
  };
  EXPECT_EQ(signatures_of("incgauss:focus"),
            with_common(
                {"shape (Shape): IncgaussFocusShape 0=gradient 1=band 2=ellipse, 1",
                 "x (Centre X): double -1 to 2, 0.5", "y (Centre Y): double -1 to 2, 0.5",
                 "angle (Angle): double -180 to 180, 0", "size (Sharp zone): double 0 to 4, 0.15",
                 "feather (Feather): double 0 to 4, 0.25", "aspect (Aspect): double 0.05 to 20, 1"},
                "IncgaussFocus"));
  EXPECT_EQ(signatures_of("incgauss:map"), with_common({}, "IncgaussMap"));
}

// What follows a detail filter's own properties.
std::vector<std::string> with_those_of_detail(std::vector<std::string> own, const std::string& type,
                                              bool dithers = false,
                                              const std::vector<std::string>& later = {}) {
  own.push_back("edges (Edges): " + type + "Edges 0=clamp 1=mirror 2=wrap 3=ignore, 0");
  if (dithers) own.emplace_back("dither (Dither): boolean, 0");
  own.push_back("backend (Run on): " + type + "Backend 0=auto 1=opencl 2=cpu, 0");
  own.push_back("precision (Output precision): " + type + "Precision 0=float 1=input, 0");
  own.insert(own.end(), later.begin(), later.end());
  return own;
}

TEST(Interface, TheHighPassesPropertiesAreAsReleased) {
  EXPECT_EQ(signatures_of("incgauss:high-pass"),
            with_those_of_detail(
                {"sigma (Sigma): double 0 to 1500, 4", "contrast (Contrast): double 0 to 10, 1"},
                "IncgaussHighPass"));
}

TEST(Interface, TheOtherDetailFiltersPropertiesAreAsReleased) {
  EXPECT_EQ(
      signatures_of("incgauss:sharpen"),
      with_those_of_detail(
          {"sigma (Sigma): double 0 to 10, 1", "amount (Amount): double 0 to 10, 1",
           "threshold (Threshold): double 0 to 1, 0.01", "halo (Halo): double 0 to 1, 0.5",
           "technique (Technique): IncgaussSharpenTechnique 0=unsharp 1=deconvolve, 0",
           "iterations (Iterations): int 1 to 50, 20"},
          "IncgaussSharpen", false, {"protect (Protect shadows and highlights): boolean, 0"}));
  EXPECT_EQ(
      signatures_of("incgauss:surface"),
      with_those_of_detail(
          {"sigma (Sigma): double 0 to 500, 4", "tolerance (Tolerance): double 0.01 to 1, 0.05"},
          "IncgaussSurface", true,
          {"amount (Amount): double 0 to 1, 1", "texture (Keep texture): double 0 to 10, 0"}));
  EXPECT_EQ(signatures_of("incgauss:clarity"),
            with_those_of_detail(
                {"sigma (Sigma): double 0 to 500, 20", "amount (Amount): double -1 to 4, 1",
                 "tolerance (Tolerance): double 0.01 to 1, 0.15"},
                "IncgaussClarity", false,
                {"texture (Keep texture): double 0 to 10, 0",
                 "protect (Protect shadows and highlights): boolean, 0"}));
}

TEST(Interface, TheDepthBlursPropertiesAreAsReleased) {
  EXPECT_EQ(
      signatures_of("incgauss:depth"),
      with_lens_look(
          {"sigma (Sigma): double 0 to 1500, 20", "focus (Focus): double 0 to 1, 1",
           "range (Sharp range): double 0 to 1, 0.1",
           "depths (Kind of map): IncgaussDepthDepths 0=near-white 1=near-black 2=distance, 0",
           "light (Blur in): IncgaussDepthLight 0=linear 1=perceptual, 0",
           "dither (Dither): boolean, 0",
           "backend (Run on): IncgaussDepthBackend 0=auto 1=opencl 2=cpu, 0",
           "precision (Output precision): IncgaussDepthPrecision 0=float 1=input, 0",
           "margin (Margin): double 0 to 200, 0", "follow-edges (Follow edges): boolean, 0"},
          "IncgaussDepth"));
}

TEST(Interface, HasNoKeyThatWouldMakeGimpDropOrHideIt) {
  for (const Filter* filter : all_filters()) {
    const std::string name = filter->name;
    EXPECT_EQ(gegl_operation_get_key(name.c_str(), "op-version"), nullptr);
    EXPECT_EQ(gegl_operation_get_key(name.c_str(), "license"), nullptr);
    // GIMP keeps no filter live that has one.
    EXPECT_EQ(gegl_node_has_pad(Graph(nullptr, name.c_str()).filter, "aux") != FALSE,
              filter->reads_map);
  }
}

TEST(Interface, EveryPropertyHasTheLabelThatBatcherNeeds) {
  std::vector<const char*> operations{kSelectedOperation};
  for (const Filter* filter : all_filters()) operations.push_back(filter->name);
  for (const char* name : operations) {
    guint count = 0;
    const Allocated<GParamSpec*> specs(gegl_operation_list_properties(name, &count));
    ASSERT_GT(count, 0U) << name;
    for (GParamSpec* spec : std::span(specs.get(), count)) {
      EXPECT_STRNE(g_param_spec_get_nick(spec), spec->name) << name;  // which stands in for none
      EXPECT_NE(g_param_spec_get_blurb(spec), nullptr) << name;
    }
  }
}

TEST(Interface, TheDitherPatternIsAsReleased) {
  const Babl* grey = babl_format("Y~ float");
  const Picture output = Graph(to_buffer({sized(4, 1, 1000, -7), kGrey, 0.5}, grey).get(),
                               {.light = Light::kPerceptual, .dither = true})
                             .render(grey);
  EXPECT_THAT(output.samples, testing::Pointwise(testing::FloatNear(1e-6),
                                                 {0.5019074F, 0.5013649F, 0.5016474F, 0.4983962F}));
}

}  // namespace
}  // namespace incgauss::test
