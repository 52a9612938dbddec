// What the surface blur and clarity share: means in which a neighbour counts less the farther away
// it is, and the more its tone differs.
//
// The second weight depends on the pixel in the middle, so no single blur can give it. But it is a
// sum over a few fixed tones, the rungs. For each rung, a picture of how near each pixel is to it
// is blurred. A pixel then adds up the blurs of the rungs near its own tone. docs/method.md has the
// maths.
#pragma once

#include "core/sheets/rungs.h"
#include "core/sheets/sheet_plan.h"

namespace incgauss {

class TonePlan : public SheetPlan {
 public:
  enum class Tones : std::uint8_t { kEachColor, kLuma };

  TonePlan(double sigma, double tolerance, double texture, Tones tones, const Settings& settings,
           const InputInfo& input);

  bool passes_through() const override { return gaussian_.x.radius() == 0; }
  Cost cost() const final;
  std::string describe(bool on_device) const final;

 protected:
  struct Sums {
    Sheet weight;      // the mean of w
    Sheet difference;  // the mean of w (t(q) - t(p)); 0 for a pixel without alpha
  };

  // How much the colours change that a tone belongs to. It may use up `sums`.
  [[nodiscard]] virtual Sheet change_of(Workbench& bench, const Rect& rect,
                                        const Sums& sums) const = 0;

  // The last step, after the change has lost its texture.
  virtual void limit(Workbench& /*bench*/, const Sheet& /*change*/,
                     const PixelSheets& /*pixels*/) const {}

 private:
  void filter(const Tile& tile) const final;
  void make_patches(const Tile& cells, PatchBuilders& patches) const final;

  [[nodiscard]] Rect changed_for(const Rect& tile) const;
  [[nodiscard]] bool uses_windows(bool on_device) const;
  [[nodiscard]] int tone_count() const;
  [[nodiscard]] int sheet_number(int tone, Coord rung) const;
  [[nodiscard]] Sheet places_of(const Tile& tile, int tone) const;
  // `counts` is how much each pixel counts.
  [[nodiscard]] Sums sums_by_sheets(const TileBlur& blur, int tone, const Sheet& places,
                                    const Sheet& counts) const;
  [[nodiscard]] Sums sums_by_windows(const TileBlur& blur, int tone, const Sheet& places,
                                     const Sheet& counts) const;
  void add_rungs(PatchBuilder& patch, const Tile& cells, int tone, const Sheet& counts,
                 const Resampling& onto) const;

  Tones tones_;
  Rungs rungs_;
  Gaussian gaussian_;
  Gaussian texture_;
};

}  // namespace incgauss
