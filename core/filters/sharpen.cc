#include "core/filters/shared_parameters.h"
#include "core/sheets/sheet_plan.h"

namespace incgauss::sharpen_filter {

enum class Technique : std::uint8_t { kUnsharp, kDeconvolve };

struct Own {
  double sigma = 1;
  double amount = 1;
  double threshold = 0.01;
  double halo = 0.5;
  Technique technique = Technique::kUnsharp;
  int iterations = 20;

  bool operator==(const Own&) const = default;
};

constexpr Parameter kSigma = sigma_parameter(
    member<&Own::sigma>, 10, translatable("How soft the photo is. Most need between 0.6 and 1.5."));
constexpr Parameter kAmount = amount_parameter(member<&Own::amount>, {0, 10},
                                               translatable("How strongly detail is brought out."));
constexpr Parameter kThreshold{
    .name = "threshold",
    .member = member<&Own::threshold>,
    .mnemonic = translatable("Thresho_ld"),
    .label = translatable("Threshold"),
    .help = translatable("Detail that is fainter than this, such as grain, is spared."),
    .maximum = 1,
    .unit = Parameter::Unit::kTone,
    .slider_end = 0.2,
    .slider_gamma = 2};
constexpr Parameter kHalo{
    .name = "halo",
    .member = member<&Own::halo>,
    .mnemonic = translatable("_Halo"),
    .label = translatable("Halo"),
    .help = translatable("How much of the bright and dark seam along an edge is kept. At 0 "
                         "there is none."),
    .maximum = 1};
constexpr std::array kTechniqueChoices{Choice{"unsharp", translatable("Unsharp mask")},
                                       Choice{"deconvolve", translatable("Deconvolve")}};
constexpr Parameter kTechnique{
    .name = "technique",
    .member = member<&Own::technique>,
    .mnemonic = translatable("Techni_que"),
    .label = translatable("Technique"),
    .help = translatable("An unsharp mask raises the contrast of edges. Deconvolving undoes "
                         "a soft lens or a slight blur, and takes longer."),
    .choices = kTechniqueChoices};
constexpr Parameter kIterations{
    .name = "iterations",
    .member = member<&Own::iterations>,
    .mnemonic = translatable("_Iterations"),
    .label = translatable("Iterations"),
    .help = translatable("More bring back finer detail, and more grain."),
    .minimum = 1,
    .maximum = 50,
    .needs = &kTechnique,
    .needed = as_number(Technique::kDeconvolve)};

class SharpenPlan final : public SheetPlan {
 public:
  SharpenPlan(const Own& own, const Settings& settings, const InputInfo& input)
      : SheetPlan(settings, input),
        sigma_(static_cast<float>(own.sigma) / static_cast<double>(info.factor)),
        kernel_(sigma_, kernel_radius(sigma_, 4)),
        rounds_(own.technique == Technique::kDeconvolve ? own.iterations : 0),
        amount_(own.amount),
        threshold_(own.threshold),
        halo_(own.halo) {
    set_margin(rounds_ > 0 ? margin_for(rounds_) : kernel_.radius());
  }

  [[nodiscard]] bool passes_through() const override {
    return kernel_.radius() == 0 || amount_ == 0;
  }

  [[nodiscard]] Cost cost() const override {
    const double taps = std::max(1, 2 * rounds_) * 2.0 * (kernel_.radius() + 4) / 3;
    return {rounds_ > 0 ? "deconvolve" : "unsharp", taps, taps};
  }

  [[nodiscard]] std::string describe(bool /*on_device*/) const override {
    return "sharpen, " + cost().route + ", radius " + std::to_string(kernel_.radius());
  }

 private:
  struct Means {
    std::optional<Sheet> weights;
    std::optional<Sheet> blurred_weights;
    SheetEdges beyond;
  };

  // A change spreads as in a diffusion. After 50 rounds, even the largest is below 1e-6 here.
  [[nodiscard]] Coord margin_for(int rounds) const {
    const auto spread = static_cast<Coord>(std::ceil(28 * sigma_ * std::sqrt(rounds / 50.0)));
    return std::min<Coord>(spread + kernel_.radius(), 2 * rounds * kernel_.radius());
  }

  Means means_for(Workbench& bench, const PixelSheets& pixels, const Rect& whole, const Rect& rect,
                  SheetEdges beyond = {}) const {
    if (!pixels.weights) return {.beyond = beyond};
    const Sheet weights = pixels.weights->part(whole);
    return {weights, bench.blur(weights, rect, kernel_, kernel_, beyond), beyond};
  }

  Sheet mean(Workbench& bench, const Means& means, const Sheet& sheet, const Rect& rect) const {
    if (!means.weights) return bench.blur(sheet, rect, kernel_, kernel_, means.beyond);
    const Sheet sum = bench.blur(bench.make(formulas::weighted, sheet.rect, sheet, *means.weights),
                                 rect, kernel_, kernel_, means.beyond);
    bench.apply(formulas::quotient, rect, sum, sum, *means.blurred_weights);
    return sum;
  }

  // An axis that is shorter than the margin is worked on once, and each blur mirrors or wraps it.
  // Otherwise a thin image would be deconvolved in hundreds of copies. A mipmap is left out, since
  // its tiles may reach beyond the image.
  [[nodiscard]] Edges edges_for_blurs(Span image) const {
    const bool is_held_whole =
        is_periodic(rules.edges) && image.size() <= margin && info.factor == 1;
    return is_held_whole ? rules.edges : Edges::kClamp;
  }

  // What of one axis a round must compute, to be right within `reach` of the tile.
  [[nodiscard]] Span worked_on(Span tile, Coord reach, Span image) const {
    if (is_periodic(rules.edges))
      return is_periodic(edges_for_blurs(image)) ? image : tile.grown(reach);
    // Each blur repeats the outermost samples. Under "ignore" those lie outside, and have no
    // weight.
    const Span limit = rules.edges == Edges::kIgnore ? image.grown(1) : image;
    return intersect(tile.grown(reach), hull(limit, tile));
  }

  [[nodiscard]] Rect worked_on(const Rect& tile, Coord reach) const {
    return {worked_on(tile.x, reach, output().x), worked_on(tile.y, reach, output().y)};
  }

  // Richardson-Lucy. Returns what stands in the place of the unsharp mask's mean.
  Sheet deconvolved(Workbench& bench, const PixelSheets& pixels, const Sheet& luma,
                    const Rect& tile) const {
    const Rect whole = worked_on(tile, margin);
    const Means means = means_for(bench, pixels, whole, whole,
                                  {edges_for_blurs(output().x), edges_for_blurs(output().y)});
    const Sheet seen = bench.make(formulas::lifted_light, whole, luma);
    const Sheet sharp = bench.make(formulas::copy, whole, seen);
    for (int left = rounds_; left > 0; --left) {
      const Rect rect = worked_on(tile, margin_for(left));
      bench.scoped([&] {
        const Sheet ratio = mean(bench, means, sharp.part(rect), rect);
        bench.apply(formulas::quotient, rect, ratio, seen, ratio);
        bench.apply(formulas::product, rect, sharp, sharp, mean(bench, means, ratio, rect));
      });
    }
    return bench.make(formulas::deconvolved_mean, tile, sharp, luma);
  }

  void make(Workbench& bench, const Rect& tile, const Stacks& /*stacks*/,
            const Source* /*map*/) const override {
    // The halo's limit looks at each pixel's neighbours.
    const PixelSheets pixels = load(
        bench, rounds_ > 0 ? hull(worked_on(tile, margin), tile.grown(1)) : tile.grown(margin));
    const Sheet luma = luma_of(bench, pixels);
    const Sheet change = rounds_ > 0
                             ? deconvolved(bench, pixels, luma, tile)
                             : mean(bench, means_for(bench, pixels, luma.rect, tile), luma, tile);
    Sheets bounds{luma, luma};
    if (pixels.weights) {
      const Rect around = tile.grown(1);
      bounds = {bench.blank(around), bench.blank(around)};
      bench.apply(formulas::luma_bounds, around, bounds[0], bounds[1], luma, *pixels.weights);
    }
    bench.apply(formulas::sharpening, tile, change, change, bounds[0], bounds[1], amount_,
                threshold_, halo_);
    for (const Sheet& color : pixels.colors())
      bench.apply(formulas::add_scaled, tile, color, change, 1);
    bench.store(pixels.channels, tile);
  }

  double sigma_;
  Kernel kernel_;
  int rounds_;
  float amount_;
  float threshold_;
  float halo_;
};

const Filter kSharpen{
    .name = "incgauss:sharpen",
    .title = translatable("Incremental Sharpen"),
    .description = translatable("Sharpen without halos or colour fringes, or undo a real blur"),
    .menu = "Enhance",
    .menu_label = translatable("_Incremental Sharpen..."),
    .on_canvas_label = translatable("Incremental Sharpen (On InputInfo)..."),
    .defaults = {.own = Own{}, .light = Light::kPerceptual},
    .parameters = {kSigma, kAmount, kThreshold, kHalo, kTechnique, kIterations, kEdgesWithoutFill,
                   kBackend, kPrecision, kNonDestructive},
    .dialog = {{kAmount, kThreshold, kHalo},
               {kTechnique, kIterations},
               {kEdgesWithoutFill, kBackend}},
    .tools = {.other_view = DialogTools::View::kChange, .is_judged_by_pixels = true},
    .plan = plan_of<Own, SharpenPlan>,
    .checks = {{{Own{}, Edges::kIgnore}, 1e-5F},
               {{Own{.technique = Technique::kDeconvolve, .iterations = 3}}, 2e-5F}},
    .timed = {{Own{}}, {Own{.technique = Technique::kDeconvolve, .iterations = 5}}},
};

}  // namespace incgauss::sharpen_filter
