// What scripts and saved files rely on. Nothing in these expectations may ever change.
#include <gegl-plugin.h>
#include <gmock/gmock.h>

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
  const GParamSpecEnum* choice = G_PARAM_SPEC_ENUM(spec);
  text += g_type_name(spec->value_type);
  for (const GEnumValue& value :
       std::span(choice->enum_class->values, choice->enum_class->n_values)) {
    text += format(" %d=%s", value.value, value.value_nick);
  }
  return text + format(", %d", choice->default_value);
}

TEST(Interface, PropertiesAreAsReleased) {
  guint count = 0;
  const Allocated<GParamSpec*> specs(gegl_operation_list_properties("incgauss:blur", &count));
  std::vector<std::string> signatures;
  for (GParamSpec* spec : std::span(specs.get(), count)) signatures.push_back(signature(spec));
  EXPECT_THAT(
      signatures,
      testing::ElementsAre(
          "sigma-x (Sigma X): double 0 to 1500, 1.5", "sigma-y (Sigma Y): double 0 to 1500, 1.5",
          "support (Support): double 1 to 8, 4",
          "edges (Edges): IncgaussBlurEdges 0=clamp 1=mirror 2=wrap 3=ignore 4=transparent 5=black "
          "6=white, 0",
          "light (Blur in): IncgaussBlurLight 0=linear 1=perceptual, 0",
          "keep-alpha (Keep transparency): boolean, 0",
          "clip-extent (Clip to the input extent): boolean, 1", "dither (Dither): boolean, 0",
          "method (Method): IncgaussBlurMethod 0=auto 1=exact, 0",
          "backend (Run on): IncgaussBlurBackend 0=auto 1=opencl 2=cpu, 0"));
}

TEST(Interface, HasNoKeyThatWouldMakeGimpDropOrHideIt) {
  EXPECT_EQ(gegl_operation_get_key("incgauss:blur", "op-version"), nullptr);
  EXPECT_EQ(gegl_operation_get_key("incgauss:blur", "license"), nullptr);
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
