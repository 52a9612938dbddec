// Sharpening finds the detail in the luma, as its difference from a mean or by deconvolving. It
// strengthens that, limits the overshoot, and adds the change to every channel alike.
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
  bool protect = false;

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

constexpr Parameter kProtect = protect_parameter(
    member<&Own::protect>,
    translatable("Drive no tone to black or white, and draw no dark ring round a bright light."));

constexpr float kLeastClipped = 0.97F;

class SharpenPlan final : public SheetPlan {
 public:
  SharpenPlan(const Own& own, const Settings& settings, const InputInfo& input)
      : SheetPlan(settings, input),
        gaussian_(plan_gaussian(own.sigma, {.support = 4, .steps_in_sigma = INFINITY})),
        iterations_(own.technique == Technique::kDeconvolve ? own.iterations : 0),
        amount_(own.amount),
        threshold_(own.threshold),
        halo_(own.halo),
        protects_(own.protect) {
    sheet_counts = {rules.layout.alpha ? 14 : 10, protects_ ? 4 : 2};
    if (iterations_ > 0) set_margin(margin_for(iterations_));
  }

  bool passes_through() const override { return gaussian_.reach == 0 || amount_ == 0; }

  Cost cost() const override {
    const double taps = std::max(1, 2 * iterations_) * 2.0 * (gaussian_.x.radius() + 4) / 3;
    return {iterations_ > 0 ? "deconvolve" : "unsharp", taps, taps};
  }

  std::string describe(bool /*on_device*/) const override {
    return "sharpen, " + cost().route + ", radius " + std::to_string(gaussian_.reach);
  }

 private:
  // How far so many iterations reach. A change spreads like a diffusion, with the root of the
  // iterations. After 50 of them, even the largest is below 1e-6 at 28 sigmas.
  [[nodiscard]] Coord margin_for(int iterations) const {
    const auto spread =
        static_cast<Coord>(std::ceil(28 * gaussian_.x.sigma() * std::sqrt(iterations / 50.0)));
    return std::min<Coord>(spread + gaussian_.reach, 2 * iterations * gaussian_.reach);
  }

  // An axis that is shorter than the margin is worked on once, and each blur mirrors or wraps it.
  // Otherwise a thin image would be deconvolved in hundreds of copies. A mipmap is left out, since
  // its tiles may reach beyond the image.
  [[nodiscard]] Edges edges_for_blurs(Span image) const {
    const bool is_held_whole =
        is_periodic(rules.edges) && image.size() <= margin && info.factor == 1;
    return is_held_whole ? rules.edges : Edges::kClamp;
  }

  // What of one axis an iteration must compute, to be right within `reach` of the tile.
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

  // Richardson-Lucy. It returns what stands in the place of the unsharp mask's mean. Each iteration
  // works on a smaller rectangle, since less is left to reach the tile.
  Sheet deconvolved(const Tile& tile, const Sheet& luma) const {
    Workbench& bench = tile.bench;
    const Rect whole = worked_on(tile.rect, margin);
    PixelSheets pixels = tile.pixels;
    if (pixels.weights) pixels.weights = pixels.weights->part(whole);
    TileBlur blur(gaussian_, {bench, whole, pixels, scheme, tile.stacks, tile.host},
                  {edges_for_blurs(output().x), edges_for_blurs(output().y)});
    const Sheet seen = bench.make(formulas::lifted_light, whole, luma);
    const Sheet sharp = bench.make(formulas::copy, whole, seen);
    for (int left = iterations_; left > 0; --left) {
      const Rect rect = blur.tile.rect = worked_on(tile.rect, margin_for(left));
      bench.scoped([&] {
        const Sheet ratio = blur.mean(sharp.part(rect));
        bench.apply(formulas::quotient, rect, ratio, seen, ratio);
        bench.apply(formulas::product, rect, sharp, sharp, blur.mean(ratio));
      });
    }
    return bench.make(formulas::deconvolved_mean, tile.rect, sharp, luma);
  }

  // The halo's limit looks at each pixel's neighbours, so at least those are loaded.
  Rect loaded_for(const Rect& tile) const override {
    return iterations_ > 0 ? hull(worked_on(tile, margin), tile.grown(1)) : tile.grown(margin);
  }

  void remove_dark_rings(const Tile& tile, const Sheet& change, const Sheet& luma,
                         const Sheet& for_least) const {
    Workbench& bench = tile.bench;
    const Rect around = worked_on(tile.rect, gaussian_.reach);
    // Most tiles have no clipped light. A device does not ask, since it would have to wait.
    const Rows<float> on_host = bench.host_rows(luma.part(around));
    if (on_host.data != nullptr &&
        bench.simd().range(on_host, around.x.size(), around.y.size()).high <= kLeastClipped)
      return;
    const Sheet clipped = bench.make(formulas::clipped, around, luma, kLeastClipped);
    if (tile.pixels.weights)
      bench.apply(formulas::weighted, around, clipped, clipped, *tile.pixels.weights);
    const Sheet near = bench.blur(clipped, tile.rect, gaussian_.x, gaussian_.y,
                                  {edges_for_blurs(output().x), edges_for_blurs(output().y)});
    bench.apply(formulas::without_dark_ring, tile.rect, change, near, for_least);
  }

  void filter(const Tile& tile) const override {
    Workbench& bench = tile.bench;
    const PixelSheets& pixels = tile.pixels;
    const Sheet luma = luma_of(bench, pixels);
    const Sheet change =
        iterations_ > 0 ? deconvolved(tile, luma) : TileBlur(gaussian_, tile).mean(luma);
    Sheets bounds{luma, luma};
    if (pixels.weights) {
      const Rect around = tile.rect.grown(1);
      bounds = {bench.blank(around), bench.blank(around)};
      bench.apply(formulas::luma_bounds, around, bounds[0], bounds[1], luma, *pixels.weights);
    }
    bench.apply(formulas::sharpening, tile.rect, change, change, bounds[0], bounds[1], amount_,
                threshold_, halo_);
    if (protects_) {
      remove_dark_rings(tile, change, luma, bounds[0]);
      bench.apply(formulas::protect, tile.rect, change, luma);
    }
    for (const Sheet& color : pixels.colors())
      bench.apply(formulas::add_scaled, tile.rect, color, change, 1);
  }

  Gaussian gaussian_;
  int iterations_;
  float amount_;
  float threshold_;
  float halo_;
  bool protects_;
};

const Filter kSharpen{
    .name = "incgauss:sharpen",
    .title = translatable("Incremental Sharpen"),
    .description = translatable("Sharpen without halos or colour fringes, or undo a real blur"),
    .menu = "Enhance",
    .menu_label = translatable("_Incremental Sharpen..."),
    .on_canvas_label = translatable("_Sharpen..."),
    .defaults = defaults_of<Own>(Light::kPerceptual),
    .parameters = {kSigma, kAmount, kThreshold, kHalo, kTechnique, kIterations, kEdgesWithoutFill,
                   kBackend, kPrecision, kNonDestructive, kProtect},
    .dialog = {{kAmount, kThreshold, kHalo, kProtect},
               {kTechnique, kIterations},
               {kEdgesWithoutFill, kBackend}},
    .tools = {.other_view = DialogTools::View::kChange, .is_judged_by_pixels = true},
    .first_values = {{&kProtect, 1}},
    .plan = plan_of<Own, SharpenPlan>,
    .checks = {{{Own{}, Edges::kIgnore}, 1e-5F},
               {{Own{.technique = Technique::kDeconvolve, .iterations = 3, .protect = true}},
                2e-5F}},
    .timed = {{Own{}}, {Own{.technique = Technique::kDeconvolve, .iterations = 5}}},
};

}  // namespace incgauss::sharpen_filter
